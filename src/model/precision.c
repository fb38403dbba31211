#include "model/precision.h"

#include <math.h>

/* A double holds 53 bits, and the LP's dual values need the last few to tell two sums apart. */
static const double MOST_UNITS = 0x1p46;

static double greatest_common_divisor(double a, double b)
{
    return b == 0 ? a : greatest_common_divisor(b, fmod(a, b));
}

double precision_unit(CriterionId id, const Appraiser *appraiser)
{
    const Criterion *criterion = &criterion_table[id];
    if (!criterion->real || criterion->of_exchange)
        return !criterion->real;
    const Pool *pool = appraiser->pool;
    double unit = 0, ceiling = 0;
    for (int v = 0; v < pool_size(pool); v++) {
        double most = 0;
        for (int i = pool->first_in[v]; i < pool->first_in[v + 1]; i++) {
            double value = criterion->of_arc(appraiser, pool->arcs.items[pool->in_arcs[i]]);
            if (value != floor(value))
                return 0;
            unit = greatest_common_divisor(value, unit);
            most = fmax(most, value);
        }
        ceiling += most;
    }
    return ceiling <= MOST_UNITS * unit ? fmax(unit, 1) : 0;
}
