/* All plans of a small pool, one by one. The owner fills the list of choices, and frees it. */
#ifndef PLAN_ENUMERATION_H
#define PLAN_ENUMERATION_H

#include "plan/deterministic.h"

/* An exchange, and a bit for each of its vertices. */
typedef struct {
    const Exchange *exchange;
    Word members;
} Choice;

typedef struct {
    Run *run;
    LIST(Choice)
    choices; /* during the search, a stack with each node's list of those that still fit */
    Word pairs;
    int planned;    /* smaller plans are skipped */
    Matching *plan; /* so far */
    /* Sees each node, with the vertices that may still be matched. If there are any, FOUND goes on
     * below it. If not, the plan is whole, and FOUND ends the search. With none it only counts. */
    Answer (*judge)(void *context, Word open);
    void *context;
    int64_t looks, nodes;
} Enumeration;

/* Makes every exchange of the graph a choice, and keeps them in `exchanges`. False if there are too
 * many, or more vertices in them than a word has bits. */
bool enumeration_list_all(Enumeration *enumeration, Deterministic *deterministic,
                          Matching *exchanges);
/* With no judge, NONE says that the plans are few enough to go through. */
Answer enumeration_run(Enumeration *enumeration);

#endif
