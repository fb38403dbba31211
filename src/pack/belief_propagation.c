/* Guesses a packing from a shortlist by belief propagation.
 *
 * Give each packing the weight exp(-beta * its cost). Messages between exchanges and vertices then
 * estimate how likely each exchange is to be in a packing drawn by weight. Take the likeliest few,
 * drop what they overlap, and estimate again. An LP's solution is one corner among very many, but
 * these estimates average over all, so they rarely take the wrong turn early.
 * Messages count twice what two vertices share, so a vertex that always goes with another is
 * merged into it first.
 * It proves nothing, and keeps no memory. */
#include "pack/shortlist.h"

enum { LANES = 8, SWEEP_WORK = 8 };

/* A listed exchange that still fits. Its vertices and its messages to them start at `first`. */
typedef struct {
    int listed, first, size;
    double weight, odds;
} Candidate;

typedef struct {
    Run *run;
    const Shortlist *list;
    /* How much of its own message an exchange discounts: with 1 this is belief propagation, which
     * short loops can mislead, and with 0 iterative scaling, which is blunt but steady. */
    double discount;
    Candidate *candidates;
    int count;
    int *vertex;
    double *message;
    double *idle; /* per vertex: the weight of leaving it out */
    double *sum;  /* that, and the messages to it */
    bool *taken;
    Exchange *shared; /* per vertex: the vertices that all its candidates have */
    int *leader;      /* per vertex: a needed vertex that cannot do without it, or NOBODY */
} Beliefs;

static void start(Beliefs *beliefs, double beta, double unit)
{
    const Shortlist *list = beliefs->list;
    for (int v = 0; v < list->size; v++)
        beliefs->idle[v] = exp(-beta * fmax(fmin(list->idle_cost[v] / unit, 1), -1));
    int seats = 0;
    for (int i = 0; i < list->count; i++)
        seats += list->items[i].exchange.size;
    beliefs->vertex = NEW(int, seats);
    beliefs->message = NEW(double, seats);
    for (int i = 0, first = 0; i < list->count; i++) {
        const Exchange *exchange = &list->items[i].exchange;
        double shake = 2 * random_unit(&beliefs->run->random) - 1;
        double weight = exp(shake - beta * fmin(list->items[i].cost / unit, 2));
        beliefs->candidates[beliefs->count++] = (Candidate){i, first, exchange->size, weight, 0};
        for (int j = 0; j < exchange->size; j++, first++) {
            beliefs->vertex[first] = exchange->vertices[j];
            beliefs->message[first] = 0.1 * weight;
        }
    }
}

static bool fits(const Beliefs *beliefs, const Candidate *candidate)
{
    for (int j = 0; j < candidate->size; j++)
        if (beliefs->taken[beliefs->vertex[candidate->first + j]])
            return false;
    return true;
}

static bool has(const int *vertices, int size, int vertex)
{
    while (size > 0 && vertices[size - 1] != vertex)
        size--;
    return size > 0;
}

static void drop_overlapped(Beliefs *beliefs)
{
    int kept = 0;
    for (int i = 0; i < beliefs->count; i++)
        if (fits(beliefs, &beliefs->candidates[i]))
            beliefs->candidates[kept++] = beliefs->candidates[i];
    beliefs->count = kept;
}

static void find_leaders(Beliefs *beliefs)
{
    const Shortlist *list = beliefs->list;
    for (int v = 0; v < list->size; v++) {
        beliefs->shared[v].size = 0;
        beliefs->leader[v] = NOBODY;
    }
    for (int i = 0; i < beliefs->count; i++) {
        const int *vertex = beliefs->vertex + beliefs->candidates[i].first;
        for (int j = 0, size = beliefs->candidates[i].size; j < size; j++) {
            Exchange *shared = &beliefs->shared[vertex[j]];
            if (!shared->size)
                COPY(shared->vertices, vertex, shared->size = size);
            for (int k = shared->size - 1; k >= 0 && shared->size > 1; k--)
                if (!has(vertex, size, shared->vertices[k]))
                    shared->vertices[k] = shared->vertices[--shared->size];
        }
    }
    for (int v = 0; v < list->size; v++) {
        const Exchange *shared = &beliefs->shared[v];
        if (list->idle_cost[v] <= list->slack || beliefs->leader[v] != NOBODY)
            continue;
        for (int k = 0; k < shared->size; k++)
            if (shared->vertices[k] != v && beliefs->leader[shared->vertices[k]] == NOBODY)
                beliefs->leader[shared->vertices[k]] = v;
    }
}

/* Drops the candidates that take a vertex from its leader, and says if there were any. The rest
 * need not name it. */
static bool follow_leaders(Beliefs *beliefs)
{
    int kept = 0, before = beliefs->count;
    find_leaders(beliefs);
    for (int i = 0; i < before; i++) {
        Candidate candidate = beliefs->candidates[i];
        int *vertex = beliefs->vertex + candidate.first;
        bool steals = false;
        for (int j = 0; j < candidate.size; j++) {
            int leader = beliefs->leader[vertex[j]];
            steals |= leader != NOBODY && !has(vertex, candidate.size, leader);
        }
        for (int j = candidate.size - 1; j >= 0; j--) {
            if (beliefs->leader[vertex[j]] == NOBODY)
                continue;
            vertex[j] = vertex[--candidate.size];
            beliefs->message[candidate.first + j] =
                beliefs->message[candidate.first + candidate.size];
        }
        if (!steals)
            beliefs->candidates[kept++] = candidate;
    }
    beliefs->count = kept;
    beliefs->run->work += 20L * before;
    return kept < before;
}

/* Returns the vertices that the remaining candidates could still cover and should. */
static int sum_messages(Beliefs *beliefs)
{
    int waiting = 0;
    CLEAR(beliefs->sum, beliefs->list->size);
    for (int i = 0; i < beliefs->count; i++) {
        Candidate candidate = beliefs->candidates[i];
        for (int at = candidate.first; at < candidate.first + candidate.size; at++)
            beliefs->sum[beliefs->vertex[at]] += beliefs->message[at];
    }
    for (int v = 0; v < beliefs->list->size; v++) {
        waiting += beliefs->sum[v] > 0 && beliefs->idle[v] < 0.99;
        beliefs->sum[v] += beliefs->idle[v];
    }
    return waiting;
}

static inline void update(Beliefs *beliefs, Candidate *candidate, int size)
{
    const int *vertex = beliefs->vertex + candidate->first;
    double *restrict message = beliefs->message + candidate->first, *restrict sum = beliefs->sum;
    double rivals[MAX_EXCHANGE], product = 1, damping = beliefs->run->tuning.belief_damping;
#pragma GCC unroll 4
    for (int j = 0; j < size; j++) {
        double rest = sum[vertex[j]] - beliefs->discount * message[j];
        product *= rivals[j] = MAX(rest, beliefs->idle[vertex[j]]);
    }
    double odds = candidate->odds = candidate->weight / product;
#pragma GCC unroll 4
    for (int j = 0; j < size; j++) {
        double change = damping * (odds * rivals[j] - message[j]);
        message[j] += change;
        sum[vertex[j]] += change;
    }
}

/* Neighbours in the list share a vertex, and would wait for each other's sums, so it takes them in
 * strides. The usual sizes get loops of their own. */
static void sweep(Beliefs *beliefs)
{
    int stride = beliefs->count / LANES + 1;
    for (int first = 0; first < stride; first++) {
        for (int i = first; i < beliefs->count; i += stride) {
            Candidate *candidate = &beliefs->candidates[i];
            if (candidate->size == 3)
                update(beliefs, candidate, 3);
            else if (candidate->size == 4)
                update(beliefs, candidate, 4);
            else
                update(beliefs, candidate, candidate->size);
        }
    }
    beliefs->run->work += (int64_t)SWEEP_WORK * beliefs->count;
}

static void take_likeliest(Beliefs *beliefs, int wanted, Matching *matching)
{
    Candidate *candidates = beliefs->candidates;
    for (int i = 0; i < beliefs->count; i++)
        candidates[i].odds *=
            1 + beliefs->run->tuning.belief_noise * random_unit(&beliefs->run->random);
    for (; wanted > 0; wanted--) {
        const Candidate *best = NULL;
        for (int i = 0; i < beliefs->count; i++)
            if ((!best || candidates[i].odds > best->odds) && fits(beliefs, &candidates[i]))
                best = &candidates[i];
        if (!best)
            return;
        PUSH(matching, beliefs->list->items[best->listed].exchange);
        for (int j = 0; j < best->size; j++)
            beliefs->taken[beliefs->vertex[best->first + j]] = true;
        beliefs->run->work += beliefs->count;
    }
}

void belief_propagation_guess(Run *run, const Shortlist *list, double unit, Matching *matching)
{
    const Tuning *tuning = &run->tuning;
    double discount =
        tuning->belief_discount + 3 * (1 - tuning->belief_discount) * random_unit(&run->random);
    Beliefs beliefs = {.run = run,
                       .list = list,
                       .discount = fmin(discount, 1),
                       .candidates = NEW(Candidate, list->count),
                       .idle = NEW(double, list->size),
                       .sum = NEW(double, list->size),
                       .shared = NEW(Exchange, list->size),
                       .leader = NEW(int, list->size),
                       .taken = NEW(bool, list->size)};
    matching->count = 0;
    double spread = tuning->belief_most_beta - tuning->belief_least_beta;
    start(&beliefs, tuning->belief_least_beta + spread * random_unit(&run->random), unit);
    for (int sweeps = run->tuning.belief_first_sweeps; beliefs.count && !run_stopped(run);
         sweeps = run->tuning.belief_later_sweeps) {
        drop_overlapped(&beliefs);
        for (bool dropped = run->tuning.belief_merging; dropped;)
            dropped = follow_leaders(&beliefs);
        int waiting = sum_messages(&beliefs);
        for (int done = 0; done < sweeps && !run_stopped(run); done++)
            sweep(&beliefs);
        take_likeliest(&beliefs, 1 + waiting / run->tuning.belief_vertices_per_pick, matching);
    }
    FREE(beliefs.candidates, beliefs.vertex, beliefs.message, beliefs.idle, beliefs.sum,
         beliefs.taken, beliefs.shared, beliefs.leader);
}
