/* Why a scenario beats a plan under keep-intact, in a form that carries over to other plans.
 *
 * The dual of the repair's LP gives each vertex a worth when failures free it, and a worth when it
 * is outside the plan; no repair recovers more than those who are spared, plus these worths. A
 * failure in an exchange then does a damage that depends on that exchange alone: the pairs that it
 * stops, less the worth of those that it frees. So any plan keeps at most
 *
 *   its standing (planned pairs + the worth of its outsiders) - the damage of the blows dealt to
 * it.
 *
 * Where the LP is not tight, the weakness is of these very exchanges only.
 * A weakness owns its arrays. A Diagnoser owns its LP, and borrows the ordinary plans. */
#ifndef PLAN_WEAKNESS_H
#define PLAN_WEAKNESS_H

#include "attack/attack.h"
#include "plan/ordinary.h"

/* A failure that does at least so much damage: of any one vertex, or else of this arc. */
typedef struct {
    double damage;
    bool of_arc;
    Arc arc;
    Exchange exchange; /* the one that it hit */
} Strike;

typedef struct {
    struct {
        Strike *items;
        int count, capacity;
    } strikes;
    bool literal;  /* the strikes hit their own exchanges, and no others */
    double *freed; /* per vertex */
    /* A plan's standing is `base` plus the `standing` of its vertices. */
    double base, *standing;
    double damage; /* of all strikes together */
} Weakness;

typedef struct {
    Ordinary *ordinary;
    Columns columns;
    int freed, outside; /* the first share of each kind */
} Diagnoser;

Diagnoser diagnoser_new(Ordinary *ordinary);
void diagnoser_free(Diagnoser *diagnoser);

/* By which the plan keeps clearly less than `goal`, as the witness shows. False if stopped. */
bool weakness_find(Diagnoser *diagnoser, const Matching *plan, const Witness *witness, int goal,
                   Weakness *weakness);
/* By Hall's theorem a plan can be dealt all the strikes unless, for some of them together, it has
 * fewer exchanges that any of them can hit. It is enough to look at some volleys: the first so many
 * strikes, from 1 up. */
bool weakness_has_volley(const Weakness *weakness, int volley);
bool weakness_exposes(const Weakness *weakness, int volley, const Exchange *exchange);
bool weakness_beats(const Weakness *weakness, const Pool *pool, const Matching *plan, int goal);
void weakness_free(Weakness *weakness);

#endif
