#include "model/donors.h"

#include "base/memory.h"
#include "base/text.h"

/* The slot that holds `id`, or the empty one where it belongs. */
static int *donor_slot(const DonorList *donors, const char *id)
{
    for (unsigned hash = text_hash(id);; hash++) {
        int *slot = &donors->by_id[hash & (unsigned)(donors->slots - 1)];
        if (!*slot || strcmp(donors->items[*slot - 1].id, id) == 0)
            return slot;
    }
}

int donors_find(const DonorList *donors, const char *id)
{
    return donors->by_id ? *donor_slot(donors, id) - 1 : NO_DONOR;
}

static void grow_table(DonorList *donors)
{
    int slots = MAX(64, 4 * donors->slots), *by_id = NEW(int, slots);
    free(donors->by_id);
    donors->by_id = by_id;
    donors->slots = slots;
    for (int d = 0; d < donors->count; d++)
        *donor_slot(donors, donors->items[d].id) = d + 1;
}

int donors_add(DonorList *donors, Donor donor, const char *id)
{
    if (2 * donors->count >= donors->slots)
        grow_table(donors);
    donor.id = memory_string(id);
    PUSH(donors, donor);
    *donor_slot(donors, id) = donors->count;
    return donors->count - 1;
}

void donors_free(DonorList *donors)
{
    for (int d = 0; d < donors->count; d++)
        free(donors->items[d].id);
    free(donors->items);
    free(donors->by_id);
    *donors = (DonorList){0};
}

static int by_score(const void *left, const void *right)
{
    const Offer *a = left, *b = right;
    if (a->score != b->score)
        return a->score < b->score ? 1 : -1;
    /* Of one offer that is listed twice, the higher risk is kept. */
    return a->donor != b->donor ? a->donor - b->donor : b->risk.code - a->risk.code;
}

static int by_donor(const void *left, const void *right)
{
    const Offer *a = left, *b = right;
    return a->donor != b->donor ? a->donor - b->donor : by_score(a, b);
}

int offers_rank(Offer *offers, int count)
{
    if (count < 2)
        return count;
    qsort(offers, (size_t)count, sizeof *offers, by_donor);
    int kept = 1;
    for (int i = 1; i < count; i++)
        if (offers[i].donor != offers[kept - 1].donor)
            offers[kept++] = offers[i];
    qsort(offers, (size_t)kept, sizeof *offers, by_score);
    return kept;
}
