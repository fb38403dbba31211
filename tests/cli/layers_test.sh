#!/bin/sh
# The check of includes that `make lint` runs, on small made-up trees.
. tests/cli/common.sh

# check STATUS FILE:INCLUDE...: in a tree of just these files and the project's headers among those.
check() {
    outcome=$1
    shift
    rm -rf src ui tests
    mkdir src ui tests
    for entry; do
        file=${entry%:*}
        name=${entry#*:}
        case $name in
        '<'* | .*) header=$file ;;
        cli/* | study/* | tui/* | views/* | widgets/*) header=ui/$name ;;
        *) header=src/$name ;;
        esac
        mkdir -p "${file%/*}" "${header%/*}"
        : >>"$header"
        case $name in '<'*) ;; *) name=\"$name\" ;; esac
        echo "#include $name" >>"$file"
    done
    expect "$outcome" "$project/.ci/layers"
}

# fault MESSAGE FILE:INCLUDE...: it is the only one.
fault() {
    message=$1
    shift
    check 1 "$@"
    has err "$message"
    equal "$(grep -c . err)" 1
}

check 0 src/base/a.c:base/a.h src/base/a.c:base/b.h src/base/a.c:base/c.h src/base/b.h:base/c.h \
    'src/lp/lp.c:<glpk.h>' src/plan/a.c:attack/a.h src/attack/fast/a.c:attack/a.h \
    src/solve/a.c:attack/paper/a.h src/solve/a.c:base/a.h src/io/formats/a.c:io/text/a.h \
    src/io/reports/a.c:io/formats/a.h ui/cli/a.c:study/a.h ui/cli/interface.c:tui/a.h \
    ui/tui/a.c:views/a.h 'ui/views/a.c:<curses.h>' ui/views/a.c:study/a.h tests/unit/a.c:tui/a.h
empty err

fault 'src/base/b.c:1: modules include each other: src/base/b -> src/base/a -> src/base/b' \
    src/base/a.c:base/b.h src/base/b.c:base/a.h
fault 'include each other' src/base/a.h:base/b.h src/base/b.h:base/a.h
fault 'ui/tui/c -> ui/tui/a -> ui/tui/b -> ui/tui/c' \
    ui/tui/a.c:tui/b.h ui/tui/b.h:tui/c.h ui/tui/c.c:tui/a.h
fault 'include each other' src/base/a.h:./b.h src/base/b.c:base/a.h 'src/base/b.h:<stdio.h>'

fault 'ui/views/a.c:2: ui/views may not include ui/tui (tui/a.h)' \
    'ui/views/a.c:<stdio.h>' ui/views/a.c:tui/a.h
fault 'may not include ui/tui' ui/views/a.c:../tui/a.h 'ui/tui/a.h:<stdio.h>'
fault 'may not include ui/tui' 'ui/views/a.c:<tui/a.h>' 'ui/tui/a.h:<stdio.h>'
for entry in 'ui/study/a.c:<curses.h>' 'src/base/a.h:<ncurses.h>' 'src/io/a.c:<ncursesw/curses.h>'; do
    fault 'may not include curses' "$entry"
done
for file in src/pack/a.c ui/tui/a.c tests/unit/a.c; do
    fault 'only src/lp may include glpk.h' "$file:<glpk.h>"
done
for entry in src/base/a.c:model/a.h src/pack/a.c:repair/a.h src/attack/a.c:plan/a.h \
    src/attack/paper/a.c:attack/fast/a.h src/attack/fast/a.c:attack/paper/a.h \
    src/io/text/a.c:io/formats/a.h src/io/formats/a.c:io/reports/a.h src/io/a.c:lp/lp.h \
    src/solve/a.c:io/read.h src/solve/a.c:study/a.h ui/study/a.c:widgets/a.h \
    ui/widgets/a.c:views/a.h ui/cli/a.c:tui/a.h ui/tui/a.c:cli/a.h; do
    fault 'may not include' "$entry"
done
fault 'src/new is in no layer' src/new/a.c:base/a.h
fault 'there are no sources'
