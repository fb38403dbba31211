#!/bin/sh
# sweep: its rows, its table, and going on after it was stopped.
. tests/cli/sweep_common.sh
. tests/cli/common.sh

has_rows() {
    [ "$(wc -l <"$1")" -gt "$2" ]
}

run 0 sweep example --vertex-budget 0,1 --arc-budget 0,1 --policy full,back-arcs -o rows.csv
equal "$(columns rows.csv policy vertex_budget arc_budget guarantee)" \
    'back-arcs/0/0/9 back-arcs/0/1/6 back-arcs/1/0/6 back-arcs/1/1/3 full/0/0/9 full/0/1/7 full/1/0/6 full/1/1/3'
equal "$(awk -F, '{ print NF }' rows.csv | uniq | wc -l)" 1
tr -s ' ' <out >table
has table '4 4 0 1 full 1/1 7.00 '

# A row says what solve says, on any number of threads.
run 0 solve pool-50 --json --arc-budget 5%
sensitized=$(sed -n 's/.*"sensitized": {"total": \([0-9]*\).*"recovered": \([0-9]*\).*/\1\/\2/p' out)
wanted=$(value guarantee)/$(value arc_budget)/$(value second_stage_iterations)/$sensitized
run 0 sweep pool-50 --arc-budget 5%
has err solved
equal "$(columns out guarantee arc_budget_count second_stage_iterations sensitized_total \
    sensitized_recovered)" "$wanted"
equal "$(columns out sensitized_share | awk '{ printf "%.4f", $1 }')" \
    "$(echo "$sensitized" | awk -F/ '{ printf "%.4f", $2 / $1 }')"
for jobs in 1 3; do
    run 0 sweep pool-20 pool-50 pool-20 -K 2,3,3 --seed 1,2 --jobs $jobs --quiet
    empty err
    columns out file cycle_cap seed guarantee second_stage_iterations >"on-$jobs"
done
same on-1 on-3
equal "$(wc -w <on-3)" 8

# The table is that of the rows: here, of two whose figures were replaced.
run 0 sweep example --seed 1,2 -o edited.csv
awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    NR > 1 { $at["seconds"] = NR; $at["guarantee"] = NR * 2; $at["sensitized_share"] = NR / 10 }
    NR == 3 { $at["status"] = "time-limit" } 1' edited.csv >figures.csv
run 0 sweep example --seed 1,2 -o figures.csv
tr -s ' ' <out >table
has table '4 4 1 1 1/2 4.00 20.0 2.000 2.000'
has table '4 4 1 1 1/2 6.00 3.00 3.000'

# The paper's figures are those of solve, and the table has each run's share of its own time.
run 0 solve pool-20 --arc-budget 2 --method hsa-me --json
wanted=$(value by_heuristic)/$(value by_master)/$(value by_cg)/$(value separated)
run 0 sweep pool-20 --arc-budget 2 --method hsa-me,fast
equal "$(columns out paper_by_heuristic paper_by_master paper_by_cg paper_separated)" "/// $wanted"
awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    NR > 1 { for (i = at["paper_total_seconds"]; i <= at["paper_separated"]; i++) $i = 0
        $at["paper_total_seconds"] = NR == 2 ? 1 : 5; $at["paper_cg_seconds"] = 1
        $at["paper_plans"] = NR; $at["paper_separated"] = 10 * NR } 1' edited.csv >figures.csv
run 0 sweep example --seed 1,2 -o figures.csv
tr -s ' ' <out >table
has table '4 4 1 1 3.000 0.0 0.0 0.0 60.0 0.0'
has table '4 4 1 1 2.50 0.0 0.0 0.0 0.0 0.0 0.0 25.0'

# It goes on: finished rows stay as they are, a torn one is run again, and files may be joined.
head -n 4 rows.csv >kept
{ cat kept && sed -n 5p rows.csv | cut -c 1-70 | tr -d '\n'; } >torn.csv
run 0 sweep example --vertex-budget 0,1 --arc-budget 0,1 --policy full,back-arcs -o torn.csv
has err 'has 3 of the 8 runs'
head -n 4 torn.csv >start
same start kept
equal "$(columns torn.csv policy guarantee)" "$(columns rows.csv policy guarantee)"
cat rows.csv edited.csv >joined.csv
cp joined.csv wanted
run 0 sweep example --seed 1,2 --policy full -o joined.csv
same joined.csv wanted

# So does a file that 1.0.0 wrote.
cp "$project/tests/cli/sweep-v1.csv" old.csv
run 0 sweep example --arc-budget 0,5%,2 -o old.csv
has err 'has 2 of the 3 runs'
equal "$(columns old.csv arc_budget status)" '0/optimal 2/optimal 5%/optimal'
equal "$(awk -F, '{ print NF }' old.csv | uniq)" 58

# Its columns start ours, and it may be joined with our files in any order.
equal "$(head -n 1 rows.csv | cut -d , -f 1-58)" "$(head -n 1 old.csv)"
cat old.csv edited.csv old.csv >joined.csv
run 0 sweep example --arc-budget 0,1 --seed 85,1 -o joined.csv
has err 'has 2 of the 4 runs'
equal "$(tail -n 1 joined.csv | awk -F, '{ print NF }')" 58

# A row that is cut just where the columns of 1.0.0 end is torn too.
{ cat kept && sed -n 5p rows.csv | cut -d , -f 1-58 | tr -d '\n'; } >torn.csv
run 0 sweep example --vertex-budget 0,1 --arc-budget 0,1 --policy full,back-arcs -o torn.csv
has err 'has 3 of the 8 runs'

# The rows of a file that has changed are not trusted.
printf 'pairs: [1, 2]\narcs: {1: [2], 2: [1]}\n' >'a, "b".yaml'
run 0 sweep a,*.yaml --vertex-budget 0 -o changed.csv
run 0 sweep a,*.yaml --vertex-budget 0 -o changed.csv
has err 'has 1 of the 1 runs'
echo 'pins: {vertices: [1]}' >>'a, "b".yaml'
run 0 sweep a,*.yaml --vertex-budget 0 -o changed.csv
has out ' 0.00 '
equal "$(wc -l <changed.csv)" 3

# Ctrl-C keeps the rows that are done, and none of the run that it cut short.
start sweep pool-100 --method basic --vertex-budget 0,12 -o stopped.csv
await has_rows stopped.csv 1
kepscope sweep example -o stopped.csv 2>second && fail 'two sweeps share a file'
has second 'another sweep is writing it'
stop INT 3
has err 'interrupted after 1 of 2 runs'
equal "$(columns stopped.csv vertex_budget status)" 0/optimal
run 0 sweep pool-100 --method basic --vertex-budget 12 --time-limit 0.2
equal "$(columns out status)" time-limit

echo 'pairs: [' >broken.yaml
run 1 sweep broken.yaml example missing.yaml pool-20
has err broken.yaml
has err missing.yaml
equal "$(columns out file)" 'example pool-20'
run 0 sweep example --policy full,back-arcs --first-stage benders,picef
has err 'leaving out 1 of 4 runs'

echo 'precious' >other.csv
refused 1 'not the CSV of a sweep' sweep example -o other.csv
equal "$(cat other.csv)" precious
echo 'a note' >>rows.csv
refused 1 'rows.csv:10: this is not a row' sweep example -o rows.csv
refused 2 "cycle-cap cannot be '9'" sweep example -K 3,9
refused 2 "cycle-cap cannot be ''" sweep example -K 3,
refused 2 "jobs cannot be '0'" sweep example --jobs 0
refused 2 'cannot serve' sweep example --policy back-arcs --first-stage picef
refused 2 'over the limit' sweep example --seed "$(seq -s, 1001)" --switch-after "$(seq -s, 1000)"
