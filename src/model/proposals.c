#include "model/proposals.h"

static bool precedes(const Proposal *a, const Proposal *b)
{
    return a->iteration != b->iteration ? a->iteration < b->iteration : a->step < b->step;
}

void proposals_add(Proposals *proposals, const Proposal *proposal)
{
    while (proposals->count && !precedes(&proposals->items[proposals->count - 1], proposal))
        scenario_free(&proposals->items[--proposals->count].scenario);
    Proposal copy = {.iteration = proposal->iteration, .step = proposal->step};
    scenario_assign(&copy.scenario, &proposal->scenario);
    PUSH(proposals, copy);
}

void proposals_add_all(Proposals *proposals, const Proposals *more)
{
    for (int i = 0; more && i < more->count; i++)
        proposals_add(proposals, &more->items[i]);
}

const Scenario *proposals_find(const Proposals *proposals, int iteration, int step)
{
    for (int i = 0; i < proposals->count; i++)
        if (proposals->items[i].iteration == iteration && proposals->items[i].step == step)
            return &proposals->items[i].scenario;
    return NULL;
}

void proposals_free(Proposals *proposals)
{
    for (int i = 0; i < proposals->count; i++)
        scenario_free(&proposals->items[i].scenario);
    free(proposals->items);
    *proposals = (Proposals){0};
}
