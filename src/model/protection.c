#include "model/protection.h"

#include <math.h>

int rated_points_compare_losses(const RatedPoint *a, const RatedPoint *b)
{
    double gap = rated_point_expected_loss(b) - rated_point_expected_loss(a);
    /* Risks are whole billionths, so a smaller gap is a rounding error. */
    return fabs(gap) <= 1e-10 ? 0 : gap > 0 ? 1 : -1;
}

static int by_importance(const void *left, const void *right)
{
    const RatedPoint *a = left, *b = right;
    int order = rated_points_compare_losses(a, b);
    if (order)
        return order;
    if (a->changes != b->changes)
        return b->changes - a->changes;
    if (a->risk != b->risk)
        return b->risk > a->risk ? 1 : -1;
    if (a->point.is_arc != b->point.is_arc)
        return a->point.is_arc - b->point.is_arc;
    return a->point.vertex - b->point.vertex;
}

void rated_points_sort(RatedPoints *points)
{
    if (points->count)
        qsort(points->items, (size_t)points->count, sizeof(RatedPoint), by_importance);
}

bool protection_list_is_whole(const Protection *protection)
{
    for (int i = 0; i < protection->ranked.count; i++)
        if (protection->ranked.items[i].changes == UNKNOWN)
            return false;
    return protection->ranked.count == protection->candidates;
}

Protection protection_copy(const Protection *protection)
{
    Protection copy = *protection;
    CLEAR(&copy.ranked, 1);
    CLEAR(&copy.steps, 1);
    ASSIGN(&copy.ranked, &protection->ranked);
    ASSIGN(&copy.steps, &protection->steps);
    for (int i = 0; i < copy.steps.count; i++) {
        copy.steps.items[i].confirm = (Scenario){0};
        scenario_assign(&copy.steps.items[i].confirm, &protection->steps.items[i].confirm);
    }
    CLEAR(&copy.pins, 1);
    scenario_assign(&copy.pins, &protection->pins);
    copy.attack = result_copy(&protection->attack);
    return copy;
}

void protection_free(Protection *protection)
{
    for (int i = 0; i < protection->steps.count; i++)
        scenario_free(&protection->steps.items[i].confirm);
    free(protection->steps.items);
    free(protection->ranked.items);
    scenario_free(&protection->pins);
    result_free(&protection->attack);
    *protection = (Protection){0};
}
