/* The forms in which people have a plan, and the checks that all forms share. A draft owns its
 * `owners` and borrows the rest. The plan is the caller's to free, after a failure too. */
#ifndef IO_FORMATS_PLANS_H
#define IO_FORMATS_PLANS_H

#include "io/text/source.h"
#include "model/matching.h"

/* Apart from the caps, which options may change, a plan is checked as it grows, so that a fault is
 * blamed on its line. */
typedef struct {
    const Source *source;
    const Pool *pool;
    Matching *plan;
    int *owners; /* one more than the number of each vertex's exchange, or 0 */
    Exchange open;
} Draft;

Draft draft_begin(const Source *source, const Pool *pool, Matching *plan);
/* Adds a vertex to the open exchange. */
bool draft_extend(Draft *draft, const char *at, int vertex);
/* Moves the open exchange, if it has any vertex, into the plan. */
bool draft_close(Draft *draft, const char *at);
void draft_free(Draft *draft);

/* One exchange a line. Faults in `typed` text have no line. */
bool plan_read_lines(const Source *source, const Pool *pool, bool typed, Matching *plan);
/* A row per transplant. */
bool plan_is_table(const char *text);
bool plan_read_table(const Source *source, const Pool *pool, Matching *plan);

#endif
