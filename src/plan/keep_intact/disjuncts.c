#include "plan/keep_intact/disjuncts.h"

static const double NOISE = 1e-9;

/* Of the standing of the plan's exchanges, less their damage beyond the range. */
static double least_worth(const Disjunct *disjunct, int goal)
{
    const Weakness *weakness = disjunct->weakness;
    return goal - weakness->base + weakness->strikes * (disjunct->from * TICK);
}

/* `damage` is that of each entry of the solution. */
static double violation(const Disjunct *disjunct, const Solution *solution, const Damage *damage,
                        int goal)
{
    double missing = least_worth(disjunct, goal), above = 0;
    for (int i = 0; i < solution->count; i++) {
        double share = solution->items[i].value;
        missing += share *
                   (damage_beyond(damage[i], disjunct->from, disjunct->below) - damage[i].standing);
        above += damage[i].struck >= disjunct->below ? share : 0;
    }
    return disjunct->below == NO_LEVEL ? missing
                                       : fmax(missing, above - (disjunct->weakness->strikes - 1));
}

static Damage *damages_new(const Weakness *weakness, const Solution *solution)
{
    Damage *damage = NEW(Damage, solution->count);
    for (int i = 0; i < solution->count; i++)
        damage[i] = weakness_damage(weakness, &solution->items[i].exchange);
    return damage;
}

double disjunct_violation(const Disjunct *disjunct, const Solution *solution, int goal)
{
    SCOPED Damage *damage = damages_new(disjunct->weakness, solution);
    return violation(disjunct, solution, damage, goal);
}

static int by_rising_violation(const void *left, const void *right)
{
    const Disjunct *a = left, *b = right;
    return a->violation != b->violation ? (a->violation < b->violation ? -1 : 1)
                                        : a->from - b->from;
}

Disjuncts disjuncts_list(const Weakness *weakness, const Solution *solution, int goal,
                         double merging)
{
    const IntList *levels = &weakness->levels;
    SCOPED Damage *damage = damages_new(weakness, solution);
    Disjuncts disjuncts = {0};
    for (int i = 0; i < levels->count; i++) {
        Disjunct disjunct = {.weakness = weakness,
                             .from = levels->items[i],
                             .below = i + 1 < levels->count ? levels->items[i + 1] : NO_LEVEL};
        if (i > 0) {
            Disjunct *last = &disjuncts.items[disjuncts.count - 1], wider = disjunct;
            wider.from = last->from;
            wider.violation = violation(&wider, solution, damage, goal);
            if (wider.violation > fmin(merging, last->violation) - NOISE) {
                *last = wider;
                continue;
            }
        }
        disjunct.violation = violation(&disjunct, solution, damage, goal);
        PUSH(&disjuncts, disjunct);
    }
    SORT(&disjuncts, by_rising_violation);
    return disjuncts;
}

bool disjuncts_imply(const Disjuncts *taken, const Disjunct *disjunct)
{
    for (int i = taken->count - 1; i >= 0; i--) {
        const Disjunct *other = &taken->items[i];
        if (other->weakness == disjunct->weakness && other->from >= disjunct->from &&
            other->below <= disjunct->below)
            return true;
    }
    return false;
}

static int is_above(void *context, const Exchange *exchange)
{
    const Disjunct *disjunct = context;
    return weakness_damage(disjunct->weakness, exchange).struck >= disjunct->below;
}

static double worth(const void *context, const Exchange *exchange)
{
    const Disjunct *disjunct = context;
    Damage damage = weakness_damage(disjunct->weakness, exchange);
    return damage.standing - damage_beyond(damage, disjunct->from, disjunct->below);
}

void disjunct_push(Columns *master, DisjunctConstraints *constraints, Disjunct disjunct, int goal)
{
    const Weakness *weakness = disjunct.weakness;
    *constraints =
        (DisjunctConstraints){disjunct, {.worth = worth, .context = &constraints->disjunct}};
    if (disjunct.below != NO_LEVEL)
        columns_push_limit(master,
                           (Limit){is_above, &constraints->disjunct, weakness->strikes - 1});
    columns_push_floor(master,
                       (Floor){{.vertex = weakness->standing, .whole = &constraints->weight},
                               least_worth(&disjunct, goal)});
}

void disjunct_pop(Columns *master, const DisjunctConstraints *constraints)
{
    columns_pop_side(master);
    if (constraints->disjunct.below != NO_LEVEL)
        columns_pop_side(master);
}

/* NULL if it is another's constraint. */
static const Disjunct *disjunct_of(const SideConstraint *side)
{
    if (side->kind == SIDE_LIMIT && side->limit.coefficient == is_above)
        return side->limit.context;
    if (side->kind == SIDE_FLOOR && side->floor.weights.whole &&
        side->floor.weights.whole->worth == worth)
        return side->floor.weights.whole->context;
    return NULL;
}

void disjuncts_binding(const Columns *master, Disjuncts *disjuncts)
{
    for (int s = 0; s < master->sides.count; s++) {
        const Disjunct *disjunct = disjunct_of(&master->sides.items[s]);
        if (disjunct && fabs(master->sides.items[s].dual) > NOISE &&
            !disjuncts_imply(disjuncts, disjunct))
            PUSH(disjuncts, *disjunct);
    }
}
