#!/bin/sh
# What an output may replace, where a trace may go, and who may read what is written.
. tests/cli/common.sh
umask 022

# No option of any command replaces another program's YAML, though it has keys like ours.
printf 'settings:\n  plan: free\n' >wanted
for arguments in 'generate --pairs 5 -o' 'convert example -o' 'solve example -o' 'example -o' \
    'attack example -o' 'repair example -o' 'info example -o' 'info example --json -o' \
    'solve example --trace' 'convert example -o arcs.csv --vertices-output'; do
    cp wanted other.yml
    # shellcheck disable=SC2086 # a list of words
    refused 1 'other.yml: the file' $arguments other.yml
    same other.yml wanted
    # A script that writes its own file again goes on working.
    rm other.yml
    for _ in first again; do
        # shellcheck disable=SC2086
        run 0 $arguments other.yml
    done
done

# Nor does a report replace a study or a pool, under any name.
run 0 generate --pairs 5 -o study.yaml
cp study.yaml study.txt
cp "$project/tests/samples/pool.json" .
refused 1 'holds a study' info example -o study.yaml
refused 1 'holds a study' solve example --trace study.txt
refused 1 'holds a pool' solve example -o pool.json
same study.yaml study.txt
same pool.json "$project/tests/samples/pool.json"
for name in result.json result.csv result.dot result.txt; do
    echo stale >$name
    run 0 solve example -o $name
    run 0 solve example -o $name
    lacks $name stale
done

# A trace whose reader has left costs neither the run nor its result. The loop waits until it has.
closed='trap "" PIPE; while echo 2>/dev/null; do :; done; trap - PIPE'
for trace in - /dev/stdout '/dev/fd/3 3>&1' '/dev/stderr 2>&1'; do
    rm -f result.json
    expect 0 sh -c "($closed; kepscope solve example -o result.json --trace $trace
        echo \$? >status) | true"
    equal "$(cat status) $(value guarantee result.json)" '0 3'
    case $trace in *stderr*) ;; *) has err 'the trace ends early' ;; esac
done

# A stream that is redirected to a file is added to, in order.
for stream in '/dev/stderr 2' '/dev/fd/3 3'; do
    expect 0 sh -c "{ echo before >&${stream#* }; kepscope solve example --trace ${stream% *}
        echo after >&${stream#* }; } ${stream#* }>log"
    equal "$(sed -n '1p; $p' log | xargs) $(value kind log)" 'before after start'
    equal "$(grep -vc '^{"kind": ".*}$' log)" 2
done
expect 0 sh -c 'echo before; kepscope sweep example -o /dev/stdout'
equal "$(sed 4q out | cut -c 1-5 | tr -d '"' | xargs)" 'befor file, exam Means'
run 0 solve example --trace log
equal "$(grep -vc '^{"kind": ".*}$' log)" 0

# modes FILE...: the different ones among them.
modes() {
    # shellcheck disable=SC2012
    ls -l "$@" | cut -c 2-10 | sort -u | xargs
}

write_all() {
    run 0 solve "$@" -o made/result.json --trace made/trace.jsonl
    run 0 solve "$@" -o made/study.yaml
    run 0 info "$@" -o made/info.txt
    run 0 convert "$@" -o made/arcs.csv --vertices-output made/vertices.csv
    run 0 convert "$@" -o made/graph.dot
    run 0 sweep example "$@" -o made/rows.csv
}

# Outputs are as private as the pool: those that were there, and new ones.
mkdir made
write_all study.yaml
equal "$(modes made/*)" rw-r--r--
chmod 640 study.yaml
write_all study.yaml
equal "$(modes made/*)" rw-r-----
chmod 600 study.yaml
write_all study.yaml
equal "$(modes made/*)" rw-------
rm made/*
write_all study.yaml
equal "$(modes made/*)" rw-------

# Any input counts, but a pipe has no say.
cp "$project"/tests/samples/pool.wmd "$project"/tests/samples/pool.dat .
chmod 644 pool.wmd
chmod 600 pool.dat
run 0 info pool.wmd -o side.txt
run 0 info - -o redirected.txt <study.yaml
run 0 attack study.txt --plan made/result.json -o planned.txt
cp made/arcs.csv open.csv
chmod 644 open.csv
run 0 info open.csv --vertices made/vertices.csv -o table.txt
equal "$(modes side.txt redirected.txt planned.txt table.txt)" rw-------
expect 0 sh -c 'cat study.txt | kepscope info - -o piped.txt'
equal "$(modes piped.txt)" rw-r--r--

# A name that promises a format is not given plain text.
for name in x.pdf x.XLSX x.png; do
    for command in solve simulate compare status info sweep; do
        refused 2 'cannot be written as .' $command example -o $name
        [ ! -e $name ] || fail "$name was written"
    done
done

# Controls and direction overrides reach no CSV raw, and the ids still read back as they were.
cat >marks.yaml <<'END'
pairs: ["a\u202eb", "a\u202db", "\e[2J\t", 'a\u202eb']
arcs: {"a\u202eb": ["a\u202db"], "a\u202db": ["a\u202eb"], "\e[2J\t": ['a\u202eb'], 'a\u202eb': ["\e[2J\t"]}
END
run 0 solve marks.yaml -o marked.yaml
for command in convert solve simulate protect status; do
    run 0 $command marked.yaml -o marks-$command.csv
    has marks-$command.csv '"\u001b[2J\u0009"'
    equal "$(tr -d '\n -~' <marks-$command.csv | wc -c)" 0
done
run 0 solve marks-convert.csv -o again.yaml
same again.yaml marked.yaml
run 0 convert marks.yaml --plan marks-status.csv -o again.yaml
same again.yaml marked.yaml
