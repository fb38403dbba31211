# Heavy, saturated ink on white, with no pale greys, for a lit room.
text: 16/black on 231/white
dim: 16/black
border: 16/black
focus: bold 20/blue
title: bold 16/black
header: bold 231/white on 16/black
key: bold 20/blue
cursor: bold 16/black on 226/yellow
plan: bold 20/blue
repair: bold 22/green
arc: 239/black
failed: bold 231/white on 160/red
supposed: bold 16/black on 220/yellow
lost: bold 124/red
ndd: bold 90/magenta
sensitized: bold 90/magenta
upper: bold 124/red
lower: bold 20/blue
good: bold 22/green
warning: bold 90/magenta
error: bold 160/red
