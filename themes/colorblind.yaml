# Blue, yellow and orange: nothing rests on telling red from green.
text: 254/white on 233/black
dim: 246/white
border: 241/white
focus: bold 117/cyan
title: bold 231/white
header: 231/white on 25/blue
key: bold 117/cyan
cursor: bold 16/black on 231/white
plan: 39/cyan
repair: bold 227/yellow
arc: 243/white
failed: bold 208/magenta
supposed: bold 227/yellow
lost: underline 214/magenta
ndd: 231/white
sensitized: 182/white
upper: 214/yellow
lower: 39/cyan
good: 117/cyan
warning: bold 227/yellow
error: bold 208/yellow
