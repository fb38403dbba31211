/* Drawing a pool by hand. A finished pool is read-only, so each edit makes a new one, which the
 * caller owns. Everyone who stays keeps their data, and their order. */
#ifndef MODEL_POOL_EDIT_H
#define MODEL_POOL_EDIT_H

#include "model/pool.h"

typedef enum {
    EDIT_ADD_PAIR,
    EDIT_ADD_NDD,
    EDIT_REMOVE_VERTEX,
    EDIT_ADD_ARC,
    EDIT_REMOVE_ARC
} EditKind;

typedef struct {
    EditKind kind;
    const char *id; /* of a new vertex; NULL for the lowest number that is free */
    int vertex;     /* to remove, with its donors and arcs */
    Arc arc;
} PoolEdit;

/* A new vertex comes last. On failure there is nothing to free. */
bool pool_edit(const Pool *pool, PoolEdit edit, Pool *edited, Error *error);

#endif
