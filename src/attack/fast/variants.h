/* A search for bad scenarios near those that beat this plan or recent ones: it keeps most of one
 * and lets the tree choose the rest. Plans in a row differ little, and so do their weaknesses. A
 * Recent owns its scenarios; all zero is the empty one. */
#ifndef ATTACK_FAST_VARIANTS_H
#define ATTACK_FAST_VARIANTS_H

#include "attack/fast/tree.h"

enum { RECENT_SCENARIOS = 16 };

typedef struct {
    Scenario scenarios[RECENT_SCENARIOS];
    int added;
} Recent;

void recent_add(Recent *recent, const Scenario *scenario);
void recent_free(Recent *recent);

/* Ends when the ceiling falls or the effort is spent. */
void variants_try(const Recent *recent, Tree *tree, Store *store, Effort effort);

#endif
