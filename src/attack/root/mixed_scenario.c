#include "attack/root/mixed_scenario.h"

#include <math.h>

/* A loss raises a chance from at least LEAST, so that a forgotten element soon counts again. */
static const float LEAST = 1e-4F, NEGLIGIBLE = 1e-9F, MEMORY = 0.3F;
enum { SCALING_PASSES = 3 };

MixedScenario mixed_scenario_new(const FailureModel *model)
{
    int size = pool_size(model->pool), cells = size * size;
    return (MixedScenario){.model = model,
                           .size = size,
                           .vertices.budget = model->vertex_budget,
                           .arcs.budget = model->arc_budget,
                           .chance = NEW(float, cells),
                           .mean_chance = NEW(float, cells),
                           .place = NEW(int, cells)};
}

void mixed_scenario_free(MixedScenario *mixed)
{
    FREE(mixed->vertices.items, mixed->arcs.items, mixed->chance, mixed->mean_chance, mixed->place);
}

static void raise_chance(MixedScenario *mixed, Dependence dependence, float factor)
{
    int cell = dependence.arc.from * mixed->size + dependence.arc.to;
    Elements *elements = dependence.arc.from == dependence.arc.to ? &mixed->vertices : &mixed->arcs;
    if (!mixed->place[cell]) {
        PUSH(elements, (Element){.cell = cell});
        mixed->place[cell] = elements->count;
    }
    elements->items[mixed->place[cell] - 1].load += dependence.loss;
    mixed->chance[cell] = MAX(mixed->chance[cell], LEAST) * factor;
}

static void scale_to_budget(MixedScenario *mixed, Elements *elements)
{
    float factor = 1;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        float sum = 0, rest = (float)elements->budget;
        for (int i = 0; i < elements->count; i++) {
            float chance = mixed->chance[elements->items[i].cell];
            bool full = chance * factor >= 1;
            rest -= (float)full;
            sum += full ? 0 : chance;
        }
        factor = sum > 0 && rest > 0 ? rest / sum : factor / 2;
    }
    for (int i = 0; i < elements->count; i++) {
        float *chance = &mixed->chance[elements->items[i].cell];
        *chance = *chance < NEGLIGIBLE ? 0 : MIN(*chance * factor, 1);
        elements->items[i].sum += *chance;
    }
}

void mixed_scenario_update(MixedScenario *mixed, const Dependences *dependences, double pace)
{
    float growth[MAX_EXCHANGE];
    for (int loss = 0; loss < MAX_EXCHANGE; loss++)
        growth[loss] = (float)exp(pace * loss);
    for (int i = 0; i < dependences->count; i++)
        if (may_fail(mixed->model, dependences->items[i].arc))
            raise_chance(mixed, dependences->items[i], growth[dependences->items[i].loss]);
    scale_to_budget(mixed, &mixed->vertices);
    scale_to_budget(mixed, &mixed->arcs);
    mixed->recent++;
}

static void take_means(MixedScenario *mixed, Elements *elements)
{
    for (int i = 0; i < elements->count; i++) {
        Element *element = &elements->items[i];
        mixed->mean_chance[element->cell] = element->sum / mixed->recent;
        element->sum = element->sum < NEGLIGIBLE ? 0 : element->sum * MEMORY;
    }
}

void mixed_scenario_take_means(MixedScenario *mixed)
{
    take_means(mixed, &mixed->vertices);
    take_means(mixed, &mixed->arcs);
    mixed->recent *= MEMORY;
}

static int64_t worst_load(const Elements *elements)
{
    SCOPED int *loads = NEW(int, elements->count);
    for (int i = 0; i < elements->count; i++)
        loads[i] = elements->items[i].load;
    qsort(loads, (size_t)elements->count, sizeof *loads, by_falling_value);
    int64_t sum = 0;
    for (int i = 0; i < MIN(elements->budget, elements->count); i++)
        sum += loads[i];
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
