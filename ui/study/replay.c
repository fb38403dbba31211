#include "study/replay.h"

#include "model/situation.h"
#include "model/verify.h"

static void receive(void *context, Event *event)
{
    timeline_add(context, event);
}

/* The trace does not say how far ties were settled, so it claims only what the status implies. */
static Result result_of(const Replay *replay, const Event *start, const Event *done)
{
    const Study *study = &replay->head.study;
    Situation situation = situation_of(study);
    Result lent = {.task = replay->head.task,
                   .status = done->status,
                   .settings = study->settings,
                   .arc_percent = study->settings.arc_percent,
                   .deterministic = start->value,
                   .guarantee = done->plan_bounds.lower,
                   .upper_bound = done->plan_bounds.upper,
                   .plan = done->matching,
                   .repair = done->repair,
                   .pins = situation.pins,
                   .scenario = done->scenario,
                   .stats = done->stats,
                   .repair_unsettled = true,
                   .required = replay->head.task == TASK_SOLVE ? study->required : (IntList){0},
                   .confirmed = situation.confirmed,
                   .locked = situation.locked};
    Result result = result_copy(&lent);
    situation_free(&situation);
    result.settings.arc_budget = start->total;
    result.settings.arc_percent = 0;
    result_tally(&result, &study->pool);
    bool proved = result.status == STATUS_OPTIMAL;
    result.levels_proved = proved ? result_levels_needed(&result) : 0;
    result.ties_settled = proved && (result.task == TASK_ATTACK ||
                                     (result_is_plain(&result) && result.planned == start->value));
    return result;
}

static bool conclude(Replay *replay, const char *path, Error *error)
{
    const Timeline *timeline = &replay->timeline;
    const Event *last = &timeline->items[timeline->count - 1];
    if (replay->head.task == TASK_REPAIR)
        return error_set(error, "%s: a repair has no steps to replay; trace a solve or an attack",
                         path);
    if (replay->head.task == TASK_ATTACK && !replay->head.study.has_plan)
        return error_set(error, "%s: the trace ends before it has a plan", path);
    if (last->kind != EVENT_DONE) {
        error_set(&replay->reply.error, "The trace ends here, before its run did.");
        return true;
    }
    replay->reply = (Reply){.ok = true, .result = result_of(replay, timeline->items, last)};
    Error cause;
    return verify_result(&replay->head.study.pool, &replay->reply.result, &cause) ||
           error_set(error,
                     "%s: its result does not fit the pool and settings (%.600s); an older trace "
                     "needs the FILE and the options that were solved",
                     path, cause.message);
}

bool replay_read(Replay *replay, const char *path, Error *error)
{
    Observer sink = {.context = &replay->timeline, .receive = receive};
    bool ok = read_trace(path, &replay->head, &sink, error) && conclude(replay, path, error);
    if (!ok)
        replay_free(replay);
    return ok;
}

void replay_free(Replay *replay)
{
    study_free(&replay->head.study);
    timeline_free(&replay->timeline);
    reply_free(&replay->reply);
    *replay = (Replay){0};
}
