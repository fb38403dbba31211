#!/bin/sh
# The parser: what it accepts, and how it refuses the rest.
. tests/cli/common.sh

run 0 --version
equal "$(cat out)" 'kepscope 1.3.0'
run 0 solve --help
has out 'Usage: kepscope solve FILE'
lacks out '--jobs'
mv out help
run 0 help solve
same out help
run 0 -h
equal "$(awk 'length > 79' out)" ''

refused 2 "did you mean 'solve'?" slove example
refused 2 "did you mean 'sweep'?" swep
refused 2 "unknown command 'frobnicate'" frobnicate example
refused 2 "did you mean '--vertex-budget'?" solve example --vertex-budgte 2
refused 2 "did you mean '--time-limit'?" solve example --time=2
refused 2 "did you mean '--output'?" solve example -output x
refused 2 "unknown option '-Z'" solve example -Z
refused 2 '--jobs does not apply to solve; it is for simulate, sweep' solve example --jobs 2
refused 2 '--plan does not apply to solve' solve example --plan x
refused 2 '--step does not apply to info' info example --step
refused 2 '--pairs does not apply to the interface' example --pairs 3
refused 2 'needs a value' solve example -K
refused 2 'needs a value' solve example -o --json
refused 2 'needs a value' solve example --output=
refused 2 'takes no value' solve example --json=yes
refused 2 "cycle-cap cannot be '1'" solve example -K 1
refused 2 "cycle-cap cannot be '3,4'" solve example -K 3,4
refused 2 "vertex-budget cannot be '-1'" solve missing.yaml --vertex-budget -1
refused 2 'first-stage-only' solve example --policy some
refused 2 "format cannot be 'pdf'" info example --format pdf
refused 2 'cannot serve policy back-arcs' solve example --policy back-arcs --first-stage picef
refused 2 'solve needs a FILE' solve
refused 2 'one FILE too many' solve example example
refused 2 'disagree' solve example --json -o result.csv
refused 2 'not the interface' example --json --step
refused 1 'missing.yaml' solve missing.yaml
refused 1 'missing.yaml' missing.yaml

# Every spelling of an option, on either side of the command.
run 0 -K2 --chain-cap=1 convert --vertex-budget 5 example -K=4 -o - -L 2
has out 'cycle-cap: 4'
has out 'chain-cap: 2'
has out 'vertex-budget: 5'

# A file comes before the built-in pool of its name, and -- frees any name.
run 0 info pool-20 --json
equal $(($(value pairs) + $(value ndds))) 20
for name in pool-20 solve -K; do
    cp "$project/data/example.yaml" "./$name"
    run 0 info --json -- "$name"
    equal "$(value pairs)" 9
done
run 0 info - --json <solve
equal "$(value arcs)" 15
