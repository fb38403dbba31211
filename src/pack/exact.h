/* The exact search for a packing that reaches a target, which the packer and the first stage share.
 *
 * The LP's bound is nearly always right, and the two ways in which that can end need opposite
 * tools. If a packing reaches it, there are many, but a depth-first search is lost after one wrong
 * turn: belief propagation on the shortlist finds one. If none does, the reason is small and
 * local: odd-set cuts find it, or else branch and price, once it branches in the right place. So
 * the search works in attempts of growing effort that try all three, and each branches first where
 * the earlier ones met dead ends.
 *
 * An Exact owns its shortlist and what it has learnt. */
#ifndef PACK_EXACT_H
#define PACK_EXACT_H

#include "pack/branch.h"

typedef enum {
    FINDING_ROUNDED, /* from a fractional solution; worth some local search */
    FINDING_GUESSED, /* by belief propagation */
    FINDING_WHOLE    /* the LP's own solution; it must be taken, unless the quest is strict */
} Finding;

typedef struct {
    Columns *columns;
    Graph *graph; /* the objective's; it is left as it was */
    Objective objective;
    /* The least value of the LP's objective that is of use, and the step between two values. */
    double target, unit;
    bool elusive;        /* the best packing may be several units below the LP */
    bool vertices_first; /* branch on who is in before how they are matched */
    /* No forfeit keeps the LP from missing a floor of real values by a hair. So the offer may
     * refuse a whole solution, and the search goes on below it. */
    bool strict;
    /* Sees packings, which it may change, and which may break the side rows. It raises the target
     * when it takes one, and to INFINITY to end the search. */
    void (*offer)(void *context, Matching *matching, Finding finding, double *target);
    void *context;
} Quest;

typedef struct {
    Run *run;
    Shortlist list;
    Record *records; /* per vertex */
    Matching trial;
    IntList required; /* a stack of the vertices that narrowing has required */
    int dives, lost_dives;
} Exact;

Exact exact_new(Run *run, int size);
void exact_free(Exact *exact);

/* Removes from the graph, and requires in the LP, what the LP's prices say of all packings that
 * reach the quest's target. It makes no offers. exact_restore undoes that back to a mark. */
typedef struct {
    int removed, required;
} Narrowing;

Narrowing exact_mark(const Exact *exact, const Graph *graph);
void exact_narrow(Exact *exact, Quest *quest);
void exact_restore(Exact *exact, Columns *columns, Graph *graph, Narrowing mark);

/* One attempt, numbered from 0, or from below for a mere glance. FOUND if the offer ended the
 * search, NONE if nothing is left that reaches the target, and otherwise UNDECIDED. */
Answer exact_attempt(Exact *exact, Quest *quest, int number);
/* A few nodes of branching alone, which is all that a dense pool needs. It gives up at once where
 * that has often been in vain. */
Answer exact_dive(Exact *exact, Quest *quest);
/* So many attempts at most, from number `first` on, until one decides. */
Answer exact_search(Exact *exact, Quest *quest, int first, int attempts);

#endif
