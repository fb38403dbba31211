#!/bin/sh
# Three weeks of a match round with every kind of fact, as a coordinator enters and reads them.
. tests/cli/common.sh
cp "$project/tests/samples/round-export.yaml" export1.yaml
# J leaves, M joins, and L's PRA rises.
sed 's/I, J, {id: K/I, M, {id: K/; s/id: j, vertex: J/id: m, vertex: M/; s/I: \[J\]/I: [M]/
    s/pra: 20/pra: 92/' export1.yaml >export2.yaml
printf 'A B\nC D E\nF G\nN H I J\n' >plan.txt
run 0 status export1.yaml
says out 'There is no agreed plan yet.'
run 0 convert export1.yaml --plan plan.txt -o agreed.yaml

# Week 1: good crossmatches, two theatre dates, and a bad crossmatch of one of A's two donors.
run 0 repair agreed.yaml --date 2026-03-02 --note 'first results' --confirm A --confirm B:A \
    --confirm D:C --lock H --lock F --fail-donor a1:B --accept -o week1.yaml
equal "$(sed q out)" 'With this repair, 10 of the 10 planned patients still receive a kidney.'
says out 'Patient B is now to receive from donor a2 and not from donor a1, as that crossmatch failed.'
has err 'week1.yaml: saved, with this plan agreed as round 1'
has out 'Crossmatch  donor a2 to patient B'
equal "$(tail -n 1 out | xargs)" 'chain N -> H -> I -> J, with donors n, h and i (locked)'

# What cannot hold is refused, and nothing is saved.
refused 1 'pair L is not in the plan' repair week1.yaml --lock L --accept -o no.yaml
refused 1 'starts a chain; name the last patient' repair week1.yaml --done N --accept -o no.yaml
refused 1 'a pin stops' repair week1.yaml --fail E --done C --accept -o no.yaml
refused 1 'nothing to reinstate' repair week1.yaml --reinstate E --accept -o no.yaml
refused 1 'not locked' repair week1.yaml --unlock A --accept -o no.yaml
refused 2 'the date cannot be' repair week1.yaml --fail E --date 2026-02-30 --accept -o no.yaml
[ ! -e no.yaml ] || fail 'a refused fact was saved'

# Week 2: the chain begins, and two pairs drop out. D to C is confirmed, and so not ordered again.
run 0 repair week1.yaml --date 2026-03-09 --done H --lock A --unlock F --fail E --fail F \
    --accept -o week2.yaml
has err 'The donor of patient H is now a bridge donor'
says out '7 of the 9 planned patients still receive a kidney. 1 more is brought in, which makes 8'
says out 'changes for 5 patients, and 2 new crossmatches are needed.'
lacks out 'donor d to patient C'
refused 1 'is already done' repair week2.yaml --fail N

# A fresh export.
refused 2 'needs --pool' update week2.yaml -o updated.yaml
refused 2 'add -o NEXT.yaml' update week2.yaml --pool export2.yaml
refused 1 'would overwrite an input' update week2.yaml --pool export2.yaml -o export2.yaml
refused 1 'example: none of its ids' update week2.yaml --pool example -o updated.yaml
run 0 update week2.yaml --pool export2.yaml --date 2026-03-13 -o updated.yaml --json
has out '"joined": ["M"]'
has out '"gone": {"vertices": ["J"], "arcs": []}'
run 0 update week2.yaml --pool export2.yaml --date 2026-03-13 -o updated.yaml
empty err
says out 'the transplant of patient J cannot go ahead as planned. This releases the lock on the chain H -> I -> J.'
says out 'Still out pair E and pair F'

# The centres get what is real, and no more.
run 0 status updated.yaml -o centres.csv
has err 'pins stop 1 planned transplant'
cat >wanted.csv <<'END'
exchange,type,step,donor_pair,donor,patient,pra,state,crossmatch
1,cycle,1,"A","a2","B",,locked,open
1,cycle,2,"B","b","A",,locked,confirmed
2,cycle,1,"C","c","D",,planned,open
2,cycle,2,"D","d","C",,planned,confirmed
3,cycle,1,"G","g","K",95%,planned,open
3,cycle,2,"K","k","G",,planned,open
4,chain,1,"H","h","I",,planned,open
4,chain,2,"I","i","J",,stopped,open
END
same centres.csv wanted.csv
run 0 attack updated.yaml -o worst.csv
equal "$(sed 1d worst.csv | grep -vc 'a supposed worst case')" 0

# Week 3: a cycle is transplanted, E is back, and K's only donor withdraws.
run 0 repair updated.yaml --date 2026-03-16 --done A --reinstate E --fail-donor k --accept \
    -o week3.yaml
has err 'Patient K has no donor left'
run 0 status week3.yaml --json
equal "$(value planned) $(value done)" '3 3'
has out '"unmatched": ["E", "G", "L", "M"]'
has out '"bridge_donors": ["H"]'

# A new plan takes in E and M. It uses the bridge donor, and never N, who has given.
run 0 solve week3.yaml --vertex-budget 0 --date 2026-03-17 --reinstate-donor k --accept -o final.yaml
run 0 status final.yaml
says out '3 transplants are done. 7 more are planned.'
says out 'cycle C -> D -> E, with donors c, d and e cycle G -> K, with donors g and k chain H -> I -> M,'
says out 'Done donor n to patient H, recorded on 2026-03-09 donor a2 to patient B and'
says out '2026-03-02 Locked: chain N -> H -> I -> J and cycle F -> G. Note: first results'
says out '2026-03-17 Reinstated: donor k. 2026-03-17 Round 4: the plan was changed.'
run 0 convert final.yaml -o again.yaml
same final.yaml again.yaml
run 0 convert final.yaml -o arcs.csv
says err 'the plan, the pins, the confirmations, the transplants that are done, the rounds and the log'

run 0 convert final.yaml --require L --vertex-budget 1 -o urgent.yaml
for command in status attack; do
    run 0 $command urgent.yaml -o report.html
    has report.html '<h1>Kidney exchange report: Spring run</h1>'
    has report.html 'There is no transplant for patient&nbsp;<bdi>L</bdi>, who is required'
    has report.html '<th>Unmatched</th><td>1: patient&nbsp;<bdi>L</bdi>'
    has report.html '2026-03-02 &ndash; Round 1: the crossmatch of donor&nbsp;<bdi>a1</bdi>'
done
has report.html 'This has not happened.'
run 0 status urgent.yaml -o report.html
lacks report.html 'worst case'

# A file of version 3 opens whole.
sample=$project/tests/samples/study-v3.yaml
run 0 convert "$sample" -o again.yaml
same "$sample" again.yaml
sed 's/: true/: True/' "$sample" >python.yaml
run 0 status python.yaml
says out '1 transplant is done. 8 more are planned, of which 2 are locked for surgery.'
says out 'Round 2 is not proved'
says out 'Pinned as failed: pair J. Note: moved abroad'

# A repair whose search was stopped stays marked.
run 0 solve sparse-250 --vertex-budget 0 -o large.yaml
run 0 status large.yaml -o large.csv
run 3 repair large.yaml --fail "$(sed -n '2s/^[^"]*"\([^"]*\)".*/\1/p' large.csv)" \
    --time-limit 0.000001 --accept -o hurried.yaml
says out 'This repair is not proved'
has hurried.yaml 'unproved: true'
for command in status info; do
    run 0 $command hurried.yaml
    says out 'This repair is not proved to be the best.'
    run 0 $command hurried.yaml --json
    has out '"proved": false'
done
run 0 status hurried.yaml -o report.html
has report.html 'Round 1 is not proved'

# The report of a pool that has no name bears that of its file.
sed 1d export1.yaml >bin/june.yaml
run 0 repair bin/june.yaml --plan plan.txt --fail E -o report.html
has report.html '<h1>Kidney exchange report: june.yaml</h1>'
has report.html 'It becomes the plan only once it is accepted.'
