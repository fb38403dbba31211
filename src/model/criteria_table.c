/* The definition of each criterion. */
#include "model/criteria.h"

#include "model/fallbacks.h"

#include <math.h>

static double one(const Appraiser *appraiser, int vertex)
{
    (void)appraiser;
    (void)vertex;
    return 1;
}

static double is_sensitized(const Appraiser *appraiser, int vertex)
{
    return pool_is_sensitized(appraiser->pool, vertex, appraiser->sensitized);
}

static bool check_pra(const Appraiser *appraiser, Error *error)
{
    return pool_has_pra(appraiser->pool) ||
           error_set(error, "it needs the patients' PRA, and the pool has none; add it, or leave "
                            "the criterion out");
}

static const char *gap_in_pra(const Pool *pool)
{
    return pool_has_pra(pool) && pool_count_sensitized(pool, 0) < pool->pairs
               ? "some patients have no PRA, and do not count as sensitized"
               : NULL;
}

/* That of the donor who would give. */
static double score_of(const Appraiser *appraiser, Arc arc)
{
    const Pool *pool = appraiser->pool;
    int number = pool_arc(pool, arc.from, arc.to);
    int rank = pool_offer_count(pool, number) - 1;
    int giver = rank ? scenario_giver(appraiser->pins, pool, arc) : NO_DONOR;
    while (rank > 0 && pool_offer(pool, number, rank).donor != giver)
        rank--;
    return pool_offer(pool, number, rank).score;
}

static bool check_scores(const Appraiser *appraiser, Error *error)
{
    const OfferList *offers = &appraiser->pool->offers;
    for (int i = 0; i < offers->count; i++) {
        double score = offers->items[i].score;
        if (score > 1e100)
            return error_set(error, "a score of %g is too large to add up; scale the scores down",
                             score);
        if (score > 0 && score < 1e-100)
            return error_set(error, "a score of %g is too small to compare; scale the scores up",
                             score);
    }
    return true;
}

static const char *gap_in_scores(const Pool *pool)
{
    return pool_has_scores(pool) ? NULL : "the pool has no scores, so each transplant scores 1";
}

static Hazard hazard_for(const Appraiser *appraiser)
{
    return (Hazard){.pool = appraiser->pool,
                    .pins = appraiser->pins,
                    .risks = appraiser->risks,
                    .confirmed = appraiser->confirmed,
                    .locked = appraiser->locked};
}

static double expected_of(const Appraiser *appraiser, const Exchange *exchange)
{
    Hazard hazard = hazard_for(appraiser);
    return hazard_unrepaired(&hazard, exchange, -1);
}

/* A transplant is no likelier than that its arc and both ends hold. */
static double chance_of(const Appraiser *appraiser, Arc arc)
{
    return expected_of(appraiser, &(Exchange){true, 2, {arc.from, arc.to}});
}

static bool check_risks(const Appraiser *appraiser, Error *error)
{
    Hazard hazard = hazard_for(appraiser);
    return hazard_check(&hazard, error);
}

static double expected_with_fallbacks(const Appraiser *appraiser, const Exchange *exchange)
{
    Hazard hazard = hazard_for(appraiser);
    return fallbacks_expected(&hazard, appraiser->cycle_cap, exchange);
}

/* No fallback helps a patient who drops out. */
static double chance_to_stay(const Appraiser *appraiser, int vertex)
{
    Hazard hazard = hazard_for(appraiser);
    return 1 - hazard_of_vertex(&hazard, vertex);
}

static bool check_fallbacks(const Appraiser *appraiser, Error *error)
{
    const int most = MOST_FALLBACK_MEMBERS;
    if (appraiser->cycle_cap > most || (appraiser->pool->ndds && appraiser->chain_cap >= most))
        return error_set(error,
                         "it would take too long with cycles of more than %d pairs or chains of "
                         "more than %d transplants; set cycle-cap to at most %d and chain-cap to "
                         "at most %d, or use the criterion expected",
                         most, most - 1, most, most - 1);
    return check_risks(appraiser, error);
}

static int has_arc(const Appraiser *appraiser, int from, int to)
{
    return pool_arc(appraiser->pool, from, to) >= 0 &&
           !scenario_has_arc(appraiser->pins, (Arc){from, to});
}

static double back_arcs_of(const Appraiser *appraiser, const Exchange *exchange)
{
    const int *v = exchange->vertices;
    if (exchange->size != 3)
        return 0;
    /* The first pair of a chain can always give to the waiting list instead. */
    return (exchange->chain || has_arc(appraiser, v[1], v[0])) + has_arc(appraiser, v[2], v[1]) +
           has_arc(appraiser, v[0], v[2]);
}

static double is_two_way(const Appraiser *appraiser, const Exchange *exchange)
{
    return exchange->size == 2 || back_arcs_of(appraiser, exchange) > 0;
}

static double is_three_way(const Appraiser *appraiser, const Exchange *exchange)
{
    (void)appraiser;
    return exchange->size == 3;
}

static double giver_age(const Appraiser *appraiser, Arc arc)
{
    const Pool *pool = appraiser->pool;
    bool several = pool_donor_count(pool, arc.from) > 1;
    return pool_donor_age(pool, arc.from,
                          several ? scenario_giver(appraiser->pins, pool, arc) : NO_DONOR);
}

static double age_bonus(double giving, double own)
{
    double gap = fabs(giving - own);
    return giving > 0 && own > 0 ? 3 * (gap <= 20) + (70 - gap) * (70 - gap) / 100000 : 0;
}

/* With whichever of the patient's remaining donors suits best. */
static double best_uk_score(const Appraiser *appraiser, Arc arc)
{
    const Pool *pool = appraiser->pool;
    int donors = pool_donor_count(pool, arc.to);
    double giving = giver_age(appraiser, arc);
    double bonus = donors ? 0 : age_bonus(giving, pool_donor_age(pool, arc.to, NO_DONOR));
    for (int i = 0; i < donors; i++) {
        int donor = pool_donor(pool, arc.to, i);
        if (!scenario_has_donor(appraiser->pins, donor))
            bonus = fmax(bonus, age_bonus(giving, pool_donor_age(pool, arc.to, donor)));
    }
    return score_of(appraiser, arc) + bonus;
}

/* Of several donors the patient's own is the one who gives in turn. At a chain's end any may. */
static double uk_score_of(const Appraiser *appraiser, const Exchange *exchange)
{
    double sum = 0;
    for (int i = 0, arcs = exchange_pairs(exchange); i < arcs; i++) {
        Arc arc = exchange_arc(exchange, i), next = exchange_arc(exchange, (i + 1) % arcs);
        sum += exchange->chain && i + 1 == arcs
                   ? best_uk_score(appraiser, arc)
                   : score_of(appraiser, arc) +
                         age_bonus(giver_age(appraiser, arc), giver_age(appraiser, next));
    }
    return sum;
}

static const char *gap_in_uk_scores(const Pool *pool)
{
    static const char *const gaps[2][3] = {
        {"the pool has no scores and no donors' ages, so each transplant scores 1",
         "the pool has no scores, so each is 1, and some donors have no age, so earn no bonus",
         "the pool has no scores, so each is 1 before the bonus for age"},
        {"the pool has no donors' ages, so there is no bonus for age",
         "some donors have no age, so their transplants earn no bonus for it", NULL}};
    int donors = pool->donors.count, aged = 0;
    for (int d = 0; d < pool->donors.count; d++)
        aged += pool->donors.items[d].age > 0;
    for (int v = 0; v < pool_size(pool); v++) {
        donors += !pool_donor_count(pool, v);
        aged += !pool_donor_count(pool, v) && pool->vertices.items[v].donor_age > 0;
    }
    return gaps[pool_has_scores(pool)][aged == donors ? 2 : aged > 0];
}

const Criterion criterion_table[CRITERION_COUNT] = {
    [CRITERION_GUARANTEE] = {.name = "guarantee", .help = "most transplants in the worst case"},
    [CRITERION_TRANSPLANTS] = {.name = "transplants",
                               .help = "most planned transplants",
                               .of_patient = one},
    [CRITERION_SENSITIZED] = {.name = "sensitized",
                              .help = "most sensitized patients",
                              .of_patient = is_sensitized,
                              .check = check_pra,
                              .gap = gap_in_pra},
    [CRITERION_SCORE] = {.name = "score",
                         .help = "highest sum of scores",
                         .real = true,
                         .of_arc = score_of,
                         .check = check_scores,
                         .gap = gap_in_scores},
    [CRITERION_EXPECTED] = {.name = "expected",
                            .help = "most transplants expected with no repair",
                            .real = true,
                            .of_arc = chance_of,
                            .of_exchange = expected_of,
                            .check = check_risks},
    [CRITERION_TWO_WAYS] = {.name = "two-ways",
                            .help = "most exchanges that are or hold a two-way one",
                            .of_exchange = is_two_way,
                            .most = 1},
    [CRITERION_THREE_WAYS] = {.name = "three-ways",
                              .help = "fewest three-cycles and chains of two arcs",
                              .fewest = true,
                              .of_exchange = is_three_way,
                              .most = 1},
    [CRITERION_BACK_ARCS] = {.name = "back-arcs",
                             .help = "most back-arcs in three-ways",
                             .of_exchange = back_arcs_of,
                             .most = 3},
    [CRITERION_UK_SCORE] = {.name = "uk-score",
                            .help = "highest score, with a bonus for donors close in age",
                            .real = true,
                            .of_arc = best_uk_score,
                            .of_exchange = uk_score_of,
                            .check = check_scores,
                            .gap = gap_in_uk_scores},
    [CRITERION_EXPECTED_FALLBACKS] = {.name = "expected-fallbacks",
                                      .help = "most transplants expected with back-arcs repairs",
                                      .real = true,
                                      .of_patient = chance_to_stay,
                                      .of_exchange = expected_with_fallbacks,
                                      .check = check_fallbacks},
};

const Preset preset_table[PRESET_COUNT] = {
    {.name = "uk",
     .help = "the UK scheme's order, meant for -K 3 -L 2",
     .criteria = {5,
                  {CRITERION_TWO_WAYS, CRITERION_TRANSPLANTS, CRITERION_THREE_WAYS,
                   CRITERION_BACK_ARCS, CRITERION_UK_SCORE}}},
};
