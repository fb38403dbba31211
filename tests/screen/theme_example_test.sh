#!/bin/sh
# The theme that kepscope.5 gives as its example loads, and colours the screen.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

sed -n '/ example theme.yaml/,/^\.EE/{/^\./d;s/\\-/-/g;p;}' "$project/man/kepscope.5" >theme.yaml
has_background() {
    styled | grep -q '48;5;235m'
}
start '--theme theme.yaml'
await 'the background of the theme' has_background
