#include "plan/keep_intact/intact_plans.h"

#include "attack/intact.h"
#include "plan/benders/benders.h"
#include "plan/enumeration.h"
#include "plan/keep_intact/nogoods.h"

static const double PROGRESS = 0.01, LOTS = 0.5, RULED_OUT = 1e-9;

/* Branches point at weaknesses, so those must not move when their list does. */
typedef struct {
    Weakness *weakness;
} Known;

typedef struct {
    Planning *planning;
    const Tuning *tuning;
    Repairer unrestricted; /* under `full` */
    Benders *benders;
    Columns *columns; /* its master's */
    Recourse recourse;
    Goal goal;
    int largest; /* no larger plan meets the goals to come */
    Matching plan;
    int64_t deadline; /* in Run.work: then it asks whether trying every plan is within reach */
    bool one_by_one;
    Enumeration enumeration;
    Matching exchanges; /* its choices */
    struct {
        Known *items;
        int count, capacity;
    } known;        /* the most useful first */
    Disjuncts path; /* to the node at hand */
    Nogoods nogoods;
} IntactPlans;

static bool suits(const Planning *planning)
{
    return planning->settings->policy == POLICY_KEEP_INTACT;
}

static void *open_plans(Planning *planning)
{
    Run *run = planning->run;
    const Pool *pool = planning->repairer->pool;
    Settings full = *planning->settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = NEW(IntactPlans, 1);
    *plans =
        (IntactPlans){.planning = planning,
                      .tuning = &run->tuning,
                      .unrestricted = repairer_new(run, pool, &full),
                      .recourse = recourse_new(run, pool, &full, planning->deterministic->pairs),
                      .largest = planning->deterministic->bound,
                      .enumeration = {.run = run, .plan = &plans->plan, .context = plans}};
    plans->benders = benders_new(planning, &plans->unrestricted);
    plans->columns = &plans->benders->master.columns;
    return plans;
}

static void discard(Weakness *weakness)
{
    if (weakness)
        weakness_free(weakness);
    free(weakness);
}

static void close_plans(void *context)
{
    IntactPlans *plans = context;
    benders_operations.close(plans->benders);
    for (int i = 0; i < plans->known.count; i++)
        discard(plans->known.items[i].weakness);
    free(plans->known.items);
    free(plans->path.items);
    repairer_free(&plans->unrestricted);
    recourse_free(&plans->recourse);
    matching_free(&plans->plan);
    matching_free(&plans->exchanges);
    free(plans->enumeration.choices.items);
    free(plans);
}

/* FOUND if the plan meets the goal. If NONE, its weakness is the last known. */
static Answer examine(IntactPlans *plans)
{
    Witness witness = {0};
    int goal = plans->goal.guarantee;
    repairer_set_plan(plans->planning->repairer, &plans->plan);
    Answer beaten =
        intact_search(plans->planning->repairer, plans->planning->model, goal, &witness);
    Answer answer = beaten == ANSWER_NONE ? ANSWER_FOUND : ANSWER_UNDECIDED;
    if (beaten == ANSWER_FOUND) {
        Weakness *weakness = NEW(Weakness, 1);
        PUSH(&plans->known, (Known){weakness});
        if (weakness_find(&plans->recourse, plans->planning->model, &plans->plan, &witness, goal,
                          weakness))
            answer = ANSWER_NONE;
    }
    witness_free(&witness);
    return answer;
}

/* By how much the solution misses the nearest disjunct. */
static double violation(const IntactPlans *plans, const Weakness *weakness,
                        const Solution *solution)
{
    Disjuncts disjuncts = {0};
    disjuncts_list(weakness, solution, plans->goal.guarantee, plans->tuning->disjunct_merging,
                   &disjuncts);
    double by = disjuncts.items[0].violation;
    free(disjuncts.items);
    return by;
}

static const Nogood *nogood_beyond(IntactPlans *plans, Disjunct disjunct)
{
    PUSH(&plans->path, disjunct);
    const Nogood *nogood = nogoods_find(&plans->nogoods, &plans->path, plans->goal.planned);
    plans->path.count--;
    return nogood;
}

/* Of the known weaknesses that the solution violates, the one whose disjuncts look least
 * open. */
static const Weakness *most_violated(IntactPlans *plans, const Solution *solution)
{
    const Weakness *best = NULL;
    double least = INFINITY;
    Disjuncts disjuncts = {0};
    for (int i = 0; i < plans->known.count; i++) {
        disjuncts_list(plans->known.items[i].weakness, solution, plans->goal.guarantee,
                       plans->tuning->disjunct_merging, &disjuncts);
        double open = disjuncts.items[0].violation < plans->tuning->least_violation ? INFINITY : 0;
        for (int j = 0; j < disjuncts.count && open < least; j++)
            open += nogood_beyond(plans, disjuncts.items[j]) ? RULED_OUT
                                                             : exp(-disjuncts.items[j].violation);
        if (open < least) {
            least = open;
            best = plans->known.items[i].weakness;
        }
    }
    free(disjuncts.items);
    return best;
}

/* Adapts it to the solution while that helps. Returns a new known one that is violated, or NULL. */
static const Weakness *adapt(IntactPlans *plans, const Weakness *known, const Solution *solution)
{
    Weakness *best = NULL;
    double most = violation(plans, known, solution);
    for (int step = 0; step < plans->tuning->adaptation_steps; step++) {
        Weakness *next = NEW(Weakness, 1);
        double by = weakness_adapt(&plans->recourse, best ? best : known, solution, next)
                        ? violation(plans, next, solution)
                        : -INFINITY;
        if (by < most + PROGRESS) {
            discard(next);
            break;
        }
        discard(best);
        best = next;
        most = by;
    }
    if (!best || most < plans->tuning->least_violation) {
        discard(best);
        return NULL;
    }
    PUSH(&plans->known, (Known){best});
    return best;
}

/* It starts from a few that the solution only just withstands, with some luck in their choice. */
static const Weakness *adapt_nearest(IntactPlans *plans, const Solution *solution)
{
    int count = plans->known.count;
    double *promise = NEW(double, count);
    for (int i = 0; i < count; i++) {
        const Weakness *known = plans->known.items[i].weakness;
        double luck = LOTS * random_unit(&plans->planning->run->random);
        promise[i] = known->literal.count ? -INFINITY : violation(plans, known, solution) + luck;
    }
    const Weakness *found = NULL;
    for (int tries = MIN(count, plans->tuning->adapted_weaknesses); tries > 0 && !found; tries--) {
        int best = 0;
        for (int i = 1; i < count; i++)
            best = promise[i] > promise[best] ? i : best;
        if (isfinite(promise[best]))
            found = adapt(plans, plans->known.items[best].weakness, solution);
        promise[best] = -INFINITY;
    }
    free(promise);
    return found;
}

/* A weakness of the master's fractional plan saves the search for an integral one, and its attack.
 * But if an artificial variable is still positive at the optimum, more constraints will not move
 * it. */
static const Weakness *weakness_of_solution(IntactPlans *plans, const Solution *solution)
{
    for (int i = 0; i < plans->path.count; i++)
        if (disjunct_violation(&plans->path.items[i], solution, plans->goal.guarantee) >
            plans->tuning->least_violation / 2)
            return NULL;
    const Weakness *known = most_violated(plans, solution);
    return known || !plans->tuning->adapt_weaknesses ? known : adapt_nearest(plans, solution);
}

static bool should_give_way(IntactPlans *plans)
{
    Enumeration *enumeration = &plans->enumeration;
    if (plans->tuning->enumeration && plans->planning->run->work > plans->deadline) {
        plans->deadline = INT64_MAX;
        plans->exchanges.count = enumeration->choices.count = 0;
        enumeration->judge = NULL;
        plans->one_by_one =
            enumeration_list_all(enumeration, plans->planning->deterministic, &plans->exchanges) &&
            enumeration_run(enumeration) == ANSWER_NONE;
    }
    return plans->one_by_one;
}

/* This and the next three search below the path. If they find NONE, `nogood`, which was empty, says
 * why. */
static Answer find(IntactPlans *plans, Nogood *nogood);

static Answer find_beyond(IntactPlans *plans, Disjunct disjunct, Nogood *nogood)
{
    const Nogood *known = nogood_beyond(plans, disjunct);
    if (known) {
        nogood_assign(nogood, known);
        return ANSWER_NONE;
    }
    DisjunctConstraints constraints;
    disjunct_push(plans->columns, &constraints, disjunct, plans->goal.guarantee);
    PUSH(&plans->path, disjunct);
    Answer answer = find(plans, nogood);
    plans->path.count--;
    disjunct_pop(plans->columns, &constraints);
    if (answer == ANSWER_NONE && plans->tuning->nogoods)
        nogoods_add(&plans->nogoods, nogood);
    return answer;
}

/* A disjunct may fail for reasons that all lie above it, and then so do the others. */
static Answer branch(IntactPlans *plans, const Weakness *weakness, const Solution *solution,
                     Nogood *nogood)
{
    Disjuncts disjuncts = {0};
    disjuncts_list(weakness, solution, plans->goal.guarantee, plans->tuning->disjunct_merging,
                   &disjuncts);
    Answer answer = ANSWER_NONE;
    bool above = false;
    for (int i = 0; i < disjuncts.count && answer == ANSWER_NONE && !above; i++) {
        Nogood own = {0};
        answer = find_beyond(plans, disjuncts.items[i], &own);
        above = nogood_is_on(&own, &plans->path);
        if (above || i == 0)
            nogood_assign(nogood, &(Nogood){.most_planned = own.most_planned});
        nogood_join(nogood, &own, &plans->path);
        free(own.disjuncts.items);
    }
    free(disjuncts.items);
    return answer;
}

static Answer find_integral(IntactPlans *plans, Nogood *nogood)
{
    int unused;
    plans->plan.count = 0;
    Answer answer = benders_operations.find(plans->benders, plans->goal, &plans->plan, &unused);
    if (answer == ANSWER_NONE)
        nogood_assign(nogood, &(Nogood){plans->path, plans->goal.planned - 1});
    if (answer != ANSWER_FOUND)
        return answer;
    answer = examine(plans);
    if (answer != ANSWER_NONE)
        return answer;
    Solution solution = solution_of_plan(&plans->plan);
    answer = branch(plans, plans->known.items[plans->known.count - 1].weakness, &solution, nogood);
    free(solution.items);
    return answer;
}

static Answer find(IntactPlans *plans, Nogood *nogood)
{
    Master *master = &plans->benders->master;
    Answer answer =
        should_give_way(plans) ? ANSWER_UNDECIDED : master_relax(master, plans->goal, true);
    if (answer == ANSWER_NONE) {
        disjuncts_binding(plans->columns, &nogood->disjuncts);
        nogood->most_planned = master->most.planned;
    }
    if (answer != ANSWER_FOUND)
        return answer;
    Solution solution = {0};
    ASSIGN(&solution, &plans->columns->solution);
    const Weakness *weakness = weakness_of_solution(plans, &solution);
    answer = weakness ? branch(plans, weakness, &solution, nogood) : find_integral(plans, nogood);
    free(solution.items);
    return answer;
}

/* Good plans are nearly always large, and a search among all sizes at once drifts to small ones. */
static Answer find_by_size(IntactPlans *plans, Goal goal)
{
    double *fewer = NEW(double, plans->columns->size);
    for (int v = 0; v < plans->columns->size; v++)
        fewer[v] = -plans->planning->deterministic->pairs[v];
    Answer answer = ANSWER_NONE;
    int largest = MIN(plans->largest, plans->planning->deterministic->demands.most_planned);
    for (int size = largest; size >= goal.planned && answer == ANSWER_NONE;) {
        plans->goal = (Goal){goal.guarantee, size};
        columns_push_floor(plans->columns, (Floor){{.vertex = fewer}, -size});
        Nogood nogood = {0};
        answer = find(plans, &nogood);
        columns_pop_side(plans->columns);
        /* A goal that was met is not lowered later. One that was not, may be. */
        if (answer == ANSWER_FOUND && largest == plans->largest)
            plans->largest = size;
        size = nogood.most_planned;
        free(nogood.disjuncts.items);
    }
    nogoods_free(&plans->nogoods);
    free(fewer);
    return answer;
}

static Answer judge(void *context, Word open)
{
    IntactPlans *plans = context;
    if (open)
        return ANSWER_FOUND;
    if (!demands_allow(&plans->planning->deterministic->demands, &plans->plan))
        return ANSWER_NONE;
    Known *known = plans->known.items;
    for (int i = 0; i < plans->known.count; i++) {
        Weakness *weakness = known[i].weakness;
        if (weakness_beats(weakness, &plans->plan, plans->goal.guarantee)) {
            known[i] = known[i / 2];
            known[i / 2].weakness = weakness;
            return ANSWER_NONE;
        }
    }
    return examine(plans);
}

static Answer find_plan(void *context, Goal goal, Matching *plan, int *bound)
{
    IntactPlans *plans = context;
    const FailureModel *model = plans->planning->model;
    *bound = goal.guarantee - 1;
    /* Each failed vertex can cost a planned pair, until only confirmed ones are left. */
    int spare = goal.guarantee > model->confirmed_pairs ? model->vertex_budget : 0;
    plans->enumeration.planned = goal.planned = MAX(goal.planned, goal.guarantee + spare);
    plans->deadline = plans->one_by_one
                          ? INT64_MAX
                          : plans->planning->run->work + plans->tuning->enumeration_patience;
    master_hold_demands(&plans->benders->master);
    Answer answer = find_by_size(plans, goal);
    plans->goal = goal;
    plans->enumeration.judge = judge;
    if (plans->one_by_one)
        answer = enumeration_run(&plans->enumeration);
    if (answer == ANSWER_FOUND) {
        matching_assign(plan, &plans->plan);
        matching_sort(plan);
    }
    return answer;
}

const MasterOperations intact_plans_operations = {
    .suits = suits, .open = open_plans, .close = close_plans, .find = find_plan};
