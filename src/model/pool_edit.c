#include "model/pool_edit.h"

#include "base/memory.h"

#include <stdio.h>

static bool check_arc(const Pool *pool, PoolEdit edit, Error *error)
{
    const char *from = pool_id(pool, edit.arc.from), *to = pool_id(pool, edit.arc.to);
    bool there = pool_arc(pool, edit.arc.from, edit.arc.to) >= 0;
    if (edit.kind == EDIT_REMOVE_ARC)
        return there || error_set(error, "there is no arc from '%s' to '%s'", from, to);
    if (edit.arc.from == edit.arc.to)
        return error_set(error, "an arc joins two vertices, so '%s' cannot have one to itself", to);
    if (pool_is_ndd(pool, edit.arc.to))
        return error_set(error, "'%s' is a non-directed donor, with no patient to give to", to);
    return !there || error_set(error, "there is already an arc from '%s' to '%s'", from, to);
}

/* The new number of a vertex that stays. */
static int renumber(int vertex, int gone)
{
    return vertex - (gone >= 0 && vertex > gone);
}

static bool copy_arc(Pool *to, const Pool *from, int number, int gone, Error *error)
{
    Arc arc = from->arcs.items[number];
    bool ok = true;
    for (int rank = 0; ok && rank < pool_offer_count(from, number); rank++) {
        Offer offer = pool_offer(from, number, rank);
        if (offer.donor != NO_DONOR)
            offer.donor = pool_find_donor(to, from->donors.items[offer.donor].id);
        ok = pool_add_offer(to, renumber(arc.from, gone), renumber(arc.to, gone), offer, error);
    }
    return ok;
}

static bool add_vertex(Pool *pool, PoolEdit edit, Error *error)
{
    char free_id[16] = "1";
    for (int number = 2; pool_find(pool, free_id) >= 0; number++)
        snprintf(free_id, sizeof free_id, "%d", number);
    return pool_add_vertex(pool, edit.id ? edit.id : free_id, edit.kind == EDIT_ADD_NDD, error) >=
           0;
}

bool pool_edit(const Pool *pool, PoolEdit edit, Pool *edited, Error *error)
{
    int gone = edit.kind == EDIT_REMOVE_VERTEX ? edit.vertex : -1;
    bool ok = edit.kind < EDIT_ADD_ARC || check_arc(pool, edit, error);
    int cut = edit.kind == EDIT_REMOVE_ARC ? pool_arc(pool, edit.arc.from, edit.arc.to) : -1;
    *edited = (Pool){0};
    for (int v = 0; ok && v < pool_size(pool); v++)
        ok = v == gone ||
             pool_copy_vertex_alone(edited, pool, v, NULL, pool_is_ndd(pool, v), error) >= 0;
    for (int d = 0; ok && d < pool->donors.count; d++) {
        int vertex = pool->donors.items[d].vertex;
        ok = vertex == gone || pool_copy_donor(edited, pool, d, renumber(vertex, gone), error) >= 0;
    }
    for (int a = 0; ok && a < pool->arcs.count; a++)
        ok = a == cut || pool->arcs.items[a].from == gone || pool->arcs.items[a].to == gone ||
             copy_arc(edited, pool, a, gone, error);
    if (edit.kind == EDIT_ADD_PAIR || edit.kind == EDIT_ADD_NDD)
        ok = ok && add_vertex(edited, edit, error);
    if (edit.kind == EDIT_ADD_ARC)
        ok = ok && pool_add_arc(edited, edit.arc.from, edit.arc.to, error);
    if (ok)
        pool_finish(edited);
    else
        pool_free(edited);
    return ok;
}
