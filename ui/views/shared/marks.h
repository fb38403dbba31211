/* How vertices and arcs look in every view, so that one legend serves all. Each state has its own
 * glyph as well as its own colour. */
#ifndef VIEWS_SHARED_MARKS_H
#define VIEWS_SHARED_MARKS_H

#include "views/shared/words.h"

enum { NODE_ID_CELLS = 10 };

typedef struct {
    Role role;
    const char *level, *upright;
    const char *corners[4]; /* top left, top right, bottom left, bottom right */
    const char *cell;       /* in the matrix */
    const char *sign;       /* on its line if it fails, else NULL */
} ArcMark;

/* By ArcState. */
extern const ArcMark arc_marks[];

Role mark_role(const Scene *scene, int vertex);
/* That of its failure, or NULL. */
const char *mark_sign(const Scene *scene, int vertex);
/* The id between brackets or signs that tell its state. Its width never changes, so that a drawing
 * can stay as it is. */
Label mark_node(const Context *context, int vertex, const char *padding);
/* The id with its signs, between brackets that tell whether it is planned or lost. */
Label mark_box(const Context *context, int vertex);
/* The id with its signs, for a list. */
Label mark_name(const Context *context, int vertex);
/* Flows a name or an arc that the cursor can rest on, and a space. */
void mark_flow(Sheet *sheet, const Context *context, Target target);
/* Puts as much of the legend as fits on the bottom edge of a box. */
void mark_legend(const Scene *scene, Rect box, bool for_matrix);
/* All of it, one entry a line. */
void mark_full_legend(Sheet *sheet);

#endif
