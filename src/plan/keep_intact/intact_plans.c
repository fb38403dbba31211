/* The first stage for keep-intact. No plan does better than under `full`, so the Benders master for
 * that policy proposes the plans. Each is attacked, and its weakness found. A better plan must take
 * one of that weakness's disjuncts, and each disjunct is a branch with constraints on the exchange
 * columns. Most branches are made at fractional plans, on weaknesses that are known or adapted from
 * those. Where that takes long and the pool is small, it tries every plan against the known
 * weaknesses.
 *
 * Its plans meet the goal in every scenario. One more exchange could make such a plan worse, by
 * taking helpers away, so it is not completed. It owns its models, and borrows the planning. */
#include "attack/intact.h"
#include "plan/benders/benders.h"
#include "plan/enumeration.h"
#include "plan/keep_intact/disjuncts.h"

static const double PROGRESS = 0.01, LOTS = 0.5, RULED_OUT = 1e-9;

/* No plan that meets the goal and takes all these disjuncts has more than so many pairs. */
typedef struct {
    Disjuncts disjuncts;
    int most_planned;
} Nogood;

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
    Matching exchanges;   /* its choices */
    LIST(Known) known;    /* the most useful first */
    Disjuncts path;       /* to the node at hand */
    LIST(Nogood) nogoods; /* so that other branches and smaller sizes need not find them again */
} IntactPlans;

static void *open_plans(Planning *planning)
{
    Run *run = planning->run;
    const Pool *pool = planning->repairer->pool;
    Settings full = *planning->settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = BOXED(
        (IntactPlans){.planning = planning,
                      .tuning = &run->tuning,
                      .unrestricted = repairer_new(run, pool, &full),
                      .recourse = recourse_new(run, pool, &full, planning->deterministic->pairs),
                      .largest = planning->deterministic->bound});
    plans->enumeration = (Enumeration){.run = run, .plan = &plans->plan, .context = plans};
    plans->benders = benders_operations.open(planning);
    plans->benders->repairer = &plans->unrestricted;
    plans->columns = &plans->benders->master.columns;
    return plans;
}

static void close_plans(void *context)
{
    SCOPED IntactPlans *plans = context;
    benders_operations.close(plans->benders);
    for (int i = 0; i < plans->known.count; i++)
        weakness_free(plans->known.items[i].weakness);
    repairer_free(&plans->unrestricted);
    recourse_free(&plans->recourse);
    FREE(plans->known.items, plans->nogoods.items, plans->path.items, plans->plan.items,
         plans->exchanges.items, plans->enumeration.choices.items);
}

/* FOUND if the plan meets the goal. If NONE, its weakness is the last known. */
static Answer examine(IntactPlans *plans)
{
    SCOPED_BY(witness_free) Witness witness = {0};
    const Planning *planning = plans->planning;
    int goal = plans->goal.guarantee;
    repairer_set_plan(planning->repairer, &plans->plan);
    Answer beaten = intact_search(planning->repairer, planning->model, goal, &witness);
    if (beaten != ANSWER_FOUND)
        return beaten == ANSWER_NONE ? ANSWER_FOUND : ANSWER_UNDECIDED;
    Weakness *weakness =
        weakness_find(&plans->recourse, planning->model, &plans->plan, &witness, goal);
    if (weakness)
        PUSH(&plans->known, (Known){weakness});
    return weakness ? ANSWER_NONE : ANSWER_UNDECIDED;
}

static Disjuncts disjuncts_at(const IntactPlans *plans, const Weakness *weakness,
                              const Solution *solution)
{
    return disjuncts_list(weakness, solution, plans->goal.guarantee,
                          plans->tuning->disjunct_merging);
}

static bool takes_all(const Disjuncts *path, const Nogood *nogood)
{
    for (int i = nogood->disjuncts.count - 1; i >= 0; i--)
        if (!disjuncts_imply(path, &nogood->disjuncts.items[i]))
            return false;
    return true;
}

static void nogood_assign(Nogood *to, const Nogood *from)
{
    ASSIGN(&to->disjuncts, &from->disjuncts);
    to->most_planned = from->most_planned;
}

/* One that rules out the goal on the path with this disjunct, or NULL. */
static const Nogood *nogood_beyond(IntactPlans *plans, Disjunct disjunct)
{
    const Nogood *all = plans->nogoods.items;
    int i = plans->nogoods.count - 1;
    PUSH(&plans->path, disjunct);
    while (i >= 0 &&
           (all[i].most_planned >= plans->goal.planned || !takes_all(&plans->path, &all[i])))
        i--;
    plans->path.count--;
    return i < 0 ? NULL : &all[i];
}

/* Of the known weaknesses that the solution violates, the one whose disjuncts look least
 * open. */
static const Weakness *most_violated(IntactPlans *plans, const Solution *solution)
{
    const Weakness *best = NULL;
    double least = INFINITY;
    for (int i = 0; i < plans->known.count; i++) {
        SCOPED Disjuncts disjuncts = disjuncts_at(plans, plans->known.items[i].weakness, solution);
        double open = disjuncts.items[0].violation < plans->tuning->least_violation ? INFINITY : 0;
        for (int j = 0; j < disjuncts.count && open < least; j++)
            open += nogood_beyond(plans, disjuncts.items[j]) ? RULED_OUT
                                                             : exp(-disjuncts.items[j].violation);
        if (open < least) {
            least = open;
            best = plans->known.items[i].weakness;
        }
    }
    return best;
}

/* By how much the solution misses the nearest disjunct. */
static double violation(const IntactPlans *plans, const Weakness *weakness,
                        const Solution *solution)
{
    SCOPED Disjuncts disjuncts = disjuncts_at(plans, weakness, solution);
    return disjuncts.items[0].violation;
}

/* Adapts it to the solution while that helps. Returns a new known one that is violated, or NULL. */
static const Weakness *adapt(IntactPlans *plans, const Weakness *known, const Solution *solution)
{
    Weakness *best = NULL;
    double most = violation(plans, known, solution);
    for (int step = 0; step < plans->tuning->adaptation_steps; step++) {
        Weakness *next = weakness_adapt(&plans->recourse, best ? best : known, solution);
        double by = next ? violation(plans, next, solution) : -INFINITY;
        weakness_free(by < most + PROGRESS ? next : best);
        if (by < most + PROGRESS)
            break;
        best = next;
        most = by;
    }
    if (!best || most < plans->tuning->least_violation) {
        weakness_free(best);
        return NULL;
    }
    PUSH(&plans->known, (Known){best});
    return best;
}

/* It starts from a few that the solution only just withstands, with some luck in their choice. */
static const Weakness *adapt_nearest(IntactPlans *plans, const Solution *solution)
{
    SCOPED RankedList order = {0};
    for (int i = 0; i < plans->known.count; i++) {
        double luck = LOTS * random_unit(&plans->planning->run->random);
        const Weakness *known = plans->known.items[i].weakness;
        if (!known->literal.count)
            PUSH(&order, (Ranked){violation(plans, known, solution) + luck, i, 0});
    }
    SORT(&order, by_falling_key);
    const Weakness *found = NULL;
    for (int i = 0; i < MIN(order.count, plans->tuning->adapted_weaknesses) && !found; i++)
        found = adapt(plans, plans->known.items[order.items[i].index].weakness, solution);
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
    if (answer == ANSWER_NONE && plans->tuning->nogoods) {
        PUSH(&plans->nogoods, (Nogood){0});
        nogood_assign(&plans->nogoods.items[plans->nogoods.count - 1], nogood);
    }
    return answer;
}

/* When all disjuncts fail, what their nogoods have on the path is a nogood too. One may fail for
 * reasons that all lie above it, and then so do the others. */
static Answer branch(IntactPlans *plans, const Weakness *weakness, const Solution *solution,
                     Nogood *nogood)
{
    SCOPED Disjuncts disjuncts = disjuncts_at(plans, weakness, solution);
    Answer answer = ANSWER_NONE;
    bool above = false;
    for (int i = 0; i < disjuncts.count && answer == ANSWER_NONE && !above; i++) {
        Nogood own = {0};
        answer = find_beyond(plans, disjuncts.items[i], &own);
        above = takes_all(&plans->path, &own);
        if (above || i == 0)
            nogood_assign(nogood, &(Nogood){.most_planned = own.most_planned});
        nogood->most_planned = MAX(nogood->most_planned, own.most_planned);
        for (int j = 0; j < own.disjuncts.count; j++)
            if (disjuncts_imply(&plans->path, &own.disjuncts.items[j]) &&
                !disjuncts_imply(&nogood->disjuncts, &own.disjuncts.items[j]))
                PUSH(&nogood->disjuncts, own.disjuncts.items[j]);
        free(own.disjuncts.items);
    }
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
    SCOPED Solution solution = solution_of_plan(&plans->plan);
    answer = branch(plans, plans->known.items[plans->known.count - 1].weakness, &solution, nogood);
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
    SCOPED Solution solution = {0};
    ASSIGN(&solution, &plans->columns->solution);
    const Weakness *weakness = weakness_of_solution(plans, &solution);
    answer = weakness ? branch(plans, weakness, &solution, nogood) : find_integral(plans, nogood);
    return answer;
}

/* Good plans are nearly always large, and a search among all sizes at once drifts to small ones. */
static Answer find_by_size(IntactPlans *plans, Goal goal)
{
    const Deterministic *deterministic = plans->planning->deterministic;
    Answer answer = ANSWER_NONE;
    int largest = MIN(plans->largest, deterministic->demands.most_planned);
    for (int size = largest; size >= goal.planned && answer == ANSWER_NONE;) {
        plans->goal = (Goal){goal.guarantee, size};
        columns_push_floor(plans->columns, (Floor){{.vertex = deterministic->fewer}, -size});
        Nogood nogood = {0};
        answer = find(plans, &nogood);
        columns_pop_side(plans->columns);
        /* A goal that was met is not lowered later. One that was not, may be. */
        if (answer == ANSWER_FOUND && largest == plans->largest)
            plans->largest = size;
        size = nogood.most_planned;
        free(nogood.disjuncts.items);
    }
    while (plans->nogoods.count)
        free(plans->nogoods.items[--plans->nogoods.count].disjuncts.items);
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

const MasterOperations intact_plans_operations = {.policy = POLICY_KEEP_INTACT,
                                                  .open = open_plans,
                                                  .close = close_plans,
                                                  .find = find_plan,
                                                  .races = true};
