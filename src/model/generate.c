#include "model/generate.h"

#include "base/guard.h"
#include "base/random.h"

#include <stdio.h>

enum { YOUNGEST_DONOR = 18, OLDEST_DONOR = 68, BEST_SCORE = 89 };

const char *const profile_names[PROFILE_COUNT] = {"dense", "sparse"};

/* Whom a profile draws from, before the pairs that need no exchange are left out. */
typedef struct {
    double patients[BLOOD_AB], donors[BLOOD_AB]; /* the share of each group; AB has the rest */
    double (*draw_pra)(Random *random);          /* in percent */
    bool has_details;                            /* scores and donors' ages */
} Population;

typedef struct {
    const Population *population;
    int pairs, ndds;
    Random random;
    Random details; /* apart, so that they have no bearing on the graph */
    Pool pool;
} Generator;

static bool happens(Random *random, double chance)
{
    return random_unit(random) < chance;
}

static Blood draw_blood(Random *random, const double *shares)
{
    double left = random_unit(random);
    Blood blood = BLOOD_O;
    for (; blood < BLOOD_AB && left >= shares[blood]; blood++)
        left -= shares[blood];
    return blood;
}

/* A woman whose donor is her husband passes a crossmatch only three quarters as often,
 * as pregnancy sensitizes. */
static double draw_dense_pra(Random *random)
{
    static const double low = 0.7019, medium = 0.2, female = 0.409, spouse = 0.4897;
    double level = random_unit(random);
    double pra = level < low ? 5 : level < low + medium ? 45 : 90;
    return happens(random, female * spouse) ? 100 - 0.75 * (100 - pra) : pra;
}

static int draw_between(Random *random, int least, int most)
{
    return least + random_below(random, most - least + 1);
}

/* In the pools that were measured, a patient can take either about 11% or about 88% of the donors
 * whose blood group fits. */
static double draw_sparse_pra(Random *random)
{
    return happens(random, 0.79) ? draw_between(random, 86, 92) : draw_between(random, 4, 20);
}

/* The sparse shares are no census: they are fitted so that the graph has the density, degrees and
 * two-cycles of pools modelled on the UK's scheme. */
static const Population populations[PROFILE_COUNT] = {
    [PROFILE_DENSE] = {.patients = {[BLOOD_O] = 0.4814, [BLOOD_A] = 0.3373, [BLOOD_B] = 0.1428},
                       .donors = {[BLOOD_O] = 0.4814, [BLOOD_A] = 0.3373, [BLOOD_B] = 0.1428},
                       .draw_pra = draw_dense_pra},
    [PROFILE_SPARSE] = {.patients = {[BLOOD_O] = 0.63, [BLOOD_A] = 0.21, [BLOOD_B] = 0.135},
                        .donors = {[BLOOD_O] = 0.38, [BLOOD_A] = 0.385, [BLOOD_B] = 0.14},
                        .draw_pra = draw_sparse_pra,
                        .has_details = true},
};

static bool can_give(Random *random, Blood donor, const Vertex *to)
{
    bool groups_fit = donor == BLOOD_O || donor == to->patient || to->patient == BLOOD_AB;
    return groups_fit && !happens(random, to->pra / 100);
}

/* Only a patient whose own donor cannot give joins a pool. */
static void draw_pair(Random *random, const Population *population, Vertex *pair)
{
    pair->has_pra = true;
    do {
        pair->patient = draw_blood(random, population->patients);
        pair->donor = draw_blood(random, population->donors);
        pair->pra = population->draw_pra(random);
    } while (can_give(random, pair->donor, pair));
}

static bool add_vertex(Generator *generator, int v, Error *error)
{
    const Population *population = generator->population;
    char id[16];
    snprintf(id, sizeof id, "%d", v + 1);
    if (pool_add_vertex(&generator->pool, id, v >= generator->pairs, error) < 0)
        return false;
    Vertex *vertex = &generator->pool.vertices.items[v];
    if (vertex->ndd)
        vertex->donor = draw_blood(&generator->random, population->donors);
    else
        draw_pair(&generator->random, population, vertex);
    if (population->has_details)
        vertex->donor_age = draw_between(&generator->details, YOUNGEST_DONOR, OLDEST_DONOR);
    return true;
}

static bool add_arc(Generator *generator, int from, int to, Error *error)
{
    Offer offer = {.donor = NO_DONOR, .score = DEFAULT_SCORE};
    if (generator->population->has_details)
        offer.score = draw_between(&generator->details, 0, BEST_SCORE);
    return pool_add_offer(&generator->pool, from, to, offer, error);
}

static bool generate(void *context, Error *error)
{
    Generator *generator = context;
    Pool *pool = &generator->pool;
    Random *random = &generator->random;
    for (int v = 0; v < generator->pairs + generator->ndds; v++)
        if (!add_vertex(generator, v, error))
            return false;
    const Vertex *vertices = pool->vertices.items;
    for (int from = 0; from < pool_size(pool); from++)
        for (int to = 0; to < generator->pairs; to++)
            if (from != to && can_give(random, vertices[from].donor, &vertices[to]) &&
                !add_arc(generator, from, to, error))
                return error_set(
                    error, "the pool would be over the limit of %d arcs; lower --pairs", MAX_ARCS);
    pool_finish(pool);
    return true;
}

bool generate_profile(Profile profile, int pairs, int ndds, int seed, Pool *pool, Error *error)
{
    *pool = (Pool){0};
    if (pairs < 0 || ndds < 0)
        return error_set(error, "a count is negative; give --pairs and --ndds as 0 or more");
    if (pairs > MAX_VERTICES - ndds)
        return error_set(error, "the pool would be over the limit of %d vertices; lower --pairs",
                         MAX_VERTICES);
    Generator generator = {.population = &populations[profile],
                           .pairs = pairs,
                           .ndds = ndds,
                           .random = {.state = (uint64_t)seed},
                           .details = {.state = ~(uint64_t)seed}};
    if (!guard_run(generate, &generator, error)) {
        pool_free(&generator.pool);
        return false;
    }
    *pool = generator.pool;
    return true;
}

bool generate_pool(int pairs, int ndds, int seed, Pool *pool, Error *error)
{
    return generate_profile(PROFILE_DENSE, pairs, ndds, seed, pool, error);
}
