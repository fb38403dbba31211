#include "pack/branch_and_price.h"

/* Efforts grow with the pool's size plus LEAST_SIZE. */
enum { LEAST_SIZE = 40, LONGEST_SHORTLIST = 1000000 };

typedef struct {
    BranchAndPrice *exact;
    Problem *problem;
    const Tuning *tuning;
    double scale, size; /* what its efforts are in proportion to */
    bool listed;        /* the shortlist is complete */
    int64_t next_guess; /* in Run.work */
    Answer answer;      /* why a step said not to go on */
    BranchTree tree;
} Attempt;

BranchAndPrice branch_and_price_new(Run *run, int size)
{
    return (BranchAndPrice){.run = run, .history = NEW(BranchHistory, size)};
}

void branch_and_price_free(BranchAndPrice *exact)
{
    shortlist_free(&exact->list);
    FREE(exact->history, exact->required.items, exact->trial.items);
}

static double gap_of(const Problem *problem)
{
    return problem->columns->bound - problem->target;
}

static Answer relax_node(void *context)
{
    const Problem *problem = ((Attempt *)context)->problem;
    return columns_test(problem->columns, &problem->objective, problem->target, INFINITY);
}

/* This and the steps below return whether the node is still open. */
static bool relax(Attempt *attempt)
{
    Answer answer = relax_node(attempt);
    attempt->answer = answer == ANSWER_NONE ? ANSWER_NONE : ANSWER_UNDECIDED;
    return answer == ANSWER_FOUND;
}

static bool offer(Attempt *attempt, bool integral)
{
    Problem *problem = attempt->problem;
    problem->offer(problem->context, &attempt->exact->trial, integral, &problem->target);
    attempt->answer = isinf(problem->target) ? ANSWER_FOUND
                      : gap_of(problem) < 0  ? ANSWER_NONE
                                             : ANSWER_UNDECIDED;
    return attempt->answer == ANSWER_UNDECIDED;
}

static bool round_solution(Attempt *attempt, bool integral)
{
    solution_round(&attempt->problem->columns->solution, false, &attempt->exact->trial);
    return offer(attempt, integral);
}

static void list_within(Attempt *attempt, double slack)
{
    Shortlist *list = &attempt->exact->list;
    double room = attempt->tuning->attempt_shortlist * attempt->size * attempt->scale;
    attempt->listed = shortlist_fill(list, attempt->problem->columns, &attempt->problem->objective,
                                     slack, (int)fmin(room, LONGEST_SHORTLIST));
    /* Where the gap is wide, it is the bound that closes a node, and not a dead end. */
    if (attempt->problem->wide_gap)
        CLEAR(list->options, list->size);
    attempt->tree.options = list->count ? list->options : NULL;
}

/* Unless the gap is wide, guesses aim at the best whole value that the LP allows. After the first
 * they go on for `effort`. */
static bool guess(Attempt *attempt, double effort)
{
    BranchAndPrice *exact = attempt->exact;
    const Problem *problem = attempt->problem;
    Run *run = exact->run;
    int64_t before = run->work;
    list_within(attempt, problem->wide_gap ? gap_of(problem) : fmod(gap_of(problem), 1));
    /* Floors often leave a handful of exchanges, which branching settles at once. */
    if (problem->wide_gap && exact->list.count < LEAST_SIZE)
        effort = 0;
    while (attempt->listed && run->tuning.belief_propagation) {
        double unit =
            problem->wide_gap ? pow(run->tuning.belief_blur, random_unit(&run->random)) : 1;
        belief_propagation_guess(run, &exact->list, unit, &exact->trial);
        if (!offer(attempt, false))
            return false;
        if (!exact->list.count || (double)(run->work - before) >= effort || run_stopped(run))
            break;
    }
    /* On the way down guessing gets half the work at first, and less as a proof gets likelier. */
    attempt->next_guess =
        run->work + (int64_t)((double)(run->work - before) * attempt->scale * attempt->scale);
    return true;
}

static void require(BranchAndPrice *exact, Columns *columns, int vertex)
{
    if (!columns->required[vertex])
        PUSH(&exact->required, vertex);
    columns_require(columns, vertex, true);
}

/* The shortlist has all that a packing worth the target can use, or is empty. */
static void fix_by_list(Attempt *attempt)
{
    BranchAndPrice *exact = attempt->exact;
    const Problem *problem = attempt->problem;
    const Shortlist *list = &exact->list;
    if (attempt->listed)
        shortlist_fix_arcs(list, problem->graph);
    for (int v = 0; v < list->size; v++)
        if (list->idle_cost[v] > gap_of(problem) && bitset_has(problem->graph->open, v))
            require(exact, problem->columns, v);
}

static bool guess_and_fix(Attempt *attempt, double effort)
{
    if (!guess(attempt, effort))
        return false;
    if (attempt->listed && gap_of(attempt->problem) > attempt->exact->list.slack)
        list_within(attempt, gap_of(attempt->problem));
    fix_by_list(attempt);
    return relax(attempt);
}

static bool cut(Attempt *attempt)
{
    Problem *problem = attempt->problem;
    const Shortlist *list = attempt->listed ? &attempt->exact->list : NULL;
    for (int round = 0; round < attempt->tuning->attempt_cut_rounds * attempt->scale; round++) {
        if (!attempt->tuning->odd_sets || !odd_sets_add(problem->columns, problem->graph, list))
            break;
        if (!relax(attempt))
            return false;
    }
    return true;
}

static Answer examine_node(void *context, bool integral)
{
    Attempt *attempt = context;
    BranchAndPrice *exact = attempt->exact;
    if (!round_solution(attempt, integral))
        return attempt->answer;
    if (integral && attempt->problem->columns->violated) {
        /* If one packing is left in the node, it is this one and not the LP's. */
        exact->trial.count = 0;
        complete_matching(attempt->problem->graph, &exact->trial);
        offer(attempt, true);
    } else if (!integral && exact->run->work >= attempt->next_guess) {
        guess(attempt, 0);
    }
    return attempt->answer;
}

FixingMark branch_and_price_mark(const BranchAndPrice *exact, const Graph *graph)
{
    return (FixingMark){graph_mark(graph), exact->required.count};
}

void branch_and_price_restore(BranchAndPrice *exact, Columns *columns, Graph *graph,
                              FixingMark mark)
{
    graph_restore(graph, mark.removed);
    while (exact->required.count > mark.required)
        columns_require(columns, exact->required.items[--exact->required.count], false);
}

static Attempt attempt_new(BranchAndPrice *exact, Problem *problem, int number)
{
    return (Attempt){.exact = exact,
                     .problem = problem,
                     .tuning = &exact->run->tuning,
                     .scale = pow(exact->run->tuning.attempt_growth, MIN(number, 50)),
                     .size = problem->graph->size + LEAST_SIZE};
}

void branch_and_price_fix(BranchAndPrice *exact, Problem *problem)
{
    Attempt attempt = attempt_new(exact, problem, 0);
    if (!relax(&attempt))
        return;
    list_within(&attempt, gap_of(problem));
    fix_by_list(&attempt);
}

Answer branch_and_price_attempt(BranchAndPrice *exact, Problem *problem, int number)
{
    Attempt attempt = attempt_new(exact, problem, number);
    attempt.tree = (BranchTree){
        .run = exact->run,
        .graph = problem->graph,
        .history = exact->history,
        .columns = problem->columns,
        .vertices_first = problem->vertices_first,
        .nodes_left = (long)ceil(attempt.tuning->attempt_nodes * attempt.size * attempt.scale),
        .context = &attempt,
        .relax = relax_node,
        .examine = examine_node,
        .solution = &problem->columns->solution,
        .bound = &problem->columns->bound,
        .target = &problem->target};
    FixingMark mark = branch_and_price_mark(exact, problem->graph);
    double effort = attempt.tuning->attempt_guessing * attempt.size * attempt.size * attempt.scale;
    bool open = relax(&attempt) && round_solution(&attempt, false) && guess_and_fix(&attempt, 0) &&
                cut(&attempt) && guess_and_fix(&attempt, effort);
    Answer answer = open ? branch_search(&attempt.tree) : attempt.answer;
    branch_and_price_restore(exact, problem->columns, problem->graph, mark);
    return answer;
}

Answer branch_and_price_neighbourhood(BranchAndPrice *exact, Problem *problem)
{
    Columns *columns = problem->columns;
    FixingMark mark = branch_and_price_mark(exact, problem->graph);
    for (int v = 0; v < columns->size; v++) {
        if (columns->use[v] < exact->run->tuning.integrality)
            graph_remove_vertex(problem->graph, v);
        else if (columns->use[v] > 1 - exact->run->tuning.integrality)
            require(exact, columns, v);
    }
    Answer answer = branch_and_price_attempt(exact, problem, -1);
    branch_and_price_restore(exact, columns, problem->graph, mark);
    return answer;
}

Answer branch_and_price_search(BranchAndPrice *exact, Problem *problem, int first, int attempts)
{
    Part outer = run_enter(exact->run, PART_REPAIR_MIP);
    Answer answer = ANSWER_UNDECIDED;
    for (int n = 0; n < attempts && answer == ANSWER_UNDECIDED && !run_stopped(exact->run); n++)
        answer = branch_and_price_attempt(exact, problem, first + n);
    run_leave(exact->run, outer, answer != ANSWER_UNDECIDED);
    return answer;
}
