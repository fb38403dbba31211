#include "model/pool.h"

#include "base/memory.h"

#include <strings.h>

enum { ID_SLOTS = 16384 };
_Static_assert(ID_SLOTS > 2 * MAX_VERTICES, "the id table must stay sparse");

/* The slot that holds `id`, or the empty one where it belongs. */
static int *id_slot(const Pool *pool, const char *id)
{
    unsigned hash = 2166136261U;
    for (const char *byte = id; *byte; byte++)
        hash = (hash ^ (unsigned char)*byte) * 16777619U;
    for (hash ^= hash >> 15;; hash++) {
        int *slot = &pool->by_id[hash % ID_SLOTS];
        if (!*slot || strcmp(pool_id(pool, *slot - 1), id) == 0)
            return slot;
    }
}

int pool_find(const Pool *pool, const char *id)
{
    return pool->by_id ? *id_slot(pool, id) - 1 : -1;
}

static bool can_add_vertex(const Pool *pool, const char *id, Error *error)
{
    if (!*id)
        return error_set(error, "an id is empty; give every vertex a name");
    if (strlen(id) > MAX_ID_BYTES)
        return error_set(error, "an id is over the limit of %d bytes; shorten it", MAX_ID_BYTES);
    if (pool_find(pool, id) >= 0)
        return error_set(error, "the id '%s' is used twice; give each vertex its own", id);
    if (pool_size(pool) == MAX_VERTICES)
        return error_set(error, "the pool is over the limit of %d vertices; split it",
                         MAX_VERTICES);
    return true;
}

static int append_vertex(Pool *pool, Vertex vertex, const char *id)
{
    if (!pool->by_id)
        pool->by_id = NEW(int, ID_SLOTS);
    vertex.id = memory_string(id);
    int *slot = id_slot(pool, id);
    PUSH(&pool->vertices, vertex);
    *slot = pool_size(pool);
    return *slot - 1;
}

int pool_add_vertex(Pool *pool, const char *id, bool ndd, Error *error)
{
    return can_add_vertex(pool, id, error) ? append_vertex(pool, (Vertex){.ndd = ndd}, id) : -1;
}

bool pool_add_arc(Pool *pool, int from, int to, Error *error)
{
    if (pool->arcs.count == MAX_ARCS)
        return error_set(error, "the pool is over the limit of %d arcs; split it", MAX_ARCS);
    PUSH(&pool->arcs, (Arc){from, to});
    return true;
}

/* A stable counting sort of the arc numbers by one end. Fills `first` with each vertex's start. */
static void order_arcs(const Pool *pool, bool by_target, int *first, int *order)
{
    const Arc *arcs = pool->arcs.items;
    CLEAR(first, pool_size(pool) + 1);
    for (int a = 0; a < pool->arcs.count; a++)
        first[by_target ? arcs[a].to : arcs[a].from]++;
    for (int v = 0; v < pool_size(pool); v++)
        first[v + 1] += first[v];
    for (int a = pool->arcs.count - 1; a >= 0; a--)
        order[--first[by_target ? arcs[a].to : arcs[a].from]] = a;
}

static void sort_arcs(Pool *pool, bool by_target)
{
    order_arcs(pool, by_target, pool->first_in, pool->in_arcs);
    Arc *sorted = NEW(Arc, pool->arcs.count);
    for (int a = 0; a < pool->arcs.count; a++)
        sorted[a] = pool->arcs.items[pool->in_arcs[a]];
    free(pool->arcs.items);
    pool->arcs.items = sorted;
    pool->arcs.capacity = pool->arcs.count;
}

static DroppedArcs drop_arcs(Pool *pool)
{
    DroppedArcs dropped = {0};
    Arc *arcs = pool->arcs.items;
    int kept = 0;
    for (int a = 0; a < pool->arcs.count; a++) {
        if (arcs[a].from == arcs[a].to)
            dropped.loops++;
        else if (pool_is_ndd(pool, arcs[a].to))
            dropped.into_ndds++;
        else if (kept && arcs[kept - 1].from == arcs[a].from && arcs[kept - 1].to == arcs[a].to)
            dropped.repeats++;
        else
            arcs[kept++] = arcs[a];
    }
    pool->arcs.count = kept;
    return dropped;
}

DroppedArcs pool_finish(Pool *pool)
{
    pool->first_out = NEW(int, pool_size(pool) + 1);
    pool->first_in = NEW(int, pool_size(pool) + 1);
    pool->in_arcs = NEW(int, pool->arcs.count);
    sort_arcs(pool, true);
    sort_arcs(pool, false);
    DroppedArcs dropped = drop_arcs(pool);
    order_arcs(pool, false, pool->first_out, pool->in_arcs);
    order_arcs(pool, true, pool->first_in, pool->in_arcs);
    pool->ndds = 0;
    for (int v = 0; v < pool_size(pool); v++)
        pool->ndds += pool_is_ndd(pool, v);
    pool->pairs = pool_size(pool) - pool->ndds;
    return dropped;
}

Pool pool_copy(const Pool *pool, const bool *keep)
{
    Pool copy = {0};
    for (int v = 0; v < pool_size(pool); v++)
        append_vertex(&copy, pool->vertices.items[v], pool_id(pool, v));
    for (int a = 0; a < pool->arcs.count; a++)
        if (!keep || keep[a])
            PUSH(&copy.arcs, pool->arcs.items[a]);
    pool_finish(&copy);
    return copy;
}

void pool_free(Pool *pool)
{
    for (int v = 0; v < pool_size(pool); v++)
        free(pool->vertices.items[v].id);
    free(pool->vertices.items);
    free(pool->arcs.items);
    free(pool->first_out);
    free(pool->first_in);
    free(pool->in_arcs);
    free(pool->by_id);
    *pool = (Pool){0};
}

int pool_arc(const Pool *pool, int from, int to)
{
    int low = pool->first_out[from], end = pool->first_out[from + 1];
    for (int high = end; low < high;) {
        int middle = (low + high) / 2;
        if (pool->arcs.items[middle].to < to)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && pool->arcs.items[low].to == to ? low : -1;
}

bool pool_is_sensitized(const Pool *pool, int vertex, double threshold)
{
    const Vertex *v = &pool->vertices.items[vertex];
    /* A fraction times 100 can land a hair below the percentage that it stands for. */
    return !v->ndd && v->has_pra && v->pra >= threshold - 1e-9;
}

int pool_count_sensitized(const Pool *pool, double threshold)
{
    int count = 0;
    for (int v = 0; v < pool_size(pool); v++)
        count += pool_is_sensitized(pool, v, threshold);
    return count;
}

bool pool_has_pra(const Pool *pool)
{
    return pool_count_sensitized(pool, 0) > 0;
}

const char *blood_name(Blood blood)
{
    static const char *const names[] = {"", "O", "A", "B", "AB"};
    return names[blood];
}

bool blood_parse(const char *name, Blood *blood)
{
    for (Blood group = BLOOD_O; group <= BLOOD_AB; group++) {
        if (strcasecmp(name, blood_name(group)) == 0) {
            *blood = group;
            return true;
        }
    }
    return false;
}
