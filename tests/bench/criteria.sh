#!/bin/sh
# Times whole solves by the UK scheme's criteria, with the guarantee of the plan under one failure.
#
#   make bench-criteria [CRITERIA_POOLS='FILE...'] [CRITERIA=uk] [LIMIT=60]
#
# CRITERIA_POOLS  files by pattern; without it, three sparse pools each of 400 and 500 pairs
# LIMIT           seconds for each run
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${CRITERIA:=uk}" "${LIMIT:=60}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

if [ -n "${CRITERIA_POOLS:-}" ]; then
    # shellcheck disable=SC2086 # they may be patterns
    set -- $CRITERIA_POOLS
else
    for pairs in 400 500; do
        for seed in 1 2 3; do
            "$KEPSCOPE" generate --pairs $pairs --profile sparse --seed $seed \
                -o "$work/sparse-$pairs-$seed.yaml"
        done
    done
    set -- "$work"/*.yaml
fi

for pool; do
    began=$(date +%s%N)
    "$KEPSCOPE" solve "$pool" --criteria "$CRITERIA" -K 3 -L 2 --vertex-budget 1 --arc-budget 0 \
        --time-limit "$LIMIT" --json --quiet >"$work/result" || [ $? -eq 3 ]
    milliseconds=$((($(date +%s%N) - began) / 1000000))
    outcome='NOT proved'
    if grep -q '^  "status": "optimal"' "$work/result" &&
        grep -q '^  "ties_settled": true' "$work/result"; then
        outcome=proved
    fi
    echo "$milliseconds" >>"$work/times"
    echo "${pool##*/}: $outcome in $milliseconds ms"
done
sort -n "$work/times" | awk -v criteria="$CRITERIA" '{ time[NR] = $1 / 1000 } END {
    printf "%s on %d pools: median %.2f s, longest %.2f s\n", criteria, NR,
        (time[int((NR + 1) / 2)] + time[int(NR / 2) + 1]) / 2, time[NR] }'
