#include "plan/measure.h"

#include "pack/columns.h"

/* At first the ceiling is scaled to so many times what the optimum needs. */
static const double HEADROOM = 12;
/* Of the precision; the rest is for rounding. */
static const double SEARCH_SHARE = 0.9;
static const double NOTHING = 1e-200;

static double worth_of(const void *context, const Exchange *exchange)
{
    const Measure *measure = context;
    return measure->scale *
           fmin(criterion_of_exchange(measure->id, &measure->appraiser, exchange), measure->cap);
}

static void set_prizes(Measure *measure)
{
    const Criterion *criterion = &criterion_table[measure->id];
    const Appraiser *appraiser = &measure->appraiser;
    const Pool *pool = appraiser->pool;
    for (int v = 0; measure->vertex && v < pool_size(pool); v++)
        if (!pool_is_ndd(pool, v))
            measure->vertex[v] = measure->scale * criterion->of_patient(appraiser, v);
    measure->integral = !criterion->real || !criterion->of_exchange;
    for (int a = 0; measure->arc && a < pool->arcs.count; a++) {
        double value = criterion->of_arc(appraiser, pool->arcs.items[a]);
        measure->integral &= value == floor(value);
        measure->arc[a] = measure->scale * fmin(value, measure->cap);
    }
    measure->whole.most = fmax(measure->scale * criterion->most, 0);
}

/* A step must be beyond the LP's doubt, or the search could not tell a tie from a gain. */
static double least_step(const Measure *measure)
{
    return 2 * columns_doubt(pool_size(measure->appraiser.pool));
}

/* The optimum is at most `bound`, in the criterion's units. */
static void rescale(Measure *measure, double bound)
{
    measure->scale = HEADROOM * least_step(measure) / (SEARCH_SHARE * CRITERIA_PRECISION) / bound;
    measure->cap = 2 * bound;
    set_prizes(measure);
}

void measure_init(Measure *measure, CriterionId id, Appraiser appraiser, const Graph *graph)
{
    const Criterion *criterion = &criterion_table[id];
    const Pool *pool = appraiser.pool;
    *measure = (Measure){.id = id,
                         .appraiser = appraiser,
                         .whole = {.worth = worth_of, .context = measure},
                         .vertex = criterion->of_patient ? NEW(double, pool_size(pool)) : NULL,
                         .arc = criterion->of_arc ? NEW(double, pool->arcs.count) : NULL,
                         .scale = criterion->fewest ? -1 : 1,
                         .cap = INFINITY};
    measure->prizes = (Prizes){.vertex = measure->vertex,
                               .arc = measure->arc,
                               .whole = criterion->of_exchange ? &measure->whole : NULL};
    set_prizes(measure);
    double ceiling = prizes_ceiling(&measure->prizes, graph);
    if (criterion->real && ceiling > 0)
        rescale(measure, ceiling);
}

void measure_free(Measure *measure)
{
    free(measure->vertex);
    free(measure->arc);
}

double measure_of(const Measure *measure, const Matching *plan)
{
    return prizes_of_matching(&measure->prizes, measure->appraiser.pool, plan);
}

/* A gain of less is none, or is within the precision. */
static double allowed_step(const Measure *measure, const Matching *plan)
{
    double share = SEARCH_SHARE * CRITERIA_PRECISION * measure_of(measure, plan);
    return measure->integral ? fmax(fabs(measure->scale), share) : share;
}

double measure_step(const Measure *measure, const Matching *plan)
{
    return fmax(allowed_step(measure, plan), least_step(measure));
}

bool measure_refine(Measure *measure, const Matching *plan)
{
    if (allowed_step(measure, plan) >= least_step(measure) || isinf(measure->cap) ||
        measure->cap < NOTHING)
        return false;
    rescale(measure, (measure_of(measure, plan) + least_step(measure)) / measure->scale);
    return true;
}
