#!/bin/sh
# Times `fast` beside the two baselines, as whole processes, one at a time.
#
#   make bench [POOLS=...] [COUNT=10] [PAIRS=95] [NDDS=5] [PROFILE=dense] [LIMIT=60]
#              [SETTINGS='...'] [BASELINES=yes]
#
# POOLS     a folder, or files by pattern; without it, pools are generated with seeds 1, 2, ...
# COUNT     how many pools: by default 10 generated ones, or all of POOLS
# LIMIT     seconds for each run; one that reaches it counts at the limit
# SETTINGS  options for every run
# BASELINES with "no", only `fast` is timed
#
# Unless POOLS is given, `make bench` then times `fast` on three sparse pools of 400 pairs.
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${PAIRS:=95}" "${NDDS:=5}" "${LIMIT:=60}"
: "${PROFILE:=dense}" "${BASELINES:=yes}"
: "${SETTINGS:=-K 3 -L 3 --vertex-budget 2}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

generate_pools() {
    for seed in $(seq "${COUNT:-10}"); do
        "$KEPSCOPE" generate --pairs "$PAIRS" --ndds "$NDDS" --profile "$PROFILE" --seed "$seed" \
            -o "$work/seed-$seed.yaml"
        echo "$work/seed-$seed.yaml"
    done
}

# shellcheck disable=SC2086 # POOLS may be patterns
find_pools() {
    if [ -d "$POOLS" ]; then set -- "$POOLS"/*; else set -- $POOLS; fi
    for file; do
        if "$KEPSCOPE" info "$file" >/dev/null; then echo "$file"; fi
    done | sed -n "1,${COUNT:-\$}p"
}

# The first value of that name in the last result.
field() {
    grep -o "\"$1\": *[^,}]*" "$work/result" | sed 's/.*: *//; s/"//g; q'
}

# measure POOL METHOD FIRST-STAGE: prints method, status, nanoseconds and the two bounds.
measure() {
    start=$(date +%s%N)
    # shellcheck disable=SC2086 # a list of options
    "$KEPSCOPE" solve "$1" $SETTINGS --method "$2" --first-stage "$3" --time-limit "$LIMIT" \
        --json --quiet >"$work/result" </dev/null || [ $? = 3 ]
    end=$(date +%s%N)
    echo "$2 $(field status) $((end - start)) $(field guarantee) $(field upper_bound)"
}

if [ -n "${POOLS:-}" ]; then find_pools; else generate_pools; fi >"$work/pools"
[ -s "$work/pools" ] || { echo 'There is no pool to time.' >&2 && exit 1; }
kind="$PROFILE pools of $PAIRS pairs and $NDDS NDDs"
[ -z "${POOLS:-}" ] || kind=pools
echo "$(($(wc -l <"$work/pools"))) $kind; $SETTINGS; at most $LIMIT s a run"
while read -r pool; do
    printf '%s\n' "${pool##*/}" >&2
    measure "$pool" fast benders
    [ "$BASELINES" != no ] || continue
    measure "$pool" hsa-me benders
    measure "$pool" benders-picef picef
done <"$work/pools" >"$work/runs"
awk -v limit="$LIMIT" -f tests/bench/summary.awk "$work/runs"
