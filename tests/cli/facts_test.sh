#!/bin/sh
# Facts in every command that asks the engine, and the corners of donors and updates.
. tests/cli/common.sh

# With both its pairs confirmed, only a crossmatch can stop A and B.
printf 'pairs: [A, B, C, D]\narcs: {A: [B], B: [A], C: [D], D: [C]}\nplan: [[A, B], [C, D]]\n' >pool.yaml
sure='--confirm A --confirm B'
# shellcheck disable=SC2086 # $sure is a list of words
for policy in full first-stage-only back-arcs keep-intact; do
    for command in solve attack; do
        run 0 $command pool.yaml --policy $policy --vertex-budget 2 --json
        equal "$(value guarantee)" 0
        run 0 $command pool.yaml --policy $policy --vertex-budget 2 $sure -o result.json
        equal "$(value guarantee result.json)" 2
        run 0 verify pool.yaml --result result.json
        has out 'Confirmed   2 pairs'
        run 0 $command pool.yaml --policy $policy --vertex-budget 2 --arc-budget 1 $sure --json
        equal "$(value guarantee)" 0
        run 0 $command pool.yaml --policy $policy --vertex-budget 2 --arc-budget 2 --lock A --json
        equal "$(value guarantee)" 2
    done
done
# shellcheck disable=SC2086
{
    sed 's/"confirmed": {"vertices": \[[^]]*/"confirmed": {"vertices": [/' result.json >bare.json
    run 1 verify pool.yaml --result bare.json
    run 0 verify pool.yaml --result bare.json $sure
    run 0 simulate pool.yaml --vertex-risk 100% --arc-risk 0% $sure --json
    equal "$(value expected) $(value expected_unrepaired)" '2 2'
    run 0 compare pool.yaml --vertex-budget 2 $sure
    says out 'guarantee 2 2 2'
    run 0 sweep pool.yaml --vertex-budget 2 -o rows.csv
    run 0 sweep pool.yaml --vertex-budget 2 $sure -o rows.csv
    equal "$(awk -F , 'NR == 1 { while ($++n != "guarantee"); next } { print $n }' rows.csv | xargs)" '0 2'
}
run 0 repair pool.yaml --confirm A --lock A --fail A
has err 'This releases the lock on the cycle A -> B. This overrides the confirmation of pair A.'

# A bridge donor has the whole chain cap, and the donor who has given is never used again.
printf 'pairs: [A, B, C]\nndds: [N]\narcs: {N: [A, C], A: [B], B: [C]}\nplan: [[N, A, B]]\n' >chain.yaml
run 0 solve chain.yaml -L 2 --vertex-budget 0 --done A --json
has out '{"type": "chain", "vertices": ["A", "B", "C"]'
run 0 repair chain.yaml --done A --fail B --json
equal "$(value transplants) $(value done)" '0 1'

# A bridge donor who withdraws is no longer on offer.
export=$project/tests/samples/round-export.yaml
echo 'N H I' >plan.txt
run 0 repair "$export" --plan plan.txt --done H --fail-donor h --accept -o bridge.yaml
run 0 status bridge.yaml --json
has out '"bridge_donors": []'

# A first plan is made around a failed crossmatch, and so is not broken by it.
run 0 solve "$export" --fail-donor a1:B
has out 'cycle A -> B, with donors a2 and b'
lacks out broken

# A match that an export has dropped does not come back with its donor.
echo 'A B' >plan.txt
run 0 convert "$export" --plan plan.txt --fail-donor b -o away.yaml
sed '/^  B: /d' "$export" >fresh.yaml
run 0 update away.yaml --pool fresh.yaml -o updated.yaml
run 0 repair updated.yaml --reinstate-donor b --json
equal "$(value recovered)" 0

# The hidden option reaches the engine.
for command in solve attack repair simulate compare sweep; do
    run 1 $command pool.yaml --tune nonsense=1
    has err nonsense
done
run 0 solve --help
lacks out tune
