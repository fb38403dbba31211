/* What failures cost one exchange, as a sum over the elements that fail. Both bounds by an average
 * of repairs rest on this, the tree's and the root's.
 *
 * A failure costs a cycle all of its planned pairs, and a chain those from there on. A fallback
 * names one vertex that the exchange can do without, by closing the gap or with a substitute. Then
 * that vertex and its two arcs cost only its own pair, and the fallback's elements are charged the
 * rest, which is lost if they fail as well. It keeps no memory. */
#ifndef ATTACK_FALLBACK_H
#define ATTACK_FALLBACK_H

#include "pack/graph.h"

enum { MOST_DEPENDENCES = 2 * MAX_EXCHANGE + 3 };

/* All of it is borrowed. */
typedef struct {
    const Graph *graph;
    const bool *planned;
    /* Or NULL, for no fallbacks. How likely each element is to fail, up to a factor: at
     * from * size + to, with vertex v at (v, v). */
    const float *chance;
    Word *idle; /* who may be a substitute */
} FallbackChoice;

typedef struct {
    int vertex;     /* or NOBODY for no fallback */
    int substitute; /* or NOBODY to close the gap */
    float expected; /* the exchange's planned pairs, less each loss times its chance */
} Fallback;

/* An element that a repair depends on. Vertex v stands as the arc (v, v). */
typedef struct {
    Arc arc;
    int loss; /* if several elements fail, at most the sum of their losses is lost */
} Dependence;

typedef LIST(Dependence) Dependences;

Fallback fallback_best(const FallbackChoice *choice, const Exchange *exchange);
/* Gives each exchange its best fallback, with no substitute in two, and lists what the repair then
 * depends on. It sets `idle`. */
void fallback_dependences(const FallbackChoice *choice, const Matching *repair,
                          Dependences *dependences);

#endif
