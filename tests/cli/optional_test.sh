#!/bin/sh
# The program as it is built with the three required libraries alone.
. tests/cli/common.sh

# All that does not depend on the optional libraries is taken from the build under test.
built=${KEPSCOPE%/*}
expect 0 make -C "$project" OPTIONAL= BUILD="$work/plain" MAIN="$built/ui/main.o" \
    ARCHIVES="$built/libui.a $built/libkepscope.a" \
    -o "$built/ui/main.o" -o "$built/libui.a" -o "$built/libkepscope.a"
has out -lglpk
lacks out -lexpat
lacks out -lzip
PATH=$work/plain:$PATH

samples=$project/tests/samples
refused 1 'built without libzip and expat; save the sheet as CSV' info "$samples/people.xlsx"
refused 1 'built without expat' info "$samples/uk.xml"
run 0 info --json "$samples/people.csv"
equal "$(value arcs)" 130
