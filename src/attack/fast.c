#include "attack/fast.h"

#include "attack/cover.h"
#include "attack/tree.h"

static const int64_t MILLISECOND = 1000000, FOREVER = INT64_MAX / 4;

struct Fast {
    Attack *attack;
    Store store;
    Tree *tree;
    int rounds; /* on this plan */
};

Fast *fast_new(Attack *attack)
{
    Fast *fast = NEW(Fast, 1);
    fast->attack = attack;
    fast->store = store_new(attack);
    fast->tree = tree_new(&fast->store);
    return fast;
}

void fast_free(Fast *fast)
{
    tree_free(fast->tree);
    store_free(&fast->store);
    free(fast);
}

void fast_begin(Fast *fast)
{
    store_begin(&fast->store);
    fast->rounds = 0;
}

static bool prove(Fast *fast, int goal, int64_t effort, int64_t grace)
{
    Attack *attack = fast->attack;
    if (!tree_search(fast->tree, goal, effort, grace))
        return false;
    attack_prove(attack, MIN(goal, attack_ceiling(attack)),
                 (Event){.proposer = PROPOSER_TREE, .total = fast->store.count});
    return true;
}

void fast_round(Fast *fast, int known, bool to_the_end)
{
    Attack *attack = fast->attack;
    int ceiling = attack_ceiling(attack);
    int failures = attack->vertex_budget + attack->arc_budget;
    int64_t grace = to_the_end ? FOREVER : 5 * MILLISECOND;
    if (fast->rounds++ == 0) {
        cover_search(&fast->store, 10 * failures);
        if (attack_ceiling(attack) < ceiling && !attack_settled(attack))
            return;
    }
    if (prove(fast, ceiling, 100 * MILLISECOND, grace) || attack_ceiling(attack) < ceiling)
        return;
    cover_search(&fast->store, 100 * failures);
    if (attack_ceiling(attack) == ceiling)
        prove(fast, MAX(attack->proved, known) + 1, FOREVER, grace);
}

void fast_resume(Fast *fast)
{
    for (int r = 0; r < fast->store.count; r++)
        if (fast->store.repairs[r].step > 0)
            fast->store.repairs[r].step = UNKNOWN;
}
