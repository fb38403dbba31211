#include "pack/branch_and_price.h"

#include "pack/belief_propagation.h"
#include "pack/branch.h"
#include "pack/odd_sets.h"

/* Per vertex of the pool, the first attempt gets so many nodes and places on the shortlist, and per
 * pair of vertices so much work for guesses at the root. Each next one gets GROWTH times more. */
static const double NODES = 0.5, PLACES = 80, GUESSING = 300, GROWTH = 1.8;
static const double MOST_BLUR = 3;
enum { CUT_ROUNDS = 2, LEAST_SIZE = 40, MOST_PLACES = 1000000 };
enum { DIVE = -2 }; /* the attempt whose nodes a dive gets */

typedef struct {
    BranchAndPrice *exact;
    Problem *problem;
    double scale, size; /* what its efforts are in proportion to */
    bool listed;        /* the shortlist is whole */
    long nodes;
    int64_t next_guess; /* in Run.work */
    Answer answer;      /* why a step said not to go on */
} Attempt;

BranchAndPrice branch_and_price_new(Run *run, int size)
{
    return (BranchAndPrice){.run = run, .history = NEW(BranchHistory, size)};
}

void branch_and_price_free(BranchAndPrice *exact)
{
    shortlist_free(&exact->list);
    free(exact->history);
    free(exact->required.items);
    matching_free(&exact->trial);
}

/* The steps below return whether the node is still open. */
static bool is_open(Attempt *attempt)
{
    const Problem *problem = attempt->problem;
    attempt->answer = isinf(problem->target)                              ? ANSWER_FOUND
                      : columns_bound(problem->columns) < problem->target ? ANSWER_NONE
                                                                          : ANSWER_UNDECIDED;
    return attempt->answer == ANSWER_UNDECIDED;
}

static bool relax(Attempt *attempt)
{
    attempt->answer = ANSWER_UNDECIDED;
    return columns_solve(attempt->problem->columns, &attempt->problem->objective) &&
           is_open(attempt);
}

static bool offer(Attempt *attempt, Origin kind)
{
    Problem *problem = attempt->problem;
    problem->offer(problem->context, &attempt->exact->trial, kind, &problem->target);
    return is_open(attempt);
}

static bool round_solution(Attempt *attempt, Origin kind)
{
    columns_round(attempt->problem->columns, &attempt->exact->trial);
    return offer(attempt, kind);
}

static void list_within(Attempt *attempt, double slack)
{
    int room = (int)fmin(PLACES * attempt->size * attempt->scale, MOST_PLACES);
    attempt->listed = shortlist_fill(&attempt->exact->list, attempt->problem->columns,
                                     &attempt->problem->objective, slack + PRICER_TOLERANCE, room);
}

static double slack_of(const Problem *problem)
{
    return columns_bound(problem->columns) - problem->target;
}

/* Unless that is wide_gap, guesses aim at the best value that the LP allows. After the first they
 * go on for `effort`. */
static bool guess(Attempt *attempt, double effort)
{
    BranchAndPrice *exact = attempt->exact;
    const Problem *problem = attempt->problem;
    Run *run = exact->run;
    int64_t before = run->work;
    double reach = problem->wide_gap ? slack_of(problem) : fmod(slack_of(problem), problem->unit);
    list_within(attempt, reach);
    /* Floors often leave a handful of exchanges, which branching settles at once. */
    if (problem->strict && exact->list.count < LEAST_SIZE)
        effort = 0;
    while (attempt->listed) {
        double blur = problem->wide_gap ? pow(MOST_BLUR, random_unit(&run->random)) : 1;
        belief_propagation_guess(run, &exact->list, blur * problem->unit, &exact->trial);
        if (!offer(attempt, ORIGIN_GUESSED))
            return false;
        if (!exact->list.count || (double)(run->work - before) >= effort || run_stopped(run))
            break;
    }
    /* On the way down guessing gets half the work at first, and less as a proof gets likelier. */
    attempt->next_guess =
        run->work + (int64_t)((double)(run->work - before) * attempt->scale * attempt->scale);
    return true;
}

/* The shortlist has all that a packing worth the target can use, or is empty. This removes the
 * other arcs, and requires the vertices that are too dear to leave out. */
static void narrow_to_list(Attempt *attempt)
{
    BranchAndPrice *exact = attempt->exact;
    const Problem *problem = attempt->problem;
    const Shortlist *list = &exact->list;
    if (attempt->listed)
        shortlist_fix_arcs(list, problem->graph);
    for (int v = 0; v < list->size; v++) {
        if (list->idle_cost[v] > slack_of(problem) && bitset_has(problem->graph->open, v) &&
            !problem->columns->required[v]) {
            columns_require(problem->columns, v, true);
            PUSH(&exact->required, v);
        }
    }
}

/* After a guess. */
static bool narrow(Attempt *attempt)
{
    if (attempt->listed && slack_of(attempt->problem) > attempt->exact->list.slack)
        list_within(attempt, slack_of(attempt->problem));
    narrow_to_list(attempt);
    return relax(attempt);
}

static bool cut(Attempt *attempt)
{
    Problem *problem = attempt->problem;
    for (int round = 0; round < CUT_ROUNDS * attempt->scale; round++) {
        if (!odd_sets_add(problem->columns, problem->graph,
                          attempt->listed ? &attempt->exact->list : NULL))
            break;
        if (!relax(attempt))
            return false;
    }
    return true;
}

static Answer visit(Attempt *attempt);

/* `bound` is that of the node above. */
static Answer descend(Attempt *attempt, Branch branch, bool keep, double bound)
{
    Problem *problem = attempt->problem;
    long before = attempt->nodes++;
    if ((double)before >= NODES * attempt->size * attempt->scale)
        return ANSWER_UNDECIDED;
    int mark = graph_mark(problem->graph);
    bool vertex = branch.from == branch.to;
    if (keep && vertex)
        columns_require(problem->columns, branch.to, true);
    else if (keep)
        graph_remove_rivals(problem->graph, branch);
    else if (vertex)
        graph_remove_vertex(problem->graph, branch.to);
    else
        graph_remove_arc(problem->graph, branch);
    double target = problem->target;
    bool open = relax(attempt);
    if (vertex) {
        BranchHistory *past = &attempt->exact->history[branch.to];
        past->drop[keep] += open ? fmax(bound - columns_bound(problem->columns), 0) /
                                       (bound - target + PRICER_TOLERANCE)
                                 : 1;
        past->tries[keep]++;
    }
    Answer answer = open ? visit(attempt) : attempt->answer;
    if (answer == ANSWER_NONE) {
        double nodes = (double)(attempt->nodes - before);
        attempt->exact->history[branch.from].conflicts += 0.5 / (nodes * nodes);
        attempt->exact->history[branch.to].conflicts += 0.5 / (nodes * nodes);
    }
    if (keep && vertex)
        columns_require(problem->columns, branch.to, false);
    graph_restore(problem->graph, mark);
    return answer;
}

/* A node whose LP has just been solved. */
static Answer visit(Attempt *attempt)
{
    Problem *problem = attempt->problem;
    Branch branch;
    bool whole = !branch_choose(problem->columns, &attempt->exact->list, attempt->exact->history,
                                problem->vertices_first, &branch);
    if (!round_solution(attempt, whole ? ORIGIN_INTEGRAL : ORIGIN_ROUNDED))
        return attempt->answer;
    if (whole &&
        !(problem->strict && branch_choose_whole(problem->columns, problem->graph, &branch)))
        return ANSWER_NONE;
    if (!whole && attempt->exact->run->work >= attempt->next_guess && !guess(attempt, 0))
        return attempt->answer;
    double bound = columns_bound(problem->columns);
    Answer answer = descend(attempt, branch, true, bound);
    return answer == ANSWER_NONE && bound >= problem->target
               ? descend(attempt, branch, false, bound)
               : answer;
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
                     .scale = pow(GROWTH, MIN(number, 50)),
                     .size = problem->graph->size + LEAST_SIZE};
}

void branch_and_price_fix(BranchAndPrice *exact, Problem *problem)
{
    Attempt attempt = attempt_new(exact, problem, 0);
    if (!relax(&attempt))
        return;
    list_within(&attempt, slack_of(problem));
    narrow_to_list(&attempt);
}

Answer branch_and_price_attempt(BranchAndPrice *exact, Problem *problem, int number)
{
    Attempt attempt = attempt_new(exact, problem, number);
    FixingMark mark = branch_and_price_mark(exact, problem->graph);
    bool open = relax(&attempt) && round_solution(&attempt, ORIGIN_ROUNDED) && guess(&attempt, 0) &&
                narrow(&attempt) && cut(&attempt) &&
                guess(&attempt, GUESSING * attempt.size * attempt.size * attempt.scale) &&
                narrow(&attempt);
    Answer answer = open ? visit(&attempt) : attempt.answer;
    branch_and_price_restore(exact, problem->columns, problem->graph, mark);
    return answer;
}

Answer branch_and_price_dive(BranchAndPrice *exact, Problem *problem)
{
    if (exact->lost_dives > exact->dives / 4 + 1)
        return ANSWER_UNDECIDED;
    Attempt attempt = attempt_new(exact, problem, DIVE);
    attempt.next_guess = INT64_MAX;
    exact->list.count = 0;
    Answer answer = relax(&attempt) ? visit(&attempt) : attempt.answer;
    exact->dives++;
    exact->lost_dives += answer == ANSWER_UNDECIDED;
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
