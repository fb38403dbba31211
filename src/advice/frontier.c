/* The Pareto frontier of repairs, by the epsilon-constraint method: the fewest new crossmatches
 * subject to keeping more planned patients than the last choice, and then the most patients with
 * that many. It keeps no memory. */
#include "advice/advisor.h"
#include "model/verify.h"
#include "pack/levels.h"

/* Repairs here are the part that the policy and the locks leave open; `fixed` completes them. */
typedef struct {
    Advisor *advisor;
    Repairer *repairer;
    const Scenario *known;
    Choices *choices;
    Matching fixed;
    /* Per vertex. The wanted are planned or required. */
    bool *required, *wanted, *bystanders, *patients;
    double *new_arcs; /* per arc: -1 if it needs a new crossmatch */
    double *planned_arcs;
    Weights recovered, fewest_new;
    int served; /* the required patients of each repair */
} Frontier;

static const Scenario no_failures;

static int recovered_by(const Frontier *frontier, const Matching *repair)
{
    return matching_count(repair, frontier->repairer->planned);
}

static int new_in(const Frontier *frontier, const Matching *repair)
{
    return (int)-weights_of_matching(&frontier->fewest_new, frontier->repairer->pool, repair);
}

static void set_weights(Frontier *frontier)
{
    const Advisor *advisor = frontier->advisor;
    const Repairer *repairer = frontier->repairer;
    const Pool *pool = repairer->pool;
    frontier->bystanders = matching_pair_flags(&repairer->plan, pool);
    frontier->wanted = NEW(bool, pool_size(pool));
    frontier->patients = weights_for_pairs(pool);
    for (int v = 0; v < pool_size(pool); v++)
        frontier->wanted[v] = repairer->planned[v] || frontier->required[v];
    frontier->planned_arcs = weights_for_arcs(pool, &repairer->promised);
    frontier->fewest_new.arc = frontier->new_arcs = NEW(double, pool->arcs.count);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        bool tested = (frontier->planned_arcs[a] > 0 &&
                       scenario_giver(frontier->known, advisor->pool, arc) ==
                           scenario_giver(advisor->pins, advisor->pool, arc)) ||
                      scenario_has_arc(advisor->confirmed, arc);
        frontier->new_arcs[a] = tested ? 0 : -1;
    }
}

static void appraise(const Advisor *advisor, const Matching *matching, const Scenario *failures,
                     double values[CRITERION_COUNT])
{
    const Settings *settings = &advisor->request->settings;
    Appraiser appraiser = settings_appraiser(settings, advisor->pool, failures);
    appraiser.confirmed = advisor->confirmed;
    appraiser.locked = advisor->locked;
    for (int level = 0; level < criteria_count(&settings->criteria); level++)
        values[level] =
            criterion_of_plan(criteria_at(&settings->criteria, level), &appraiser, matching);
}

static Choice describe(const Frontier *frontier, const Matching *open_part, bool proved)
{
    const Advisor *advisor = frontier->advisor;
    const Pool *pool = advisor->pool;
    Choice choice = {.proved = proved,
                     .repair = matching_copy(open_part),
                     .seconds = run_seconds(&advisor->run)};
    matching_append(&choice.repair, &frontier->fixed);
    matching_sort(&choice.repair);
    choice.recovered = recovered_by(frontier, &choice.repair);
    choice.transplants = matching_pairs(&choice.repair);
    choice.new_crossmatches = new_in(frontier, &choice.repair);
    choice.bystanders_lost = matching_pairs(&frontier->repairer->plan) -
                             matching_count(&choice.repair, frontier->bystanders);
    SCOPED Giver *was = givers_in(advisor->request->plan, pool, frontier->known);
    SCOPED Giver *now = givers_in(&choice.repair, pool, advisor->pins);
    for (int v = 0; v < pool_size(pool); v++) {
        choice.moved +=
            was[v].vertex != NOBODY && now[v].vertex != NOBODY && !giver_equal(was[v], now[v]);
        if (frontier->required[v] && now[v].vertex == NOBODY)
            PUSH(&choice.missing, v);
    }
    appraise(advisor, &choice.repair, advisor->pins, choice.values);
    return choice;
}

static void add_choice(Frontier *frontier, const Matching *repair, bool proved)
{
    Advisor *advisor = frontier->advisor;
    Choices *choices = frontier->choices;
    PUSH(choices, describe(frontier, repair, proved));
    choices->seconds = run_seconds(&advisor->run);
    if (advisor->observer.choices)
        advisor->observer.choices(advisor->observer.context, choices);
    run_poll(&advisor->run);
}

static Levels begin_levels(Frontier *frontier, Matching *repair)
{
    Repairer *repairer = frontier->repairer;
    Levels levels = levels_begin(&repairer->packer, &repairer->graph, frontier->wanted, repair);
    if (frontier->served)
        levels_hold(&levels, (Floor){{.counted = frontier->required}, frontier->served});
    return levels;
}

/* Turns `repair`, which keeps at least so many, into the cheapest choice that does. */
static bool make_cheapest(Frontier *frontier, int least_recovered, Matching *repair)
{
    Levels levels = begin_levels(frontier, repair);
    if (least_recovered)
        levels_hold(&levels, (Floor){frontier->recovered, least_recovered});
    bool proved = levels_add(&levels, frontier->fewest_new, INT_MAX) &&
                  levels_add(&levels, frontier->recovered, INT_MAX) &&
                  levels_add(&levels, (Weights){.counted = frontier->bystanders}, INT_MAX) &&
                  levels_add(&levels, (Weights){.counted = frontier->patients}, INT_MAX);
    /* A confirmed crossmatch costs nothing, but that is no reason to move a patient to it. */
    if (proved && frontier->advisor->confirmed->arcs.count)
        levels_add(&levels, (Weights){.arc = frontier->planned_arcs}, INT_MAX);
    levels_end(&levels);
    return proved;
}

/* Starts from what goes ahead with no repair. */
static void find_first(Frontier *frontier, Matching *repair)
{
    Repairer *repairer = frontier->repairer;
    Graph *graph = &repairer->graph;
    if (frontier->choices->required.count) {
        SCOPED Matching serving = matching_copy(repair);
        frontier->served =
            packer_solve(&repairer->packer, graph, frontier->required, &serving, INT_MAX).value;
        if (frontier->served > matching_count(repair, frontier->required))
            matching_assign(repair, &serving);
    }
    /* If no new crossmatch is needed, the graph without them gives the answer at once. */
    int mark = graph_mark(graph);
    const ArcList *arcs = &repairer->pool->arcs;
    for (int a = 0, none = !new_in(frontier, repair); none && a < arcs->count; a++)
        if (frontier->new_arcs[a] < 0)
            graph_remove_arc(graph, arcs->items[a]);
    bool proved = make_cheapest(frontier, 0, repair) && !run_stopped(repairer->run);
    graph_restore(graph, mark);
    add_choice(frontier, repair, proved);
}

/* Turns the first choice into a repair that keeps the most within the limit. */
static void keep_most(Frontier *frontier, int most_new, Matching *repair)
{
    Repairer *repairer = frontier->repairer;
    if (!frontier->served && most_new == ANY_CROSSMATCHES) {
        packer_solve(&repairer->packer, &repairer->graph, repairer->planned, repair,
                     matching_pairs(&repairer->promised));
        return;
    }
    Levels levels = begin_levels(frontier, repair);
    if (most_new != ANY_CROSSMATCHES)
        levels_hold(&levels,
                    (Floor){frontier->fewest_new, new_in(frontier, &frontier->fixed) - most_new});
    levels_add(&levels, frontier->recovered, INT_MAX);
    levels_end(&levels);
}

/* `repair` is the first choice. A stopped search still adds one that keeps more, as not proved. */
static void find_rest(Frontier *frontier, int most_new, Matching *repair)
{
    Run *run = &frontier->advisor->run;
    SCOPED Matching fullest = matching_copy(repair);
    keep_most(frontier, most_new, &fullest);
    int kept = recovered_by(frontier, repair);
    for (bool proved = true; proved && kept < recovered_by(frontier, &fullest);) {
        matching_assign(repair, &fullest);
        proved = !run_stopped(run) && make_cheapest(frontier, kept + 1, repair);
        add_choice(frontier, repair, proved);
        kept = recovered_by(frontier, repair);
    }
}

static bool set_required(Frontier *frontier, const IntList *required, Error *error)
{
    const Advisor *advisor = frontier->advisor;
    for (int i = 0; required && i < required->count; i++) {
        int v = required->items[i];
        if (v < 0 || v >= pool_size(advisor->pool) || pool_is_ndd(advisor->pool, v))
            return error_set(error, "only a patient of the pool can be required");
        if (!scenario_has_vertex(advisor->pins, v) && !frontier->required[v]) {
            frontier->required[v] = true;
            PUSH(&frontier->choices->required, v);
        }
    }
    return true;
}

static void search(Frontier *frontier)
{
    Repairer *repairer = frontier->repairer;
    const Choices *choices = frontier->choices;
    SCOPED Matching repair = matching_copy(&repairer->plan);
    Visit visit = repairer_enter(repairer, &no_failures, &repair);
    frontier->fixed = matching_copy(&repairer->fixed);
    matching_append(&frontier->fixed, frontier->advisor->locked);
    find_first(frontier, &repair);
    if (!run_stopped(repairer->run) && choices->items[0].new_crossmatches <= choices->most_new)
        find_rest(frontier, choices->most_new, &repair);
    repairer_leave(repairer, visit, &repair);
}

bool frontier_find(Advisor *advisor, const Scenario *known, const IntList *required, int most_new,
                   Choices *choices, Error *error)
{
    const Request *request = advisor->request;
    *choices = (Choices){.planned = matching_pairs(request->plan),
                         .most_new = most_new,
                         .criteria = request->settings.criteria};
    Frontier frontier = {.advisor = advisor,
                         .repairer = &advisor->repairer,
                         .known = known ? known : &no_failures,
                         .choices = choices,
                         .recovered.counted = advisor->repairer.planned,
                         .required = NEW(bool, pool_size(advisor->pool))};
    bool ok = set_required(&frontier, required, error);
    if (ok) {
        set_weights(&frontier);
        appraise(advisor, request->plan, frontier.known, choices->plan_values);
        search(&frontier);
    }
    choices->status = advisor->run.status;
    choices->complete = choices->status == STATUS_OPTIMAL;
    choices->seconds = run_seconds(&advisor->run);
    FREE(frontier.fixed.items, frontier.required, frontier.wanted, frontier.bystanders,
         frontier.patients, frontier.new_arcs, frontier.planned_arcs);
    for (int i = 0; ok && i < choices->count; i++)
        ok = verify_avoids(advisor->pool, &request->settings, &choices->items[i].repair,
                           advisor->pins, error) ||
             error_set(error, "internal error: a choice failed its check (%s); please report it",
                       error->message);
    return ok;
}

static bool find_choices(Advisor *advisor, void *context, Error *error)
{
    const Frontier *asked = context;
    return frontier_find(advisor, asked->known, advisor->request->required,
                         asked->choices->most_new, asked->choices, error);
}

bool choices_run(const Request *request, const Scenario *known, int most_new,
                 const AdviceObserver *observer, Choices *choices, Error *error)
{
    *choices = (Choices){.most_new = most_new};
    Frontier asked = {.known = known, .choices = choices};
    bool ok = advisor_run(request, observer, find_choices, &asked, error);
    if (!ok)
        choices_free(choices);
    return ok;
}
