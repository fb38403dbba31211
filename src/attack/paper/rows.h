/* The covering rows of the masters MS and MT: a scenario that leaves less than the ceiling must
 * fail at least `required` vertices and arcs of each stored matching. They own their lists. */
#ifndef ATTACK_PAPER_ROWS_H
#define ATTACK_PAPER_ROWS_H

#include "attack/attack.h"

typedef struct {
    RowStatus status; /* it owns that matching */
    Threats elements;
} CoverRow;

typedef LIST(CoverRow) CoverRows;

/* With right-hand side 1. */
void rows_store(CoverRows *rows, const Attack *attack, RowKind kind, const Matching *matching);
void rows_free(CoverRows *rows);

/* The Propositions on t and H: how many exchanges must go, largest first, to bring the matching
 * below `ceiling`. UNKNOWN if all of them are too few. */
int rows_required(const Matching *matching, const bool *planned, int ceiling);
/* Raises the right-hand sides to suit the attack's ceiling, and announces those that rose. */
void rows_raise(CoverRows *rows, Attack *attack);

/* Sets each row's hits, and returns how many rows have enough. */
int rows_covered(CoverRows *rows, const Scenario *scenario);
/* Lends the event the rows from `first` on, or if they are many that one, those that are
 * missed and the newest. */
void rows_describe(const CoverRows *rows, int first, Event *event,
                   RowStatus buffer[MAX_EVENT_ROWS]);

/* Fills `scenario`, announces the candidates that it dismisses, and says if it covers all rows. */
bool heuristic_cover(Attack *attack, CoverRows *rows, Scenario *scenario);

#endif
