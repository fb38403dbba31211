# Dark ink on white.
text: 235/black on 231/white
dim: 242/black
border: 248/black
focus: bold 25/blue
title: bold 232/black
header: 231/white on 24/blue
key: bold 25/blue
cursor: bold 231/white on 25/blue
plan: 26/blue
repair: bold 28/green
arc: 245/black
failed: bold 160/red
supposed: bold 90/magenta
lost: 130/magenta
ndd: 91/magenta
sensitized: 126/magenta
upper: 130/red
lower: 28/blue
good: 28/green
warning: bold 130/magenta
error: bold 160/red
