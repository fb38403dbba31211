#include "solve/compare.h"

/* Stands between each plan's run and the caller's observer. */
typedef struct {
    Observer outer;
    double idle, idle_before; /* in all, and in the earlier runs */
    bool cancelled;
} Relay;

static void relay_event(void *context, Event *event)
{
    const Relay *relay = context;
    relay->outer.receive(relay->outer.context, event);
}

static bool relay_proceed(void *context, double *idle)
{
    Relay *relay = context;
    if (relay->outer.proceed && !relay->outer.proceed(relay->outer.context, &relay->idle))
        relay->cancelled = true;
    *idle = relay->idle - relay->idle_before;
    return !relay->cancelled;
}

static Request request_for(const Request *request, RivalKind kind)
{
    Request own = *request;
    const Criteria *criteria = &request->settings.criteria;
    own.task = kind == RIVAL_OWN ? TASK_ATTACK : TASK_SOLVE;
    own.plan = kind == RIVAL_OWN ? request->plan : NULL;
    own.resume = NULL;
    own.prefer = NULL;
    if (kind == RIVAL_MAXIMUM)
        own.settings.criteria = (Criteria){1, {CRITERION_TRANSPLANTS}};
    if (kind == RIVAL_ROBUST)
        own.settings.criteria = criteria_at(criteria, 0) == CRITERION_GUARANTEE
                                    ? (Criteria){0}
                                    : criteria_led_by(criteria, CRITERION_GUARANTEE);
    return own;
}

static bool add_rival(const Request *request, Relay *relay, RivalKind kind, Tradeoff *tradeoff,
                      Error *error)
{
    Request own = request_for(request, kind);
    Observer observer = {.context = relay,
                         .receive = relay->outer.receive ? relay_event : NULL,
                         .proceed = relay_proceed};
    Result result;
    relay->idle_before = relay->idle;
    if (!solve_run(&own, &observer, &result, error))
        return false;
    tradeoff_add(tradeoff, request->pool, kind, &result);
    const Rival *rival = tradeoff_find(tradeoff, kind);
    bool near_enough =
        own.has_gap && rival->result.upper_bound - rival->result.guarantee <= own.gap &&
        rival->result.status != STATUS_TIME_LIMIT && tradeoff->status != STATUS_TIME_LIMIT;
    if (!rival_is_proved(rival))
        tradeoff->status = relay->cancelled ? STATUS_INTERRUPTED
                           : near_enough    ? STATUS_WITHIN_GAP
                                            : STATUS_TIME_LIMIT;
    return true;
}

bool compare_run(const Request *request, const CompareObserver *observer, Tradeoff *tradeoff,
                 Error *error)
{
    const CompareObserver nobody = {0};
    const Criteria *criteria = &request->settings.criteria;
    const bool wanted[RIVAL_KIND_COUNT] = {true, true, !criteria_are_default(criteria),
                                           request->plan != NULL};
    observer = observer ? observer : &nobody;
    *tradeoff =
        (Tradeoff){.criteria = *criteria, .wanted = 2 + wanted[RIVAL_CRITERIA] + wanted[RIVAL_OWN]};
    for (RivalKind kind = 0; kind < RIVAL_KIND_COUNT; kind++) {
        Request own = request_for(request, kind);
        if (wanted[kind] && !solve_check(&own, error))
            return false;
    }
    /* Criteria after the guarantee take longest to prove, so the plan that has them comes last. */
    bool safety_leads = criteria_at(criteria, 0) == CRITERION_GUARANTEE;
    const RivalKind turns[] = {RIVAL_MAXIMUM, safety_leads ? RIVAL_ROBUST : RIVAL_CRITERIA,
                               RIVAL_OWN, safety_leads ? RIVAL_CRITERIA : RIVAL_ROBUST};
    Relay relay = {.outer = observer->solver};
    for (int turn = 0; turn < RIVAL_KIND_COUNT && !relay.cancelled; turn++) {
        RivalKind kind = turns[turn];
        if (!wanted[kind])
            continue;
        if (observer->progress)
            observer->progress(observer->solver.context, tradeoff);
        if (!add_rival(request, &relay, kind, tradeoff, error)) {
            tradeoff_free(tradeoff);
            return false;
        }
    }
    if (tradeoff->count < tradeoff->wanted)
        tradeoff->status = STATUS_INTERRUPTED;
    return true;
}
