#include "model/choices.h"

const Choice *choices_within(const Choices *choices, int most_new)
{
    const Choice *best = NULL;
    for (int i = 0; i < choices->count; i++)
        if (choices->items[i].new_crossmatches <= most_new)
            best = &choices->items[i];
    return best;
}

void choice_apply(const Choice *choice, const Pool *pool, Result *result)
{
    matching_assign(&result->repair, &choice->repair);
    result->repair_unsettled = !choice->proved;
    result_tally(result, pool);
}

Choices choices_copy(const Choices *choices)
{
    Choices copy = *choices;
    copy.items = NEW(Choice, choices->count);
    copy.capacity = choices->count;
    copy.required = (IntList){0};
    ASSIGN(&copy.required, &choices->required);
    for (int i = 0; i < choices->count; i++) {
        Choice *choice = &copy.items[i];
        *choice = choices->items[i];
        choice->repair = (Matching){0};
        choice->missing = (IntList){0};
        matching_assign(&choice->repair, &choices->items[i].repair);
        ASSIGN(&choice->missing, &choices->items[i].missing);
    }
    return copy;
}

void choices_free(Choices *choices)
{
    for (int i = 0; i < choices->count; i++) {
        matching_free(&choices->items[i].repair);
        free(choices->items[i].missing.items);
    }
    free(choices->items);
    free(choices->required.items);
    *choices = (Choices){0};
}
