/* How the interface names things. Each function appends to the caller's Text. */
#ifndef VIEWS_WORDS_H
#define VIEWS_WORDS_H

#include "views/view.h"

/* A short string by value, for use as an argument. */
typedef struct {
    char text[96];
} Label;

/* The id in at most `width` cells. It keeps its end, which is where ids tend to differ. */
Label label_of_id(const Pool *pool, int vertex, int width);
/* "3..5", or "5" if they meet, with "?" for what is unknown. */
Label label_of_bounds(Bounds bounds);
/* The most cells that a pair of bounds takes in the present run. */
int widest_bounds(const Context *context);
/* "any 2 vertices and 1 arc fail"; `arcs` is the resolved count, or UNKNOWN. */
Label label_of_budget(const Settings *settings, int arcs);
/* The same for the present run. */
Label label_of_run_budget(const Context *context);

void words_target(Text *text, const Pool *pool, Target target);
/* "1, 2, 5→6". */
void words_scenario(Text *text, const Pool *pool, const Scenario *scenario);
/* For a sentence: "1, 2 and 5→6", "1, 2, 3, 4 and 9 more" or "nothing". */
void words_failures(Text *text, const Pool *pool, const Scenario *scenario);
/* "cycle 2→9→10". */
void words_exchange(Text *text, const Pool *pool, const Exchange *exchange);
/* "pair, patient O, donor A, PRA 95 %". */
void words_vertex_facts(Text *text, const Scene *scene, int vertex);
/* "planned, lost". */
void words_vertex_state(Text *text, const Context *context, int vertex);

#endif
