# No colour. It is also what NO_COLOR and terminals without colour get.
text: default on default
dim: dim
border: dim
focus: bold
title: bold
header: reverse
key: bold
cursor: bold reverse
plan: default
repair: bold
arc: dim
failed: bold
supposed: bold underline
lost: underline
ndd: default
sensitized: default
upper: bold
lower: default
good: default
warning: bold
error: bold
