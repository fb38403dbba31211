/* What to confirm first. The steps come from an implicit hitting set method: a set of confirmations
 * guarantees a target exactly if it meets every scenario that leaves less. So it alternates between
 * a minimum hitting set of the scenarios found so far, and an attack that must avoid that set. The
 * argument does not assume that a further failure hurts, so it holds under keep-intact too. */
#include "advice/rating.h"
#include "attack/failure_model.h"

static const double NO_TIME = 1e-9;

typedef struct {
    Advisor *advisor;
    Protection *protection;
    ProtectOptions options;
    /* The hitting set problem: a binary for each element, and a row for each scenario below the
     * target, which only rises. Row 0 limits the size. */
    Lp *lp;
    IntList elements; /* by column */
    /* During an attack. */
    int target;
    bool refuted;
    double idle_before;
} Protector;

/* Sets the time of a part that is finished, and reports. */
static void finish_part(Protector *protector, double *seconds)
{
    if (protector->advisor->run.status == STATUS_OPTIMAL)
        *seconds = MAX(run_seconds(&protector->advisor->run), NO_TIME);
    advisor_report_protection(protector->advisor, protector->protection);
}

static void watch_bounds(void *context, Event *event)
{
    Protector *protector = context;
    protector->refuted |= event->plan_bounds.upper < protector->target;
    event_free(event);
}

/* Any scenario below the target will do, so the attack need not prove that it is the worst. */
static bool attack_goes_on(void *context, double *idle)
{
    Protector *protector = context;
    bool stopped = run_stopped(&protector->advisor->run);
    *idle = protector->advisor->run.idle - protector->idle_before;
    return !stopped && !protector->refuted;
}

/* Within the time that is left. It ends early if a scenario leaves less than `target`. */
static bool attack(Protector *protector, Request request, int target, Result *result, Error *error)
{
    Run *run = &protector->advisor->run;
    request.task = TASK_ATTACK;
    request.resume = NULL;
    if (run->limit > 0)
        request.settings.time_limit = MAX(run->limit - run_seconds(run), NO_TIME);
    protector->target = target;
    protector->refuted = false;
    protector->idle_before = run->idle;
    Observer observer = {
        .context = protector, .receive = target ? watch_bounds : NULL, .proceed = attack_goes_on};
    if (!solve_run(&request, &observer, result, error))
        return false;
    result->settings.time_limit = run->limit;
    if (result->status != STATUS_OPTIMAL && !protector->refuted && !run_stopped(run))
        run->status = result->status;
    if (result->status != STATUS_OPTIMAL)
        result->status = run->status;
    return true;
}

static bool attack_avoiding(Protector *protector, const Scenario *set, int target, Result *result,
                            Error *error)
{
    SCOPED_BY(scenario_free) Scenario confirmed = {0};
    scenario_assign(&confirmed, protector->advisor->confirmed);
    scenario_add_all(&confirmed, set);
    Request request = *protector->advisor->request;
    request.settings = protector->protection->attack.settings; /* the arc budget is a count there */
    request.confirmed = &confirmed;
    request.repair_only = true;
    return attack(protector, request, target, result, error);
}

static Term term_for(Protector *protector, Arc arc)
{
    int element = element_of(protector->advisor->pool, arc), column = 0;
    while (column < protector->elements.count && protector->elements.items[column] != element)
        column++;
    if (column == protector->elements.count) {
        PUSH(&protector->elements, element);
        lp_add_binary(protector->lp, -1, &(Terms){&(Term){0, 1}, 1, 1});
    }
    return (Term){column, 1};
}

/* From now on a set must meet it. */
static void note_scenario(Protector *protector, const Scenario *scenario)
{
    SCOPED Terms terms = {0};
    for (int i = 0; i < scenario_size(scenario); i++)
        PUSH(&terms, term_for(protector, scenario_element(scenario, i)));
    lp_add_row(protector->lp, 1, INFINITY, &terms);
}

/* Replaces the last smallest set by the next, which is no smaller. False if there is none. */
static bool find_set(Protector *protector, Scenario *set)
{
    if (lp_solve_integer(protector->lp, -scenario_size(set)) != ANSWER_FOUND)
        return false;
    scenario_clear(set);
    for (int i = 0; i < protector->elements.count; i++)
        if (lp_integer_value(protector->lp, i))
            element_add(protector->advisor->pool, protector->elements.items[i], set);
    return true;
}

/* The list has the value of each single failure, which saves an attack for each. This notes those
 * that leave at least `from` and less than `target`. */
static void note_single_failures(Protector *protector, int from, int target)
{
    const Protection *protection = protector->protection;
    const Settings *settings = &protection->attack.settings;
    for (int i = 0; i < protection->ranked.count; i++) {
        const RatedPoint *rated = &protection->ranked.items[i];
        int left = protection->ceiling - rated->point.loss;
        int budget = rated->point.is_arc ? settings->arc_budget : settings->vertex_budget;
        if (!budget || left < from || left >= target)
            continue;
        SCOPED_BY(scenario_free) Scenario failure = rating_failure(&rated->point);
        note_scenario(protector, &failure);
    }
}

static ProtectionStep *last_step(const Protection *protection)
{
    return protection->steps.count ? &protection->steps.items[protection->steps.count - 1] : NULL;
}

/* No set of the last step's size reaches a higher target. */
static void prove_last_step(Protector *protector)
{
    Protection *protection = protector->protection;
    ProtectionStep *last = last_step(protection);
    if (protection->first_step_seconds <= 0)
        protection->first_step_seconds = run_seconds(&protector->advisor->run);
    if (last && !last->proved) {
        last->proved = true;
        advisor_report_protection(protector->advisor, protector->protection);
    }
}

/* It replaces a step of the same size. */
static void add_step(Protector *protector, const Scenario *set, int guarantee)
{
    Protection *protection = protector->protection;
    if (!last_step(protection) || last_step(protection)->proved)
        PUSH(&protection->steps, (ProtectionStep){0});
    last_step(protection)->guarantee = guarantee;
    scenario_assign(&last_step(protection)->confirm, set);
    advisor_report_protection(protector->advisor, protector->protection);
}

static bool find_steps(Protector *protector, Error *error)
{
    Protection *protection = protector->protection;
    Run *run = &protector->advisor->run;
    int target = protection->attack.guarantee + 1;
    protector->lp = lp_new(run);
    lp_add_row(protector->lp, -INFINITY, protection->most_confirmations, NULL);
    note_scenario(protector, &protection->attack.scenario);
    note_single_failures(protector, 0, target);
    SCOPED_BY(scenario_free) Scenario set = {0};
    bool ok = true;
    while (ok && target <= protection->ceiling && !run_stopped(run) && find_set(protector, &set)) {
        const ProtectionStep *last = last_step(protection);
        if (last && scenario_size(&set) > scenario_size(&last->confirm))
            prove_last_step(protector);
        Result result;
        ok = attack_avoiding(protector, &set, target, &result, error);
        if (ok && result.guarantee >= target) {
            add_step(protector, &set, result.guarantee);
            note_single_failures(protector, target, result.guarantee + 1);
            target = result.guarantee + 1;
        }
        if (ok && result.upper_bound < target && result.recovered == result.upper_bound)
            note_scenario(protector, &result.scenario);
        result_free(&result);
    }
    protection->steps_complete = ok && run->status == STATUS_OPTIMAL;
    if (protection->steps_complete)
        prove_last_step(protector);
    lp_free(protector->lp);
    return ok;
}

static bool raise_guarantee(Protector *protector, Error *error)
{
    Protection *protection = protector->protection;
    if (protector->options.list_only)
        return true;
    if (!attack(protector, *protector->advisor->request, 0, &protection->attack, error))
        return false;
    protection->attacked = true;
    advisor_report_protection(protector->advisor, protector->protection);
    return run_stopped(&protector->advisor->run) || find_steps(protector, error);
}

/* If only one thing may fail, the losses are all the scenarios there are and the steps take no
 * time. Otherwise they may take very long, so the list is finished first. */
static bool protect(Advisor *advisor, void *context, Error *error)
{
    Protector *protector = context;
    Protection *protection = protector->protection;
    Request attacked = *advisor->request;
    attacked.task = TASK_ATTACK;
    if (!(protector->options.list_only || solve_check(&attacked, error)) ||
        !hazard_check(&advisor->hazard, error))
        return false;
    protector->advisor = advisor;
    scenario_assign(&protection->pins, advisor->pins);
    Ranker *ranker = ranker_find_losses(advisor, protection);
    finish_part(protector, &protection->losses_seconds);
    const Settings *settings = &attacked.settings;
    bool steps_first =
        settings->arc_percent <= 0 && settings->vertex_budget + settings->arc_budget <= 1;
    bool ok = !steps_first || raise_guarantee(protector, error);
    if (ok) {
        ranker_find_changes(ranker, protector->options.leading);
        finish_part(protector, &protection->list_seconds);
    }
    ranker_free(ranker);
    ok = ok && (steps_first || raise_guarantee(protector, error));
    protection->status = advisor->run.status;
    protection->complete = protection->status == STATUS_OPTIMAL;
    protection->seconds = run_seconds(&advisor->run);
    return ok;
}

bool protect_run(const Request *request, ProtectOptions options, const AdviceObserver *observer,
                 Protection *protection, Error *error)
{
    Protector protector = {.protection = protection, .options = options};
    *protection = (Protection){.most_confirmations = options.confirmations, .ceiling = UNKNOWN};
    bool ok = advisor_run(request, observer, protect, &protector, error);
    free(protector.elements.items);
    if (!ok)
        protection_free(protection);
    return ok;
}
