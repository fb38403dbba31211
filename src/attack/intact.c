#include "attack/intact.h"

enum { MOVES = 12 };

/* A failure, and the planned pairs that it would take out of one exchange of the repair. */
typedef struct {
    int element, loss, exchange;
} Failure;

typedef struct {
    Failure *items;
    int count, capacity;
} Failures;

typedef struct {
    Repairer *repairer;
    int goal, vertices_left, arcs_left;
    bool *spared; /* per element: an earlier sibling has failed it */
    Scenario scenario;
    Witness *found;
} IntactTree;

static void add_failure(const IntactTree *tree, Failure failure, Failures *failures)
{
    if (failure.loss && !tree->spared[failure.element])
        PUSH(failures, failure);
}

static int by_falling_loss(const void *left, const void *right)
{
    const Failure *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->exchange != b->exchange ? a->exchange - b->exchange : a->element - b->element;
}

static Failures list_failures(const IntactTree *tree, const Matching *repair)
{
    const Repairer *repairer = tree->repairer;
    Failures failures = {0};
    for (int e = 0; e < repair->count; e++) {
        const Exchange *exchange = &repair->items[e];
        int loss = exchange_count(exchange, repairer->planned);
        for (int i = 0; i < exchange->size; i++) {
            if (tree->vertices_left)
                add_failure(tree, (Failure){exchange->vertices[i], loss, e}, &failures);
            loss -= exchange->chain && repairer->planned[exchange->vertices[i]];
            if (tree->arcs_left && i < exchange_pairs(exchange))
                add_failure(
                    tree,
                    (Failure){element_of_arc(repairer->pool, exchange_arc(exchange, i)), loss, e},
                    &failures);
        }
    }
    if (failures.count)
        qsort(failures.items, (size_t)failures.count, sizeof(Failure), by_falling_loss);
    repairer->run->work += 50L * failures.count;
    return failures;
}

/* The most that the budgets can take with the failures from `first` on. `hit` is scratch. */
static int worst_loss(const IntactTree *tree, const Failures *failures, int first, IntList *hit)
{
    int loss = 0;
    hit->count = 0;
    for (int i = first; i < failures->count && hit->count < tree->vertices_left + tree->arcs_left;
         i++) {
        int known = 0;
        while (known < hit->count && hit->items[known] != failures->items[i].exchange)
            known++;
        if (known == hit->count) {
            PUSH(hit, failures->items[i].exchange);
            loss += failures->items[i].loss;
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
    Failures failures = list_failures(tree, repair);
    IntList hit = {0};
    Answer answer = ANSWER_NONE;
    int done = 0;
    for (; answer == ANSWER_NONE && value - worst_loss(tree, &failures, done, &hit) < tree->goal;
         done++) {
        answer = visit_child(tree, failures.items[done].element, repair, value);
        tree->spared[failures.items[done].element] = true;
    }
    while (done > 0)
        tree->spared[failures.items[--done].element] = false;
    free(failures.items);
    free(hit.items);
    return answer;
}

/* It starts from the repair `above`. The nearer it gets to `enough`, the fewer its children. */
static Answer visit(IntactTree *tree, const Matching *above, int enough)
{
    Repairer *repairer = tree->repairer;
    repairer->run->stats.tree_nodes++;
    Matching repair = {0};
    matching_assign(&repair, above);
    int value = repairer_try(repairer, &tree->scenario, &repair, enough, MOVES);
    if (value < tree->goal)
        value = repairer_solve(repairer, &tree->scenario, &repair, tree->goal).value;
    Answer answer = run_stopped(repairer->run) ? ANSWER_UNDECIDED
                    : value < tree->goal       ? ANSWER_FOUND
                                               : branch(tree, &repair, value);
    if (answer == ANSWER_FOUND && value < tree->goal)
        witness_assign(tree->found, &(Witness){tree->scenario, repair, value});
    matching_free(&repair);
    return answer;
}

Answer intact_search(Repairer *repairer, int vertex_budget, int arc_budget, int goal,
                     Witness *found)
{
    IntactTree tree = {.repairer = repairer,
                       .goal = goal,
                       .vertices_left = vertex_budget,
                       .arcs_left = arc_budget,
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
    Witness found = {0};
    int ceiling = attack_ceiling(attack);
    Answer answer = attack_settled(attack) ? ANSWER_NONE
                                           : intact_search(attack->repairer, attack->vertex_budget,
                                                           attack->arc_budget, ceiling, &found);
    if (answer == ANSWER_FOUND)
        attack_announce(attack, PROPOSER_TREE, &found, PROOF_COLUMN_GENERATION);
    if (answer == ANSWER_NONE || (answer == ANSWER_FOUND && attack_settled(attack)))
        attack_prove(attack, attack_ceiling(attack), (Event){.proposer = PROPOSER_TREE});
    witness_free(&found);
}
