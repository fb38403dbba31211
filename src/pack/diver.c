#include "pack/diver.h"

#include "pack/relaxation.h"

#include <assert.h>
#include <math.h>

/* The work for one aim is so much times the square of the pairs matched, plus LEAST_SIZE. */
enum { EFFORT = 3000, GLANCE = 100, LEAST_SIZE = 30 };
enum { MOVES = 30, FORGIVEN = 1, USE_RANKS = 4 };

/* How much the solution uses an arc. Those into one vertex are a list, which ends at number 0. */
typedef struct {
    Arc arc;
    double amount;
    int next;
} Flow;

typedef struct {
    int first_flow;
    double given, received;
    bool taken;
} Tally;

struct Diver {
    Run *run;
    Relaxation lp;
    LocalSearch *search;
    int failures;
    int64_t useful, wasted; /* work */

    Graph *graph;
    const bool *wanted;
    Matching *best;
    bool opened;            /* the LP has this graph */
    int count;              /* of aims */
    int reached[MOST_AIMS]; /* by `best` */

    int target, nodes;
    int64_t until;     /* in Run.work */
    double *conflicts; /* per vertex: how soon its arcs have led to dead ends */
    Tally *tallies;
    Flow *flows;
    Matching rounded;
};

Diver *diver_new(Run *run, int size)
{
    Diver *diver = NEW(Diver, 1);
    *diver = (Diver){.run = run,
                     .lp = relaxation_new(run, size),
                     .search = local_search_new(run, size),
                     .conflicts = NEW(double, size),
                     .tallies = NEW(Tally, size)};
    diver->flows = NEW(Flow, diver->lp.simplex.room * MAX_EXCHANGE + 1);
    return diver;
}

void diver_free(Diver *diver)
{
    relaxation_free(&diver->lp);
    local_search_free(diver->search);
    free(diver->conflicts);
    free(diver->tallies);
    free(diver->flows);
    matching_free(&diver->rounded);
    free(diver);
}

void diver_clear(Diver *diver)
{
    simplex_clear(&diver->lp.simplex);
}

void diver_start(Diver *diver, Graph *graph, const bool *wanted, Matching *best)
{
    if (relaxation_level(&diver->lp))
        diver_clear(diver);
    diver->graph = graph;
    diver->wanted = wanted;
    diver->best = best;
    diver->opened = false;
    diver->count = 0;
}

/* Sets the tallies, and the flows from number 1 up to the one that it returns. */
static int tally_flows(Diver *diver)
{
    const Simplex *simplex = &diver->lp.simplex;
    int last = 0;
    CLEAR(diver->tallies, simplex->size);
    for (int i = 0; i < simplex->count; i++) {
        if (!relaxation_uses(&diver->lp, i))
            continue;
        Exchange exchange = simplex_exchange(&simplex->basis[i]);
        for (int j = 0; j < exchange_pairs(&exchange); j++) {
            Arc arc = exchange_arc(&exchange, j);
            Tally *patient = &diver->tallies[arc.to];
            int f = patient->first_flow;
            while (f && diver->flows[f].arc.from != arc.from)
                f = diver->flows[f].next;
            if (!f) {
                diver->flows[++last] = (Flow){arc, 0, patient->first_flow};
                f = patient->first_flow = last;
            }
            diver->flows[f].amount += simplex->value[i];
            diver->tallies[arc.from].given += simplex->value[i];
            patient->received += simplex->value[i];
        }
    }
    return last;
}

static int donors_of(const Graph *graph, int vertex)
{
    int count = 0;
    for (int w = 0; w < graph->words; w++)
        count += __builtin_popcountll(graph_in(graph, vertex)[w] & graph->open[w]);
    return count;
}

/* An arc of the solution that shares an end with another. It fails first: best is one that is about
 * half used, to a patient with few donors, at blamed vertices. */
static bool choose_arc(Diver *diver, Arc *chosen)
{
    double best = 0;
    for (int f = tally_flows(diver); f > 0; f--) {
        Arc arc = diver->flows[f].arc;
        double amount = diver->flows[f].amount;
        double rivals =
            diver->tallies[arc.from].given + diver->tallies[arc.to].received - 2 * amount;
        if (rivals < RELAXATION_USED / 2)
            continue;
        double score = amount * rivals *
                       (0.5 + diver->conflicts[arc.from] + diver->conflicts[arc.to]) /
                       (1 + donors_of(diver->graph, arc.to));
        if (score > best) {
            best = score;
            *chosen = arc;
        }
    }
    return best > 0;
}

static void take_if_free(Diver *diver, Exchange exchange)
{
    for (int i = 0; i < exchange.size; i++)
        if (diver->tallies[exchange.vertices[i]].taken)
            return;
    for (int i = 0; i < exchange.size; i++)
        diver->tallies[exchange.vertices[i]].taken = true;
    PUSH(&diver->rounded, exchange);
}

/* After the tally. The more used exchanges come first. But where no arcs compete, only the starts
 * of one chain overlap, and the longest loses nothing. */
static void round_solution(Diver *diver, bool arcs_compete)
{
    const Simplex *simplex = &diver->lp.simplex;
    diver->rounded.count = 0;
    for (int rank = arcs_compete ? USE_RANKS : MAX_EXCHANGE; rank >= 0; rank--) {
        for (int i = 0; i < simplex->count; i++) {
            int use = MIN((int)(2 * USE_RANKS * simplex->value[i] - RELAXATION_USED), USE_RANKS);
            if (rank == (arcs_compete ? use : simplex->basis[i].size) &&
                relaxation_uses(&diver->lp, i))
                take_if_free(diver, simplex_exchange(&simplex->basis[i]));
        }
    }
}

static void keep_if_better(Diver *diver)
{
    int level = diver->count - 1;
    local_search_improve(diver->search, diver->graph, diver->wanted, &diver->rounded,
                         level ? diver->reached[0] : diver->target, MOVES);
    for (int earlier = 0; earlier < level; earlier++)
        if (aim_of_matching(&diver->lp.aims[earlier], &diver->rounded) < diver->reached[earlier])
            return;
    int worth = aim_of_matching(&diver->lp.aims[level], &diver->rounded);
    if (worth > diver->reached[level]) {
        diver->reached[level] = worth;
        matching_assign(diver->best, &diver->rounded);
    }
}

static bool has_target(const Diver *diver)
{
    return diver->reached[diver->count - 1] >= diver->target;
}

static Answer visit(Diver *diver);

/* Either the arc is the only one at its two ends, or it goes. */
static Answer descend(Diver *diver, Arc arc, bool keep)
{
    int mark = graph_mark(diver->graph), before = diver->nodes++;
    (keep ? graph_remove_rivals : graph_remove_arc)(diver->graph, arc);
    relaxation_refresh(&diver->lp);
    Answer answer = visit(diver);
    graph_restore(diver->graph, mark);
    double nodes = diver->nodes - before;
    diver->conflicts[arc.from] += 1 / (nodes * nodes);
    diver->conflicts[arc.to] += 1 / (nodes * nodes);
    return answer;
}

/* FOUND once `best` is worth the target, and NONE if no packing of the graph is. */
static Answer visit(Diver *diver)
{
    Answer answer = relaxation_reach(&diver->lp, diver->target, diver->until);
    if (answer != ANSWER_FOUND)
        return answer;
    Arc arc = {0};
    bool arcs_compete = choose_arc(diver, &arc);
    round_solution(diver, arcs_compete);
    keep_if_better(diver);
    if (has_target(diver))
        return ANSWER_FOUND;
    if (!arcs_compete || diver->run->work >= diver->until)
        return ANSWER_UNDECIDED;
    answer = descend(diver, arc, true);
    return answer == ANSWER_NONE ? descend(diver, arc, false) : answer;
}

/* The LP's bound is nearly always right, so the target starts there and falls. */
static bool search(Diver *diver, int most)
{
    Relaxation *lp = &diver->lp;
    while (relaxation_level(lp) < diver->count - 1) {
        int least = diver->reached[relaxation_level(lp)];
        if (relaxation_reach(lp, least, diver->until) != ANSWER_FOUND ||
            !relaxation_hold(lp, least))
            return false;
    }
    Answer answer = relaxation_reach(lp, most, diver->until);
    diver->target = answer == ANSWER_NONE ? (int)floor(lp->bound) : most;
    diver->nodes = 0;
    CLEAR(diver->conflicts, diver->graph->size);
    while (answer != ANSWER_UNDECIDED && !has_target(diver)) {
        answer = visit(diver);
        if (answer == ANSWER_NONE) {
            diver->target--;
            relaxation_refresh(lp);
        }
    }
    return answer != ANSWER_UNDECIDED;
}

/* The LP hears of the graph and the earlier aims only when it is needed, which it often is not. */
static bool pursue(Diver *diver, Aim aim, int most, int effort)
{
    assert(diver->count < MOST_AIMS);
    int level = diver->count++;
    diver->lp.aims[level] = aim;
    diver->reached[level] = aim_of_matching(&aim, diver->best);
    if (diver->reached[level] >= most)
        return true;
    if ((diver->failures > FORGIVEN && diver->wasted > diver->useful) ||
        !(diver->opened || relaxation_open(&diver->lp, diver->graph, diver->wanted)))
        return false;
    int64_t size = matching_pairs(diver->best) + LEAST_SIZE;
    diver->until = diver->run->work + effort * size * size;
    relaxation_refresh(&diver->lp);
    if (!diver->opened)
        relaxation_offer(&diver->lp, diver->best);
    diver->opened = true;
    bool proved = search(diver, most);
    if (!proved && diver->run->work < diver->until)
        diver_clear(diver);
    return proved;
}

bool diver_improve(Diver *diver, Aim aim, int most)
{
    int64_t before = diver->run->work;
    bool proved = pursue(diver, aim, most, EFFORT);
    diver->failures += !proved;
    *(proved ? &diver->useful : &diver->wasted) += diver->run->work - before;
    return proved;
}

void diver_glance(Diver *diver, Aim aim, int most)
{
    pursue(diver, aim, most, GLANCE);
}
