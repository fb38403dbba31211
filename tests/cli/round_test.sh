#!/bin/sh
# A match round without the interface: changes, accepting, donors, plans as people have them, the report.
. tests/cli/common.sh
cp "$project/tests/samples/two-donors.json" donors.json

# Changes, in each form.
run 0 repair example --fail 2 --json
has out '{"patient": "9", "was": "2", "now": null, "reason": "partner-failed"}'
has out '{"patient": "2", "was": "10", "now": null, "reason": "failed"}'
run 0 repair example --fail 2
says out 'Patient 9 loses their transplant from the donor of 2, after a failure elsewhere'
run 0 repair example --fail 2 -o changes.csv
has changes.csv '"2","9",60%,lost,failed,"2","2",,partner-failed,'

# Accepted failures stay out, and the next round has only what is new.
run 0 repair example --fail 2 --accept -o week1.yaml
has out 'Changes '
has week1.yaml 'kepscope: 3'
run 0 repair week1.yaml --fail 5:6 --accept -o week2.yaml --json
equal "$(value planned)" 5
equal "$(grep -c '^    {"patient": "9"' out)" 0
has out '{"patient": "1", "was": "6", "now": "8", "reason": "partner-failed"}'
has out '{"patient": "6", "donor": "3"}'
run 0 info week2.yaml
says out 'Round 1: pair 2 dropped out. The plan had 8 transplants before and 5 after, and changed for 3'
says out 'It cancelled the transplants of patients 2, 9 and 10.'
says out 'Round 2: the crossmatch of the donor of 5 with patient 6 failed.'
run 0 solve week2.yaml --json
has out '"pins": {"vertices": ["2"], "arcs": [["5", "6"]]}'
refused 1 'nothing to accept' repair week2.yaml --fail 2 --accept -o week3.yaml
refused 2 'add -o NEXT.yaml' repair week2.yaml --fail 3 --accept
refused 2 'it is for solve, repair' attack week2.yaml --accept -o week3.yaml
[ ! -e week3.yaml ] || fail 'a refused round was saved'

# A new plan is compared with the study's.
run 0 solve example --fail 9 -o replanned.csv
has replanned.csv 'dropped,,,,"9","10",55%,,,"9","9",,partner-failed,'
run 0 solve example --fail 9 -o replanned.yaml
has err 'Patient 10 loses their transplant from the donor of 9'
empty out
run 0 solve pool-20 --json
has out '"changes": null'

# Of equally good plans it is the study's own, whichever that is, and also over other caps.
printf 'from,to\na,b\nb,a\nc,d\nd,c\na,c\nc,a\nb,d\nd,b\nb,c\n' >square.csv
for plan in 'a b; c d' 'a c; b d'; do
    echo "$plan" >plan.txt
    run 0 convert square.csv --plan plan.txt -o square.yaml
    run 0 solve square.yaml --json
    has out '"changes": []'
done
run 0 solve example -K 2 -L 0
equal "$(tail -n 1 out | xargs)" 'cycle 3 -> 4'

# Under keep-intact no bystander is moved.
run 0 repair example --fail 5:6 --json
has out '"reason": "moved"'
run 0 repair example --fail 5:6 --policy keep-intact --json
lacks out '"reason": "moved"'

# Another donor of the pair steps in, and needs a crossmatch. Then nobody is left.
echo '1 → 2' >plan.txt
run 0 repair -q donors.json --plan plan.txt --fail-donor 71 --accept -o one.yaml --json
equal "$(value recovered)" 2
has out '{"patient": "2", "was": "71", "now": "72", "reason": "partner-failed"}'
has out '{"patient": "2", "donor": "72"}'
run 0 repair one.yaml --fail-donor 72
says out 'Patient 2 loses their transplant from donor 72, as that donor withdrew.'
has out '0 of the 2 planned patients still receive'
run 0 solve -q donors.json --fail-donor 72 --fail-donor 71 --json
equal "$(value planned)" 0
run 0 solve -q donors.json --fail-donor 71 --fail 3 -o without.yaml
run 0 repair without.yaml --json
has out '"donors": ["72", "1"]'
has out '"changes": []'
for policy in full first-stage-only back-arcs keep-intact; do
    run 0 attack one.yaml --fail-donor 72 --policy $policy --vertex-budget 0 --json
    equal "$(value guarantee)" 0
done
refused 1 "no donor '99'" solve -q donors.json --fail-donor 99
refused 1 "'3' is no donor's id" solve -q donors.json --fail-donor 3
refused 1 'names no donors' solve example --fail-donor 2

# A sweep does not take a row from before a donor withdrew.
run 0 convert -q donors.json -o swept.yaml
run 0 sweep swept.yaml -o rows.csv
run 0 convert -q donors.json --fail-donor 72 -o swept.yaml
run 0 sweep swept.yaml -o rows.csv
equal "$(grep -c swept.yaml rows.csv)" 2

# Our own export is a plan, also as a spreadsheet saves it.
run 0 solve pool-50 -o plan.csv
run 0 solve pool-50 -o plan.json
tr -d '"' <plan.csv | tr , ';' | sed 's/$/\r/' >saved.csv
run 0 convert pool-50 --plan plan.json -o a.yaml
run 0 convert pool-50 --plan saved.csv -o b.yaml
same a.yaml b.yaml
for form in txt csv; do
    run 0 repair "$project/tests/samples/pool.yaml" --plan "$project/tests/samples/plan.$form"
    says out 'cycle 1 -> 2 chain 5 -> 3 -> 4'
done
printf '3 4\n1 6 5\n' >bad.txt
refused 1 "bad.txt:2: no donor of '1' can give to patient '6'" repair example --plan bad.txt --accept -o b.yaml
same a.yaml b.yaml

# The report.
run 0 repair week1.yaml --fail 5:6 -o report.html
has report.html 'With this repair, 5 of the 5 planned patients still receive a kidney.'
has report.html 'Round 1: pair&nbsp;<bdi>2</bdi> dropped out'
has report.html "Made by $(kepscope --version) "
run 0 attack week2.yaml --arc-budget 0 -o report.html
has report.html 'if any one more pair or non-directed donor drops out.'
lacks report.html 'largest possible plan'
run 0 attack week1.yaml --fail 3 -o report.html
has report.html 'not yet repaired'
run 0 attack week1.yaml --fail 7 -o report.html
lacks report.html 'not yet repaired'
# shellcheck disable=SC2086
run 3 solve pool-100 $endless --time-limit 0.2 -o report.html
has report.html 'stopped at its time limit'
lacks report.html 'No other plan guarantees more'
refused 2 'cannot be written under this extension' convert example -o pool.html

# Ids stay text.
cat >odd.yaml <<'END'
name: </title><script>
pairs: [<script>, =1+1, '"><img src=x>', '@a']
donors: [{id: =2+2, vertex: <script>}, {id: <img>, vertex: <script>}]
arcs:
  <script>: [{to: =1+1, donor: =2+2}, {to: =1+1, donor: <img>}]
  =1+1: [<script>, '@a']
  '@a': ['"><img src=x>', <script>]
  '"><img src=x>': ['@a']
plan: [[<script>, =1+1], ['@a', '"><img src=x>']]
END
run 0 repair odd.yaml --fail '"><img src=x>' --accept -o odd1.yaml
for command in solve attack repair; do
    run 0 $command odd1.yaml --fail-donor =2+2 -o odd.html
    has odd.html '<bdi>&#60;script&#62;</bdi>'
    for markup in '<script' '<img' 'href' 'url(' '://'; do
        lacks odd.html "$markup"
    done
    run 0 $command odd1.yaml --fail-donor =2+2 -o odd.csv
    has odd.csv "\"'=1+1\""
    ! grep -qE '(^|,)"?[=+@]' odd.csv || fail 'a cell is a formula'
done
has odd.csv "\"'=2+2\",\"<img>\",partner-failed,order"

# Warnings name the file that they are about.
run 0 convert donors.json -o arcs.csv --vertices-output vertices.csv
has err "arcs.csv: warning: it leaves out the donors' names"
run 0 convert example -o arcs.csv --vertices-output vertices.csv
has err "it leaves out the pool's name, the settings and the plan; write .yaml"
lacks err vertices-output
sed '1s/$/,remark/' vertices.csv >remarks.csv
run 0 solve arcs.csv --vertices remarks.csv
has err 'kepscope: remarks.csv: warning: '
lacks err arcs.csv
