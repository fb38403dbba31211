#include "model/odds.h"

#include <math.h>

static int by_falling_loss(const void *left, const void *right)
{
    const Crossmatch *a = left, *b = right;
    return a->loss != b->loss ? (a->loss < b->loss ? 1 : -1) : a->arc.to - b->arc.to;
}

static void allocate(Odds *odds)
{
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        odds->outcomes[policy] = NEW(int, odds->planned + 1);
    odds->served = NEW(int, odds->size);
    odds->dropouts = NEW(Dropouts, odds->size);
    odds->crossmatches = NEW(Crossmatch, odds->planned);
}

Odds odds_new(const Hazard *hazard, const Matching *plan)
{
    Odds odds = {.planned = matching_pairs(plan), .size = pool_size(hazard->pool)};
    allocate(&odds);
    Crossmatch *next = odds.crossmatches;
    for (int i = 0; i < plan->count; i++) {
        const Exchange *exchange = &plan->items[i];
        double expected = hazard_unrepaired(hazard, exchange, -1);
        odds.unrepaired += expected;
        for (int step = 0; step < exchange_pairs(exchange); step++) {
            Arc arc = exchange_arc(exchange, step);
            double loss = scenario_has_arc(hazard->pins, arc)
                              ? 0
                              : hazard_unrepaired(hazard, exchange, step) - expected;
            /* Rounded, so that equal losses tie whatever the order of their factors. */
            *next++ = (Crossmatch){arc, hazard_of_arc(hazard, arc), round(loss * 1e12) / 1e12};
        }
    }
    qsort(odds.crossmatches, (size_t)odds.planned, sizeof(Crossmatch), by_falling_loss);
    return odds;
}

Odds odds_copy(const Odds *odds)
{
    Odds copy = *odds;
    allocate(&copy);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        COPY(copy.outcomes[policy], odds->outcomes[policy], odds->planned + 1);
    COPY(copy.served, odds->served, odds->size);
    if (odds->dropouts)
        COPY(copy.dropouts, odds->dropouts, odds->size);
    COPY(copy.crossmatches, odds->crossmatches, odds->planned);
    return copy;
}

void odds_free(Odds *odds)
{
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        free(odds->outcomes[policy]);
    free(odds->served);
    free(odds->dropouts);
    free(odds->crossmatches);
    *odds = (Odds){0};
}

/* `counts` has the samples with each value from 0 to `most`. */
static Estimate estimate(const int *counts, int most, int samples, Control control,
                         double expected_dropouts)
{
    if (!samples)
        return (Estimate){NAN, NAN};
    double sum = 0, spread = 0;
    for (int value = 0; value <= most; value++)
        sum += (double)value * counts[value];
    double mean = sum / samples;
    for (int value = 0; value <= most; value++)
        spread += (value - mean) * (value - mean) * counts[value];
    double dropouts = control.dropouts / samples;
    spread += control.squared - dropouts * control.dropouts +
              2 * (control.times_recovered - mean * control.dropouts);
    return (Estimate){fmin(fmax(mean + dropouts - expected_dropouts, 0), most),
                      samples > 1 ? sqrt(fmax(spread, 0) / (samples - 1) / samples) : NAN};
}

Status odds_status(const Odds *odds, const Result *result)
{
    return odds->status == STATUS_OPTIMAL ? result->status : odds->status;
}

int odds_samples(const Odds *odds, Policy policy)
{
    int samples = 0;
    for (int value = 0; odds->outcomes[policy] && value <= odds->planned; value++)
        samples += odds->outcomes[policy][value];
    return samples;
}

Estimate odds_expected(const Odds *odds, Policy policy)
{
    double dropouts = 0;
    for (int v = 0; odds->dropouts && v < odds->size; v++)
        dropouts += odds->dropouts[v].risk;
    Estimate mean = estimate(odds->outcomes[policy], odds->planned, odds_samples(odds, policy),
                             odds->controls[policy], dropouts);
    if (policy == odds->policy && odds->shortfall)
        mean.error = hypot(mean.error, (double)odds->shortfall / odds->samples);
    return mean;
}

Estimate odds_chance(const Odds *odds, int patient)
{
    Dropouts dropouts = odds->dropouts ? odds->dropouts[patient] : (Dropouts){0};
    int served = odds->served[patient];
    return estimate((int[]){odds->samples - served, served}, 1, odds->samples,
                    (Control){dropouts.count, dropouts.count, 0}, dropouts.risk);
}

int odds_quantile(const Odds *odds, double share)
{
    int recovered = 0;
    for (int seen = 0; recovered < odds->planned; recovered++) {
        seen += odds->outcomes[odds->policy][recovered];
        if (seen && seen >= share * odds->samples)
            break;
    }
    return recovered;
}

int odds_below(const Odds *odds, int recovered)
{
    int samples = 0;
    for (int value = 0; value < recovered && value <= odds->planned; value++)
        samples += odds->outcomes[odds->policy][value];
    return samples;
}

int *odds_patients(const Odds *odds)
{
    int *patients = NEW(int, odds->planned);
    for (int i = 0; i < odds->planned; i++) {
        int patient = odds->crossmatches[i].arc.to, place = i;
        for (; place > 0; place--) {
            int other = patients[place - 1];
            double lead = odds_chance(odds, patient).value - odds_chance(odds, other).value;
            if (fabs(lead) > 1e-9 ? lead > 0 : other < patient)
                break;
            patients[place] = other;
        }
        patients[place] = patient;
    }
    return patients;
}
