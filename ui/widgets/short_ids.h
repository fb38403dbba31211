/* The ids of a pool cut to a width, so that no two look the same. They own their text and borrow
 * the pool; each width is worked out when it is first asked for. */
#ifndef WIDGETS_SHORT_IDS_H
#define WIDGETS_SHORT_IDS_H

#include "model/pool.h"

enum { NARROWEST_ID = 5, WIDEST_ID = 24 };

typedef struct {
    const Pool *pool;
    char **by_width[WIDEST_ID + 1];
} ShortIds;

/* The id in at most `width` cells, where a width counts as no less than NARROWEST_ID and no more
 * than WIDEST_ID. A long id keeps its end, or else the part that tells it from the others. If no
 * part does, it is "#" and its place in the pool. */
const char *short_id(ShortIds *ids, int vertex, int width);
void short_ids_free(ShortIds *ids);

#endif
