#!/bin/sh
# Times questions as analysts combine them: criteria, a policy, a required patient and several
# failures. It prints a line for each as it ends.
#
#   make bench-questions [QUESTION_POOLS='FILE...'] [LIMIT=10] [OPTIONS='--threads 1']
#
# QUESTION_POOLS  files by pattern; without it, sparse pools of 100 and 200 pairs
# LIMIT           seconds for each run
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${LIMIT:=10}" "${OPTIONS:=--threads 1}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

if [ -n "${QUESTION_POOLS:-}" ]; then
    # shellcheck disable=SC2086 # they may be patterns
    set -- $QUESTION_POOLS
else
    for pairs in 100 200; do
        "$KEPSCOPE" generate --pairs $pairs --ndds 0 --profile sparse -o "$work/sparse-$pairs.yaml"
    done
    set -- "$work"/*.yaml
fi

field() {
    sed -n "s/^  \"$1\": \([^,]*\),*$/\1/p" "$work/result"
}

# ask POOL POLICY VERTICES ARCS CRITERIA [OPTION...]
ask() {
    file=$1 policy=$2 vertices=$3 arcs=$4 criteria=$5
    shift 5
    began=$(date +%s%N)
    # shellcheck disable=SC2086 # a list of options
    "$KEPSCOPE" solve "$file" --policy "$policy" --vertex-budget "$vertices" --arc-budget "$arcs" \
        --criteria "$criteria" "$@" $OPTIONS --time-limit "$LIMIT" --json --quiet >"$work/result" ||
        [ $? -eq 3 ]
    milliseconds=$((($(date +%s%N) - began) / 1000000))
    outcome=open
    [ "$(field status) $(field ties_settled)" != '"optimal" true' ] || outcome=proved
    echo "$outcome $milliseconds" >>"$work/times"
    echo "${file##*/} $policy, $vertices+$arcs failures, $criteria${*:+ $*}:" \
        "$(field guarantee)..$(field upper_bound) $outcome in $milliseconds ms"
}

for pool; do
    ask "$pool" full 1 1 guarantee+transplants
    # The last patient of that plan is one who can be required.
    patient=$(sed -n '/"plan"/,/^  ]/s/.*"vertices": \[[^]]*"\([^"]*\)"\].*/\1/p' "$work/result" | tail -n 1)
    ask "$pool" full 2 0 guarantee+transplants --require "$patient"
    ask "$pool" full 1 1 uk+guarantee -L 2
    ask "$pool" full 2 2 expected
    ask "$pool" first-stage-only 1 0 guarantee+uk -L 2
    ask "$pool" first-stage-only 2 2 guarantee+transplants
    ask "$pool" back-arcs 1 1 guarantee+expected
    ask "$pool" keep-intact 2 0 transplants+guarantee+score
    ask "$pool" keep-intact 1 1 guarantee+transplants
done
awk '{ proved += $1 == "proved"; total += $2 / 1000 }
    END { printf "%d of %d proved, %.1f s in all\n", proved, NR, total }' "$work/times"
