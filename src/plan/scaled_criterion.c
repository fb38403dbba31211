#include "plan/scaled_criterion.h"

#include "model/precision.h"

#include <math.h>

/* Of the precision; the rest is for rounding. */
static const double SEARCH_PRECISION = 0.9 * CRITERIA_PRECISION;
/* An optimum below this is 0, since smaller scores than 1e-100 are refused. */
static const double NOTHING = 1e-280;

static double weight_of(const ScaledCriterion *scaled, double value)
{
    return fmin(value, scaled->cap) / scaled->unit * scaled->scale;
}

static double worth_of(const void *context, const Exchange *exchange)
{
    const ScaledCriterion *scaled = context;
    return weight_of(scaled, criterion_of_exchange(scaled->id, &scaled->appraiser, exchange));
}

static void set_weights(ScaledCriterion *scaled)
{
    const Criterion *criterion = &criterion_table[scaled->id];
    const Appraiser *appraiser = &scaled->appraiser;
    const Pool *pool = appraiser->pool;
    for (int v = 0; scaled->vertex && v < pool_size(pool); v++)
        if (!pool_is_ndd(pool, v))
            scaled->vertex[v] = weight_of(scaled, criterion->of_patient(appraiser, v));
    for (int a = 0; scaled->arc && a < pool->arcs.count; a++)
        scaled->arc[a] = weight_of(scaled, criterion->of_arc(appraiser, pool->arcs.items[a]));
    scaled->whole.most = fmax(weight_of(scaled, criterion->most), 0);
}

/* The optimum is at most `bound`, in the criterion's own units. */
static void rescale(ScaledCriterion *scaled, double bound)
{
    scaled->unit = bound;
    scaled->scale = scaled->headroom * scaled->step / SEARCH_PRECISION;
    scaled->cap = 2 * bound;
    set_weights(scaled);
}

void scaled_criterion_init(ScaledCriterion *scaled, CriterionId id, Appraiser appraiser,
                           const Graph *graph, const Tuning *tuning)
{
    const Criterion *criterion = &criterion_table[id];
    const Pool *pool = appraiser.pool;
    double unit = precision_unit(id, &appraiser);
    /* Twice what an LP's bound allows for overlooked reduced costs. */
    double least_step = 2 * tuning->pricing_tolerance * (pool_size(pool) + 2);
    double whole_step = criterion->real ? ldexp(16, ilogb(least_step)) : 1;
    *scaled =
        (ScaledCriterion){.id = id,
                          .appraiser = appraiser,
                          .whole = {.worth = worth_of, .context = scaled},
                          .vertex = criterion->of_patient ? NEW(double, pool_size(pool)) : NULL,
                          .arc = criterion->of_arc ? NEW(double, pool->arcs.count) : NULL,
                          .unit = unit > 0 ? unit : 1,
                          .scale = unit == 0 ? 1 : whole_step * (criterion->fewest ? -1 : 1),
                          .cap = INFINITY,
                          .step = unit > 0 ? whole_step : least_step,
                          .headroom = tuning->scale_headroom,
                          .exact = unit > 0};
    scaled->weights = (Weights){.vertex = scaled->vertex,
                                .arc = scaled->arc,
                                .whole = criterion->of_exchange ? &scaled->whole : NULL};
    set_weights(scaled);
    double ceiling = scaled->exact ? 0 : weights_ceiling(&scaled->weights, graph);
    if (ceiling > 0)
        rescale(scaled, ceiling);
}

void scaled_criterion_free(ScaledCriterion *scaled)
{
    FREE(scaled->vertex, scaled->arc);
    *scaled = (ScaledCriterion){0};
}

double scaled_criterion_of(const ScaledCriterion *scaled, const Matching *plan)
{
    return weights_of_matching(&scaled->weights, scaled->appraiser.pool, plan);
}

double scaled_criterion_bound(const ScaledCriterion *scaled, double bound)
{
    double steps = scaled->exact ? floor(bound / scaled->step) * scaled->step : bound;
    return fmax(steps / scaled->scale * scaled->unit, 0);
}

double scaled_criterion_step(const ScaledCriterion *scaled, const Matching *plan)
{
    return fmax(scaled->exact ? 0 : SEARCH_PRECISION * scaled_criterion_of(scaled, plan),
                scaled->step);
}

bool scaled_criterion_refine(ScaledCriterion *scaled, const Matching *plan)
{
    double value = scaled_criterion_of(scaled, plan);
    if (SEARCH_PRECISION * value >= scaled->step || isinf(scaled->cap) || scaled->cap < NOTHING)
        return false;
    rescale(scaled, (value + scaled->step) / scaled->scale * scaled->unit);
    return true;
}
