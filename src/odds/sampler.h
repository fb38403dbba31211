/* Runs samples on several threads and counts their outcomes. Samples come in fixed blocks, each
 * with fresh repairers, so the counts do not depend on the threads. It keeps nothing afterwards. */
#ifndef ODDS_SAMPLER_H
#define ODDS_SAMPLER_H

#include "model/odds.h"
#include "odds/dice.h"

typedef struct {
    const Dice *dice;
    const Matching *plan;
    Settings settings;
    int threads; /* 0 is one for each core */
    /* Called on the caller's thread every few milliseconds, while no sample can be counted.
     * Returns false to stop. Samples that are under way then are dropped. */
    bool (*proceed)(void *context);
    void *context;
} Sampling;

/* Adds samples to `odds`, which must have none, until it has those that it wants. */
bool sampler_run(const Sampling *sampling, Odds *odds, Error *error);

#endif
