#include "model/pool.h"

#include "base/memory.h"
#include "base/text.h"

enum { ID_SLOTS = 16384 };
_Static_assert(ID_SLOTS > 2 * MAX_VERTICES, "the id table must stay sparse");

/* The slot that holds `id`, or the empty one where it belongs. */
static int *id_slot(const Pool *pool, const char *id)
{
    for (unsigned hash = text_hash(id);; hash++) {
        int *slot = &pool->by_id[hash % ID_SLOTS];
        if (!*slot || strcmp(pool_id(pool, *slot - 1), id) == 0)
            return slot;
    }
}

int pool_find(const Pool *pool, const char *id)
{
    return pool->by_id ? *id_slot(pool, id) - 1 : -1;
}

static bool check_id(const char *id, const char *owner, Error *error)
{
    if (!*id)
        return error_set(error, "an id is empty; give every %s a name", owner);
    return strlen(id) <= MAX_ID_BYTES ||
           error_set(error, "an id is over the limit of %d bytes; shorten it", MAX_ID_BYTES);
}

static bool can_add_vertex(const Pool *pool, const char *id, Error *error)
{
    if (!check_id(id, "vertex", error))
        return false;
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

int pool_add_donor(Pool *pool, const char *id, int vertex, Error *error)
{
    if (!check_id(id, "donor", error))
        return NO_DONOR;
    if (pool_find_donor(pool, id) == NO_DONOR)
        return donors_add(&pool->donors, (Donor){.vertex = vertex}, id);
    error_set(error, "donor '%s' is listed twice; keep one", id);
    return NO_DONOR;
}

/* Gives an offer to the arcs that were added while none was needed. */
static void fill_offers(Pool *pool)
{
    while (pool->offers.count < pool->arcs.count)
        PUSH(&pool->offers, (Offer){.donor = NO_DONOR, .score = DEFAULT_SCORE});
}

static void append_offer(Pool *pool, Arc arc, Offer offer)
{
    if (pool->offers.count || offer.donor != NO_DONOR || offer.score != DEFAULT_SCORE ||
        risk_given(offer.risk)) {
        fill_offers(pool);
        PUSH(&pool->offers, offer);
    }
    PUSH(&pool->arcs, arc);
}

bool pool_add_offer(Pool *pool, int from, int to, Offer offer, Error *error)
{
    if (pool->arcs.count == MAX_ARCS)
        return error_set(error, "the pool is over the limit of %d arcs; split it", MAX_ARCS);
    append_offer(pool, (Arc){from, to}, offer);
    return true;
}

bool pool_add_arc(Pool *pool, int from, int to, Error *error)
{
    return pool_add_offer(pool, from, to, (Offer){.donor = NO_DONOR, .score = DEFAULT_SCORE},
                          error);
}

/* Lists the donors of each vertex, and sees that each of its arcs names one. */
static void index_donors(Pool *pool)
{
    const Donor *donors = pool->donors.items;
    int *first = pool->first_donor = NEW(int, pool_size(pool) + 1);
    pool->vertex_donors = NEW(int, pool->donors.count);
    for (int d = 0; d < pool->donors.count; d++)
        first[donors[d].vertex]++;
    for (int v = 0; v < pool_size(pool); v++)
        first[v + 1] += first[v];
    for (int d = pool->donors.count - 1; d >= 0; d--)
        pool->vertex_donors[--first[donors[d].vertex]] = d;
    fill_offers(pool);
    for (int a = 0; a < pool->arcs.count; a++) {
        int from = pool->arcs.items[a].from;
        if (pool->offers.items[a].donor == NO_DONOR && pool_donor_count(pool, from))
            pool->offers.items[a].donor = pool_donor(pool, from, 0);
    }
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

/* Frees `items`, and returns them in the given order. */
static void *reordered(void *items, size_t size, const int *order, int count)
{
    char *sorted = memory_new((size_t)count, size);
    for (int i = 0; i < count; i++)
        memcpy(sorted + (size_t)i * size, (char *)items + (size_t)order[i] * size, size);
    free(items);
    return sorted;
}

static void sort_arcs(Pool *pool, bool by_target)
{
    int count = pool->arcs.capacity = pool->arcs.count;
    order_arcs(pool, by_target, pool->first_in, pool->in_arcs);
    pool->arcs.items = reordered(pool->arcs.items, sizeof(Arc), pool->in_arcs, count);
    if (pool->offers.count) {
        pool->offers.items = reordered(pool->offers.items, sizeof(Offer), pool->in_arcs, count);
        pool->offers.capacity = count;
    }
}

static bool arcs_are_sorted(const Pool *pool)
{
    const Arc *arcs = pool->arcs.items;
    for (int a = 1; a < pool->arcs.count; a++)
        if (arcs[a].from != arcs[a - 1].from ? arcs[a].from < arcs[a - 1].from
                                             : arcs[a].to < arcs[a - 1].to)
            return false;
    return true;
}

/* Makes the `count` offers from `first` those of arc number `arc`, and returns how many stay. */
static int keep_offers(Pool *pool, int arc, int first, int count)
{
    if (!pool->first_offer)
        return 1;
    Offer *offers = pool->offers.items;
    count = offers_rank(offers + first, count);
    COPY(offers + pool->first_offer[arc], offers + first, count);
    pool->first_offer[arc + 1] = pool->first_offer[arc] + count;
    return count;
}

static DroppedArcs drop_arcs(Pool *pool)
{
    DroppedArcs dropped = {0};
    Arc *arcs = pool->arcs.items;
    int kept = 0;
    for (int a = 0, run; a < pool->arcs.count; a += run) {
        Arc arc = arcs[a];
        for (run = 1; a + run < pool->arcs.count; run++)
            if (arcs[a + run].from != arc.from || arcs[a + run].to != arc.to)
                break;
        if (arc.from == arc.to) {
            dropped.loops += run;
        } else if (pool_is_ndd(pool, arc.to)) {
            dropped.into_ndds += run;
        } else {
            dropped.repeats += run - keep_offers(pool, kept, a, run);
            arcs[kept++] = arc;
        }
    }
    pool->arcs.count = kept;
    pool->offers.count = pool->first_offer ? pool->first_offer[kept] : 0;
    return dropped;
}

DroppedArcs pool_finish(Pool *pool)
{
    if (pool->donors.count)
        index_donors(pool);
    if (pool->offers.count)
        pool->first_offer = NEW(int, pool->arcs.count + 1);
    pool->first_out = NEW(int, pool_size(pool) + 1);
    pool->first_in = NEW(int, pool_size(pool) + 1);
    pool->in_arcs = NEW(int, pool->arcs.count);
    RESERVE(&pool->arcs, 1); /* so that `items` is never NULL */
    if (!arcs_are_sorted(pool)) {
        sort_arcs(pool, true);
        sort_arcs(pool, false);
    }
    DroppedArcs dropped = drop_arcs(pool);
    order_arcs(pool, false, pool->first_out, pool->in_arcs);
    order_arcs(pool, true, pool->first_in, pool->in_arcs);
    pool->ndds = 0;
    for (int v = 0; v < pool_size(pool); v++)
        pool->ndds += pool_is_ndd(pool, v);
    pool->pairs = pool_size(pool) - pool->ndds;
    return dropped;
}

static Pool copy_part(const Pool *pool, const bool *keep, const bool *withdrawn)
{
    Pool copy = {0};
    for (int v = 0; v < pool_size(pool); v++)
        append_vertex(&copy, pool->vertices.items[v], pool_id(pool, v));
    for (int d = 0; d < pool->donors.count; d++)
        donors_add(&copy.donors, pool->donors.items[d], pool->donors.items[d].id);
    for (int v = 0; v < pool->patient_tissues.count; v++)
        tissues_set(&copy.patient_tissues, v, &pool->patient_tissues.items[v]);
    for (int d = 0; d < pool->donor_tissues.count; d++)
        tissues_set(&copy.donor_tissues, d, &pool->donor_tissues.items[d]);
    for (int a = 0; a < pool->arcs.count; a++) {
        int offers = !keep || keep[a] ? pool_offer_count(pool, a) : 0;
        for (int rank = 0; rank < offers; rank++) {
            Offer offer = pool_offer(pool, a, rank);
            if (!withdrawn || offer.donor == NO_DONOR || !withdrawn[offer.donor])
                append_offer(&copy, pool->arcs.items[a], offer);
        }
    }
    pool_finish(&copy);
    return copy;
}

Pool pool_copy(const Pool *pool, const bool *keep)
{
    return copy_part(pool, keep, NULL);
}

Pool pool_without_donors(const Pool *pool, const bool *withdrawn)
{
    return copy_part(pool, NULL, withdrawn);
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
    donors_free(&pool->donors);
    free(pool->first_donor);
    free(pool->vertex_donors);
    free(pool->offers.items);
    free(pool->first_offer);
    tissues_free(&pool->patient_tissues);
    tissues_free(&pool->donor_tissues);
    *pool = (Pool){0};
}

/* A binary search with no branch to mispredict, as pricing calls it by the million. */
int pool_arc(const Pool *pool, int from, int to)
{
    int low = pool->first_out[from], count = pool->first_out[from + 1] - low;
    for (; count > 1; count -= count / 2)
        low += count / 2 * (pool->arcs.items[low + count / 2].to <= to);
    return count && pool->arcs.items[low].to == to ? low : -1;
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
