# Sums up lines of "method status nanoseconds guarantee upper_bound", which come pool by pool with
# the method that the others are compared to first. Fails if two methods' bounds exclude each other.
function median(values, count,    i, j, held) {
    for (i = 2; i <= count; i++) {
        held = values[i]
        for (j = i; j > 1 && values[j - 1] > held; j--)
            values[j] = values[j - 1]
        values[j] = held
    }
    return (values[int((count + 1) / 2)] + values[int(count / 2) + 1]) / 2
}

{
    if (!($1 in runs))
        methods[++method_count] = $1
    pool = ++runs[$1]
    solved[$1] += $2 == "optimal"
    seconds[$1, pool] = $2 == "optimal" ? $3 / 1e9 : limit + 0
    if ($1 == methods[1] || $4 > lower)
        lower = $4
    if ($1 == methods[1] || $5 < upper)
        upper = $5
    if (lower > upper)
        disputed = disputed " " pool
}

END {
    printf "%-14s %7s %9s %9s %9s %13s %11s\n", "method", "solved", "median s", "mean s",
        "longest s", "median ratio", "mean ratio"
    for (m = 1; m <= method_count; m++) {
        name = methods[m]
        sum = 0
        for (pool = 1; pool <= runs[name]; pool++)
            sum += times[pool] = seconds[name, pool]
        middle[m] = median(times, runs[name])
        mean[m] = sum / runs[name]
        printf "%-14s %7s %9.3f %9.3f %9.3f %13.1f %11.1f\n", name, solved[name] "/" runs[name],
            middle[m], mean[m], times[runs[name]], middle[m] / middle[1], mean[m] / mean[1]
    }
    print "Ratios are to " methods[1] ". An unsolved run counts at the limit."
    if (disputed) {
        print "WRONG: the methods' bounds disagree on pool number" disputed
        exit 1
    }
}
