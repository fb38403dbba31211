#include "plan/escapes.h"

/* Neighbouring ranges make one escape if the blend misses even that by so much. */
static const double FAR = 3;
static const double NOISE = 1e-9;

static double toll(const Escape *escape, Damage damage)
{
    return damage_toll(damage, escape->from, escape->below);
}

/* Of the standing of the plan's exchanges, less their tolls. */
static double least_worth(const Escape *escape, int goal)
{
    const Weakness *weakness = escape->weakness;
    return goal - weakness->base + weakness->strikes * (escape->from * TICK);
}

/* What a weakness makes of a blend. */
typedef struct {
    const Blend *blend;
    double standing;
    Damage *damage; /* per portion */
} Exposure;

static Exposure exposure_new(const Weakness *weakness, const Blend *blend)
{
    Exposure exposure = {.blend = blend, .damage = NEW(Damage, blend->count)};
    for (int i = 0; i < blend->count; i++) {
        const Portion *portion = &blend->items[i];
        exposure.standing += portion->share * weakness_standing(weakness, &portion->exchange);
        exposure.damage[i] = weakness_damage(weakness, &portion->exchange);
    }
    return exposure;
}

static double breach(const Escape *escape, const Exposure *exposure, int goal)
{
    double missing = least_worth(escape, goal) - exposure->standing, above = 0;
    for (int i = 0; i < exposure->blend->count; i++) {
        double share = exposure->blend->items[i].share;
        missing += share * toll(escape, exposure->damage[i]);
        above += exposure->damage[i].struck >= escape->below ? share : 0;
    }
    return escape->below == NO_LEVEL ? missing
                                     : fmax(missing, above - (escape->weakness->strikes - 1));
}

double escape_breach(const Escape *escape, const Blend *blend, int goal)
{
    Exposure exposure = exposure_new(escape->weakness, blend);
    double by = breach(escape, &exposure, goal);
    free(exposure.damage);
    return by;
}

static int by_rising_breach(const void *left, const void *right)
{
    const Escape *a = left, *b = right;
    return a->breach != b->breach ? (a->breach < b->breach ? -1 : 1) : a->from - b->from;
}

void escapes_list(const Weakness *weakness, const Blend *blend, int goal, Escapes *escapes)
{
    const IntList *levels = &weakness->levels;
    Exposure exposure = exposure_new(weakness, blend);
    escapes->count = 0;
    for (int i = 0; i < levels->count; i++) {
        Escape escape = {.weakness = weakness,
                         .from = levels->items[i],
                         .below = i + 1 < levels->count ? levels->items[i + 1] : NO_LEVEL};
        if (i > 0) {
            Escape *last = &escapes->items[escapes->count - 1], wider = escape;
            wider.from = last->from;
            wider.breach = breach(&wider, &exposure, goal);
            if (wider.breach > fmin(FAR, last->breach) - NOISE) {
                *last = wider;
                continue;
            }
        }
        escape.breach = breach(&escape, &exposure, goal);
        PUSH(escapes, escape);
    }
    qsort(escapes->items, (size_t)escapes->count, sizeof(Escape), by_rising_breach);
    free(exposure.damage);
}

bool escapes_imply(const Escapes *taken, const Escape *escape)
{
    for (int i = taken->count - 1; i >= 0; i--) {
        const Escape *other = &taken->items[i];
        if (other->weakness == escape->weakness && other->from >= escape->from &&
            other->below <= escape->below)
            return true;
    }
    return false;
}

static int is_above(void *context, const Exchange *exchange)
{
    const Escape *escape = context;
    return weakness_damage(escape->weakness, exchange).struck >= escape->below;
}

static double worth(const void *context, const Exchange *exchange)
{
    const Escape *escape = context;
    return weakness_standing(escape->weakness, exchange) -
           toll(escape, weakness_damage(escape->weakness, exchange));
}

void escape_push(Columns *master, EscapeRows *rows, Escape escape, int goal)
{
    const Weakness *weakness = escape.weakness;
    *rows = (EscapeRows){escape, {.worth = worth, .context = &rows->escape}};
    if (escape.below != NO_LEVEL)
        columns_push_limit(master, (Limit){is_above, &rows->escape, weakness->strikes - 1});
    columns_push_floor(master, (Prizes){.vertex = weakness->standing, .whole = &rows->prize},
                       least_worth(&escape, goal));
}

void escape_pop(Columns *master, const EscapeRows *rows)
{
    columns_pop_side(master);
    if (rows->escape.below != NO_LEVEL)
        columns_pop_side(master);
}

/* NULL if it is another's row. */
static const Escape *escape_of(const SideRow *side)
{
    if (side->kind == SIDE_LIMIT && side->limit.coefficient == is_above)
        return side->limit.context;
    if (side->kind == SIDE_FLOOR && side->prizes.whole && side->prizes.whole->worth == worth)
        return side->prizes.whole->context;
    return NULL;
}

void escapes_priced(const Columns *master, Escapes *escapes)
{
    for (int s = 0; s < master->sides.count; s++) {
        const Escape *escape = escape_of(&master->sides.items[s]);
        if (escape && fabs(master->sides.items[s].dual) > NOISE && !escapes_imply(escapes, escape))
            PUSH(escapes, *escape);
    }
}
