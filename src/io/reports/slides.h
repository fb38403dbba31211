/* Slides for a class, each an SVG of 16 by 9 that needs no other file. Every function appends to a
 * Text that the caller owns, and keeps ids as plain text. */
#ifndef IO_REPORTS_SLIDES_H
#define IO_REPORTS_SLIDES_H

#include "io/reports/story.h"

enum { MOST_SLIDES = 200 };

/* One of the story's events: its sentences, the graph, the cover table and the bounds. */
void slide_of_step(Text *out, const Story *story, const Event *event);
void slide_of_result(Text *out, const Study *study, const Result *result);
/* The graph alone, under a heading. `repair` may be NULL. */
void slide_of_graph(Text *out, const Pool *pool, const Matching *plan, const Scenario *failures,
                    const Matching *repair, const char *heading);
/* An HTML page that prints a step to a sheet. Of more than MOST_SLIDES it keeps those at which a
 * bound moves, and then the earliest. Returns how many it has. */
int slides_of_run(Text *out, const Story *story);

#endif
