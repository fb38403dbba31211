/* The first stage for back-arcs on a tiny pool. Under that policy an exchange matters only through
 * its set of vertices, and in a dense pool each set has so many orders that a search over arcs is
 * lost among them. So this has a table of the most that each set can keep under each share of the
 * budgets, and searches the partitions into sets. The table starts from failures that cut whole
 * vertices off, and learns the true worst case of each plan that it lets through.
 * It owns its tables, and borrows the planning. */
#include "attack/by_exchange.h"
#include "plan/enumeration.h"
#include "plan/planning.h"

enum { MOST_MEMBERS = 14, MOST_ENTRIES = 1 << 22 };

/* A set has a bit per member. A cell is a share of the budgets: vertices * width + arcs. */
typedef struct {
    Deterministic *deterministic;
    const FailureModel *model;
    ByExchange *cases;
    int count, members[MOST_MEMBERS]; /* the vertices that have arcs, NDDs first */
    unsigned ndds, out[MOST_MEMBERS], in[MOST_MEMBERS];
    unsigned sure_out[MOST_MEMBERS], sure_in[MOST_MEMBERS]; /* the arcs that cannot fail */
    int width, cells;
    Exchange *order; /* per set: an exchange of just these, or size 0 */
    double *worth;   /* per set: the weights of its arcs */
    /* Per set and cell: it keeps no more, however it is split into exchanges. */
    unsigned char *keeps;
    /* Per count and cell: so many of the plan's first exchanges keep no more. */
    unsigned char *kept;
    int guarantee;
    Matching plan;
} Partitions;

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
    SCOPED Path *paths = NEW(Path, sets * MOST_MEMBERS);
    CLEAR(partitions->order, sets);
    for (unsigned set = 1; set < sets; set++) {
        int first = __builtin_ctz(set), pairs = pairs_in(partitions, set);
        bool chain = set & partitions->ndds;
        if (pairs > (chain ? graph->chain_cap : graph->cycle_cap))
            continue;
        for (Word ends = set; ends;) {
            int last = bitset_take(&ends, 0);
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

/* The failed arcs that leave the member out of every exchange of the set; `width` if none can. */
static int arcs_to_cut_off(const Partitions *partitions, unsigned set, int member)
{
    int in = partitions->sure_in[member] & set ? partitions->width
                                               : __builtin_popcount(partitions->in[member] & set);
    int out = partitions->sure_out[member] & set
                  ? partitions->width
                  : __builtin_popcount(partitions->out[member] & set);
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
            bool may_drop_out = may_fail_vertex(partitions->model, partitions->members[member]);
            for (int cell = width; may_drop_out && cell < partitions->cells; cell++)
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
            Arc arc = {partitions->members[i], partitions->members[j]};
            unsigned there = graph_has_arc(graph, arc),
                     sure = there && !may_fail(partitions->model, arc);
            partitions->out[i] |= there << j;
            partitions->in[j] |= there << i;
            partitions->sure_out[i] |= sure << j;
            partitions->sure_in[j] |= sure << i;
        }
    }
    find_orders(partitions, NULL);
    for (unsigned set = 1; set < 1U << partitions->count; set++)
        memset(keeps_of(partitions, set), largest_packing(partitions, set),
               (size_t)partitions->cells);
    spread(partitions, 0);
}

/* It can serve one floor that adds up over vertices and arcs, by the choice of each set's order. */
static bool suits(const Planning *planning)
{
    const Graph *graph = &planning->deterministic->graph;
    const Demands *demands = &planning->deterministic->demands;
    int count = graph_degree(graph, graph->open);
    int64_t cells =
        (int64_t)(planning->model->vertex_budget + 1) * (planning->model->arc_budget + 1);
    return planning->run->tuning.partitions && !demands->count &&
           !(demands->sought && demands->sought->weights.whole) && count <= MOST_MEMBERS &&
           cells << count <= MOST_ENTRIES;
}

static void *open_partitions(Planning *planning)
{
    const Graph *graph = &planning->deterministic->graph;
    const FailureModel *model = planning->model;
    int sets = 1 << graph_degree(graph, graph->open);
    int cells = (model->vertex_budget + 1) * (model->arc_budget + 1);
    Partitions *partitions =
        BOXED((Partitions){.deterministic = planning->deterministic,
                           .model = model,
                           .cases = by_exchange_new(planning->run, graph, model),
                           .width = model->arc_budget + 1,
                           .cells = cells,
                           .order = NEW(Exchange, sets),
                           .worth = NEW(double, sets),
                           .keeps = NEW(unsigned char, cells *sets),
                           .kept = NEW(unsigned char, cells *MOST_MEMBERS)});
    for (int ndds = 1; ndds >= 0; ndds--) {
        for (int v = 0; v < graph->size; v++) {
            if (!bitset_has(graph->open, v) || pool_is_ndd(graph->pool, v) != ndds)
                continue;
            partitions->ndds |= (unsigned)ndds << partitions->count;
            partitions->members[partitions->count++] = v;
        }
    }
    fill_tables(partitions);
    return partitions;
}

static void close_partitions(void *context)
{
    Partitions *partitions = context;
    FREE(partitions->kept, partitions->cases, partitions->order, partitions->worth,
         partitions->keeps, partitions->plan.items, partitions);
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

static unsigned set_of(const Partitions *partitions, const Exchange *exchange)
{
    unsigned set = 0;
    for (int member = 0; member < partitions->count; member++)
        set |= (unsigned)(exchange_place(exchange, partitions->members[member]) >= 0) << member;
    return set;
}

/* Attacks the plan, and enters what its exchanges then keep. */
static Answer attack_plan(Partitions *partitions)
{
    int width = partitions->width, keeps = 0;
    SCOPED Share *shares = by_exchange_share_out(partitions->cases, &partitions->plan);
    bool stopped = run_stopped(partitions->deterministic->run);
    for (int e = 0; e < partitions->plan.count && !stopped; e++) {
        unsigned set = set_of(partitions, &partitions->plan.items[e]);
        unsigned char *known = keeps_of(partitions, set);
        for (int row = shares[e].vertices * width; row < partitions->cells; row += width)
            for (int cell = row + shares[e].arcs; cell < row + width; cell++)
                lower(&known[cell], shares[e].keeps);
        spread(partitions, set);
        keeps += shares[e].keeps;
    }
    return stopped ? ANSWER_UNDECIDED : keeps < partitions->guarantee ? ANSWER_NONE : ANSWER_FOUND;
}

static Answer judge(void *context, Word open)
{
    Partitions *partitions = context;
    const Matching *plan = &partitions->plan;
    int cells = partitions->cells;
    unsigned char *kept = partitions->kept + (size_t)plan->count * (size_t)cells;
    if (plan->count) {
        const unsigned char *last =
            keeps_of(partitions, set_of(partitions, &plan->items[plan->count - 1]));
        for (int cell = 0; cell < cells; cell++)
            kept[cell] = (unsigned char)shared(partitions, kept - cells, last, cell);
    }
    if (shared(partitions, kept, keeps_of(partitions, (unsigned)open), cells - 1) <
        partitions->guarantee)
        return ANSWER_NONE;
    if (open)
        return ANSWER_FOUND;
    return demands_allow(&partitions->deterministic->demands, plan) ? attack_plan(partitions)
                                                                    : ANSWER_NONE;
}

static Answer find(void *context, Goal goal, Matching *plan, int *bound)
{
    Partitions *partitions = context;
    Deterministic *deterministic = partitions->deterministic;
    if (deterministic->demands.sought)
        find_orders(partitions, deterministic->demands.sought->weights.arc);
    partitions->guarantee = goal.guarantee;
    *bound = goal.guarantee - 1;
    Enumeration enumeration = {.run = deterministic->run,
                               .pairs = ~(Word)partitions->ndds,
                               .planned = goal.planned,
                               .plan = &partitions->plan,
                               .judge = judge,
                               .context = partitions};
    for (unsigned set = (1U << partitions->count) - 1; set; set--)
        if (partitions->order[set].size)
            PUSH(&enumeration.choices, (Choice){&partitions->order[set], set});
    Answer answer = enumeration_run(&enumeration);
    free(enumeration.choices.items);
    if (answer == ANSWER_FOUND) {
        matching_assign(plan, &partitions->plan);
        deterministic_complete(deterministic, plan);
    }
    return answer;
}

const MasterOperations partitions_operations = {.policy = POLICY_BACK_ARCS,
                                                .suits = suits,
                                                .open = open_partitions,
                                                .close = close_partitions,
                                                .find = find};
