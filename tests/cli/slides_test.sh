#!/bin/sh
# Slides, traces that are read back, and the manual's narration of the example.
. tests/cli/common.sh

# sentences PAGE: what each slide says, on a line of its own.
sentences() {
    sed -n 's/.*class="says">\([^<]*\).*/\1/p; s/^<\/section>/|/p' "$1" | tr '\n|' ' \n'
}

run 0 attack example --slides example.html --trace example.jsonl -o result.svg
has result.svg '<svg xmlns='
has result.svg 'class="failed"'
sentences example.html >said
sed -n '/^\.SS Its steps/,/^\.SS MS/p' "$project/man/kepscope.7" | sed 's/\\(->/→/g' |
    sed -n '/^Step /{s/^Step //;N;s/\n\.B / /p;}' >narrated
[ "$(wc -l <narrated)" -ge 8 ] || fail 'the narration is gone'
while read -r step words; do
    sed -n "${step}p" said >sentence
    has sentence "$words"
done <narrated

# A trace gives the slides of its run.
for question in 'attack example --fail 7 --confirm 3' 'solve tour' 'solve pool-50 --arc-budget 5%' \
    'solve pool-20 --method benders-picef' 'solve example --policy back-arcs --method fast' \
    'solve pool-20 --criteria uk+guarantee --require 5'; do
    # shellcheck disable=SC2086 # a list of words
    run 0 $question --slides live.html --trace run.jsonl
    run 0 --replay run.jsonl --slides replayed.html
    same live.html replayed.html
done

# A trace has what its replay needs, and nothing else of the people or the round.
cat >private.yaml <<'END'
kepscope: 3
pairs:
  - {id: a, pra: 97, patient: AB, risk: 0.37}
  - {id: b, pra: 12, donor: O, donor-age: 61}
  - c
  - d
  - e
  - f
  - g
  - h
ndds: [n]
donors:
  - {id: aunt, vertex: a, age: 58, blood: B}
  - {id: uncle, vertex: a}
arcs:
  a: [{to: b, donor: aunt, score: 73}, {to: c, donor: uncle}]
  b: [a]
  c: [a, d]
  d: [c]
  e: [f]
  g: [h]
  h: [g]
  n: [e]
plan: [[a, b], [c, d], [g, h], [n, e, f]]
END
run 0 repair private.yaml --done e --lock g --confirm a:b --fail-donor uncle --fail d \
    --note 'fell ill' --date 2031-05-06 --accept -o round.yaml
for question in attack 'solve --criteria score+guarantee --require f'; do
    # shellcheck disable=SC2086 # a list of words
    run 0 $question round.yaml --slides live.html --trace run.jsonl
    for secret in pra: patient: donor ' age:' risk: score: aunt uncle 'fell ill' 2031 rounds facts; do
        lacks run.jsonl "$secret"
    done
    sed 's,\\u000a,|,g;q' run.jsonl >study
    has study 'ndds:|  - e|'
    has study 'locked:|  - [g, h]'
    has study 'confirmed:|  vertices: []|  arcs: [[a, b]]'
    has study 'pins:|  vertices: [d]|  arcs: [[a, c]]'
    run 0 --replay run.jsonl --slides replayed.html
    sentences live.html >said
    sentences replayed.html >repeated
    same said repeated
done

# Ids stay text.
printf '%s\n' from,to '<b>,&x' '&x,<b>' >odd.csv
run 0 solve odd.csv --method basic --slides odd.html -o odd.svg
lacks odd.html '<b>'
lacks odd.svg '&x'

# One of release 1.2.0 asks for its pool.
old=$project/tests/samples/trace-v1.jsonl
refused 1 'lacks its pool; add the FILE' --replay "$old" --slides old.html
refused 1 "trace-v1.jsonl:2: no donor of '2'" pool-20 --replay "$old" --slides old.html
run 0 example --replay "$old" --slides old.html
has old.html 'is the worst case, and would leave 3 of 8'
refused 1 'has its own pool' example --replay example.jsonl --slides x.html

# One that was cut short is shown as far as it goes, and a broken one is refused.
{ head -n 4 example.jsonl && sed -n 5p example.jsonl | head -c 50; } >cut.jsonl
run 0 --replay cut.jsonl --slides cut.html
has cut.html 'step 4 of 4'
sed '3s/"heuristic"/"oracle"/' example.jsonl >broken.jsonl
refused 1 'broken.jsonl:3: ' --replay broken.jsonl --slides x.html
sed '$s/"lower": 3/"lower": 7/' example.jsonl >false.jsonl
refused 1 'its result does not fit' --replay false.jsonl --slides x.html
refused 1 'result.svg:1: this is not an event' --replay result.svg --slides x.html
refused 2 'needs a terminal' --replay example.jsonl
refused 2 'takes the settings from the trace' --replay example.jsonl --seed 2 --slides x.html
refused 2 'give it a name in .html' solve example --slides x.pdf
refused 2 'cannot be written as .svg' status example -o x.svg
refused 2 'cannot be written under this extension' convert example -o x.svg
printf '\357\273\277' | cat - example.jsonl | sed 's/$/\r/' >windows.jsonl
run 0 --replay windows.jsonl --slides windows.html
same example.html windows.html
tr '\n' '\r' <example.jsonl >one-line.jsonl
refused 1 'one-line.jsonl:1: broken JSON' --replay one-line.jsonl --slides x.html
