/* Whether any repair recovers so many pairs, by a textbook integer program that has nothing of the
 * solver's but the link to GLPK. It has a binary for each cycle, and for each arc and position in a
 * chain.
 *
 *   for each vertex:              its cycles + the arcs into it (for an NDD, out of it) <= 1
 *   for each pair and position p: the arcs out of it at p + 1 <= the arcs into it at p
 *   the planned pairs that receive >= the number wanted
 *
 * It keeps no memory. */
#include "recheck/rules.h"

#include "lp/lp.h"

/* An arc as the first, second or a later one of a chain. */
typedef struct {
    Arc arc;
    int position; /* from 1 */
} Link;

/* The columns are the cycles and then the links. */
typedef struct {
    const Rules *rules;
    Run *run;
    int size;
    Matching fixed;
    bool *taken; /* per vertex: by a fixed exchange */
    Matching cycles;
    LIST(Link) links;
} Model;

static bool is_open(const Model *model, Arc arc)
{
    return !model->taken[arc.from] && !model->taken[arc.to] && rules_allow(model->rules, arc);
}

static bool gave_up(const Model *model)
{
    return model->cycles.count + model->links.count > REPAIR_MIP_VARIABLES ||
           run_stopped(model->run);
}

static void take_fixed(Model *model)
{
    for (int i = 0; i < model->rules->claim->plan.count; i++) {
        Exchange fixed = rules_fixed(model->rules, i);
        for (int j = 0; j < fixed.size; j++)
            model->taken[fixed.vertices[j]] = true;
        if (fixed.size)
            PUSH(&model->fixed, fixed);
    }
}

/* The cycles that go on from the path and have no lower vertex than its first. */
static void list_cycles(Model *model, Exchange path)
{
    const Pool *pool = model->rules->pool;
    int first = path.vertices[0], last = path.vertices[path.size - 1];
    if (is_open(model, (Arc){last, first}))
        PUSH(&model->cycles, path);
    if (path.size >= model->rules->claim->settings.cycle_cap || gave_up(model))
        return;
    for (int a = pool->first_out[last]; a < pool->first_out[last + 1]; a++) {
        Arc arc = pool->arcs.items[a];
        bool fresh = arc.to > first && is_open(model, arc);
        for (int i = 1; fresh && i < path.size; i++)
            fresh = path.vertices[i] != arc.to;
        if (!fresh)
            continue;
        Exchange longer = path;
        longer.vertices[longer.size++] = arc.to;
        list_cycles(model, longer);
    }
}

/* Position by position, from the vertices that the last one reaches. */
static void list_links(Model *model)
{
    const Pool *pool = model->rules->pool;
    int cap = model->rules->claim->settings.chain_cap;
    SCOPED bool *reached = NEW(bool, (cap + 1) * model->size);
    for (int v = 0; v < model->size; v++)
        reached[v] = pool_is_ndd(pool, v);
    for (int position = 1; position <= cap && !gave_up(model); position++) {
        for (int a = 0; a < pool->arcs.count; a++) {
            Arc arc = pool->arcs.items[a];
            if (!reached[(position - 1) * model->size + arc.from] || !is_open(model, arc))
                continue;
            reached[position * model->size + arc.to] = true;
            PUSH(&model->links, (Link){arc, position});
        }
    }
}

/* Row v is vertex v's own; row p * size + v joins its positions p and p + 1. */
static void build(const Model *model, Lp *lp, int wanted)
{
    const Rules *rules = model->rules;
    int size = model->size, cap = rules->claim->settings.chain_cap;
    for (int row = 0; row < MAX(cap, 1) * size; row++)
        lp_add_row(lp, -INFINITY, row < size, NULL);
    int total = lp_add_row(lp, wanted, INFINITY, NULL);
    SCOPED Terms terms = {0};
    for (int i = 0; i < model->cycles.count; i++) {
        const Exchange *cycle = &model->cycles.items[i];
        int worth = 0;
        for (int j = 0; j < cycle->size; j++) {
            PUSH(&terms, (Term){cycle->vertices[j], 1});
            worth += rules_is_planned_pair(rules, cycle->vertices[j]);
        }
        PUSH(&terms, (Term){total, worth});
        lp_add_binary(lp, worth, &terms);
    }
    for (int i = 0; i < model->links.count; i++) {
        Link link = model->links.items[i];
        int worth = rules_is_planned_pair(rules, link.arc.to);
        PUSH(&terms, (Term){link.arc.to, 1});
        PUSH(&terms, (Term){(link.position - 1) * size + link.arc.from, 1});
        if (link.position < cap)
            PUSH(&terms, (Term){link.position * size + link.arc.to, -1});
        PUSH(&terms, (Term){total, worth});
        lp_add_binary(lp, worth, &terms);
    }
}

static void read_solution(const Model *model, const Lp *lp, Matching *repair)
{
    repair->count = 0;
    for (int i = 0; i < model->links.count; i++) {
        Link link = model->links.items[i];
        if (!lp_integer_value(lp, model->cycles.count + i))
            continue;
        if (link.position == 1)
            PUSH(repair, (Exchange){.chain = true, .size = 1, .vertices = {link.arc.from}});
        for (Exchange *chain = repair->items; chain < repair->items + repair->count; chain++)
            if (chain->size == link.position && chain->vertices[chain->size - 1] == link.arc.from)
                chain->vertices[chain->size++] = link.arc.to;
    }
    for (int i = 0; i < model->cycles.count; i++)
        if (lp_integer_value(lp, i))
            PUSH(repair, model->cycles.items[i]);
    matching_append(repair, &model->fixed);
}

static Answer solve(const Model *model, int wanted, Matching *repair)
{
    wanted -= matching_pairs(&model->fixed);
    if (wanted <= 0) {
        matching_assign(repair, &model->fixed);
        return ANSWER_FOUND;
    }
    if (model->cycles.count + model->links.count == 0)
        return ANSWER_NONE;
    Lp *lp = lp_new(model->run);
    build(model, lp, wanted);
    Answer answer = lp_solve_integer(lp, wanted);
    if (answer == ANSWER_FOUND)
        read_solution(model, lp, repair);
    lp_free(lp);
    return answer;
}

Answer repair_mip_reach(const Rules *rules, Run *run, int wanted, Matching *repair)
{
    int size = pool_size(rules->pool), left = 0;
    for (int v = 0; v < size; v++)
        left += rules_is_planned_pair(rules, v) && !rules->failed[v];
    if (left < wanted)
        return ANSWER_NONE;
    Model model = {.rules = rules, .run = run, .size = size, .taken = NEW(bool, size)};
    take_fixed(&model);
    for (int v = 0; v < size; v++)
        list_cycles(&model, (Exchange){.size = 1, .vertices = {v}});
    list_links(&model);
    Answer answer = gave_up(&model) ? ANSWER_UNDECIDED : solve(&model, wanted, repair);
    FREE(model.fixed.items, model.cycles.items, model.links.items, model.taken);
    return answer;
}
