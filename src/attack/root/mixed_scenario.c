#include "attack/root/mixed_scenario.h"

#include <math.h>

/* A charge raises a chance from at least LEAST, so that a forgotten element soon counts again. */
static const float LEAST = 1e-4F, NEGLIGIBLE = 1e-9F, MEMORY = 0.3F;
enum { SCALING_PASSES = 3 };

MixedScenario mixed_scenario_new(int size, int vertex_budget, int arc_budget)
{
    return (MixedScenario){.size = size,
                           .vertices.budget = vertex_budget,
                           .arcs.budget = arc_budget,
                           .chance = NEW(float, size *size),
                           .mean_chance = NEW(float, size *size),
                           .place = NEW(int, size *size)};
}

void mixed_scenario_free(MixedScenario *mixed)
{
    free(mixed->vertices.items);
    free(mixed->arcs.items);
    free(mixed->chance);
    free(mixed->mean_chance);
    free(mixed->place);
}

void mixed_scenario_open(MixedScenario *mixed, double pace)
{
    for (int loss = 0; loss < MAX_EXCHANGE; loss++)
        mixed->growth[loss] = (float)exp(pace * loss);
}

void mixed_scenario_charge(MixedScenario *mixed, Charge charge)
{
    int cell = charge.cell;
    Accounts *accounts = cell % (mixed->size + 1) ? &mixed->arcs : &mixed->vertices;
    if (!accounts->budget || !charge.loss)
        return;
    if (!mixed->place[cell]) {
        PUSH(accounts, (Account){.cell = cell});
        mixed->place[cell] = accounts->count;
    }
    accounts->items[mixed->place[cell] - 1].load += charge.loss;
    mixed->chance[cell] = MAX(mixed->chance[cell], LEAST) * mixed->growth[charge.loss];
}

static void scale_to_budget(MixedScenario *mixed, Accounts *accounts)
{
    float factor = 1;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        float sum = 0, rest = (float)accounts->budget;
        for (int i = 0; i < accounts->count; i++) {
            float chance = mixed->chance[accounts->items[i].cell];
            bool full = chance * factor >= 1;
            rest -= (float)full;
            sum += full ? 0 : chance;
        }
        factor = sum > 0 && rest > 0 ? rest / sum : factor / 2;
    }
    for (int i = 0; i < accounts->count; i++) {
        float *chance = &mixed->chance[accounts->items[i].cell];
        *chance = *chance < NEGLIGIBLE ? 0 : MIN(*chance * factor, 1);
        accounts->items[i].paid += *chance;
    }
}

void mixed_scenario_close(MixedScenario *mixed)
{
    scale_to_budget(mixed, &mixed->vertices);
    scale_to_budget(mixed, &mixed->arcs);
    mixed->recent++;
}

static void take_means(MixedScenario *mixed, Accounts *accounts)
{
    for (int i = 0; i < accounts->count; i++) {
        Account *account = &accounts->items[i];
        mixed->mean_chance[account->cell] = account->paid / mixed->recent;
        account->paid = account->paid < NEGLIGIBLE ? 0 : account->paid * MEMORY;
    }
}

void mixed_scenario_take_means(MixedScenario *mixed)
{
    take_means(mixed, &mixed->vertices);
    take_means(mixed, &mixed->arcs);
    mixed->recent *= MEMORY;
}

static int by_falling_size(const void *left, const void *right)
{
    return *(const int *)right - *(const int *)left;
}

static int64_t worst_load(const Accounts *accounts)
{
    int *loads = NEW(int, accounts->count);
    for (int i = 0; i < accounts->count; i++)
        loads[i] = accounts->items[i].load;
    qsort(loads, (size_t)accounts->count, sizeof *loads, by_falling_size);
    int64_t sum = 0;
    for (int i = 0; i < MIN(accounts->budget, accounts->count); i++)
        sum += loads[i];
    free(loads);
    return sum;
}

int64_t mixed_scenario_worst_load(const MixedScenario *mixed)
{
    return worst_load(&mixed->vertices) + worst_load(&mixed->arcs);
}

void mixed_scenario_clear_loads(MixedScenario *mixed)
{
    for (int i = 0; i < mixed->vertices.count; i++)
        mixed->vertices.items[i].load = 0;
    for (int i = 0; i < mixed->arcs.count; i++)
        mixed->arcs.items[i].load = 0;
}
