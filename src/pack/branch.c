#include "pack/branch.h"

/* With `from` equal to `to`, it is a branch on that vertex. */
typedef Arc Branch;

/* How much the solution uses an arc. Those into one vertex are a list, which ends at number 0. */
typedef struct {
    Arc arc;
    double amount;
    int next;
} Flow;

typedef struct {
    int first_flow;
    int leaving, entering; /* arcs that are used */
} Tally;

/* Sets the tallies, and the flows from number 1 up to the one that it returns. */
static int tally_flows(const Solution *solution, Tally *tallies, Flow *flows)
{
    int last = 0;
    for (int i = 0; i < solution->count; i++) {
        const SolutionEntry *entry = &solution->items[i];
        for (int j = 0; j < exchange_pairs(&entry->exchange); j++) {
            Arc arc = exchange_arc(&entry->exchange, j);
            int f = tallies[arc.to].first_flow;
            while (f && flows[f].arc.from != arc.from)
                f = flows[f].next;
            if (!f) {
                flows[++last] = (Flow){arc, 0, tallies[arc.to].first_flow};
                f = tallies[arc.to].first_flow = last;
                tallies[arc.from].leaving++;
                tallies[arc.to].entering++;
            }
            flows[f].amount += entry->value;
        }
    }
    return last;
}

/* Of the used arcs that share an end with another. */
static bool choose_arc(const BranchTree *tree, Branch *branch)
{
    SCOPED Tally *tallies = NEW(Tally, tree->graph->size);
    SCOPED Flow *flows = NEW(Flow, tree->solution->count * MAX_EXCHANGE + 1);
    double most = -1;
    for (int f = tally_flows(tree->solution, tallies, flows); f > 0; f--) {
        Arc arc = flows[f].arc;
        double score =
            flows[f].amount * (tree->run->tuning.prior_conflicts +
                               tree->history[arc.from].conflicts + tree->history[arc.to].conflicts);
        if (tree->options)
            score *= fabs(1 - flows[f].amount) / (1 + tree->options[arc.to]);
        if (tallies[arc.from].leaving + tallies[arc.to].entering > 2 && score >= most) {
            most = score;
            *branch = arc;
        }
    }
    return most >= 0;
}

/* A side that has not been tried is expected to use up half the gap. */
static double expected_drop(const BranchHistory *past, bool keep)
{
    return (past->drop[keep] + 0.5) / (past->tries[keep] + 1);
}

/* Of those that are used in part, the one whose two sides have lowered the bound most. */
static bool choose_vertex(const BranchTree *tree, Branch *branch)
{
    const Columns *columns = tree->columns;
    double most = 0, tolerance = tree->run->tuning.integrality;
    for (int v = 0; columns && v < columns->size; v++) {
        const BranchHistory *past = &tree->history[v];
        double use = columns->use[v];
        double score = expected_drop(past, true) * expected_drop(past, false) * (1 + use / 100);
        if (use > tolerance && use < 1 - tolerance && !columns->required[v] && score > most) {
            most = score;
            *branch = (Branch){v, v};
        }
    }
    return most > 0;
}

/* For an integral solution that does not close its node: anything that is still free, the
 * solution's own arcs and vertices first. False if nothing is, so that one packing is left. */
static bool choose_any(const BranchTree *tree, Branch *branch)
{
    const Graph *graph = tree->graph;
    const double *use = tree->columns->use;
    for (int i = 0; i < tree->solution->count; i++) {
        for (int j = 0; j < exchange_pairs(&tree->solution->items[i].exchange); j++) {
            *branch = exchange_arc(&tree->solution->items[i].exchange, j);
            if (graph_has_rival(graph, *branch))
                return true;
        }
    }
    int best = UNKNOWN;
    for (int v = 0; v < graph->size; v++)
        if (bitset_has(graph->open, v) && !tree->columns->required[v] &&
            (best == UNKNOWN || use[v] > use[best] + 0.5))
            best = v;
    *branch = (Branch){best, best};
    for (int a = 0; best == UNKNOWN && a < graph->pool->arcs.count; a++) {
        *branch = graph->pool->arcs.items[a];
        if (graph_allows_arc(graph, *branch) && graph_has_rival(graph, *branch))
            return true;
    }
    return best != UNKNOWN;
}

/* `bound` is that of the node above. */
static Answer descend(BranchTree *tree, Branch branch, bool keep, double bound)
{
    long before = tree->nodes_left--;
    if (before <= 0)
        return ANSWER_UNDECIDED;
    int mark = graph_mark(tree->graph);
    bool vertex = branch.from == branch.to;
    if (keep && vertex)
        columns_require(tree->columns, branch.to, true);
    else
        (keep ? graph_remove_rivals : graph_remove_arc)(tree->graph, branch);
    double gap = bound - *tree->target + tree->run->tuning.pricing_tolerance;
    Answer answer = tree->relax(tree->context);
    if (vertex && tree->run->tuning.pseudocosts) {
        BranchHistory *past = &tree->history[branch.to];
        past->drop[keep] += answer == ANSWER_FOUND ? fmax(bound - *tree->bound, 0) / gap : 1;
        past->tries[keep]++;
    }
    if (answer == ANSWER_FOUND)
        answer = branch_search(tree);
    if (answer == ANSWER_NONE) {
        double nodes = (double)(before - tree->nodes_left);
        tree->history[branch.from].conflicts += 0.5 / (nodes * nodes);
        tree->history[branch.to].conflicts += 0.5 / (nodes * nodes);
    }
    if (keep && vertex)
        columns_require(tree->columns, branch.to, false);
    graph_restore(tree->graph, mark);
    return answer;
}

/* The second side starts from this node's basis, and not from that of a distant leaf. */
static Answer try_both_sides(BranchTree *tree, Branch branch)
{
    Columns *columns = tree->columns;
    double bound = *tree->bound;
    SCOPED char *basis = columns ? lp_save_basis(columns->lp) : NULL;
    if (columns)
        columns->saved_bases++;
    Answer answer = descend(tree, branch, true, bound);
    if (answer == ANSWER_NONE && bound >= *tree->target) {
        if (columns)
            lp_restore_basis(columns->lp, basis);
        answer = descend(tree, branch, false, bound);
    }
    if (columns)
        columns->saved_bases--;
    return answer;
}

Answer branch_search(BranchTree *tree)
{
    Branch branch = {0};
    bool integral = !(tree->vertices_first && choose_vertex(tree, &branch)) &&
                    !choose_arc(tree, &branch) && !choose_vertex(tree, &branch);
    Answer answer = tree->examine(tree->context, integral);
    if (answer != ANSWER_UNDECIDED || (integral && !tree->columns))
        return answer;
    if (integral && !choose_any(tree, &branch))
        return ANSWER_NONE;
    return try_both_sides(tree, branch);
}
