/* The compatibility graph: pairs, non-directed donors (NDDs), and an arc u->v where u's donor can
 * give to v's patient. A vertex may name its donors, and an arc then stands for the offers of all
 * those who can give on it. Add vertices, donors and arcs, then call pool_finish; from then on a
 * pool is read-only and threads may share it. It owns its ids and arrays. All zero is the empty
 * pool. */
#ifndef MODEL_POOL_H
#define MODEL_POOL_H

#include "base/error.h"
#include "model/donors.h"
#include "model/tissue.h"

enum { NOBODY = -1 }; /* in place of a vertex */
enum { MAX_VERTICES = 5000, MAX_ARCS = 5000000, MAX_ID_BYTES = 200 };

typedef struct {
    char *id;
    bool ndd;
    bool has_pra;
    double pra; /* percent */
    Blood patient, donor;
    double donor_age; /* years, where no donor is named; 0 if unknown */
    Risk risk;        /* that it drops out */
    bool bridge;      /* an NDD who was a pair's donor until that pair's patient had a transplant */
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
    DonorList donors;
    int *first_donor; /* like first_in, into vertex_donors; both NULL if no donor is named */
    int *vertex_donors;
    OfferList offers; /* one per arc until finished; none without a donor, score or risk */
    int *first_offer; /* like first_out, for each arc into `offers`, best first; or NULL */
    TissueList patient_tissues, donor_tissues; /* by the numbers of vertices, and of donors */
} Pool;

/* The arcs that pool_finish dropped. */
typedef struct {
    int loops, repeats, into_ndds;
} DroppedArcs;

/* Returns the new vertex's number, or -1 for an empty, long or repeated id or a full pool.
 * Until pool_finish the caller may change any field of the vertex but its id. */
int pool_add_vertex(Pool *pool, const char *id, bool ndd, Error *error);
/* Returns the new donor's number, or NO_DONOR for an empty, long or repeated id. Until pool_finish
 * the caller may change any field of the donor but its id. */
int pool_add_donor(Pool *pool, const char *id, int vertex, Error *error);
/* Both add an arc. The offer's donor must be one of `from`; if it has none and `from` names donors,
 * it is the first of them. Offers of several donors on one arc are no repeats. */
bool pool_add_arc(Pool *pool, int from, int to, Error *error);
bool pool_add_offer(Pool *pool, int from, int to, Offer offer, Error *error);
DroppedArcs pool_finish(Pool *pool);
/* A finished copy with the same vertex and donor numbers and the arcs that `keep` marks (NULL:
 * all). */
Pool pool_copy(const Pool *pool, const bool *keep);
/* The same without the offers of the donors that `withdrawn` marks, and arcs left without any. */
Pool pool_without_donors(const Pool *pool, const bool *withdrawn);
void pool_free(Pool *pool);

/* These add people of the pool `from` to the unfinished pool `to`, with all that is known of them
 * but their arcs. They return the new number, or -1 as pool_add_vertex and pool_add_donor do. */
/* A vertex with its donors. `from` must be finished. */
int pool_copy_vertex(Pool *to, const Pool *from, int vertex, Error *error);
/* A vertex without its donors, under `id` unless that is NULL. An NDD loses the patient's data. */
int pool_copy_vertex_alone(Pool *to, const Pool *from, int vertex, const char *id, bool ndd,
                           Error *error);
/* One donor, who joins `vertex` of `to`. */
int pool_copy_donor(Pool *to, const Pool *from, int donor, int vertex, Error *error);

/* The number of a vertex, a donor or an arc, or -1. */
int pool_find(const Pool *pool, const char *id);
int pool_find_donor(const Pool *pool, const char *id);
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

/* The offers on arc number `arc`, of which there is at least one, best first. */
int pool_offer_count(const Pool *pool, int arc);
Offer pool_offer(const Pool *pool, int arc, int rank);
/* The arc's best score. */
double pool_score(const Pool *pool, int arc);
/* Who gives on the arc: the best-scored donor whom `withdrawn` (a flag per donor, or NULL) does not
 * mark. NO_DONOR if none is left, or none is named. */
int pool_giver(const Pool *pool, int arc, const bool *withdrawn);
/* That donor's id, or the vertex's if it names none. Empty if the pool lacks the arc
 * and so cannot tell which of the named donors it would be. */
const char *pool_giver_id(const Pool *pool, Arc arc);
/* Whether any score differs from DEFAULT_SCORE. */
bool pool_has_scores(const Pool *pool);
/* Whether any vertex, or any offer, has a risk of its own. */
bool pool_has_vertex_risks(const Pool *pool);
bool pool_has_arc_risks(const Pool *pool);

/* The donors that a vertex names, in the order in which they were added. */
int pool_donor_count(const Pool *pool, int vertex);
int pool_donor(const Pool *pool, int vertex, int index);
/* The age of `donor`, or for NO_DONOR that of the vertex's only donor; 0 if unknown. */
double pool_donor_age(const Pool *pool, int vertex, int donor);

/* Never NULL, and empty if nothing is known, as for an NDD's patient or NO_DONOR. */
const Tissue *pool_patient_tissue(const Pool *pool, int vertex);
const Tissue *pool_donor_tissue(const Pool *pool, int donor);
bool pool_has_tissue(const Pool *pool);

#endif
