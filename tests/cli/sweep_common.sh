# shellcheck shell=sh
# Shared by the tests of sweep. Read it before common.sh, which leaves the project.

# columns FILE NAME...: those fields of each row, with the rows sorted and on one line.
columns() {
    file=$1
    shift
    awk -F, -v names="$*" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; count = split(names, name, " "); next }
        { for (i = 1; i <= count; i++) printf "%s%s", $at[name[i]], i < count ? "/" : "\n" }
    ' "$file" | sort | xargs
}
