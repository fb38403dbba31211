#!/bin/sh
# What the interface writes is as private as the pool that is open, and replaces no pool.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

umask 022
cp "$project/tests/samples/pool.json" closed.json
chmod 600 closed.json

# writes COMMAND FILE MODE
writes() {
    enter ":$1 $2"
    see_like "(Saved|to) $2"
    equal "$(find "$2" -perm "$3")" "$2"
}

start ''
enter ':open closed.json'
see closed.json PROVED
writes save closed.yaml 600
writes export closed.txt 600
enter ':export closed.json'
see 'Replace it?'
press y
see Error:
cmp closed.json "$project/tests/samples/pool.json"
enter ':open pool-20'
see pool-20 PROVED
writes export open.txt 644
writes export open.json 644
enter ':export open.json'
see 'Replace it?'
press y
see 'Wrote the result'
quit
