#include "model/generate.h"

#include "base/guard.h"
#include "base/random.h"

#include <stdio.h>

typedef struct {
    int pairs, ndds;
    Random random;
    Pool pool;
} Generator;

static bool happens(Random *random, double chance)
{
    return random_unit(random) < chance;
}

static Blood draw_blood(Random *random)
{
    static const double shares[] = {[BLOOD_O] = 0.4814, [BLOOD_A] = 0.3373, [BLOOD_B] = 0.1428};
    double left = random_unit(random);
    Blood blood = BLOOD_O;
    for (; blood < BLOOD_AB && left >= shares[blood]; blood++)
        left -= shares[blood];
    return blood;
}

/* In percent. A woman whose donor is her husband passes a crossmatch only three quarters as often,
 * as pregnancy sensitizes. */
static double draw_pra(Random *random)
{
    static const double low = 0.7019, medium = 0.2, female = 0.409, spouse = 0.4897;
    double level = random_unit(random);
    double pra = level < low ? 5 : level < low + medium ? 45 : 90;
    return happens(random, female * spouse) ? 100 - 0.75 * (100 - pra) : pra;
}

static bool can_give(Random *random, Blood donor, const Vertex *to)
{
    bool groups_fit = donor == BLOOD_O || donor == to->patient || to->patient == BLOOD_AB;
    return groups_fit && !happens(random, to->pra / 100);
}

/* Only a patient whose own donor cannot give joins a pool. */
static void draw_pair(Random *random, Vertex *pair)
{
    pair->has_pra = true;
    do {
        pair->patient = draw_blood(random);
        pair->donor = draw_blood(random);
        pair->pra = draw_pra(random);
    } while (can_give(random, pair->donor, pair));
}

static bool generate(void *context, Error *error)
{
    Generator *generator = context;
    Pool *pool = &generator->pool;
    Random *random = &generator->random;
    for (int v = 0; v < generator->pairs + generator->ndds; v++) {
        char id[16];
        snprintf(id, sizeof id, "%d", v + 1);
        if (pool_add_vertex(pool, id, v >= generator->pairs, error) < 0)
            return false;
        if (v < generator->pairs)
            draw_pair(random, &pool->vertices.items[v]);
        else
            pool->vertices.items[v].donor = draw_blood(random);
    }
    const Vertex *vertices = pool->vertices.items;
    for (int from = 0; from < pool_size(pool); from++)
        for (int to = 0; to < generator->pairs; to++)
            if (from != to && can_give(random, vertices[from].donor, &vertices[to]) &&
                !pool_add_arc(pool, from, to, error))
                return error_set(
                    error, "the pool would be over the limit of %d arcs; lower --pairs", MAX_ARCS);
    pool_finish(pool);
    return true;
}

bool generate_pool(int pairs, int ndds, int seed, Pool *pool, Error *error)
{
    *pool = (Pool){0};
    if (pairs < 0 || ndds < 0)
        return error_set(error, "a count is negative; give --pairs and --ndds as 0 or more");
    if (pairs > MAX_VERTICES - ndds)
        return error_set(error, "the pool would be over the limit of %d vertices; lower --pairs",
                         MAX_VERTICES);
    Generator generator = {.pairs = pairs, .ndds = ndds, .random = {.state = (uint64_t)seed}};
    if (!guard_run(generate, &generator, error)) {
        pool_free(&generator.pool);
        return false;
    }
    *pool = generator.pool;
    return true;
}
