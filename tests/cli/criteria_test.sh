#!/bin/sh
# --criteria, --require and compare, on a pool small enough to work out by hand.
. tests/cli/common.sh

# A three-cycle and two two-cycles, all through A.
cat >pool.yaml <<'END'
pairs: [{id: A, pra: 0}, {id: B, pra: 0}, {id: C, pra: 0}, {id: D, pra: 95}, {id: E, pra: 0},
        {id: "<F>", pra: 0}]
arcs:
  A: [{to: B, score: 10}, {to: D, score: 2.5}, E]
  B: [{to: C, score: 10}]
  C: [{to: A, score: 10}]
  D: [{to: A, score: 40}]
  E: [A]
END

# values CRITERIA ARGUMENT...: each level's name and value.
values() {
    run 0 solve pool.yaml --json --criteria "$@"
    sed -n 's/^  "criteria": //p' out | sed 's/{"name": "\([^"]*\)", "value": \([^,]*\)[^}]*}/\1 \2/g'
}

equal "$(values score)" '[score 42.5],'
equal "$(values 'transplants + score+transplants')" '[transplants 3, score 30],'
equal "$(values sensitized+guarantee)" '[sensitized 1, guarantee 0],'
equal "$(values expected --vertex-risk 50% --arc-risk 0)" '[expected 0.5],'
equal "$(values expected --vertex-risk 10% --arc-risk 0)" '[expected 2.187],'
equal "$(values uk)" '[two-ways 1, transplants 2, three-ways 0, back-arcs 0, uk-score 42.5],'
has err "warning: for uk-score, the pool has no donors' ages"
has out '"missing": "the pool has no donors'
equal "$(values score --require E)" '[score 2],'
has out '"required": ["E"]'
equal "$(values score --require E --fail E)" '[score 42.5],'

# Only the default criteria make the gap to the largest plan the price of safety.
run 0 solve pool.yaml --criteria guarantee+score
has out 'Criteria    guarantee 0, score 42.50'
has out 'The largest plan has 3.'
run 0 solve pool.yaml --criteria score -o report.html
has report.html '<td>score</td><td>highest sum of scores</td><td>42.50</td>'
lacks report.html 'No other plan'
lacks report.html 'safety costs'

# They are saved, and only they make it a file of the second version.
run 0 convert example --criteria uk+guarantee --require 9 --require 2 -o ruled.yaml
equal "$(grep -e '^kepscope' -e '^criteria' -e '^required' ruled.yaml | xargs)" \
    'kepscope: 2 criteria: uk+guarantee required: [2, 9]'
run 0 solve ruled.yaml --fail 5 -o solved.yaml
run 0 info solved.yaml
has out 'criteria uk+guarantee'
has out 'Required    patients 2 and 9'
run 0 convert example --criteria guarantee+transplants -o -
has out 'kepscope: 1'

refused 2 "unknown criterion 'scor'; did you mean 'score'?" solve pool.yaml --criteria scor
refused 2 "unknown criterion ''" solve pool.yaml --criteria score+
refused 2 'picef cannot serve criteria' solve pool.yaml --criteria uk+guarantee --first-stage picef
refused 1 'picef cannot serve required' solve pool.yaml --require A --first-stage picef
refused 2 '--require does not apply to attack' attack example --require 2
refused 1 "no patient 'Z'" solve pool.yaml --require Z
refused 1 "'8' is a non-directed donor" solve example --require 8
refused 1 "patient '<F>': no donor who is left" solve pool.yaml --require '<F>'
refused 1 "patient 'B': no cycle within cycle-cap 2" solve pool.yaml --require B -K 2
refused 1 "patients 'D' and 'E' together: they compete for 'A'" \
    solve pool.yaml --require A --require D --require E
printf 'pairs: [A, B]\narcs: {A: [B], B: [A]}\n' >bare.yaml
refused 1 "criterion sensitized: it needs the patients' PRA" solve bare.yaml --criteria sensitized
refused 1 'needs PRA data' solve bare.yaml --criteria expected --arc-risk pra
printf 'required: [A]\ncriteria: best\n' | cat bare.yaml - >bad.yaml
refused 1 "bad.yaml:4: unknown criterion 'best'" solve bad.yaml

run 3 solve sparse-250 --criteria score+guarantee --time-limit 0.000001
has out 'The plan is not proved best by score and guarantee.'

# Whoever drops out of the five-cycle, a two-cycle is left within it.
cat >rivals.yaml <<'END'
pairs: [A, B, C, D, "<E>"]
arcs: {A: [{to: B, score: 9}], B: [{to: C, score: 9}, A], C: [{to: D, score: 9}], D: ["<E>", C],
       "<E>": [{to: A, score: 9}]}
settings: {cycle-cap: 5, policy: keep-intact}
plan: [[A, B]]
END
run 0 compare rivals.yaml --criteria three-ways+score --policy first-stage-only --vertex-risk 50% \
    --arc-risk 0 -o plans.csv
equal "$(cut -d , -f 1,2,6-10 plans.csv | xargs)" 'name,criteria,guarantee,planned,sensitized,score,expected maximum,transplants,2,5,,37,0.15625 robust,guarantee+three-ways+score,2,5,,37,0.15625 criteria,three-ways+score,2,5,,37,0.15625 own,,0,2,,10,0.5'
run 0 compare rivals.yaml --json
equal "$(value command) $(value status)" 'compare optimal'
has out 'Safety costs nothing here'
has out '"sensitized": null'
run 0 compare rivals.yaml --require '<E>' -o plans.html
has plans.html '<h2>What safety costs</h2>'
lacks plans.html '<E>'
run 3 compare sparse-250 --time-limit 0.000001
has out 'not known until the plans are proved'
refused 2 'a comparison cannot be written' compare rivals.yaml -o plans.yaml
