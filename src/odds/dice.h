/* Draws scenarios. Each element's fate is a hash of the seed, the sample's number and the element,
 * so every plan, policy, set of pins and thread meets the same samples. Dice own their arrays,
 * borrow the pool, and may be shared by threads. */
#ifndef ODDS_DICE_H
#define ODDS_DICE_H

#include "model/hazard.h"

typedef struct {
    const Pool *pool;
    int seed;
    double *vertex, *arc; /* the chance of each to fail */
} Dice;

/* `remains` is the hazard's pool without its pins. */
Dice dice_new(const Hazard *hazard, const Pool *remains, int seed);
void dice_free(Dice *dice);
/* Replaces `scenario` by the failures of one sample. */
void dice_throw(const Dice *dice, int sample, Scenario *scenario);

#endif
