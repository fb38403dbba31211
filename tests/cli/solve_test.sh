#!/bin/sh
# solve, attack and repair on the paper's example, whose answers are known.
. tests/cli/common.sh

while read -r policy best worst pinned repaired; do
    run 0 solve example --json --policy "$policy" --arc-budget 0
    equal "$(value status) $(value planned) $(value guarantee)" "optimal 9 $best"
    empty err
    run 0 attack example --json --policy "$policy"
    equal "$(value planned) $(value guarantee)" "8 $worst"
    run 0 attack example --json --policy "$policy" --fail 2 --vertex-budget 0
    equal "$(value guarantee)" "$pinned"
    run 0 repair example --json --policy "$policy" --fail 2 --fail 5:6
    equal "$(value recovered)" "$repaired"
done <<END
full 6 3 4 5
first-stage-only 6 3 3 3
back-arcs 6 2 2 2
END

# Options beat the file's settings, which beat the defaults.
run 0 solve example --json -L 2
equal "$(value cycle_cap) $(value chain_cap) $(value policy)" '4 2 full'
run 0 solve example --json --arc-budget 20%
equal "$(value arc_budget)" 2

# Without a terminal, no command means solve, and no file the example.
run 0 --json
equal "$(value planned) $(value guarantee)" '9 3'
has err 'built-in example'
run 0 - --quiet --ascii <"$project/data/example.yaml"
has out '9 transplants are planned'
empty err

# A plan travels as a result JSON or as a study.
run 0 solve pool-20 -o plan.json --trace trace.jsonl
empty out
equal "$(value kind trace.jsonl)" start
equal "$(grep -vc '^{"kind": ".*}$' trace.jsonl)" 0
tail -n 1 trace.jsonl >out
equal "$(value kind)" 'done'
run 0 solve pool-20 -o study.yaml
for arguments in 'attack pool-20 --plan plan.json' 'attack pool-20 --plan study.yaml' \
    'attack study.yaml' 'pool-20 --plan plan.json'; do
    # shellcheck disable=SC2086
    run 0 $arguments --json
    equal "$(value planned) $(value guarantee)" \
        "$(value planned plan.json) $(value guarantee plan.json)"
done
refused 1 'pool-20: it has no plan' attack pool-20
refused 1 'raise the cap' attack example -K 2
refused 1 'missing.json' repair example --plan missing.json

run 0 repair example --fail 2 -o repair.dot
has repair.dot digraph

# A result outlives a trace or a file that cannot be written.
run 1 solve example --json --trace /dev/full
equal "$(value guarantee)" 3
has err '/dev/full: cannot write'
run 1 solve example --json -o /dev/full
equal "$(value guarantee)" 3

# A budget in percent is reported both ways.
expect 0 kepscope solve example --arc-budget 12.5% --json
has out '"arc_budget": 2, "arc_percent": 12.5'
