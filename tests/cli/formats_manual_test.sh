#!/bin/sh
# Each example of kepscope.5 is read as the page says, and the page names all that results hold.
. tests/cli/common.sh

examples_of "$project/man/kepscope.5"

# arcs_are 'FROM,TO ...' ARGUMENT...
arcs_are() {
    arcs=$1
    shift
    run 0 convert "$@" -o converted.csv
    equal "$(sed 1d converted.csv | cut -d , -f 1,2 | xargs)" "$arcs"
}

# info_has NAME VALUE ARGUMENT...
info_has() {
    member=$1
    wanted=$2
    shift 2
    run 0 info --json "$@"
    equal "$(sed -n "s/^  \"$member\": \([^,]*\).*/\1/p" out)" "$wanted"
}

# plan_has COUNT POOL PLAN
plan_has() {
    run 0 attack --json "$2" --plan "$3"
    equal "$(value planned)" "$1"
}

for example in $(cat examples); do
    case $example in
    people.csv) arcs_are 'P1,P2 P2,P1 D3,P2' people.csv ;;
    arcs.csv) arcs_are 'P1,P2 P2,P1 N1,P2' arcs.csv ;;
    vertices.csv) info_has sensitized 1 arcs.csv --vertices vertices.csv ;;
    matrix.csv) arcs_are 'P1,P2 P2,P1 P2,P3 N1,P3' matrix.csv ;;
    nr-pairs.txt) arcs_are '0,1 2,0' nr-pairs.txt ;;
    uk.json) arcs_are 'P1,P2 P2,P1' uk.json ;;
    uk.xml) kepscope info uk.xml 2>&1 | grep -q 'built without expat' || arcs_are N1,P1 uk.xml ;;
    study.yaml) info_has planned 3 study.yaml ;;
    donors.yaml) info_has donors 3 donors.yaml ;;
    round.yaml | facts.yaml)
        [ -e continued.yaml ] || cp donors.yaml continued.yaml
        cat "$example" >>continued.yaml
        run 0 repair --json continued.yaml
        has out '"donors": ["D2", "D3"]'
        ;;
    plan.csv) plan_has 2 donors.yaml plan.csv ;;
    plan.txt)
        printf '%s\n' from,to 4,9 9,12 12,4 N1,7 7,3 1,2 2,1 >numbered.csv
        run 0 convert numbered.csv --ndd N1 -o numbered.yaml
        plan_has 7 numbered.yaml plan.txt
        ;;
    unpack.sh)
        gzip -c arcs.csv >arcs.csv.gz
        expect 0 sh -e unpack.sh
        has out '3 pairs'
        ;;
    theme.yaml) ;; # needs a terminal: see tests/screen/theme_example_test.sh
    *) fail "nothing runs the example $example" ;;
    esac
done
run 0 attack --json continued.yaml
equal "$(value guarantee)" 2 # as the cycle is locked
has out '"confirmed": {"vertices": [], "arcs": [["P1", "P2"]]}'

sed 's/\\-/-/g; s/\\f[BIR]/ /g' "$project/man/kepscope.5" >manual
run 0 solve example -o result.json --trace trace.json
run 0 info --json continued.yaml
cp out all.json
run 0 update continued.yaml --pool donors.yaml -o updated.yaml --json
cat out >>all.json
for command in 'repair continued.yaml' 'status continued.yaml' 'solve example' 'simulate example' \
    'compare example' 'repair example --fail 5 --choices' 'protect example' \
    'explain example --patient 5' 'explain example --patient 7'; do
    # shellcheck disable=SC2086 # a list of words
    run 0 $command --json && cat out >>all.json && run 0 $command -o table.csv
    head -n 1 table.csv >>columns
done
run 0 verify --json example --result result.json
# The figures of the paper are in kepscope.7.
sed 's/"paper": {[^}]*}//' out all.json trace.json | grep -o '"[a-z_]*":' | tr -d '":' >names
tr , '\n' <columns >>names
has names likely_low
# The settings are named as options are, with hyphens.
for name in $(sort -u names); do
    grep -qw -e "$name" -e "$(echo "$name" | tr _ -)" manual || fail "kepscope.5 lacks $name"
done
