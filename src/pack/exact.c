#include "pack/exact.h"

#include "pack/beliefs.h"
#include "pack/branch.h"
#include "pack/odd_sets.h"

/* Per vertex of the pool, the first attempt gets so many nodes and places on the shortlist, and per
 * pair of vertices so much work for guesses at the root. Each next one gets GROWTH times more. */
static const double NODES = 0.5, PLACES = 80, GUESSING = 300, GROWTH = 1.8;
static const double MOST_BLUR = 3;
enum { CUT_ROUNDS = 2, LEAST_SIZE = 40, MOST_PLACES = 1000000 };
enum { DIVE = -2 }; /* the attempt whose nodes a dive gets */

typedef struct {
    Exact *exact;
    Quest *quest;
    double scale, size; /* what its efforts are in proportion to */
    bool listed;        /* the shortlist is whole */
    long nodes;
    int64_t next_guess; /* in Run.work */
    Answer answer;      /* why a step said not to go on */
} Attempt;

Exact exact_new(Run *run, int size)
{
    return (Exact){.run = run, .records = NEW(Record, size)};
}

void exact_free(Exact *exact)
{
    shortlist_free(&exact->list);
    free(exact->records);
    free(exact->required.items);
    matching_free(&exact->trial);
}

/* The steps below return whether the node is still open. */
static bool is_open(Attempt *attempt)
{
    const Quest *quest = attempt->quest;
    attempt->answer = isinf(quest->target)                            ? ANSWER_FOUND
                      : columns_bound(quest->columns) < quest->target ? ANSWER_NONE
                                                                      : ANSWER_UNDECIDED;
    return attempt->answer == ANSWER_UNDECIDED;
}

static bool relax(Attempt *attempt)
{
    attempt->answer = ANSWER_UNDECIDED;
    return columns_solve(attempt->quest->columns, &attempt->quest->objective) && is_open(attempt);
}

static bool offer(Attempt *attempt, Finding kind)
{
    Quest *quest = attempt->quest;
    quest->offer(quest->context, &attempt->exact->trial, kind, &quest->target);
    return is_open(attempt);
}

static bool round_solution(Attempt *attempt, Finding kind)
{
    columns_round(attempt->quest->columns, &attempt->exact->trial);
    return offer(attempt, kind);
}

static void list_within(Attempt *attempt, double slack)
{
    int room = (int)fmin(PLACES * attempt->size * attempt->scale, MOST_PLACES);
    attempt->listed = shortlist_fill(&attempt->exact->list, attempt->quest->columns,
                                     &attempt->quest->objective, slack + PRICER_TOLERANCE, room);
}

static double slack_of(const Quest *quest)
{
    return columns_bound(quest->columns) - quest->target;
}

/* Unless that is elusive, guesses aim at the best value that the LP allows. After the first they go
 * on for `effort`. */
static bool guess(Attempt *attempt, double effort)
{
    Exact *exact = attempt->exact;
    const Quest *quest = attempt->quest;
    Run *run = exact->run;
    int64_t before = run->work;
    double reach = quest->elusive ? slack_of(quest) : fmod(slack_of(quest), quest->unit);
    list_within(attempt, reach);
    /* Floors often leave a handful of exchanges, which branching settles at once. */
    if (quest->strict && exact->list.count < LEAST_SIZE)
        effort = 0;
    while (attempt->listed) {
        double blur = quest->elusive ? pow(MOST_BLUR, random_unit(&run->random)) : 1;
        beliefs_guess(run, &exact->list, blur * quest->unit, &exact->trial);
        if (!offer(attempt, FINDING_GUESSED))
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
    Exact *exact = attempt->exact;
    const Quest *quest = attempt->quest;
    const Shortlist *list = &exact->list;
    if (attempt->listed)
        shortlist_narrow(list, quest->graph);
    for (int v = 0; v < list->size; v++) {
        if (list->idle_cost[v] > slack_of(quest) && bitset_has(quest->graph->open, v) &&
            !quest->columns->required[v]) {
            columns_require(quest->columns, v, true);
            PUSH(&exact->required, v);
        }
    }
}

/* After a guess. */
static bool narrow(Attempt *attempt)
{
    if (attempt->listed && slack_of(attempt->quest) > attempt->exact->list.slack)
        list_within(attempt, slack_of(attempt->quest));
    narrow_to_list(attempt);
    return relax(attempt);
}

static bool cut(Attempt *attempt)
{
    Quest *quest = attempt->quest;
    for (int round = 0; round < CUT_ROUNDS * attempt->scale; round++) {
        if (!odd_sets_add(quest->columns, quest->graph,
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
    Quest *quest = attempt->quest;
    long before = attempt->nodes++;
    if ((double)before >= NODES * attempt->size * attempt->scale)
        return ANSWER_UNDECIDED;
    int mark = graph_mark(quest->graph);
    bool vertex = branch.from == branch.to;
    if (keep && vertex)
        columns_require(quest->columns, branch.to, true);
    else if (keep)
        graph_remove_rivals(quest->graph, branch);
    else if (vertex)
        graph_remove_vertex(quest->graph, branch.to);
    else
        graph_remove_arc(quest->graph, branch);
    double target = quest->target;
    bool open = relax(attempt);
    if (vertex) {
        Record *record = &attempt->exact->records[branch.to];
        record->drop[keep] += open ? fmax(bound - columns_bound(quest->columns), 0) /
                                         (bound - target + PRICER_TOLERANCE)
                                   : 1;
        record->tries[keep]++;
    }
    Answer answer = open ? visit(attempt) : attempt->answer;
    if (answer == ANSWER_NONE) {
        double nodes = (double)(attempt->nodes - before);
        attempt->exact->records[branch.from].blame += 0.5 / (nodes * nodes);
        attempt->exact->records[branch.to].blame += 0.5 / (nodes * nodes);
    }
    if (keep && vertex)
        columns_require(quest->columns, branch.to, false);
    graph_restore(quest->graph, mark);
    return answer;
}

/* A node whose LP has just been solved. */
static Answer visit(Attempt *attempt)
{
    Quest *quest = attempt->quest;
    Branch branch;
    bool whole = !branch_choose(quest->columns, &attempt->exact->list, attempt->exact->records,
                                quest->vertices_first, &branch);
    if (!round_solution(attempt, whole ? FINDING_WHOLE : FINDING_ROUNDED))
        return attempt->answer;
    if (whole && !(quest->strict && branch_choose_whole(quest->columns, quest->graph, &branch)))
        return ANSWER_NONE;
    if (!whole && attempt->exact->run->work >= attempt->next_guess && !guess(attempt, 0))
        return attempt->answer;
    double bound = columns_bound(quest->columns);
    Answer answer = descend(attempt, branch, true, bound);
    return answer == ANSWER_NONE && bound >= quest->target ? descend(attempt, branch, false, bound)
                                                           : answer;
}

Narrowing exact_mark(const Exact *exact, const Graph *graph)
{
    return (Narrowing){graph_mark(graph), exact->required.count};
}

void exact_restore(Exact *exact, Columns *columns, Graph *graph, Narrowing mark)
{
    graph_restore(graph, mark.removed);
    while (exact->required.count > mark.required)
        columns_require(columns, exact->required.items[--exact->required.count], false);
}

static Attempt attempt_new(Exact *exact, Quest *quest, int number)
{
    return (Attempt){.exact = exact,
                     .quest = quest,
                     .scale = pow(GROWTH, MIN(number, 50)),
                     .size = quest->graph->size + LEAST_SIZE};
}

void exact_narrow(Exact *exact, Quest *quest)
{
    Attempt attempt = attempt_new(exact, quest, 0);
    if (!relax(&attempt))
        return;
    list_within(&attempt, slack_of(quest));
    narrow_to_list(&attempt);
}

Answer exact_attempt(Exact *exact, Quest *quest, int number)
{
    Attempt attempt = attempt_new(exact, quest, number);
    Narrowing mark = exact_mark(exact, quest->graph);
    bool open = relax(&attempt) && round_solution(&attempt, FINDING_ROUNDED) &&
                guess(&attempt, 0) && narrow(&attempt) && cut(&attempt) &&
                guess(&attempt, GUESSING * attempt.size * attempt.size * attempt.scale) &&
                narrow(&attempt);
    Answer answer = open ? visit(&attempt) : attempt.answer;
    exact_restore(exact, quest->columns, quest->graph, mark);
    return answer;
}

Answer exact_dive(Exact *exact, Quest *quest)
{
    if (exact->lost_dives > exact->dives / 4 + 1)
        return ANSWER_UNDECIDED;
    Attempt attempt = attempt_new(exact, quest, DIVE);
    attempt.next_guess = INT64_MAX;
    exact->list.count = 0;
    Answer answer = relax(&attempt) ? visit(&attempt) : attempt.answer;
    exact->dives++;
    exact->lost_dives += answer == ANSWER_UNDECIDED;
    return answer;
}

Answer exact_search(Exact *exact, Quest *quest, int first, int attempts)
{
    Part outer = run_enter(exact->run, PART_REPAIR_MIP);
    Answer answer = ANSWER_UNDECIDED;
    for (int n = 0; n < attempts && answer == ANSWER_UNDECIDED && !run_stopped(exact->run); n++)
        answer = exact_attempt(exact, quest, first + n);
    run_leave(exact->run, outer, answer != ANSWER_UNDECIDED);
    return answer;
}
