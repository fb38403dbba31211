#!/bin/sh
# simulate: where its risks come from, its outputs, its refusals, and stopping it.
. tests/cli/common.sh

cat >two.yaml <<END
pairs: [{id: "<a>", pra: 95}, {id: b, pra: 24.9}, {id: c, pra: 25}]
arcs: {"<a>": [b, c], b: ["<a>"], c: ["<a>"]}
plan: [["<a>", b]]
END

# unrepaired VALUE ARGUMENT...
unrepaired() {
    wanted=$1
    shift
    run 0 simulate --json --samples 40 "$@"
    equal "$(value expected_unrepaired)" "$wanted"
}

unrepaired 1.3122 two.yaml
unrepaired 0.5 two.yaml --vertex-risk 0.5 --arc-risk 0%
unrepaired 0.95 two.yaml --vertex-risk 0 --arc-risk pra
has out '{"from": "b", "to": "<a>", "donor": "b", "risk": 0.5, "expected_loss": 0.95},'
has out '"sensitized": true'

# Pins always fail, and only a round of repair makes up for them.
unrepaired 0 two.yaml --vertex-risk 0 --arc-risk 0 --fail b
equal "$(value expected) $(value standard_error) $(value unproved)" '1 0 0'
has out '{"id": "b", "chance": 0,'
has out '{"name": "first-stage-only", "expected": 0,'
has out '{"recovered": 1, "count": 40, "share": 1}'
unrepaired 0 two.yaml --vertex-risk 0 --arc-risk 0 --fail b --rounds 0
equal "$(value expected)" 0

# The file's own risks beat the options, and all of them are saved.
printf 'from;to;risk\na;b;0,5\nb;a;\n' >arcs.csv
printf 'id,risk\na,20 %%\nb,NA\n' >vertices.csv
unrepaired 0.6 arcs.csv --vertices vertices.csv --vertex-risk 0 --arc-risk 25%
run 0 simulate arcs.csv --vertices vertices.csv --vertex-risk 0 --arc-risk 25% -o saved.yaml
has out 'Unrepaired  0.60'
has saved.yaml 'kepscope: 2'
unrepaired 0.6 saved.yaml
unrepaired 0.8 saved.yaml --arc-risk 0
run 0 solve saved.yaml -o solved.yaml
unrepaired 0.6 solved.yaml
run 0 convert saved.yaml -o back.csv --vertices-output back-vertices.csv
unrepaired 0.6 back.csv --vertices back-vertices.csv --vertex-risk 0 --arc-risk 25%
run 0 convert two.yaml --vertex-risk 0 --arc-risk pra -o pra.yaml
unrepaired 0.95 pra.yaml

# The risk of an arc is that of the donor who would give.
cat >donors.yaml <<END
pairs: [a, b]
donors: [{id: x, vertex: a}, {id: y, vertex: a}]
arcs: {a: [{to: b, donor: x, score: 2, risk: 50%}, {to: b, donor: y, risk: 25%}], b: [a]}
risks: {vertex: 0, arc: 0}
END
unrepaired 1 donors.yaml
unrepaired 1.5 donors.yaml --fail-donor x
has out '"donor": "y", "risk": 0.25'

run 0 simulate two.yaml
has out '<a> (sensitized)'
has out '<- guarantee'
for form in csv html json; do
    run 0 simulate two.yaml -o "odds.$form"
done
equal "$(wc -l <odds.csv)" 3
has odds.csv '1,"<a>","b",yes,'
has odds.html 'What is likely'
has odds.html 'Which crossmatches to run first'
has odds.html 'Whom to ask first'
lacks odds.html '<a>'
run 0 attack two.yaml --plan odds.json

refused 2 "vertex-risk cannot be '10'" simulate two.yaml --vertex-risk 10
refused 2 "arc-risk cannot be '101%'" simulate two.yaml --arc-risk 101%
refused 2 "arc-risk cannot be '-0.1'" simulate two.yaml --arc-risk=-0.1
refused 2 "vertex-risk cannot be 'nan'" simulate two.yaml --vertex-risk nan
refused 2 "samples cannot be '0'" simulate two.yaml --samples 0
refused 2 "threads cannot be '0'" simulate two.yaml --threads 0
unrepaired 1.3122 two.yaml --threads 2
refused 2 "rounds cannot be 'x'; use 0 to 1000, or all" simulate two.yaml --rounds x
refused 2 'odds are no graph' simulate two.yaml -o odds.dot
refused 1 'saved.yaml: arc-risk pra needs PRA data' simulate saved.yaml --arc-risk pra
sed 's/, pra: 25//' two.yaml >partly.yaml
refused 1 "needs a PRA for patient 'c'" simulate partly.yaml --arc-risk pra
sed 's/risk: 50%/risk: 50/' donors.yaml >bad.yaml
refused 1 "bad.yaml:3: the risk cannot be '50'" simulate bad.yaml
printf 'from,to,risk\na,b,0\nb,a,high\n' >bad.csv
refused 1 "bad.csv:3: the risk cannot be 'high'" simulate bad.csv
run 0 solve bad.csv
has err 'ignored 1 risk'

run 3 simulate example --samples 100000000 --time-limit 0.3 --json
equal "$(value status)" time-limit
# Once the progress shows, Ctrl-C is typed.
last='simulate on a terminal'
: >out
# shellcheck disable=SC2094 # it waits for what is written there
{
    until grep -q 'samples  expected' out || [ -e ended ]; do sleep 0.05; done
    printf '\003'
    until [ -e ended ]; do sleep 0.05; done
} | {
    TERM=xterm SHELL=/bin/sh script -qec 'exec kepscope simulate example --samples 100000000' \
        /dev/null >out || echo $? >code
    : >ended
}
equal "$(cat code)" 3
has out 'Interrupted after'
has out 'Kept  Samples'
