/* The first stage for back-arcs, where a plan's exchanges matter and not only its vertices.
 *
 * A scenario beats a plan by hitting some of its exchanges: so many failures in this one cost so
 * many pairs. Any plan with as many exchanges that are at least as brittle loses as much, wherever
 * they are. So a scenario is stored as that pattern, and a better plan must either be larger by the
 * pattern's loss or lack the pattern. By Hall's theorem it lacks it just if, for some of the
 * pattern's hits, too few of its exchanges could take any of them. Each of those cases is a branch
 * with one constraint on the exchange columns.
 *
 * It owns its patterns and master, and borrows the planning. */
#include "attack/by_exchange.h"
#include "plan/master.h"

enum { MOST_KINDS = 20 };

/* `times` exchanges that each lose `loss` pairs to so many failed vertices and arcs. */
typedef struct {
    int vertices, arcs, loss, times;
} Hit;

typedef struct {
    Hit hits[MOST_KINDS];
    int kinds, loss;
} Pattern;

/* Some of a pattern's kinds of hit. As a branch: fewer exchanges can take one than there are. */
typedef struct {
    ByExchange *cases;
    const Pattern *pattern;
    unsigned kinds;
} Subset;

typedef struct {
    Planning *planning;
    int learnt; /* of its scenarios */
    ByExchange *cases;
    Master master;
    LIST(Pattern) list;
    LIST(Subset) refuted; /* the earlier branches of the current node and its ancestors */
} Patterns;

static void *open_patterns(Planning *planning)
{
    return BOXED((Patterns){
        .planning = planning,
        .cases = by_exchange_new(planning->run, &planning->deterministic->graph, planning->model),
        .master = master_new(planning)});
}

static void close_patterns(void *context)
{
    Patterns *patterns = context;
    master_free(&patterns->master);
    FREE(patterns->cases, patterns->list.items, patterns->refuted.items, patterns);
}

/* False if it has no room. */
static bool add_hit(Pattern *pattern, Hit hit)
{
    pattern->loss += hit.loss;
    for (int k = 0; k < pattern->kinds; k++) {
        Hit *known = &pattern->hits[k];
        if (known->vertices == hit.vertices && known->arcs == hit.arcs && known->loss == hit.loss) {
            known->times++;
            return true;
        }
    }
    if (pattern->kinds == MOST_KINDS)
        return false;
    pattern->hits[pattern->kinds++] = hit;
    return true;
}

/* Stores the pattern of the plan's worst case. */
static void learn(Patterns *patterns, const Matching *plan)
{
    Run *run = patterns->planning->run;
    SCOPED Share *shares = by_exchange_share_out(patterns->cases, plan);
    Pattern pattern = {0};
    for (int i = 0; i < plan->count && !run_stopped(run); i++) {
        int loss = exchange_pairs(&plan->items[i]) - shares[i].keeps;
        if (loss && !add_hit(&pattern, (Hit){shares[i].vertices, shares[i].arcs, loss, 1}))
            run_refuse(run,
                       "too many kinds of failure for back-arcs; lower the budgets or --chain-cap");
    }
    PUSH(&patterns->list, pattern);
}

/* 1 if the exchange could take one of the subset's hits. */
static int is_brittle(void *context, const Exchange *exchange)
{
    const Subset *subset = context;
    for (int k = 0; k < subset->pattern->kinds; k++) {
        Hit hit = subset->pattern->hits[k];
        int may_keep = exchange_pairs(exchange) - hit.loss;
        if (subset->kinds >> k & 1 && may_keep >= 0 &&
            by_exchange_keeps(subset->cases, exchange, hit.vertices, hit.arcs) <= may_keep)
            return 1;
    }
    return 0;
}

static int hits_in(const Subset *subset)
{
    int hits = 0;
    for (int k = 0; k < subset->pattern->kinds; k++)
        hits += subset->kinds >> k & 1 ? subset->pattern->hits[k].times : 0;
    return hits;
}

static bool has_pattern(Patterns *patterns, const Matching *plan, const Pattern *pattern)
{
    Subset subset = {patterns->cases, pattern, 1};
    for (; subset.kinds < 1U << pattern->kinds; subset.kinds++) {
        int missing = hits_in(&subset);
        for (int i = 0; i < plan->count && missing > 0; i++)
            missing -= is_brittle(&subset, &plan->items[i]);
        if (missing > 0)
            return false;
    }
    return true;
}

/* The stored pattern that brings the plan furthest below the guarantee, or NULL. */
static const Pattern *beating_pattern(Patterns *patterns, const Matching *plan, int guarantee)
{
    const Pattern *worst = NULL;
    int spare = matching_pairs(plan) - guarantee;
    for (int i = 0; i < patterns->list.count; i++) {
        const Pattern *pattern = &patterns->list.items[i];
        if (pattern->loss > (worst ? worst->loss : spare) && has_pattern(patterns, plan, pattern))
            worst = pattern;
    }
    return worst;
}

/* Whatever can take `narrow` can take `wide`. A failed vertex may do the work of an arc. */
static bool is_within(const FailureModel *model, Hit narrow, Hit wide)
{
    int spare_vertices = model->vertices_dominate ? wide.vertices - narrow.vertices : 0;
    return narrow.loss >= wide.loss && narrow.vertices <= wide.vertices &&
           narrow.arcs <= wide.arcs + spare_vertices;
}

static bool implies(const FailureModel *model, const Subset *strong, const Subset *weak)
{
    bool holds = hits_in(strong) <= hits_in(weak);
    for (int w = 0; holds && w < weak->pattern->kinds; w++) {
        holds = !(weak->kinds >> w & 1);
        for (int s = 0; !holds && s < strong->pattern->kinds; s++)
            holds = strong->kinds >> s & 1 &&
                    is_within(model, weak->pattern->hits[w], strong->pattern->hits[s]);
    }
    return holds;
}

/* The pattern with its mildest hits eased or dropped until it costs just `loss`. More plans have
 * that one, so its branches exclude more. */
static Pattern eased(const Pattern *pattern, int loss)
{
    Pattern rest = *pattern, mild = {0};
    while (mild.loss < loss) {
        Hit *worst = rest.hits;
        for (int k = 0; k < rest.kinds; k++)
            if (rest.hits[k].times && (!worst->times || rest.hits[k].loss > worst->loss))
                worst = &rest.hits[k];
        worst->times--;
        Hit hit = {worst->vertices, worst->arcs, MIN(worst->loss, loss - mild.loss), 1};
        if (!add_hit(&mild, hit))
            return *pattern;
    }
    return mild;
}

/* It is known that no plan with `too_many` pairs will do. */
static Answer branch(Patterns *patterns, Goal goal, int too_many, Matching *plan)
{
    Master *master = &patterns->master;
    if (goal.planned >= too_many)
        return ANSWER_NONE;
    Answer answer = master_relax(master, goal, false);
    if (answer != ANSWER_FOUND)
        return answer;
    too_many = MIN(too_many, master->most.planned + 1);
    answer = ANSWER_UNDECIDED;
    for (int n = 0; answer == ANSWER_UNDECIDED && !run_stopped(patterns->planning->run); n++)
        answer = master_search(master, n, plan);
    const Pattern *stored =
        answer == ANSWER_FOUND ? beating_pattern(patterns, plan, goal.guarantee) : NULL;
    if (!stored)
        return answer;
    int larger = MIN(MAX(too_many, matching_pairs(plan) + 1), goal.guarantee + stored->loss);
    Pattern pattern = eased(stored, larger - goal.guarantee);
    answer = branch(patterns, (Goal){goal.guarantee, larger}, too_many, plan);
    int refuted = patterns->refuted.count;
    Subset subset = {patterns->cases, &pattern, (1U << pattern.kinds) - 1};
    for (; answer == ANSWER_NONE && subset.kinds; subset.kinds--) {
        bool implied = false;
        for (int i = 0; i < patterns->refuted.count && !implied; i++)
            implied = implies(patterns->planning->model, &subset, &patterns->refuted.items[i]);
        if (implied)
            continue;
        columns_push_limit(&master->columns, (Limit){is_brittle, &subset, hits_in(&subset) - 1});
        answer = branch(patterns, goal, MIN(too_many, larger), plan);
        columns_pop_side(&master->columns);
        PUSH(&patterns->refuted, subset);
    }
    patterns->refuted.count = refuted;
    return answer;
}

static Answer find(void *context, Goal goal, Matching *plan, int *bound)
{
    Patterns *patterns = context;
    Planning *planning = patterns->planning;
    *bound = goal.guarantee - 1;
    master_hold_demands(&patterns->master);
    for (; patterns->learnt < planning->scenarios.count; patterns->learnt++)
        learn(patterns, &planning->scenarios.items[patterns->learnt].plan);
    SCOPED Matching bare = {0};
    Answer answer = ANSWER_UNDECIDED;
    while (!run_stopped(planning->run)) {
        answer = branch(patterns, goal, planning->deterministic->demands.most_planned + 1, &bare);
        if (answer != ANSWER_FOUND)
            break;
        matching_assign(plan, &bare);
        deterministic_complete(planning->deterministic, plan);
        if (!beating_pattern(patterns, plan, goal.guarantee))
            break;
        /* The bare plan is no better, but it takes a pattern of its own to show it. */
        learn(patterns, &bare);
    }
    return run_stopped(planning->run) ? ANSWER_UNDECIDED : answer;
}

const MasterOperations patterns_operations = {
    .policy = POLICY_BACK_ARCS, .open = open_patterns, .close = close_patterns, .find = find};
