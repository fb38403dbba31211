/* What to confirm first. The steps come from an implicit hitting set method: a set of confirmations
 * guarantees a target exactly if it meets every scenario that leaves less. So it alternates between
 * a minimum hitting set of the scenarios found so far, and an attack that must avoid that set. The
 * argument does not assume that a further failure hurts, so it holds under keep-intact too. */
#include "advice/hitting_set.h"
#include "advice/rating.h"
#include "base/guard.h"

static const double REPORT_SECONDS = 0.05, NO_TIME = 1e-9;

typedef struct {
    Advisor advisor;
    Protection *protection;
    double reported;
    ScenarioList below_target; /* the target only rises, so they stay below it */
    /* During an attack. */
    int target;
    bool refuted;
    double idle_before;
} Protector;

static void report(Protector *protector, bool at_once)
{
    Advisor *advisor = &protector->advisor;
    Protection *protection = protector->protection;
    protection->seconds = run_seconds(&advisor->run);
    if (!at_once && protection->seconds < protector->reported + REPORT_SECONDS)
        return;
    protector->reported = protection->seconds;
    if (advisor->observer.protection) {
        Protection sorted = protection_copy(protection);
        rated_points_sort(&sorted.ranked);
        advisor->observer.protection(advisor->observer.context, &sorted);
        protection_free(&sorted);
    }
    advisor_poll(advisor);
}

/* All the losses come first, as they decide the order and take the least time. */
static bool rank_points(void *context, Error *error)
{
    Protector *protector = context;
    Advisor *advisor = &protector->advisor;
    Protection *protection = protector->protection;
    if (!rating_check(advisor, error))
        return false;
    const Matching *plan = advisor->request->plan;
    RatedPoints all = {0}, *ranked = &protection->ranked;
    for (int i = 0; i < plan->count; i++)
        rating_list(advisor, &plan->items[i], plan->items[i].size, &all);
    protection->candidates = all.count;
    Rater rater = rater_new(advisor);
    if (!run_stopped(&advisor->run))
        protection->ceiling = rater.recovered + matching_pairs(advisor->locked);
    Matching *repairs = NEW(Matching, all.count);
    for (int i = 0; i < all.count && rater_find_loss(&rater, &all.items[i], &repairs[i]); i++) {
        PUSH(ranked, all.items[i]);
        report(protector, false);
    }
    for (int i = 0; i < ranked->count && !run_stopped(&advisor->run); i++)
        if (rater_find_changes(&rater, &ranked->items[i], &repairs[i]))
            report(protector, false);
    rated_points_sort(ranked);
    if (protection_list_is_whole(protection))
        protection->list_seconds = run_seconds(&advisor->run);
    for (int i = 0; i < all.count; i++)
        matching_free(&repairs[i]);
    free(repairs);
    free(all.items);
    rater_free(&rater);
    return true;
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
    bool stopped = run_stopped(&protector->advisor.run);
    *idle = protector->advisor.run.idle - protector->idle_before;
    return !stopped && !protector->refuted;
}

/* Within the time that is left. It ends early if a scenario leaves less than `target`. */
static bool attack(Protector *protector, Request request, int target, Result *result, Error *error)
{
    Run *run = &protector->advisor.run;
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
    Scenario confirmed = {0};
    scenario_assign(&confirmed, protector->advisor.confirmed);
    scenario_add_all(&confirmed, set);
    Request request = *protector->advisor.request;
    request.settings = protector->protection->attack.settings; /* the arc budget is a count there */
    request.confirmed = &confirmed;
    request.repair_only = true;
    bool ok = attack(protector, request, target, result, error);
    scenario_free(&confirmed);
    return ok;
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
        if ((rated->point.is_arc ? settings->arc_budget : settings->vertex_budget) &&
            left >= from && left < target)
            PUSH(&protector->below_target, rating_failure(rated));
    }
}

static void note_scenario(Protector *protector, const Scenario *scenario)
{
    Scenario copy = {0};
    scenario_assign(&copy, scenario);
    PUSH(&protector->below_target, copy);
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
        protection->first_step_seconds = run_seconds(&protector->advisor.run);
    if (last && !last->proved) {
        last->proved = true;
        report(protector, true);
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
    report(protector, true);
}

static bool find_steps(Protector *protector, Error *error)
{
    Protection *protection = protector->protection;
    Run *run = &protector->advisor.run;
    int target = protection->attack.guarantee + 1;
    note_scenario(protector, &protection->attack.scenario);
    note_single_failures(protector, 0, target);
    Scenario set = {0};
    bool ok = true;
    while (ok && target <= protection->ceiling && !run_stopped(run) &&
           hitting_set_find(run, &protector->below_target, scenario_size(&set),
                            protection->most_confirmations, &set) == ANSWER_FOUND) {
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
    if (ok && run->status == STATUS_OPTIMAL)
        prove_last_step(protector);
    scenario_free(&set);
    return ok;
}

static bool raise_guarantee(void *context, Error *error)
{
    Protector *protector = context;
    Protection *protection = protector->protection;
    report(protector, true);
    if (!attack(protector, *protector->advisor.request, 0, &protection->attack, error))
        return false;
    protection->attacked = true;
    report(protector, true);
    return run_stopped(&protector->advisor.run) || find_steps(protector, error);
}

bool protect_run(const Request *request, int most_confirmations, const AdviceObserver *observer,
                 Protection *protection, Error *error)
{
    Protector protector = {.protection = protection};
    Request attacked = *request;
    attacked.task = TASK_ATTACK;
    *protection = (Protection){.most_confirmations = most_confirmations, .ceiling = UNKNOWN};
    advisor_init(&protector.advisor, request, observer);
    bool ok = solve_check(&attacked, error) &&
              advisor_work(&protector.advisor, rank_points, &protector, error) &&
              guard_run(raise_guarantee, &protector, error);
    scenario_list_free(&protector.below_target);
    protection->status = protector.advisor.run.status;
    protection->complete = protection->status == STATUS_OPTIMAL;
    protection->seconds = run_seconds(&protector.advisor.run);
    if (!ok)
        protection_free(protection);
    return ok;
}
