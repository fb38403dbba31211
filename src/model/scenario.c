#include "model/scenario.h"

/* Where the number or arc is in its sorted list, or belongs. */
static int number_place(const IntList *list, int number)
{
    int place = list->count;
    while (place > 0 && list->items[place - 1] >= number)
        place--;
    return place;
}

static int arc_place(const ArcList *list, Arc arc)
{
    int low = 0;
    for (int high = list->count; low < high;) {
        int middle = (low + high) / 2;
        Arc other = list->items[middle];
        if (other.from < arc.from || (other.from == arc.from && other.to < arc.to))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_number(const IntList *list, int number)
{
    int place = number_place(list, number);
    return place < list->count && list->items[place] == number;
}

static bool has_arc(const ArcList *list, Arc arc)
{
    int place = arc_place(list, arc);
    return place < list->count && list->items[place].from == arc.from &&
           list->items[place].to == arc.to;
}

static void add_number(IntList *list, int number)
{
    if (has_number(list, number))
        return;
    int place = number_place(list, number);
    PUSH(list, number);
    COPY(list->items + place + 1, list->items + place, list->count - 1 - place);
    list->items[place] = number;
}

static void add_arc(ArcList *list, Arc arc)
{
    if (has_arc(list, arc))
        return;
    int place = arc_place(list, arc);
    PUSH(list, arc);
    COPY(list->items + place + 1, list->items + place, list->count - 1 - place);
    list->items[place] = arc;
}

static void remove_number(IntList *list, int number)
{
    if (!has_number(list, number))
        return;
    int place = number_place(list, number);
    list->count--;
    COPY(list->items + place, list->items + place + 1, list->count - place);
}

static void remove_arc(ArcList *list, Arc arc)
{
    if (!has_arc(list, arc))
        return;
    int place = arc_place(list, arc);
    list->count--;
    COPY(list->items + place, list->items + place + 1, list->count - place);
}

bool scenario_has_vertex(const Scenario *scenario, int vertex)
{
    return has_number(&scenario->vertices, vertex);
}

bool scenario_has_arc(const Scenario *scenario, Arc arc)
{
    return has_arc(&scenario->arcs, arc) || has_arc(&scenario->stranded, arc);
}

bool scenario_has_donor(const Scenario *scenario, int donor)
{
    return has_number(&scenario->donors, donor);
}

bool scenario_has_crossmatch(const Scenario *scenario, int donor, int patient)
{
    return has_arc(&scenario->crossmatches, (Arc){donor, patient});
}

bool scenario_bars_donor(const Scenario *scenario, int donor, int patient)
{
    return scenario_has_donor(scenario, donor) || scenario_has_crossmatch(scenario, donor, patient);
}

bool scenario_leaves_no_donor(const Scenario *scenario, const Pool *pool, int vertex)
{
    int donors = pool_donor_count(pool, vertex);
    for (int i = 0; i < donors; i++)
        if (!scenario_has_donor(scenario, pool_donor(pool, vertex, i)))
            return false;
    return donors > 0;
}

void scenario_add_vertex(Scenario *scenario, int vertex)
{
    add_number(&scenario->vertices, vertex);
}

void scenario_add_arc(Scenario *scenario, Arc arc)
{
    add_arc(&scenario->arcs, arc);
}

void scenario_remove_vertex(Scenario *scenario, int vertex)
{
    remove_number(&scenario->vertices, vertex);
}

void scenario_remove_arc(Scenario *scenario, Arc arc)
{
    remove_arc(&scenario->arcs, arc);
}

static int best_remaining(const Scenario *scenario, const Pool *pool, int arc)
{
    for (int rank = 0; rank < pool_offer_count(pool, arc); rank++)
        if (!scenario_bars_donor(scenario, pool_offer(pool, arc, rank).donor,
                                 pool->arcs.items[arc].to))
            return pool_offer(pool, arc, rank).donor;
    return NO_DONOR;
}

static void update_stranded(Scenario *scenario, const Pool *pool, int arc)
{
    bool stranded = best_remaining(scenario, pool, arc) == NO_DONOR;
    (stranded ? add_arc : remove_arc)(&scenario->stranded, pool->arcs.items[arc]);
}

void scenario_set_donor(Scenario *scenario, const Pool *pool, int donor, bool withdrawn)
{
    (withdrawn ? add_number : remove_number)(&scenario->donors, donor);
    int vertex = pool->donors.items[donor].vertex;
    for (int a = pool->first_out[vertex]; a < pool->first_out[vertex + 1]; a++)
        update_stranded(scenario, pool, a);
}

void scenario_set_crossmatch(Scenario *scenario, const Pool *pool, int donor, int patient,
                             bool failed)
{
    (failed ? add_arc : remove_arc)(&scenario->crossmatches, (Arc){donor, patient});
    int arc = pool_arc(pool, pool->donors.items[donor].vertex, patient);
    if (arc >= 0)
        update_stranded(scenario, pool, arc);
}

int scenario_chosen(const Scenario *scenario, const Pool *pool, Arc arc)
{
    for (int i = 0; scenario->chosen.count && i < pool_donor_count(pool, arc.from); i++)
        if (has_arc(&scenario->chosen, (Arc){pool_donor(pool, arc.from, i), arc.to}))
            return pool_donor(pool, arc.from, i);
    return NO_DONOR;
}

void scenario_choose(Scenario *scenario, const Pool *pool, Arc arc, int donor)
{
    remove_arc(&scenario->chosen, (Arc){scenario_chosen(scenario, pool, arc), arc.to});
    if (donor != NO_DONOR)
        add_arc(&scenario->chosen, (Arc){donor, arc.to});
}

int scenario_giver(const Scenario *scenario, const Pool *pool, Arc arc)
{
    int number = pool_arc(pool, arc.from, arc.to);
    if (number < 0)
        return NO_DONOR;
    int donor = scenario_chosen(scenario, pool, arc);
    if (donor == NO_DONOR || scenario_bars_donor(scenario, donor, arc.to))
        donor = best_remaining(scenario, pool, number);
    return donor == NO_DONOR ? pool_giver(pool, number, NULL) : donor;
}

const char *scenario_giver_id(const Scenario *scenario, const Pool *pool, Arc arc)
{
    int donor = scenario_giver(scenario, pool, arc);
    return donor == NO_DONOR ? pool_giver_id(pool, arc) : pool->donors.items[donor].id;
}

void scenario_add_all(Scenario *scenario, const Scenario *more)
{
    for (int i = 0; i < more->vertices.count; i++)
        add_number(&scenario->vertices, more->vertices.items[i]);
    for (int i = 0; i < more->arcs.count; i++)
        add_arc(&scenario->arcs, more->arcs.items[i]);
    for (int i = 0; i < more->donors.count; i++)
        add_number(&scenario->donors, more->donors.items[i]);
    for (int i = 0; i < more->stranded.count; i++)
        add_arc(&scenario->stranded, more->stranded.items[i]);
    for (int i = 0; i < more->crossmatches.count; i++)
        add_arc(&scenario->crossmatches, more->crossmatches.items[i]);
    for (int i = 0; i < more->chosen.count; i++)
        add_arc(&scenario->chosen, more->chosen.items[i]);
}

void scenario_merge(Scenario *scenario, const Pool *pool, const Scenario *more, bool add)
{
    for (int i = 0; i < more->vertices.count; i++)
        (add ? add_number : remove_number)(&scenario->vertices, more->vertices.items[i]);
    for (int i = 0; i < more->arcs.count; i++)
        (add ? add_arc : remove_arc)(&scenario->arcs, more->arcs.items[i]);
    for (int i = 0; i < more->donors.count; i++)
        scenario_set_donor(scenario, pool, more->donors.items[i], add);
    for (int i = 0; i < more->crossmatches.count; i++)
        scenario_set_crossmatch(scenario, pool, more->crossmatches.items[i].from,
                                more->crossmatches.items[i].to, add);
}

static bool same_numbers(const IntList *a, const IntList *b)
{
    if (a->count != b->count)
        return false;
    for (int i = 0; i < a->count; i++)
        if (a->items[i] != b->items[i])
            return false;
    return true;
}

static bool same_arcs(const ArcList *a, const ArcList *b)
{
    return a->count == b->count &&
           (!a->count || memcmp(a->items, b->items, (size_t)a->count * sizeof(Arc)) == 0);
}

bool scenario_equal(const Scenario *a, const Scenario *b)
{
    return same_numbers(&a->vertices, &b->vertices) && same_numbers(&a->donors, &b->donors) &&
           same_arcs(&a->arcs, &b->arcs) && same_arcs(&a->crossmatches, &b->crossmatches) &&
           same_arcs(&a->chosen, &b->chosen);
}

static bool names_donors(const Scenario *scenario)
{
    return scenario->donors.count || scenario->crossmatches.count || scenario->chosen.count;
}

void scenario_assign(Scenario *to, const Scenario *from)
{
    ASSIGN(&to->vertices, &from->vertices);
    ASSIGN(&to->arcs, &from->arcs);
    /* The solver copies scenarios by the million, and none of those has donors. */
    if (names_donors(to) || names_donors(from)) {
        ASSIGN(&to->donors, &from->donors);
        ASSIGN(&to->stranded, &from->stranded);
        ASSIGN(&to->crossmatches, &from->crossmatches);
        ASSIGN(&to->chosen, &from->chosen);
    }
}

void scenario_clear(Scenario *scenario)
{
    scenario->vertices.count = scenario->arcs.count = 0;
    scenario->donors.count = scenario->stranded.count = 0;
    scenario->crossmatches.count = scenario->chosen.count = 0;
}

void scenario_drop_adjacent(Scenario *scenario)
{
    for (int i = scenario->arcs.count - 1; i >= 0; i--)
        if (scenario_fails_end(scenario, scenario->arcs.items[i]))
            scenario_remove_arc(scenario, scenario->arcs.items[i]);
}

void scenario_free(Scenario *scenario)
{
    free(scenario->vertices.items);
    free(scenario->arcs.items);
    free(scenario->donors.items);
    free(scenario->stranded.items);
    free(scenario->crossmatches.items);
    free(scenario->chosen.items);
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
