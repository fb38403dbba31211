#include "plan/keep_intact/nogoods.h"

void nogoods_add(Nogoods *nogoods, const Nogood *nogood)
{
    Nogood copy = {0};
    nogood_assign(&copy, nogood);
    PUSH(nogoods, copy);
}

const Nogood *nogoods_find(const Nogoods *nogoods, const Disjuncts *path, int planned)
{
    for (int i = nogoods->count - 1; i >= 0; i--)
        if (nogoods->items[i].most_planned < planned && nogood_is_on(&nogoods->items[i], path))
            return &nogoods->items[i];
    return NULL;
}

void nogoods_free(Nogoods *nogoods)
{
    for (int i = 0; i < nogoods->count; i++)
        free(nogoods->items[i].disjuncts.items);
    free(nogoods->items);
    *nogoods = (Nogoods){0};
}

void nogood_assign(Nogood *to, const Nogood *from)
{
    ASSIGN(&to->disjuncts, &from->disjuncts);
    to->most_planned = from->most_planned;
}

bool nogood_is_on(const Nogood *nogood, const Disjuncts *path)
{
    for (int i = nogood->disjuncts.count - 1; i >= 0; i--)
        if (!disjuncts_imply(path, &nogood->disjuncts.items[i]))
            return false;
    return true;
}

void nogood_join(Nogood *joint, const Nogood *nogood, const Disjuncts *path)
{
    joint->most_planned = MAX(joint->most_planned, nogood->most_planned);
    for (int i = 0; i < nogood->disjuncts.count; i++) {
        const Disjunct *disjunct = &nogood->disjuncts.items[i];
        if (disjuncts_imply(path, disjunct) && !disjuncts_imply(&joint->disjuncts, disjunct))
            PUSH(&joint->disjuncts, *disjunct);
    }
}
