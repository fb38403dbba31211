#!/bin/sh
# --help, completion and the manual name the same commands and options, and the manual's examples run.
. tests/cli/common.sh

for page in "$project"/man/kepscope.*; do
    expect 0 groff -t -man -Tutf8 -ww -z "$page"
    empty err
done
sed 's/\\-/-/g' "$project/man/kepscope.1" >manual
has manual "\"$(kepscope --version)\""
kepscope --completion >completion

# offers WORD...: what bash offers for the last word.
offers() {
    # shellcheck disable=SC2016
    bash -c '. "$0"; COMP_WORDS=(kepscope "$@"); COMP_CWORD=$#; _kepscope
        printf "%s\n" "${COMPREPLY[@]}"' "$work/completion" "$@" | sort
}

# entries SECTION: the first line of each of the manual's entries there.
entries() {
    sed -n "/^\.SH $1/,/^\.SH/{/^\.TP/{n;s/^\.BI* \"*//;p;};}" manual
}

commands=$(kepscope --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p')
equal "$(entries COMMANDS | cut -d ' ' -f 1)" "$commands"
offers '' >offered
for command in '' $commands; do
    has offered "$command"
    # shellcheck disable=SC2086 # no command is no word
    kepscope $command --help | sed -n 's/^  \(-.,\|   \) --/&/p' >listed
    sed 's/^.\{6\}\([a-z-]*\).*/\1/' listed | sort >names
    # shellcheck disable=SC2086
    offers $command -- >completed
    same names completed
    sed 's/^ *\(\(-., \)\{0,1\}[a-z-]*\).*/\1/' listed >>all
done
sort -u all >helped
entries OPTIONS | sed 's/^\(\(-., \)\{0,1\}[a-z-]*\).*/\1/' | sort >documented
same helped documented

# The manual has each named value, and each setting's default.
mkdir nothing
for option in --policy --method --first-stage --theme; do
    sed -n "/^\.BI \"$option /,/^\.TP/p" manual >entry
    for choice in $(cd nothing && offers $option ''); do
        has entry "$choice"
    done
done
sed -n '/^\.BI "--profile /,/^\.TP/p' manual >entry
equal "$(sed -n 's/^\.B //p' entry | sort | xargs)" "$(offers generate --profile '' | xargs)"
kepscope solve --help | tr -s '\n ' ' ' | sed 's/ --/\n--/g' |
    sed -n 's/^\(--[a-z-]*\) .*(default \([^)]*\)).*/\1 \2/p' >defaults
has defaults '--cycle-cap 3'
while read -r option default; do
    sed -n "/^\.BI \".*$option \"/,/^\.\(TP\|SS\)/p" manual >entry
    has entry "Default $default."
done <defaults
for pool in "$project"/data/*.yaml; do
    has manual "$(basename "$pool" .yaml)"
done

equal "$(offers solve --policy f | xargs)" 'first-stage-only full'
equal "$(offers solve --policy = b)" back-arcs
equal "$(offers sweep --method fast,ba)" fast,basic
equal "$(offers attack --plan manu)" manual
equal "$(offers info exa)" example

# GNU parallel and Slurm are not needed: the joined sweep runs whatever they would have.
sed -n '/^\.EX/,/^\.EE/{/^\.E[XE]/d;s/\\e/\\/g;p;}' manual >examples
sed -n '/^#!/,/--jobs/p' examples >array.sh
sed '/^#!/,/--jobs/d; s/^parallel .*/SLURM_ARRAY_TASK_ID=2 SLURM_CPUS_PER_TASK=2 sh array.sh/' \
    examples >examples.sh
expect 0 sh -e examples.sh
has err 'all.csv has 2 of the 8 runs'
for column in $(head -n 1 all.csv | tr , " "); do
    case $column in
    *_seconds | *_calls | *_successes) ;;
    *) grep -qe "$column" -e "--$(echo "$column" | tr _ -)" manual || fail "no word of $column" ;;
    esac
done

# The commands of the method manual and the README, which need no files of the reader's.
sed -n 's/\\-/-/g; /^\.EX/,/^\.EE/{/^kepscope/p;}' "$project/man/kepscope.7" >examples.sh
sed -n 's|^build/kepscope|kepscope|p' "$project/README.md" >>examples.sh
has examples.sh 'kepscope attack example'
has examples.sh 'kepscope solve pool-100'
expect 0 sh -e examples.sh

# shellcheck disable=SC2016 # these are Markdown's backticks
sed -n '/^```yaml/,/^```$/{/^```/d;p;}' "$project/README.md" >readme.yaml
run 0 solve readme.yaml
has out 'chain N -> A -> B'
