#include "plan/back_arcs/partitions.h"

#include "attack/by_exchange.h"
#include "pack/complete.h"

enum { MOST_MEMBERS = 14, MOST_ENTRIES = 1 << 22, SETS_PER_POLL = 1024 };

/* A set has a bit per member. A cell is a share of the budgets: vertices * width + arcs. */
struct Partitions {
    Deterministic *deterministic;
    ByExchange *cases;
    int count, members[MOST_MEMBERS]; /* the vertices that have arcs, NDDs first */
    unsigned ndds, out[MOST_MEMBERS], in[MOST_MEMBERS];
    int height, width, cells;
    Exchange *order; /* per set: an exchange of just these, or size 0 */
    double *worth;   /* per set: the weights of that */
    unsigned char
        *keeps; /* per set and cell: it keeps no more, however it is split into exchanges */

    Goal goal;
    double least;
    Matching plan;
    unsigned sets[MOST_MEMBERS]; /* of the plan's exchanges */
    long visits;
};

static unsigned char *keeps_of(const Partitions *partitions, unsigned set)
{
    return partitions->keeps + (size_t)set * (size_t)partitions->cells;
}

static int pairs_in(const Partitions *partitions, unsigned set)
{
    return __builtin_popcount(set & ~partitions->ndds);
}

static double arc_weight(const Partitions *partitions, const double *weights, int from, int to)
{
    const Pool *pool = partitions->deterministic->graph.pool;
    return weights ? weights[pool_arc(pool, partitions->members[from], partitions->members[to])]
                   : 0;
}

/* The best path through a set, from its lowest member to some last one. */
typedef struct {
    bool exists;
    unsigned char before;
    double worth;
} Path;

static void offer_order(Partitions *partitions, const Path *paths, unsigned set, int last,
                        double worth)
{
    Exchange *order = &partitions->order[set];
    if (order->size && worth <= partitions->worth[set])
        return;
    partitions->worth[set] = worth;
    *order = (Exchange){.chain = set & partitions->ndds, .size = __builtin_popcount(set)};
    for (int i = order->size - 1; i >= 0; i--) {
        order->vertices[i] = partitions->members[last];
        int before = paths[set * MOST_MEMBERS + (unsigned)last].before;
        set ^= 1U << last;
        last = before;
    }
}

/* By the recursion of Held and Karp. */
static void find_orders(Partitions *partitions, const double *weights)
{
    const Graph *graph = &partitions->deterministic->graph;
    unsigned sets = 1U << partitions->count;
    Path *paths = NEW(Path, sets * MOST_MEMBERS);
    CLEAR(partitions->order, sets);
    for (unsigned set = 1; set < sets; set++) {
        int first = __builtin_ctz(set), pairs = pairs_in(partitions, set);
        bool chain = set & partitions->ndds;
        if (pairs > (chain ? graph->chain_cap : graph->cycle_cap))
            continue;
        for (Word nogoods = set; nogoods;) {
            int last = bitset_take(&nogoods, 0);
            unsigned shorter = set ^ 1U << last;
            Path *path = &paths[set * MOST_MEMBERS + (unsigned)last];
            path->exists = !shorter;
            for (Word givers = last == first ? 0 : shorter & partitions->in[last]; givers;) {
                int before = bitset_take(&givers, 0);
                Path start = paths[shorter * MOST_MEMBERS + (unsigned)before];
                double worth = start.worth + arc_weight(partitions, weights, before, last);
                if (start.exists && (!path->exists || worth > path->worth))
                    *path = (Path){true, (unsigned char)before, worth};
            }
            if (path->exists && shorter && (chain || partitions->out[last] >> first & 1))
                offer_order(partitions, paths, set, last,
                            path->worth +
                                (chain ? 0 : arc_weight(partitions, weights, last, first)));
        }
    }
    free(paths);
}

static int largest_packing(const Partitions *partitions, unsigned set)
{
    unsigned lowest = set & -set, others = set ^ lowest;
    int most = *keeps_of(partitions, others);
    for (unsigned part = others; part && most < pairs_in(partitions, set);
         part = (part - 1) & others)
        if (partitions->order[part | lowest].size)
            most = MAX(most,
                       pairs_in(partitions, part | lowest) + *keeps_of(partitions, others ^ part));
    return most;
}

/* The failed arcs that leave the member out of every exchange of the set. */
static int arcs_to_cut_off(const Partitions *partitions, unsigned set, int member)
{
    int in = __builtin_popcount(partitions->in[member] & set);
    int out = __builtin_popcount(partitions->out[member] & set);
    return partitions->ndds >> member & 1 ? out : set & partitions->ndds ? in : MIN(in, out);
}

static void lower(unsigned char *keeps, int to)
{
    *keeps = (unsigned char)MIN(*keeps, to);
}

/* A set keeps no more than it does without a member, once the failures that takes are spent. */
static void spread(Partitions *partitions, unsigned from)
{
    int width = partitions->width;
    for (unsigned set = MAX(from, 1); set < 1U << partitions->count; set = (set + 1) | from) {
        unsigned char *keeps = keeps_of(partitions, set);
        for (Word members = set; members;) {
            int member = bitset_take(&members, 0), arcs = arcs_to_cut_off(partitions, set, member);
            const unsigned char *without = keeps_of(partitions, set ^ 1U << member);
            for (int cell = width; cell < partitions->cells; cell++)
                lower(&keeps[cell], without[cell - width]);
            for (int row = 0; row < partitions->cells; row += width)
                for (int cell = row + arcs; cell < row + width; cell++)
                    lower(&keeps[cell], without[cell - arcs]);
        }
    }
}

static void fill_tables(Partitions *partitions)
{
    const Graph *graph = &partitions->deterministic->graph;
    for (int i = 0; i < partitions->count; i++) {
        for (int j = 0; j < partitions->count; j++) {
            bool arc = graph_has_arc(graph, (Arc){partitions->members[i], partitions->members[j]});
            partitions->out[i] |= (unsigned)arc << j;
            partitions->in[j] |= (unsigned)arc << i;
        }
    }
    find_orders(partitions, NULL);
    for (unsigned set = 1; set < 1U << partitions->count; set++)
        memset(keeps_of(partitions, set), largest_packing(partitions, set),
               (size_t)partitions->cells);
    spread(partitions, 0);
}

Partitions *partitions_new(Deterministic *deterministic, const Settings *settings)
{
    const Graph *graph = &deterministic->graph;
    Partitions shape = {.deterministic = deterministic};
    for (int ndds = 1; ndds >= 0; ndds--) {
        for (int v = 0; v < graph->size; v++) {
            if (!bitset_has(graph->open, v) || pool_is_ndd(graph->pool, v) != ndds)
                continue;
            if (shape.count == MOST_MEMBERS)
                return NULL;
            shape.ndds |= (unsigned)ndds << shape.count;
            shape.members[shape.count++] = v;
        }
    }
    shape.height = MIN(settings->vertex_budget, shape.count) + 1;
    shape.width = MIN(settings->arc_budget, graph->pool->arcs.count) + 1;
    shape.cells = shape.height * shape.width;
    if (shape.cells << shape.count > MOST_ENTRIES)
        return NULL;
    Partitions *partitions = NEW(Partitions, 1);
    *partitions = shape;
    partitions->cases = by_exchange_new(deterministic->run, graph);
    partitions->order = NEW(Exchange, 1 << shape.count);
    partitions->worth = NEW(double, 1 << shape.count);
    partitions->keeps = NEW(unsigned char, shape.cells << shape.count);
    fill_tables(partitions);
    return partitions;
}

void partitions_free(Partitions *partitions)
{
    by_exchange_free(partitions->cases);
    free(partitions->order);
    free(partitions->worth);
    free(partitions->keeps);
    matching_free(&partitions->plan);
    free(partitions);
}

/* The least that two parts keep together when they share the cell's failures. */
static int shared(const Partitions *partitions, const unsigned char *one,
                  const unsigned char *other, int cell)
{
    int least = MOST_MEMBERS, width = partitions->width;
    for (int row = 0; row <= cell - cell % width; row += width)
        for (int part = row; part <= row + cell % width; part++)
            least = MIN(least, one[part] + other[cell - part]);
    return least;
}

/* Attacks the plan, and if that beats it enters what its exchanges then keep. */
static Answer judge(Partitions *partitions)
{
    int width = partitions->width, keeps = 0;
    Share *shares = by_exchange_share_out(partitions->cases, &partitions->plan,
                                          partitions->height - 1, width - 1);
    bool stopped = run_stopped(partitions->deterministic->run);
    for (int e = 0; e < partitions->plan.count && !stopped; e++) {
        unsigned char *known = keeps_of(partitions, partitions->sets[e]);
        for (int row = shares[e].vertices * width; row < partitions->cells; row += width)
            for (int cell = row + shares[e].arcs; cell < row + width; cell++)
                lower(&known[cell], shares[e].keeps);
        spread(partitions, partitions->sets[e]);
        keeps += shares[e].keeps;
    }
    free(shares);
    return stopped                              ? ANSWER_UNDECIDED
           : keeps < partitions->goal.guarantee ? ANSWER_NONE
                                                : ANSWER_FOUND;
}

/* The plan so far keeps no more than `kept` by cell, and `rest` is still to place. */
static Answer place(Partitions *partitions, unsigned rest, const unsigned char *kept, double worth)
{
    if (++partitions->visits % SETS_PER_POLL == 0 && run_stopped(partitions->deterministic->run))
        return ANSWER_UNDECIDED;
    const unsigned char *hope = keeps_of(partitions, rest);
    if (kept[0] + hope[0] < partitions->goal.planned ||
        shared(partitions, kept, hope, partitions->cells - 1) < partitions->goal.guarantee)
        return ANSWER_NONE;
    if (!rest)
        return worth < partitions->least ? ANSWER_NONE : judge(partitions);
    unsigned lowest = rest & -rest, others = rest ^ lowest;
    unsigned char *more = NEW(unsigned char, partitions->cells);
    Answer answer = ANSWER_NONE;
    for (unsigned part = others; part && answer == ANSWER_NONE; part = (part - 1) & others) {
        unsigned set = part | lowest;
        if (!partitions->order[set].size)
            continue;
        for (int cell = 0; cell < partitions->cells; cell++)
            more[cell] = (unsigned char)shared(partitions, kept, keeps_of(partitions, set), cell);
        partitions->sets[partitions->plan.count] = set;
        PUSH(&partitions->plan, partitions->order[set]);
        answer = place(partitions, others ^ part, more, worth + partitions->worth[set]);
        partitions->plan.count -= answer != ANSWER_FOUND;
    }
    free(more);
    return answer == ANSWER_NONE ? place(partitions, others, kept, worth) : answer;
}

Answer partitions_find(Partitions *partitions, Goal goal, const double *arc_weights, double least,
                       Matching *plan)
{
    if (arc_weights)
        find_orders(partitions, arc_weights);
    partitions->goal = goal;
    partitions->least = least;
    partitions->plan.count = 0;
    Answer answer = place(partitions, (1U << partitions->count) - 1, keeps_of(partitions, 0), 0);
    if (answer == ANSWER_FOUND) {
        matching_assign(plan, &partitions->plan);
        complete_matching(&partitions->deterministic->graph, plan);
        matching_sort(plan);
    }
    return answer;
}
