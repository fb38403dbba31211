/* How a plan can withstand a weakness, as rows of the master.
 *
 * The sum of the n largest damages is not linear. But let t be the n-th largest, for n strikes. If
 * t is known to lie from one level up to a higher one, then fewer than n exchanges reach the higher
 * level, and the strikes do at least n times the lower level, plus what those exchanges have above
 * it. That is two linear rows. The ranges of t are the escapes, and every plan that withstands the
 * weakness takes one of them. An escape borrows its weakness. */
#ifndef PLAN_ESCAPES_H
#define PLAN_ESCAPES_H

#include "plan/weakness.h"

typedef struct {
    const Weakness *weakness;
    int from, below; /* the range, in ticks; the last ends at NO_LEVEL */
    double breach;   /* by how much the blend that it was listed for misses its rows */
} Escape;

typedef struct {
    Escape *items;
    int count, capacity;
} Escapes;

/* By how much the blend misses the rows of the escape. */
double escape_breach(const Escape *escape, const Blend *blend, int goal);
/* Fills the list with all escapes of the weakness, the nearest to the blend first. */
void escapes_list(const Weakness *weakness, const Blend *blend, int goal, Escapes *escapes);
/* Does a plan that takes all of these take that one? */
bool escapes_imply(const Escapes *taken, const Escape *escape);

/* An escape as the master sees it. It must stay in place while its rows are there. */
typedef struct {
    Escape escape;
    ExchangePrize prize;
} EscapeRows;

void escape_push(Columns *master, EscapeRows *rows, Escape escape, int goal);
void escape_pop(Columns *master, const EscapeRows *rows);
/* Appends those whose rows have a price in the master's last solution. */
void escapes_priced(const Columns *master, Escapes *escapes);

#endif
