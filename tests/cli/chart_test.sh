#!/bin/sh
# chart: both kinds, from rows whose figures are set by hand, and the files that it refuses.
. tests/cli/common.sh

# with 'AWK STATEMENTS' <ROWS: they may use `at` for the columns, and `row` from 1.
with() {
    awk -F, -v OFS=, "NR == 1 { for (i = 1; i <= NF; i++) at[\$i] = i }
        NR > 1 { row = NR - 1; $1 } 1"
}

# fast takes 0.01 s twice; basic takes 1 s, and then runs out at 10 s.
run 0 sweep example --vertex-budget 0,1 --method fast,basic -o rows.csv
# shellcheck disable=SC2016
with '$at["seconds"] = row % 2 ? 0.01 : row == 2 ? 1 : 10
    if (row == 4) $at["status"] = "time-limit"' <rows.csv >times.csv
run 0 chart times.csv
cp out profile
has out "100 +$(printf '%67s' '' | tr ' ' o)"
has out " 50 +$(printf '%44s' '')$(printf '%23s' '' | tr ' ' x)"
equal "$(sed -n 16p out | xargs)" '0.01 0.1 1 10'
has out 'o fast   2 of 2 solved'
has out 'x basic  1 of 2 solved'
equal "$(awk 'length > 79 || /[^ -~]/' out)" ''
expect 0 env LC_ALL=C.UTF-8 kepscope chart times.csv --ascii
same out profile
expect 0 env LC_ALL=C.UTF-8 kepscope chart times.csv
has out '○ basic'
for _ in new replaced; do
    run 0 chart times.csv -o profile.svg
done
has profile.svg 'd="M70.0 376.0H510.0V216.0H730.0"'
has profile.svg '>rv 1</text>'

# A spreadsheet's file is the same; so is one with a run that was solved at a second try.
tr ,. ';,' <times.csv >saved.csv
run 0 chart - <saved.csv
same out profile
# shellcheck disable=SC2016
{ cat times.csv && with '$at["status"] = "time-limit"; $at["time_limit"] = 0.001' <times.csv; } >again.csv
run 0 chart again.csv
same out profile

# A sweep that is still running: only what both methods have run is compared.
{ head -n 4 times.csv && sed -n 5p times.csv | cut -c 1-70 | tr -d '\n'; } >running.csv
run 0 chart running.csv
has err 'cut short'
has out 'x basic  1 of 1 solved'
has out 'Left out: 1 instance'
run 0 chart "$project/tests/cli/sweep-v1.csv"
has out 'o hsa-me  2 of 2 solved'

run 0 sweep example --vertex-budget 0,1,2 --policy full,first-stage-only -o policies.csv
# shellcheck disable=SC2016
with '$at["sensitized_share"] = row == 1 ? 0.25 : row == 2 ? 0.75 : row == 3 ? 0.5 : 0
    if (row == 6) $at["status"] = "time-limit"' <policies.csv >shares.csv
run 0 chart shares.csv --kind sensitized
has out " 75 +$(printf '%15s' '')o"
has out "  0 +.$(printf '%29s' '')x"
has out 'o rv 0, ra 1  1 instance, mean 25.0% across and 75.0% up'
has out 'Left out: 1 instance'
run 0 chart shares.csv --kind sensitized -o shares.svg
has shares.svg 'd="M210.0 196.0m'

# bad 'FILTER' MESSAGE [OPTION...]
bad() {
    sh -c "$1" <times.csv >bad.csv
    message=$2
    shift 2
    refused 1 "$message" chart bad.csv "$@"
}

bad 'echo from,to' 'bad.csv: it is not the CSV of a sweep'
bad 'head -n 1' 'bad.csv: it has no rows'
bad 'sed 1s/,seconds,/,time,/' 'bad.csv:1: the column seconds is missing'
bad 'sed 3s/,basic,/,slow,/' "bad.csv:3: this is not a row of a sweep (method cannot be 'slow'"
bad 'sed 2s/,0.01,/,,/' 'bad.csv:2: this is not a row of a sweep (its seconds are missing'
bad 'sed 2s/$/,more/' 'bad.csv:2: this is not a row of a sweep (it has more cells'
bad "sed '3d; 4d'" 'bad.csv: no pool and setting was run by all of its methods'
bad cat 'compares two policies' --kind sensitized
sed '2s/,0.25,/,25,/' shares.csv >bad.csv
refused 1 'bad.csv:2: this is not a row of a sweep (its sensitized_share is 25' chart bad.csv
refused 2 "kind cannot be 'pie'" chart times.csv --kind pie
refused 2 'SVG or text' chart times.csv -o chart.png
refused 2 'needs the CSV of a sweep' chart
