/* A search for bad scenarios near those that beat this plan or recent ones: it keeps most of one
 * and lets the tree choose the rest. Plans in a row differ little, and so do their weaknesses. */
#include "attack/fast/tree.h"

/* An arc goes with all others at one of its ends, since the rest of a cut rarely matters. */
static void loosen(Scenario *scenario, Random *random)
{
    int pick = random_below(random, scenario_size(scenario));
    if (pick < scenario->vertices.count) {
        scenario_remove_vertex(scenario, scenario->vertices.items[pick]);
        return;
    }
    Arc arc = scenario->arcs.items[pick - scenario->vertices.count];
    for (int i = scenario->arcs.count - 1; i >= 0; i--)
        if (scenario->arcs.items[i].from == arc.from || scenario->arcs.items[i].to == arc.to)
            scenario_remove_arc(scenario, scenario->arcs.items[i]);
}

/* Half the time from the plan's own worst scenario. Leaves two to four failures free. */
static void choose_start(const Recent *recent, Attack *attack, Scenario *start)
{
    Random *random = &attack->run->random;
    int known = MIN(recent->added, RECENT_SCENARIOS), pick = random_below(random, 2 * known + 1);
    scenario_assign(start, pick < known ? &recent->scenarios[pick] : &attack->worst.scenario);
    int most =
        attack->model->vertex_budget + attack->model->arc_budget - 2 - random_below(random, 3);
    while (scenario_size(start) > MAX(most, 0))
        loosen(start, random);
}

void variants_try(const Recent *recent, Tree *tree, Store *store, Effort effort)
{
    Attack *attack = store->attack;
    Run *run = attack->run;
    SCOPED_BY(scenario_free) Scenario start = {0};
    int ceiling = attack_ceiling(attack);
    int64_t until = run->work + effort.most;
    effort.most = run->tuning.variant_effort;
    while (attack_ceiling(attack) == ceiling && run->work < until && !atomic_load(effort.call) &&
           !run_stopped(run)) {
        choose_start(recent, attack, &start);
        store_fail_all(store, &start);
        Subtree subtree = {.goal = ceiling};
        tree_search(tree, &subtree, effort);
        free(subtree.path.items);
        store_back_to(store, 0);
    }
}
