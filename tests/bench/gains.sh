#!/bin/sh
# Counts transplants, not seconds: what a robust plan gains over an ordinary one, and what
# confirmations from the top of protect's list gain over as many taken at random.
#
#   make bench-gains [GAINS_POOLS='FILE...'] [GAINS_PAIRS=100] [CAPS='-K 3 -L 2'] [LIMIT=10]
#       [GAINS_CASES='POLICY:PAIRS:CROSSMATCHES...'] [CONFIRMATIONS=10] [SAMPLES=200]
#
# GAINS_POOLS  files by pattern, whose ids have no spaces, commas or quotes; without it, three
#              sparse pools of GAINS_PAIRS pairs
# GAINS_CASES  the policies and budgets for the first table
# LIMIT        seconds for each comparison; one that is not proved counts with its best plan so far
#
# The ordinary plan is a largest one. The second table is about that plan, at the default risks
# and with full repair, and supposes that every confirmation comes back good. Each pool has one
# random draw, and all its simulations have the same samples.
set -eu
: "${KEPSCOPE:=$PWD/build/kepscope}" "${GAINS_PAIRS:=100}" "${CAPS:=-K 3 -L 2}" "${LIMIT:=10}"
: "${GAINS_CASES:=full:1:0 full:2:2 keep-intact:1:0 keep-intact:2:2 back-arcs:1:0 back-arcs:2:2}"
: "${CONFIRMATIONS:=10}" "${SAMPLES:=200}"
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

if [ -n "${GAINS_POOLS:-}" ]; then
    # shellcheck disable=SC2086 # they may be patterns
    set -- $GAINS_POOLS
else
    for seed in 1 2 3; do
        "$KEPSCOPE" generate --pairs "$GAINS_PAIRS" --profile sparse --seed $seed --quiet \
            -o "$work/sparse-$seed.yaml"
    done
    set -- "$work"/*.yaml
fi

echo "The robust plan's guarantee against the ordinary plan's, on $# pools ($CAPS)"
printf '%-16s %5s %12s %7s %9s %5s %8s %9s %9s\n' policy pairs crossmatches higher 'mean gain' \
    most ordinary 'mean cost' unproved
for case in $GAINS_CASES; do
    policy=${case%%:*} arcs=${case##*:} pairs=${case#*:}
    pairs=${pairs%:*}
    for pool; do
        # shellcheck disable=SC2086
        "$KEPSCOPE" compare "$pool" $CAPS --policy "$policy" --vertex-budget "$pairs" --threads 1 \
            --arc-budget "$arcs" --time-limit "$LIMIT" --quiet -o "$work/plans.csv" 2>/dev/null ||
            [ $? -eq 3 ]
        cat "$work/plans.csv"
        rm "$work/plans.csv"
    done | awk -F , -v policy="$policy" -v pairs="$pairs" -v arcs="$arcs" '
        $1 == "name" { for (i = 1; i <= NF; i++) at[$i] = i; pools++; proved = 0 }
        $at["status"] == "optimal" { both += ++proved == 2 }
        $1 == "maximum" { ordinary += base = $at["guarantee"]; planned = $at["planned"] }
        $1 == "robust" && $at["guarantee"] > base {
            gain = $at["guarantee"] - base
            higher++; gains += gain; most = gain > most ? gain : most
            costs += planned - $at["planned"]
        }
        END {
            printf "%-16s %5d %12d %7d %9.2f %5d %8.1f %9.2f %9d\n", policy, pairs, arcs, higher,
                gains / pools, most, ordinary / pools, costs / pools, pools - both
        }'
done

# The rows of the list whose type matches, as values for --confirm.
rows() {
    tr -d '"' <"$work/list.csv" |
        awk -F , -v type="$1" 'NR > 1 && $2 ~ type { print $3 ($4 == "" ? "" : ":" $4) }'
}

# By the minimal standard generator, so that every awk draws the same.
shuffled() {
    awk -v state="$1" 'BEGIN { for (i = 0; i < 10; i++) state = state * 16807 % 2147483647 }
        { print state = state * 16807 % 2147483647, $0 }' | sort -n | cut -d ' ' -f 2
}

# The expected transplants and the guarantee if the first rows that it reads are confirmed.
outcome() {
    # shellcheck disable=SC2046
    "$KEPSCOPE" simulate "$work/plan.yml" --samples "$SAMPLES" --vertex-budget 1 --json --quiet \
        $(sed -n "1,${CONFIRMATIONS}s/^/--confirm /p") >"$work/result"
    for name in expected guarantee; do
        sed -n "s/^  \"$name\": \([^,]*\),*$/\1/p" "$work/result"
    done
}

draw=0
for pool; do
    draw=$((draw + 1))
    rm -f "$work/plan.yml"
    # shellcheck disable=SC2086
    "$KEPSCOPE" solve "$pool" $CAPS --vertex-budget 0 --arc-budget 0 --policy full --threads 1 \
        --quiet -o "$work/plan.yml"
    "$KEPSCOPE" protect "$work/plan.yml" --quiet -o "$work/list.csv"
    {
        outcome </dev/null
        for type in . crossmatch; do
            rows $type | outcome
            rows $type | shuffled $draw | outcome
        done
    } | xargs
done >"$work/outcomes"

echo
echo "What $CONFIRMATIONS good confirmations add, as the mean over the pools and its standard error"
awk 'function add(row, value) { sum[row] += value; squares[row] += value * value }
    function mean(row, spread) {
        spread = NR > 1 ? (squares[row] - sum[row] ^ 2 / NR) / (NR - 1) : 0
        return sprintf("%.2f +/- %.2f", sum[row] / NR, sqrt(spread > 0 ? spread / NR : 0))
    }
    NF != 10 { print "a simulation failed"; failed = 1; exit 1 }
    {
        expected += $1
        for (i = 1; i <= 4; i++) {
            add(i, $(2 * i + 1) - $1)
            raised[i] += $(2 * i + 2) > $2
        }
        add(5, $3 - $5)
        add(6, $7 - $9)
    }
    END {
        if (failed)
            exit 1
        split("top of the list;at random;top crossmatches;random crossmatches", names, ";")
        printf "%-26s %20s %20s\n", "", "expected transplants", "guarantees raised"
        for (i = 1; i <= 4; i++)
            printf "%-26s %20s %20d\n", names[i], mean(i), raised[i]
        printf "%-26s %20s\n", "top over random", mean(5)
        printf "%-26s %20s\n", "the same for crossmatches", mean(6)
        printf "With no confirmation %.1f transplants are expected.\n", expected / NR
    }' "$work/outcomes"
