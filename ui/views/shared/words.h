/* How the interface names things. Each function appends to the caller's Text. */
#ifndef VIEWS_SHARED_WORDS_H
#define VIEWS_SHARED_WORDS_H

#include "views/shared/view.h"

/* A short string by value, for use as an argument. */
typedef struct {
    char text[96];
} Label;

/* A pinned failure is certain, and one of a scenario is only supposed. */
#define PINNED_SIGN "✗"
#define SUPPOSED_SIGN "↯"

enum { ANY_WIDTH = 1 << 20 };

/* "3..5", or "5" if they meet, with "?" for what is unknown. */
Label label_of_bounds(Bounds bounds);
/* The most cells that a pair of bounds takes in the present run. */
int widest_bounds(const Context *context);
/* "any 2 vertices and 1 arc fail"; `arcs` is the resolved count, or UNKNOWN. */
Label label_of_budget(const Settings *settings, int arcs);
/* The same for the present run. */
Label label_of_run_budget(const Context *context);

/* Of the present run, with ids cut to fit a sentence. */
Story words_story(const Context *context);
/* "plan", "repair 1.2" or "expanded 1.2". */
Label label_of_row(const Event *event, const RowStatus *row);
/* "2" or "5→6". Here and in the next, long ids are cut as far as they can be to fit `width`. */
void words_target(Text *text, ShortIds *ids, Target target, int width);
/* One of its vertices, arcs and donors, counted in that order. */
void words_failure(Text *text, ShortIds *ids, const Scenario *scenario, int index, int width);
/* "1, 2, 5→6". */
void words_scenario(Text *text, ShortIds *ids, const Scenario *scenario, int width);
/* For a sentence: "1, 2 and 5→6", "1, 2, 3, 4 and 9 more" or "nothing". */
void words_failures(Text *text, ShortIds *ids, const Scenario *scenario);
/* "cycle 2→9→10". */
void words_exchange(Text *text, ShortIds *ids, const Exchange *exchange);
/* "donor 71": who gives on the arc as it was `planned`, or else after the failures. */
void words_giver(Text *text, const Scene *scene, Arc arc, bool planned);
/* "pair, patient O, donor A, PRA 95 %". */
void words_vertex_facts(Text *text, const Scene *scene, int vertex);
/* "planned, lost". */
void words_vertex_state(Text *text, const Context *context, int vertex);
/* Flows a line with the donors that the vertex names, if any. */
void words_flow_donors(Sheet *sheet, const Scene *scene, int vertex);
/* Flows each line of the text as a paragraph. */
void words_flow_paragraphs(Sheet *sheet, Role role, const char *text);
/* Flows the sentence on what the pool lacks for that criterion, which must lack something. */
void words_flow_gap(Sheet *sheet, Role role, CriterionId id, const Pool *pool);

#endif
