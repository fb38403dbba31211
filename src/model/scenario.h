/* A set of failed vertices and arcs: a scenario, or the user's pins. It owns its lists, which are
 * kept sorted. All zero is the scenario in which nothing fails. */
#ifndef MODEL_SCENARIO_H
#define MODEL_SCENARIO_H

#include "base/memory.h"
#include "model/pool.h"

typedef struct {
    IntList vertices;
    ArcList arcs;
} Scenario;

bool scenario_has_vertex(const Scenario *scenario, int vertex);
bool scenario_has_arc(const Scenario *scenario, Arc arc);
/* Adding twice, or removing what is absent, changes nothing. */
void scenario_add_vertex(Scenario *scenario, int vertex);
void scenario_add_arc(Scenario *scenario, Arc arc);
void scenario_remove_vertex(Scenario *scenario, int vertex);
void scenario_remove_arc(Scenario *scenario, Arc arc);
void scenario_add_all(Scenario *scenario, const Scenario *more);
bool scenario_equal(const Scenario *a, const Scenario *b);
void scenario_assign(Scenario *to, const Scenario *from);
void scenario_clear(Scenario *scenario);
void scenario_free(Scenario *scenario);

static inline int scenario_size(const Scenario *scenario)
{
    return scenario->vertices.count + scenario->arcs.count;
}

/* A copy of the pool, with the same vertex numbers, that lacks every arc the failures remove. */
Pool scenario_remains(const Scenario *scenario, const Pool *pool);

#endif
