#include "plan/benders/benders.h"

enum { WINNER = 2 }; /* wins */

static void *open_benders(Planning *planning)
{
    Run *run = planning->run;
    const Deterministic *deterministic = planning->deterministic;
    Benders *benders =
        BOXED((Benders){.run = run,
                        .planning = planning,
                        .repairer = planning->repairer,
                        .master = master_new(planning),
                        .recourse = recourse_new(run, planning->repairer->pool, planning->settings,
                                                 deterministic->pairs),
                        .core = NEW(double, deterministic->graph.size),
                        .began = run->work,
                        .bound = deterministic->bound});
    for (int v = 0; v < deterministic->graph.size; v++)
        benders->core[v] = 0.5;
    return benders;
}

static void close_benders(void *context)
{
    Benders *benders = context;
    master_free(&benders->master);
    recourse_free(&benders->recourse);
    FREE(benders->core, benders);
}

/* The search for a scenario that no plan can withstand usually succeeds soon or never. So it gets
 * most of the work at first, and later a small share. One that leaves just the guarantee is kept
 * too, and counts as a winner, since few plans pass its cuts. */
static bool is_hopeless(Benders *benders, int guarantee)
{
    Run *run = benders->run;
    Planning *planning = benders->planning;
    int size = benders->master.graph.size;
    int64_t before = run->work, other = before - benders->began - benders->greedy_work;
    int64_t owed = MIN(2 * other, run->tuning.greedy_effort * size * size) +
                   other / run->tuning.greedy_share - benders->greedy_work;
    /* Under keep-intact the search under `full` has had its turn. */
    if (guarantee <= run->at.plan_bounds.lower || benders->master.by_exchange ||
        !planning->greedy || !run->tuning.greedy_bound)
        return false;
    SCOPED_BY(witness_free) Witness found = {0};
    bool news = benders->bound >= guarantee &&
                greedy_search(planning->greedy, owed, guarantee, &found) &&
                found.value < guarantee + run->tuning.tight_scenarios;
    for (int i = 0; news && found.value == guarantee && i < planning->scenarios.count; i++)
        news = !scenario_equal(&found.scenario, &planning->scenarios.items[i].witness.scenario);
    if (news) {
        benders->bound = found.value;
        planning_store(planning, &(Matching){0}, &found, WINNER);
    }
    benders->greedy_work += run->work - before;
    return benders->bound < guarantee;
}

/* From the scenario's repair LP at these shares; false if the run is stopped. Of the many optimal
 * dual values, a small step toward a core point picks those whose cut is strong where the other
 * plans are too, as Magnanti and Wong propose. */
static bool optimality_cut(Benders *benders, const Witness *witness, const double *share, Cut *cut)
{
    const Tuning *tuning = &benders->run->tuning;
    Recourse *recourse = &benders->recourse;
    int size = recourse->graph.size;
    double step = tuning->core_step * 100 / MAX(size, 100);
    for (int v = 0; v < size; v++) {
        double inside = share[v] + step * (0.05 + 0.9 * benders->core[v] - share[v]);
        recourse->share[v] = (ByRole){inside, 1 - inside};
    }
    columns_seed(&recourse->columns, &witness->repair);
    if (!recourse_solve(recourse, &witness->scenario))
        return false;
    *cut = (Cut){.constant = recourse->constant, .slope = NEW(double, size)};
    for (int v = 0; v < size; v++) {
        double slope = recourse->worth[v].inside - recourse->worth[v].outside;
        cut->constant += recourse->worth[v].outside;
        *(slope < tuning->zero_tolerance ? &cut->constant : &cut->slope[v]) += slope;
    }
    return true;
}

/* A vertex that the repair gains by, and that is not in the plan. Under first-stage-only an NDD
 * counts too. */
static int helper_in(const Repairer *repairer, const Matching *repair, const bool *in_plan)
{
    for (int i = 0; i < repair->count; i++) {
        for (int j = 0; j < repair->items[i].size; j++) {
            int v = repair->items[i].vertices[j];
            if (!in_plan[v] && (repairer->planned[v] || repairer->policy != POLICY_FULL))
                return v;
        }
    }
    return UNKNOWN;
}

static bool keeps_more(Repairer *repairer, const bool *members, const Witness *witness,
                       Matching *repair)
{
    repairer_set_members(repairer, members);
    return repairer_solve(repairer, &witness->scenario, repair, witness->value + 1).value >
           witness->value;
}

/* A combinatorial cut, for when the LP overrates the repairer's plan, which it changes. For a set T
 * around the plan that keeps only the witness's value f, it is Z <= f + the vertices outside T,
 * each counting 1 or, under `first-stage-only`, `most` - f. False if the run is stopped. If it is
 * to be enlarged, T starts as everyone, and loses a vertex of each repair that does too well.
 * Finding a repair is cheaper than proving that there is none, so only then is each lost vertex
 * tried again, for about as much work again. */
static bool cut_from_set(Repairer *repairer, const Witness *witness, int most, bool enlarge,
                         Cut *cut)
{
    Run *run = repairer->run;
    int size = pool_size(repairer->pool);
    SCOPED bool *members = NEW(bool, size), *in_plan = NEW(bool, size);
    for (int v = 0; v < size; v++)
        members[v] = (in_plan[v] = repairer->members[v]) || enlarge;
    SCOPED Matching repair = matching_copy(&witness->repair);
    int64_t began = run->work;
    while (enlarge && keeps_more(repairer, members, witness, &repair))
        members[helper_in(repairer, &repair, in_plan)] = false;
    *cut = (Cut){.constant = witness->value, .slope = NEW(double, size)};
    int64_t until = enlarge ? 2 * run->work - began + run->tuning.set_cut_effort : 0;
    for (int v = 0; v < size && !run_stopped(run); v++) {
        if (members[v])
            continue;
        members[v] = true;
        if (run->work < until && !keeps_more(repairer, members, witness, &repair))
            continue;
        members[v] = false;
        cut->slope[v] = repairer->policy == POLICY_FULL ? 1 : most - witness->value;
    }
    if (run_stopped(run))
        free(cut->slope);
    run->stats.set_cuts++;
    return run->status == STATUS_OPTIMAL;
}

/* Makes sure that the master does not propose the repairer's plan again for this guarantee. */
static void cut_off(Benders *benders, const Witness *witness, int guarantee)
{
    Repairer *repairer = benders->repairer;
    int size = pool_size(repairer->pool), most = benders->master.deterministic->bound;
    SCOPED double *share = NEW(double, size);
    for (int v = 0; v < size; v++)
        share[v] = repairer->members[v];
    Cut cut;
    if (!optimality_cut(benders, witness, share, &cut))
        return;
    master_add_cut(&benders->master, cut);
    if (cut_value(&cut, share, size) <= guarantee - CUT_MARGIN)
        return;
    Run *run = benders->run;
    int64_t before = run->work;
    bool affordable =
        (double)benders->set_work <= run->tuning.set_cut_share * (double)(before - benders->began);
    if (cut_from_set(repairer, witness, most, affordable, &cut))
        master_add_cut(&benders->master, cut);
    benders->set_work += run->work - before;
}

/* Tries the stored scenarios on the plan, newest first, and cuts it off if one beats it. */
static bool withstands(Benders *benders, const Matching *plan, int guarantee)
{
    repairer_set_plan(benders->repairer, plan);
    for (int i = benders->planning->scenarios.count - 1; i >= 0; i--) {
        StoredScenario *stored = &benders->planning->scenarios.items[i];
        Witness *witness = &stored->witness;
        witness->value =
            repairer_solve(benders->repairer, &witness->scenario, &witness->repair, guarantee)
                .value;
        if (run_stopped(benders->run))
            return false;
        if (witness->value < guarantee) {
            stored->wins++;
            cut_off(benders, witness, guarantee);
            return false;
        }
    }
    return true;
}

/* Cuts off the master's fractional optimum, by the scenarios that have won so often. */
static bool separate(Benders *benders, int least_wins)
{
    Master *master = &benders->master;
    int before = master->cuts.count;
    for (int i = 0; i < benders->planning->scenarios.count; i++) {
        const StoredScenario *stored = &benders->planning->scenarios.items[i];
        Cut cut;
        if (stored->wins < least_wins ||
            !optimality_cut(benders, &stored->witness, master->share, &cut))
            continue;
        if (cut_value(&cut, master->share, master->graph.size) <
            master->z - benders->run->tuning.master_margin)
            master_add_cut(master, cut);
        else
            free(cut.slope);
    }
    return master->cuts.count > before;
}

/* Solves the master's LP and adds rounds of cuts. A first attempt at any plan is cheap, so then
 * only the scenarios that keep winning are worth their LPs. */
static Answer tighten(Benders *benders, Goal goal, int attempt)
{
    const Tuning *tuning = &benders->run->tuning;
    Master *master = &benders->master;
    int least_wins = attempt || master->demands->sought ? 0 : WINNER;
    for (int round = 0;; round++) {
        Answer answer = master_relax(master, goal, false);
        if (answer != ANSWER_FOUND)
            return answer;
        benders->solutions++;
        for (int v = 0; tuning->core_point && v < master->graph.size; v++)
            benders->core[v] += (master->share[v] - benders->core[v]) / MIN(benders->solutions, 10);
        if (!tuning->fractional_cuts || round == tuning->fractional_rounds ||
            !separate(benders, least_wins))
            return ANSWER_FOUND;
    }
}

/* A search that runs long starts again, with more cuts and what it has learnt about branching. */
static Answer propose(Benders *benders, Goal goal, Matching *plan, int *bound)
{
    Run *run = benders->run;
    Demands *demands = &benders->master.deterministic->demands;
    for (int attempt = 0;; attempt++) {
        if (is_hopeless(benders, goal.guarantee)) {
            *bound = benders->bound;
            return ANSWER_NONE;
        }
        Answer answer = tighten(benders, goal, attempt);
        *bound = MIN(goal.guarantee - 1, benders->master.most.guarantee);
        if (answer == ANSWER_FOUND && !benders->master.by_exchange)
            demands->sought_bound = fmin(demands->sought_bound, benders->master.columns.bound);
        if (answer == ANSWER_FOUND)
            answer = master_search(&benders->master, attempt, plan);
        if (answer != ANSWER_UNDECIDED || run_stopped(run))
            return answer;
    }
}

static Answer find(void *context, Goal goal, Matching *plan, int *bound)
{
    Benders *benders = context;
    master_hold_demands(&benders->master);
    if (plan->count && matching_pairs(plan) >= MAX(goal.planned, goal.guarantee) &&
        withstands(benders, plan, goal.guarantee))
        return ANSWER_FOUND;
    SCOPED Matching proposal = {0};
    Answer answer = ANSWER_FOUND;
    for (bool beaten = true; beaten;) {
        answer = propose(benders, goal, &proposal, bound);
        if (answer == ANSWER_FOUND && !benders->master.by_exchange)
            deterministic_complete(benders->master.deterministic, &proposal);
        beaten = answer == ANSWER_FOUND && !withstands(benders, &proposal, goal.guarantee);
    }
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    return answer;
}

const MasterOperations benders_operations = {.policy = POLICY_FULL,
                                             .open = open_benders,
                                             .close = close_benders,
                                             .find = find,
                                             .races = true};
