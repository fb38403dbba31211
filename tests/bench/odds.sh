#!/bin/sh
# Times the sampling of `simulate` on all cores, without the search for the plan.
#
#   make bench-odds [ODDS_POOL=FILE] [ODDS_PAIRS=475] [SAMPLES=1000] [ROUNDS=all]
#
# It takes the built-in pool of 100 vertices, and then a large one:
# ODDS_POOL   this file, or without it
# ODDS_PAIRS  a generated pool of so many pairs, and one NDD for 19 of them
#
# The time follows the size of the plan, which is larger in a generated pool than in a real one.
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${SAMPLES:=1000}" "${ROUNDS:=all}" "${ODDS_PAIRS:=475}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

field() {
    sed -n "s/^  \"$1\": \([^,]*\),*$/\1/p" "$work/result"
}

# Peak memory needs GNU time.
measured() {
    echo '?' >"$work/peak"
    if env time -f %M true 2>/dev/null; then env time -f %M -o "$work/peak" "$@"; else "$@"; fi
}

if [ -z "${ODDS_POOL:-}" ]; then
    ndds=$((ODDS_PAIRS / 19))
    ODDS_POOL=$work/generated-$((ODDS_PAIRS + ndds)).yaml
    "$KEPSCOPE" generate --pairs "$ODDS_PAIRS" --ndds "$ndds" --quiet -o "$ODDS_POOL"
fi

for pool in pool-100 "$ODDS_POOL"; do
    measured "$KEPSCOPE" simulate "$pool" --samples "$SAMPLES" --rounds "$ROUNDS" \
        --vertex-budget 0 --arc-budget 0 --json --quiet >"$work/result"
    printf '%s: %s samples in %.2f s and %s KB, %s unproved; %.2f of %s expected\n' "${pool##*/}" \
        "$(field samples)" "$(field seconds)" "$(cat "$work/peak")" "$(field unproved)" \
        "$(field expected)" "$(field planned)"
done
