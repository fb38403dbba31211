/* The compatibility graph: pairs, non-directed donors (NDDs), and an arc u->v where u's donor can
 * give to v's patient. Add vertices and arcs, then call pool_finish; from then on a pool is
 * read-only and threads may share it. It owns its ids and arrays. All zero is the empty pool. */
#ifndef MODEL_POOL_H
#define MODEL_POOL_H

#include "base/error.h"

enum { MAX_VERTICES = 5000, MAX_ARCS = 5000000, MAX_ID_BYTES = 200 };

typedef enum { BLOOD_UNKNOWN, BLOOD_O, BLOOD_A, BLOOD_B, BLOOD_AB } Blood;

typedef struct {
    char *id;
    bool ndd;
    bool has_pra;
    double pra; /* percent */
    Blood patient, donor;
} Vertex;

typedef struct {
    int from, to;
} Arc;

typedef struct {
    Arc *items;
    int count, capacity;
} ArcList;

typedef struct {
    struct {
        Vertex *items;
        int count, capacity;
    } vertices;
    ArcList arcs; /* once finished, sorted by `from` and then `to` */
    int pairs, ndds;
    int *first_out; /* v's arcs are arcs.items[first_out[v] .. first_out[v + 1] - 1] */
    int *first_in;  /* those into v have the numbers in_arcs[first_in[v] .. first_in[v + 1] - 1] */
    int *in_arcs;
    int *by_id; /* hash table of vertex numbers plus one */
} Pool;

/* The arcs that pool_finish dropped. */
typedef struct {
    int loops, repeats, into_ndds;
} DroppedArcs;

/* Returns the new vertex's number, or -1 for an empty, long or repeated id or a full pool.
 * Until pool_finish the caller may change any field of the vertex but its id. */
int pool_add_vertex(Pool *pool, const char *id, bool ndd, Error *error);
bool pool_add_arc(Pool *pool, int from, int to, Error *error);
DroppedArcs pool_finish(Pool *pool);
/* A finished copy with the same vertex numbers and the arcs that `keep` marks (NULL: all). */
Pool pool_copy(const Pool *pool, const bool *keep);
void pool_free(Pool *pool);

/* The number of a vertex or an arc, or -1. */
int pool_find(const Pool *pool, const char *id);
int pool_arc(const Pool *pool, int from, int to);

static inline int pool_size(const Pool *pool)
{
    return pool->vertices.count;
}

static inline const char *pool_id(const Pool *pool, int vertex)
{
    return pool->vertices.items[vertex].id;
}

static inline bool pool_is_ndd(const Pool *pool, int vertex)
{
    return pool->vertices.items[vertex].ndd;
}

bool pool_is_sensitized(const Pool *pool, int vertex, double threshold);
int pool_count_sensitized(const Pool *pool, double threshold);
/* Whether any pair has a PRA. */
bool pool_has_pra(const Pool *pool);

/* "O", "A", "B", "AB", or "" if unknown. Parsing ignores case. */
const char *blood_name(Blood blood);
bool blood_parse(const char *name, Blood *blood);

#endif
