/* Why a scenario beats a plan under keep-intact, in a form that carries over to other plans.
 *
 * The dual of the repair's LP gives each vertex a worth when failures free it, and a worth when it
 * is outside the plan; no repair recovers more than those who are spared, plus these worths. A
 * failure in an exchange then does a damage that depends on that exchange alone: the pairs that it
 * stops, less the worth of those that it frees. The failures that broke exchanges at a vertex are
 * strikes, and may hit any vertex that can fail. The others are fixed. So any plan keeps at most
 *
 *   its standing (planned pairs + the worth of its outsiders)
 *   - the damage of the fixed failures - the largest damages of so many strikes.
 *
 * Where the LP is not tight, the weakness is literal: of these very exchanges only.
 * A weakness owns its arrays, and borrows the failure model. */
#ifndef PLAN_KEEP_INTACT_WEAKNESS_H
#define PLAN_KEEP_INTACT_WEAKNESS_H

#include "plan/recourse.h"

/* A strike's damage is rounded down to ticks, so many to a pair, so that it compares exactly. */
enum { TICKS = 2520, NO_LEVEL = 1 << 30 };
#define TICK (1.0 / TICKS)

typedef struct {
    double standing, fixed; /* the standing is the exchange's part, without the base */
    int struck;             /* what a strike adds to that, in ticks */
} Damage;

/* Let the mildest strike lie in this range. Then the failures do at least `from` per strike, plus
 * what this gives for each of the plan's exchanges. */
static inline double damage_beyond(Damage damage, int from, int below)
{
    return damage.fixed + (damage.struck >= below ? (damage.struck - from) * TICK : 0);
}

typedef struct {
    const FailureModel *model;
    Scenario fixed;
    int strikes;
    double *freed; /* per vertex */
    /* A plan's standing is `base` plus the `standing` of its vertices. */
    double base, *standing;
    IntList levels;   /* the damages of a strike that are worth telling apart, rising from 0 */
    Matching literal; /* if there are any, each has a fixed damage of `loss`, and no other has */
    int loss;
} Weakness;

/* Each of these two returns a new one, or NULL if the run is stopped. */

/* By which the plan keeps clearly less than `goal`, as the witness shows. */
Weakness *weakness_find(Recourse *recourse, const FailureModel *model, const Matching *plan,
                        const Witness *witness, int goal);
/* Strikes the solution where `known`, which is not literal, hurts it most, and solves that repair
 * LP. */
Weakness *weakness_adapt(Recourse *recourse, const Weakness *known, const Solution *solution);
/* It may be NULL. */
void weakness_free(Weakness *weakness);

Damage weakness_damage(const Weakness *weakness, const Exchange *exchange);
/* Does it hold the plan clearly below the goal? */
bool weakness_beats(const Weakness *weakness, const Matching *plan, int goal);

#endif
