#include "io/reports/bare_study.h"

#include "model/situation.h"

/* Built up from nothing, so that whatever a pool comes to hold stays out. No step can fail, as the
 * pool has taken the same ids and arcs. */
static Pool bare_pool(const Pool *pool)
{
    Pool bare = {0};
    Error unused;
    for (int v = 0; v < pool_size(pool); v++)
        pool_add_vertex(&bare, pool_id(pool, v), pool_is_ndd(pool, v), &unused);
    for (int a = 0; a < pool->arcs.count; a++)
        pool_add_arc(&bare, pool->arcs.items[a].from, pool->arcs.items[a].to, &unused);
    pool_finish(&bare);
    return bare;
}

/* No donor is named, so an arc on which no donor is left is listed itself. */
static Scenario without_donors(const Scenario *scenario)
{
    Scenario bare = {0};
    ASSIGN(&bare.vertices, &scenario->vertices);
    ASSIGN(&bare.arcs, &scenario->arcs);
    for (int i = 0; i < scenario->stranded.count; i++)
        if (!scenario_fails_end(scenario, scenario->stranded.items[i]))
            scenario_add_arc(&bare, scenario->stranded.items[i]);
    return bare;
}

Study bare_study(const Study *study)
{
    Situation situation = situation_of(study);
    Study bare = {.name = study->name ? memory_string(study->name) : NULL,
                  .pool = bare_pool(&study->pool),
                  .settings = study->settings,
                  .has_plan = study->has_plan,
                  .pins = without_donors(&situation.pins),
                  .log.confirmed = without_donors(&situation.confirmed)};
    matching_assign(&bare.plan, &study->plan);
    matching_assign(&bare.log.locked, &situation.locked);
    for (int i = 0; i < study->required.count; i++)
        if (!study_has_received(study, study->required.items[i]))
            PUSH(&bare.required, study->required.items[i]);
    situation_free(&situation);
    return bare;
}
