#include "attack/fast/variants.h"

void recent_add(Recent *recent, const Scenario *scenario)
{
    scenario_assign(&recent->scenarios[recent->added++ % RECENT_SCENARIOS], scenario);
}

void recent_free(Recent *recent)
{
    for (int i = 0; i < RECENT_SCENARIOS; i++)
        scenario_free(&recent->scenarios[i]);
}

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
    Subtree subtree = {.goal = attack_ceiling(attack)};
    int64_t until = run->work + effort.most;
    effort.most = run->tuning.variant_effort;
    int ceiling = subtree.goal;
    while (attack_ceiling(attack) == ceiling && run->work < until && !atomic_load(effort.call) &&
           !run_stopped(run)) {
        choose_start(recent, attack, &start);
        for (int i = 0; i < start.vertices.count; i++)
            store_fail(store, start.vertices.items[i]);
        for (int i = 0; i < start.arcs.count; i++)
            store_fail(store, element_of(store->pool, start.arcs.items[i]));
        subtree.path.count = 0;
        tree_search(tree, &subtree, effort);
        store_back_to(store, 0);
    }
    free(subtree.path.items);
}
