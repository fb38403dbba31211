/* The uncertainty set: which vertices and arcs may fail, and how many of each at once. Every
 * search, bound and dominance rule asks it. A model owns its matrix and borrows the pool, from
 * which the pins are already gone. Threads may share it. */
#ifndef ATTACK_FAILURE_MODEL_H
#define ATTACK_FAILURE_MODEL_H

#include "base/bitset.h"
#include "base/list.h"
#include "base/owning.h"
#include "model/settings.h"

typedef struct {
    const Pool *pool;
    int vertex_budget, arc_budget; /* never more than there are elements that may fail */
    Word *confirmed;               /* a bit at from * size + to; NULL if nothing is confirmed */
    int confirmed_pairs;
    /* Each arc that may fail has an end that may fail, and that failure does as much. */
    bool vertices_dominate;
} FailureModel;

/* `confirmed` may be NULL. The settings' arc budget must be a count. */
FailureModel failure_model_new(const Pool *pool, const Settings *settings,
                               const Scenario *confirmed);
void failure_model_free(FailureModel *model);

/* Vertex v stands as the arc (v, v). */
static inline bool may_fail(const FailureModel *model, Arc arc)
{
    return (arc.from == arc.to ? model->vertex_budget : model->arc_budget) &&
           !(model->confirmed &&
             bitset_has(model->confirmed, arc.from * pool_size(model->pool) + arc.to));
}

static inline bool may_fail_vertex(const FailureModel *model, int vertex)
{
    return may_fail(model, (Arc){vertex, vertex});
}

/* Vertices and arcs under one numbering: vertex v is element v, and the pool's arcs follow. */
enum { NO_ELEMENT = -1 };

static inline int element_count(const Pool *pool)
{
    return pool_size(pool) + pool->arcs.count;
}

static inline bool element_is_arc(const Pool *pool, int element)
{
    return element >= pool_size(pool);
}

/* Here too vertex v stands as the arc (v, v). */
static inline Arc element_arc(const Pool *pool, int element)
{
    return element_is_arc(pool, element) ? pool->arcs.items[element - pool_size(pool)]
                                         : (Arc){element, element};
}

static inline int element_of(const Pool *pool, Arc arc)
{
    return arc.from == arc.to ? arc.to : pool_size(pool) + pool_arc(pool, arc.from, arc.to);
}

void element_add(const Pool *pool, int element, Scenario *scenario);

/* A failure, and the planned pairs that it takes out of one exchange. */
typedef struct {
    int element, loss, exchange;
} Threat;

typedef LIST(Threat) Threats;

/* Lists the elements of the matching that may fail, exchange by exchange. A failure costs a cycle
 * all of its planned pairs, and a chain those from there on. */
void failure_model_threats(const FailureModel *model, const Matching *matching, const bool *planned,
                           Threats *threats);
/* Sorts them by falling loss. */
void threats_sort(Threats *threats);
/* The most that so many failures cost, each in another exchange, by the sorted threats from `first`
 * on. */
int threats_worst_loss(const Threats *threats, int first, int failures);

#endif
