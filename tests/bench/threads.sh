#!/bin/sh
# Times long solves on one thread and on several, as whole processes.
#
#   make bench-threads [THREADS=2] [THREAD_POOLS='FILE...'] [COUNT=12] [LIMIT=30] [LEAST=2]
#                      [THREAD_SETTINGS='--vertex-budget 1 --arc-budget 10%']
#
# THREAD_POOLS  files by pattern; without it, COUNT generated pools of 100 vertices
# LEAST         only runs that one thread proves in more than so many seconds are compared
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${THREADS:=2}" "${LIMIT:=30}" "${LEAST:=2}"
: "${THREAD_SETTINGS:=--vertex-budget 1 --arc-budget 10%}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

if [ -n "${THREAD_POOLS:-}" ]; then
    # shellcheck disable=SC2086 # they may be patterns
    set -- $THREAD_POOLS
else
    for seed in $(seq "${COUNT:-12}"); do
        "$KEPSCOPE" generate --pairs 95 --ndds 5 --seed "$seed" -o "$work/seed-$seed.yaml"
    done
    set -- "$work"/*.yaml
fi

# measure POOL THREADS: sets `taken` in milliseconds, and `proved` to the guarantee or to nothing.
measure() {
    began=$(date +%s%N)
    proved=
    # shellcheck disable=SC2086 # a list of options
    if "$KEPSCOPE" solve "$1" $THREAD_SETTINGS --threads "$2" --time-limit "$LIMIT" --json --quiet \
        >"$work/result"; then
        proved=$(sed -n 's/^  "guarantee": \(.*\),$/\1/p' "$work/result")
    else
        [ $? -eq 3 ]
    fi
    taken=$((($(date +%s%N) - began) / 1000000))
}

: >"$work/ratios"
for pool; do
    measure "$pool" 1
    [ -n "$proved" ] && [ "$taken" -gt $((LEAST * 1000)) ] || continue
    alone=$taken guarantee=$proved
    measure "$pool" "$THREADS"
    [ "${proved:-$guarantee}" = "$guarantee" ] || { echo "$pool: the guarantees differ" >&2 && exit 1; }
    echo "${pool##*/}: $alone ms on 1 thread, $taken ms on $THREADS"
    echo $((1000 * alone / taken)) >>"$work/ratios"
done
sort -n "$work/ratios" | awk -v threads="$THREADS" '{ ratio[NR] = $1 / 1000 } END {
    if (!NR) { print "No run was proved and long enough."; exit }
    printf "%d threads on %d long runs: %.2f times as fast at the median, from %.2f to %.2f\n", threads,
        NR, (ratio[int((NR + 1) / 2)] + ratio[int(NR / 2) + 1]) / 2, ratio[1], ratio[NR] }'
