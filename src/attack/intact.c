#include "attack/intact.h"

typedef struct {
    Repairer *repairer;
    const FailureModel *model;
    int goal, vertices_left, arcs_left;
    bool *spared; /* per element: an earlier sibling has failed it */
    Scenario scenario;
    Witness *found;
} IntactTree;

/* Those that are left to this node, the worst first. */
static Threats list_threats(const IntactTree *tree, const Matching *repair)
{
    Threats threats = {0};
    failure_model_threats(tree->model, repair, tree->repairer->planned, &threats);
    int kept = 0;
    for (int i = 0; i < threats.count; i++) {
        Threat threat = threats.items[i];
        bool arc = element_is_arc(tree->model->pool, threat.element);
        if (threat.loss && !tree->spared[threat.element] &&
            (arc ? tree->arcs_left : tree->vertices_left))
            threats.items[kept++] = threat;
    }
    threats.count = kept;
    threats_sort(&threats);
    tree->repairer->run->work += 50L * kept;
    return threats;
}

static Answer visit(IntactTree *tree, const Matching *above, int enough);

static Answer visit_child(IntactTree *tree, int element, const Matching *repair, int value)
{
    const Pool *pool = tree->repairer->pool;
    bool arc = element_is_arc(pool, element);
    int *left = arc ? &tree->arcs_left : &tree->vertices_left;
    --*left;
    element_add(pool, element, &tree->scenario);
    Answer answer = visit(tree, repair, tree->vertices_left + tree->arcs_left ? value : tree->goal);
    if (arc)
        scenario_remove_arc(&tree->scenario, element_arc(pool, element));
    else
        scenario_remove_vertex(&tree->scenario, element);
    ++*left;
    return answer;
}

static Answer branch(IntactTree *tree, const Matching *repair, int value)
{
    SCOPED Threats threats = list_threats(tree, repair);
    Answer answer = ANSWER_NONE;
    int done = 0, left = tree->vertices_left + tree->arcs_left;
    for (; answer == ANSWER_NONE && value - threats_worst_loss(&threats, done, left) < tree->goal;
         done++) {
        answer = visit_child(tree, threats.items[done].element, repair, value);
        tree->spared[threats.items[done].element] = true;
    }
    while (done > 0)
        tree->spared[threats.items[--done].element] = false;
    return answer;
}

/* It starts from the repair `above`. The nearer it gets to `enough`, the fewer its children. */
static Answer visit(IntactTree *tree, const Matching *above, int enough)
{
    Repairer *repairer = tree->repairer;
    repairer->run->stats.tree_nodes++;
    SCOPED Matching repair = matching_copy(above);
    int value = repairer_try(repairer, &tree->scenario, &repair, enough,
                             repairer->run->tuning.intact_moves);
    if (value < tree->goal)
        value = repairer_solve(repairer, &tree->scenario, &repair, tree->goal).value;
    Answer answer = run_stopped(repairer->run) ? ANSWER_UNDECIDED
                    : value < tree->goal       ? ANSWER_FOUND
                                               : branch(tree, &repair, value);
    if (answer == ANSWER_FOUND && value < tree->goal)
        witness_assign(tree->found, &(Witness){tree->scenario, repair, value});
    return answer;
}

Answer intact_search(Repairer *repairer, const FailureModel *model, int goal, Witness *found)
{
    IntactTree tree = {.repairer = repairer,
                       .goal = goal,
                       .model = model,
                       .vertices_left = model->vertex_budget,
                       .arcs_left = model->arc_budget,
                       .spared = NEW(bool, element_count(repairer->pool)),
                       .found = found};
    Part outer = run_enter(repairer->run, PART_TREE);
    Answer answer = visit(&tree, &repairer->plan, matching_pairs(&repairer->promised));
    run_leave(repairer->run, outer, answer == ANSWER_FOUND);
    free(tree.spared);
    scenario_free(&tree.scenario);
    return answer;
}

void intact_round(Attack *attack)
{
    SCOPED_BY(witness_free) Witness found = {0};
    int ceiling = attack_ceiling(attack);
    Answer answer = attack_settled(attack)
                        ? ANSWER_NONE
                        : intact_search(attack->repairer, attack->model, ceiling, &found);
    if (answer == ANSWER_FOUND)
        attack_announce(attack, PROPOSER_TREE, &found, PROOF_COLUMN_GENERATION);
    if (answer == ANSWER_NONE || (answer == ANSWER_FOUND && attack_settled(attack)))
        attack_prove(attack, attack_ceiling(attack), (Event){.proposer = PROPOSER_TREE});
}
