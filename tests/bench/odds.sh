#!/bin/sh
# Times the sampling of `simulate` on all cores, without the search for the plan.
#
#   make bench-odds [ODDS_POOL=FILE] [SAMPLES=1000]
#
# ODDS_POOL  a pool to time after the built-in one of 100 vertices
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${SAMPLES:=1000}"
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

for pool in pool-100 ${ODDS_POOL:+"$ODDS_POOL"}; do
    measured "$KEPSCOPE" simulate "$pool" --samples "$SAMPLES" --vertex-budget 0 --arc-budget 0 \
        --json --quiet >"$work/result"
    printf '%s: %s samples in %.2f s and %s KB, %s unproved; %.2f of %s expected\n' "${pool##*/}" \
        "$(field samples)" "$(field seconds)" "$(cat "$work/peak")" "$(field unproved)" \
        "$(field expected)" "$(field planned)"
done
