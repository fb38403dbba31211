# The terminal's own background and palette. Other themes take from it the roles they leave out.
#
# A style is any of: bold dim italic underline reverse, a colour, and "on" with a colour.
# A colour is default, black, red, green, yellow, blue, magenta, cyan or white, one of those eight
# after "bright-", or a number from 0 to 255. In "208/yellow" the second serves terminals that lack
# the first. A role with no colour or background of its own has that of `text`.
text: default on default
dim: dim
border: dim
focus: bold cyan
title: bold
header: reverse
key: bold cyan
cursor: bold reverse
plan: cyan
repair: bold green
arc: dim
failed: bold red
supposed: bold yellow
lost: yellow
ndd: magenta
sensitized: magenta
upper: yellow
lower: green
good: green
warning: bold yellow
error: bold red
