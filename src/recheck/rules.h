/* What a repair may do after given failures, written from the definitions and apart from the
 * solver. All that a recheck believes passes through here. Rules own their arrays and borrow the
 * pool and the result.
 *
 * An element is a vertex, by its number, or an arc, by its number plus the size of the pool. */
#ifndef RECHECK_RULES_H
#define RECHECK_RULES_H

#include "trace/run.h"

typedef struct {
    const Pool *pool;
    const Result *claim;
    int *home;      /* per vertex: one more than the number of its planned exchange, or 0 */
    bool *failed;   /* per element; at first the pins */
    bool *sure;     /* per element: it is confirmed or locked, and cannot fail */
    int *successor; /* per vertex of a locked exchange: whom it gives to, or itself; else UNKNOWN */
    bool *used;     /* per vertex; scratch */
} Rules;

/* The result's plan must be a matching of the pool. */
Rules rules_new(const Pool *pool, const Result *claim);
void rules_free(Rules *rules);

static inline int rules_elements(const Rules *rules)
{
    return pool_size(rules->pool) + rules->pool->arcs.count;
}

/* The arc must be in the pool. */
static inline int rules_arc_element(const Rules *rules, Arc arc)
{
    return pool_size(rules->pool) + pool_arc(rules->pool, arc.from, arc.to);
}

static inline bool rules_is_planned_pair(const Rules *rules, int vertex)
{
    return rules->home[vertex] && !pool_is_ndd(rules->pool, vertex);
}

/* Is the arc in the pool, untouched by the failures and open to a repair under the policy? */
bool rules_allow(const Rules *rules, Arc arc);
/* What the policy makes go ahead of planned exchange number `index`; size 0 if nothing. */
Exchange rules_fixed(const Rules *rules, int index);
/* The planned pairs in a repair, or UNKNOWN if it breaks any rule. */
int rules_recovered(Rules *rules, const Matching *repair);

enum { REPAIR_MIP_VARIABLES = 1000000 };

/* Does any repair recover so many, by an integer program? FOUND replaces `repair`. UNDECIDED if the
 * run stops, or it would need more variables than that. */
Answer repair_mip_reach(const Rules *rules, Run *run, int wanted, Matching *repair);

#endif
