/* A pool with a plan, failures and a repair, as shapes in SVG. A small pool is a network, and of a
 * large one the exchanges that change are drawn one to a line. All here is a plain value or
 * borrowed. */
#ifndef IO_REPORTS_SVG_GRAPH_H
#define IO_REPORTS_SVG_GRAPH_H

#include "model/matching.h"

enum { GRAPH_WIDTH = 540, GRAPH_HEIGHT = 470, NETWORK_VERTICES = 24 };

typedef struct {
    double x, y;
} Spot;

/* Where the vertices go. It depends on the pool alone, so nothing jumps from slide to slide. */
typedef struct {
    bool fits; /* the pool is small enough */
    Spot spots[NETWORK_VERTICES];
} Network;

typedef struct {
    const Pool *pool;
    const Matching *plan, *repair; /* the repair may be NULL */
    const Scenario *failures;
} Picture;

Network network_of(const Pool *pool);
/* Within GRAPH_WIDTH and GRAPH_HEIGHT, and with a legend below that. */
void svg_graph(Text *out, const Network *network, const Picture *picture);
/* The classes that it uses. */
extern const char svg_graph_style[];

/* A text element with its class. */
void svg_text(Text *out, Spot at, const char *class, const char *words);
/* The id in at most `letters`; a longer one keeps its end. */
void svg_short_id(Text *label, const Pool *pool, int vertex, int letters);
int svg_letters(const char *words);

#endif
