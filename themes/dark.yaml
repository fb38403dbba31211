# Soft colours on a dark ground.
text: 252/white on 234/black
dim: 245/white
border: 240/blue
focus: bold 75/cyan
title: bold 255/white
header: 253/white on 238/blue
key: bold 75/cyan
cursor: bold 234/black on 222/yellow
plan: 75/cyan
repair: bold 114/green
arc: 243/white
failed: bold 203/red
supposed: bold 227/yellow
lost: 215/yellow
ndd: 177/magenta
sensitized: 218/magenta
upper: 215/yellow
lower: 114/green
good: 114/green
warning: bold 221/yellow
error: bold 203/red
