#include "plan/scaled_criterion.h"

#include "pack/columns.h"

/* At first the ceiling is scaled to so many times what the optimum needs. */
static const double HEADROOM = 12;
/* Of the precision; the rest is for rounding. */
static const double SEARCH_SHARE = 0.9;
static const double NOTHING = 1e-200;

static double worth_of(const void *context, const Exchange *exchange)
{
    const ScaledCriterion *scaled = context;
    return scaled->scale *
           fmin(criterion_of_exchange(scaled->id, &scaled->appraiser, exchange), scaled->cap);
}

static void set_weights(ScaledCriterion *scaled)
{
    const Criterion *criterion = &criterion_table[scaled->id];
    const Appraiser *appraiser = &scaled->appraiser;
    const Pool *pool = appraiser->pool;
    for (int v = 0; scaled->vertex && v < pool_size(pool); v++)
        if (!pool_is_ndd(pool, v))
            scaled->vertex[v] = scaled->scale * criterion->of_patient(appraiser, v);
    scaled->integral = !criterion->real || !criterion->of_exchange;
    for (int a = 0; scaled->arc && a < pool->arcs.count; a++) {
        double value = criterion->of_arc(appraiser, pool->arcs.items[a]);
        scaled->integral &= value == floor(value);
        scaled->arc[a] = scaled->scale * fmin(value, scaled->cap);
    }
    scaled->whole.most = fmax(scaled->scale * criterion->most, 0);
}

/* A step must be beyond the LP's doubt, or the search could not tell a tie from a gain. */
static double least_step(const ScaledCriterion *scaled)
{
    return 2 * columns_doubt(pool_size(scaled->appraiser.pool));
}

/* The optimum is at most `bound`, in the criterion's units. */
static void rescale(ScaledCriterion *scaled, double bound)
{
    scaled->scale = HEADROOM * least_step(scaled) / (SEARCH_SHARE * CRITERIA_PRECISION) / bound;
    scaled->cap = 2 * bound;
    set_weights(scaled);
}

void scaled_criterion_init(ScaledCriterion *scaled, CriterionId id, Appraiser appraiser,
                           const Graph *graph)
{
    const Criterion *criterion = &criterion_table[id];
    const Pool *pool = appraiser.pool;
    *scaled =
        (ScaledCriterion){.id = id,
                          .appraiser = appraiser,
                          .whole = {.worth = worth_of, .context = scaled},
                          .vertex = criterion->of_patient ? NEW(double, pool_size(pool)) : NULL,
                          .arc = criterion->of_arc ? NEW(double, pool->arcs.count) : NULL,
                          .scale = criterion->fewest ? -1 : 1,
                          .cap = INFINITY};
    scaled->weights = (Weights){.vertex = scaled->vertex,
                                .arc = scaled->arc,
                                .whole = criterion->of_exchange ? &scaled->whole : NULL};
    set_weights(scaled);
    double ceiling = weights_ceiling(&scaled->weights, graph);
    if (criterion->real && ceiling > 0)
        rescale(scaled, ceiling);
}

void scaled_criterion_free(ScaledCriterion *scaled)
{
    free(scaled->vertex);
    free(scaled->arc);
}

double scaled_criterion_of(const ScaledCriterion *scaled, const Matching *plan)
{
    return weights_of_matching(&scaled->weights, scaled->appraiser.pool, plan);
}

/* A gain of less is none, or is within the precision. */
static double allowed_step(const ScaledCriterion *scaled, const Matching *plan)
{
    double share = SEARCH_SHARE * CRITERIA_PRECISION * scaled_criterion_of(scaled, plan);
    return scaled->integral ? fmax(fabs(scaled->scale), share) : share;
}

double scaled_criterion_step(const ScaledCriterion *scaled, const Matching *plan)
{
    return fmax(allowed_step(scaled, plan), least_step(scaled));
}

bool scaled_criterion_refine(ScaledCriterion *scaled, const Matching *plan)
{
    if (allowed_step(scaled, plan) >= least_step(scaled) || isinf(scaled->cap) ||
        scaled->cap < NOTHING)
        return false;
    rescale(scaled, (scaled_criterion_of(scaled, plan) + least_step(scaled)) / scaled->scale);
    return true;
}
