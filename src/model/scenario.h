/* A set of failed vertices and arcs: a scenario, or the user's pins. It owns its lists, which are
 * kept sorted. All zero is the scenario in which nothing fails. Pins may also withdraw donors. */
#ifndef MODEL_SCENARIO_H
#define MODEL_SCENARIO_H

#include "base/memory.h"
#include "model/pool.h"

typedef struct {
    IntList vertices;
    ArcList arcs;
    IntList donors;   /* withdrawn; the other donors of their pairs stay */
    ArcList stranded; /* follows from the others: the arcs on which nobody is left to give */
    /* In these two, `from` is the number of a donor and `to` is a patient. */
    ArcList crossmatches; /* failed with that donor alone */
    ArcList chosen;       /* no failures: who gives, if they can, in place of the best-scored */
} Scenario;

bool scenario_has_vertex(const Scenario *scenario, int vertex);
/* True of a stranded arc too. */
bool scenario_has_arc(const Scenario *scenario, Arc arc);
bool scenario_has_donor(const Scenario *scenario, int donor);
/* Whether that very crossmatch is listed as failed. */
bool scenario_has_crossmatch(const Scenario *scenario, int donor, int patient);
/* Whether the donor has withdrawn, or their crossmatch with the patient has failed. */
bool scenario_bars_donor(const Scenario *scenario, int donor, int patient);
/* Whether the vertex names donors, all of whom have withdrawn. */
bool scenario_leaves_no_donor(const Scenario *scenario, const Pool *pool, int vertex);
/* Adding twice, or removing what is absent, changes nothing. */
void scenario_add_vertex(Scenario *scenario, int vertex);
void scenario_add_arc(Scenario *scenario, Arc arc);
void scenario_remove_vertex(Scenario *scenario, int vertex);
void scenario_remove_arc(Scenario *scenario, Arc arc);
void scenario_set_donor(Scenario *scenario, const Pool *pool, int donor, bool withdrawn);
void scenario_set_crossmatch(Scenario *scenario, const Pool *pool, int donor, int patient,
                             bool failed);
/* The donor who is chosen to give on the arc, or NO_DONOR. */
int scenario_chosen(const Scenario *scenario, const Pool *pool, Arc arc);
/* Replaces that choice; NO_DONOR removes it. */
void scenario_choose(Scenario *scenario, const Pool *pool, Arc arc, int donor);
/* Only one of the two may have donors, as it takes the pool to tell what they strand together. */
void scenario_add_all(Scenario *scenario, const Scenario *more);
/* Adds all the failures of `more`, or takes them out. */
void scenario_merge(Scenario *scenario, const Pool *pool, const Scenario *more, bool add);
bool scenario_equal(const Scenario *a, const Scenario *b);
void scenario_assign(Scenario *to, const Scenario *from);
void scenario_clear(Scenario *scenario);
void scenario_free(Scenario *scenario);

static inline int scenario_size(const Scenario *scenario)
{
    return scenario->vertices.count + scenario->arcs.count + scenario->donors.count +
           scenario->crossmatches.count;
}

/* Does a vertex of the arc fail? Then the arc's own failure would add nothing. */
static inline bool scenario_fails_end(const Scenario *scenario, Arc arc)
{
    return scenario_has_vertex(scenario, arc.from) || scenario_has_vertex(scenario, arc.to);
}

/* Takes out the arcs of which that is true. */
void scenario_drop_adjacent(Scenario *scenario);

/* Who gives on the arc: the chosen or else the best-scored of the donors who still can, or if none
 * can, who would have given. NO_DONOR if the vertex names none, and the id is then the vertex's. */
int scenario_giver(const Scenario *scenario, const Pool *pool, Arc arc);
const char *scenario_giver_id(const Scenario *scenario, const Pool *pool, Arc arc);

/* A copy of the pool, with the same vertex numbers, that lacks every arc the failures remove. */
Pool scenario_remains(const Scenario *scenario, const Pool *pool);

/* Failure number i, of the vertices and then the arcs. Vertex v stands as the arc (v, v). */
static inline Arc scenario_element(const Scenario *scenario, int i)
{
    const IntList *vertices = &scenario->vertices;
    return i < vertices->count ? (Arc){vertices->items[i], vertices->items[i]}
                               : scenario->arcs.items[i - vertices->count];
}

#endif
