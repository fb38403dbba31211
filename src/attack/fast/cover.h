/* The cover search of `fast`: greedy, then one swap at a time, for a scenario that brings every
 * stored repair below the ceiling. Each cover is repaired and the repair stored. It proves nothing,
 * but finds bad scenarios long before the tree would. It keeps no memory. */
#ifndef ATTACK_FAST_COVER_H
#define ATTACK_FAST_COVER_H

#include "attack/fast/store.h"

/* Ends after `patience` swaps in a row that do not lower the ceiling. */
void cover_search(Store *store, int patience);

#endif
