#!/bin/sh
# A sweep goes on from a CSV that a spreadsheet has saved, and adds its rows in the same manner.
. tests/cli/common.sh

sweep() {
    run 0 sweep example --arc-budget 0,2.5% --time-limit 1000.5 "$@"
}

sweep --seed 1234 -o rows.csv
cp out table

# resumes 'FILTER': nothing is run again, the table is the same, and the new rows are read back.
resumes() {
    sh -c "$1" <rows.csv >saved.csv
    cp saved.csv before.csv
    sweep --seed 1234 -o saved.csv
    last="$last, saved by $1"
    has err 'has 2 of the 2 runs'
    same out table
    sweep --seed 1234,2 -o saved.csv
    head -c "$(wc -c <before.csv)" saved.csv >start
    same start before.csv
    sweep --seed 1234,2 -o saved.csv
    has err 'has 4 of the 4 runs'
}

resumes "tr -d '\"'"
resumes "sed 's/[^,\"]*/\"&\"/g; s/^\"\"\"\"*example\"*/\"example\"/'"
resumes "tr , '\t'"
resumes "tr '\n' '\r'"
resumes "printf '\357\273\277Runs of May\n\n'; cat; echo ,,,,"
resumes "printf %s \"\$(tr -d '\"')\""
resumes "sed 's/2.5%/0.025/; s/true/TRUE/; s/,1234,/,\"1,234\",/; s/,9,1,15,/,9.0,1.0,1.5E+01,/'"
resumes "sed 's/[0-9]*\.[0-9%]*/\"&\"/g; s/\./,/g'"
equal "$(grep -c ',"1000,5",' saved.csv)" 4
for order in LE BE; do
    resumes "{ printf '\357\273\277'; cat; } | iconv -f UTF-8 -t UTF-16$order"
    equal "$(iconv -f UTF-16 -t UTF-8 saved.csv | grep -c optimal)" 4
done

resumes "tr -d '\"' | tr ,. ';,' | sed 's/2,5%/2,50 %/; s/1000,5/1.000,50/; s/\$/$(printf '\r')/'"
equal "$(grep -c ";1[.]*000,50*;.*;optimal;.*;0,[0-9]*;.*$(printf '\r')\$" saved.csv)" 4

# Columns that were moved or added stay where they are.
resumes "awk -F, -v OFS=, '{ first = \$1; \$1 = \$2; \$2 = NR == 1 ? \"note\" : \"mine\"; print \$0, first }'"
equal "$(tail -n 1 saved.csv | sed 's/^x[0-9a-f]*,,9,.*,//')" '"example"'

# What cannot be trusted is refused, and left as it is.
spoilt() {
    sh -c "$1" <rows.csv >saved.csv
    cp saved.csv before.csv
    refused 1 "$2" sweep example -o saved.csv
    same saved.csv before.csv
}

spoilt 'cut -d , -f 1-21,23-' 'saved.csv:1: the column guarantee is missing'
spoilt "sed '3s/0.500000/###/'" "saved.csv:3: this is not a row of a sweep ('###' is not a number)"
spoilt "awk -F, -v OFS=, 'NR == 2 { NF = 57 } 1'" 'saved.csv:2: this is not a row of a sweep (it ends too soon)'
spoilt 'cat; printf "a note"' 'saved.csv:4: this is not a row'
