#!/bin/sh
# run.sh JOBS TEST...: runs test programs and scripts from the project root, several at a time.
# Shows the output of those that fail, and ends with the count.
set -eu

if [ "$1" = --one ]; then
    case $2 in
    *.sh) shell='sh' ;;
    *) shell= ;;
    esac
    start=$(date +%s)
    log=$(mktemp "$RESULTS/log.XXXXXX")
    # The limit only keeps a hang from holding up the rest.
    if timeout --foreground -k 10 400 $shell "$2" >"$log" 2>&1 </dev/null; then
        echo "ok    $2 ($(($(date +%s) - start)) s)"
        echo "$2" >>"$RESULTS/passed"
    else
        printf 'FAIL  %s (exit %s)\n%s\n' "$2" $? "$(sed 's/^/      /' "$log")"
    fi
    exit
fi

jobs=$1
shift
[ $# -gt 0 ] || { echo 'no test was chosen' >&2 && exit 1; }
RESULTS=$(mktemp -d)
trap 'rm -rf "$RESULTS"' EXIT
trap 'exit 130' INT TERM
: >"$RESULTS/passed"

# A sanitizer's usual exit status is 1, which a test of bad input would take for success.
export RESULTS KEPSCOPE="${KEPSCOPE:-$PWD/build/kepscope}"
export ASAN_OPTIONS="exitcode=66:${ASAN_OPTIONS:-}"
export UBSAN_OPTIONS="exitcode=66:print_stacktrace=1:${UBSAN_OPTIONS:-}"
export TSAN_OPTIONS="exitcode=66:halt_on_error=1:${TSAN_OPTIONS:-}"
unset MAKEFLAGS MFLAGS MAKELEVEL

# Older sanitizers cannot start under the wide address randomisation of newer kernels.
fixed_addresses=
if setarch -R true 2>/dev/null; then
    fixed_addresses='setarch -R'
fi
printf '%s\n' "$@" | $fixed_addresses xargs -n 1 -P "$jobs" "$0" --one || true

passed=$(($(wc -l <"$RESULTS/passed")))
echo "$passed passed, $(($# - passed)) failed"
[ "$passed" -eq $# ]
