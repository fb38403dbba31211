#include "attack/intact.h"

typedef struct {
    Repairer *repairer;
    const FailureModel *model;
    int goal, vertices_left, arcs_left;
    bool *spared; /* per element: an earlier sibling has failed it */
    Scenario scenario;
    Witness *found;
} IntactTree;

static int by_falling_loss(const void *left, const void *right)
{
    const Threat *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->exchange != b->exchange ? a->exchange - b->exchange : a->element - b->element;
}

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
    qsort(threats.items, (size_t)kept, sizeof(Threat), by_falling_loss);
    tree->repairer->run->work += 50L * kept;
    return threats;
}

/* The most that the budgets can take with the threats from `first` on. `hit` is scratch. */
static int worst_loss(const IntactTree *tree, const Threats *threats, int first, IntList *hit)
{
    int loss = 0;
    hit->count = 0;
    for (int i = first; i < threats->count && hit->count < tree->vertices_left + tree->arcs_left;
         i++) {
        int known = 0;
        while (known < hit->count && hit->items[known] != threats->items[i].exchange)
            known++;
        if (known == hit->count) {
            PUSH(hit, threats->items[i].exchange);
            loss += threats->items[i].loss;
        }
    }
    return loss;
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
    SCOPED IntList hit = {0};
    Answer answer = ANSWER_NONE;
    int done = 0;
    for (; answer == ANSWER_NONE && value - worst_loss(tree, &threats, done, &hit) < tree->goal;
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
    SCOPED Matching repair = {0};
    matching_assign(&repair, above);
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
