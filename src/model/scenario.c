#include "model/scenario.h"

/* Where the vertex or arc is, or belongs. */
static int vertex_place(const Scenario *scenario, int vertex)
{
    int place = scenario->vertices.count;
    while (place > 0 && scenario->vertices.items[place - 1] >= vertex)
        place--;
    return place;
}

static int arc_place(const Scenario *scenario, Arc arc)
{
    int low = 0;
    for (int high = scenario->arcs.count; low < high;) {
        int middle = (low + high) / 2;
        Arc other = scenario->arcs.items[middle];
        if (other.from < arc.from || (other.from == arc.from && other.to < arc.to))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool scenario_has_vertex(const Scenario *scenario, int vertex)
{
    int place = vertex_place(scenario, vertex);
    return place < scenario->vertices.count && scenario->vertices.items[place] == vertex;
}

bool scenario_has_arc(const Scenario *scenario, Arc arc)
{
    int place = arc_place(scenario, arc);
    return place < scenario->arcs.count && scenario->arcs.items[place].from == arc.from &&
           scenario->arcs.items[place].to == arc.to;
}

void scenario_add_vertex(Scenario *scenario, int vertex)
{
    if (scenario_has_vertex(scenario, vertex))
        return;
    IntList *list = &scenario->vertices;
    int place = vertex_place(scenario, vertex);
    PUSH(list, vertex);
    COPY(list->items + place + 1, list->items + place, list->count - 1 - place);
    list->items[place] = vertex;
}

void scenario_add_arc(Scenario *scenario, Arc arc)
{
    if (scenario_has_arc(scenario, arc))
        return;
    ArcList *list = &scenario->arcs;
    int place = arc_place(scenario, arc);
    PUSH(list, arc);
    COPY(list->items + place + 1, list->items + place, list->count - 1 - place);
    list->items[place] = arc;
}

void scenario_remove_vertex(Scenario *scenario, int vertex)
{
    if (!scenario_has_vertex(scenario, vertex))
        return;
    IntList *list = &scenario->vertices;
    int place = vertex_place(scenario, vertex);
    list->count--;
    COPY(list->items + place, list->items + place + 1, list->count - place);
}

void scenario_remove_arc(Scenario *scenario, Arc arc)
{
    if (!scenario_has_arc(scenario, arc))
        return;
    ArcList *list = &scenario->arcs;
    int place = arc_place(scenario, arc);
    list->count--;
    COPY(list->items + place, list->items + place + 1, list->count - place);
}

void scenario_add_all(Scenario *scenario, const Scenario *more)
{
    for (int i = 0; i < more->vertices.count; i++)
        scenario_add_vertex(scenario, more->vertices.items[i]);
    for (int i = 0; i < more->arcs.count; i++)
        scenario_add_arc(scenario, more->arcs.items[i]);
}

bool scenario_equal(const Scenario *a, const Scenario *b)
{
    if (a->vertices.count != b->vertices.count || a->arcs.count != b->arcs.count)
        return false;
    for (int i = 0; i < a->vertices.count; i++)
        if (a->vertices.items[i] != b->vertices.items[i])
            return false;
    for (int i = 0; i < a->arcs.count; i++)
        if (!scenario_has_arc(b, a->arcs.items[i]))
            return false;
    return true;
}

void scenario_assign(Scenario *to, const Scenario *from)
{
    ASSIGN(&to->vertices, &from->vertices);
    ASSIGN(&to->arcs, &from->arcs);
}

void scenario_clear(Scenario *scenario)
{
    scenario->vertices.count = scenario->arcs.count = 0;
}

void scenario_free(Scenario *scenario)
{
    free(scenario->vertices.items);
    free(scenario->arcs.items);
    *scenario = (Scenario){0};
}

Pool scenario_remains(const Scenario *scenario, const Pool *pool)
{
    bool *gone = NEW(bool, pool_size(pool));
    for (int i = 0; i < scenario->vertices.count; i++)
        gone[scenario->vertices.items[i]] = true;
    bool *keep = NEW(bool, pool->arcs.count);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        keep[a] = !gone[arc.from] && !gone[arc.to] && !scenario_has_arc(scenario, arc);
    }
    Pool remains = pool_copy(pool, keep);
    free(keep);
    free(gone);
    return remains;
}
