#include "trace/run.h"

#include "base/clock.h"

static const double POLL_SECONDS = 0.002, PROGRESS_SECONDS = 0.1;
enum { UNMERGED_EVENTS = 24 };

Run run_begin(const Observer *observer, double time_limit, int seed)
{
    return (Run){.observer = observer,
                 .started = clock_seconds(),
                 .limit = time_limit,
                 .gap = UNKNOWN,
                 .halt_at = INT64_MAX,
                 .polled = -POLL_SECONDS,
                 .part = PART_COUNT,
                 .tuning = tuning_default,
                 .random = {.state = (uint64_t)seed}};
}

double run_seconds(const Run *run)
{
    return clock_seconds() - run->started - run->idle;
}

void run_poll(Run *run)
{
    const Observer *observer = run->observer;
    run->asking = true;
    if (observer && observer->proceed && !observer->proceed(observer->context, &run->idle)) {
        run->status = run->status == STATUS_OPTIMAL ? STATUS_INTERRUPTED : run->status;
        run->halted = false;
    }
    run->asking = false;
    run->polled = run_seconds(run);
}

bool run_stopped(Run *run)
{
    if (run->status != STATUS_OPTIMAL)
        return true;
    /* Work on another question bounds a more lenient policy, so only its upper bound counts. */
    int lower = (run->shown ? run->shown : &run->at)->plan_bounds.lower;
    double now = run_seconds(run);
    if (run->limit > 0 && now >= run->limit)
        run->status = STATUS_TIME_LIMIT;
    else if (run->at.iteration && run->at.plan_bounds.upper - lower <= run->gap)
        run->status = STATUS_WITHIN_GAP;
    else if ((run->halted = run->work >= run->halt_at))
        run->status = STATUS_INTERRUPTED;
    else if (now - run->reported >= PROGRESS_SECONDS)
        run_emit(run, (Event){.kind = EVENT_PROGRESS});
    else if (now - run->polled >= POLL_SECONDS)
        run_poll(run);
    return run->status != STATUS_OPTIMAL;
}

void run_resume(Run *run, int64_t halt_at)
{
    if (run->halted)
        run->status = STATUS_OPTIMAL;
    run->halted = false;
    run->halt_at = halt_at;
}

void run_refuse(Run *run, const char *why)
{
    run->halted = false;
    run->refusal = run->refusal ? run->refusal : why;
    run->status = STATUS_INTERRUPTED;
}

bool run_succeeded(const Run *run, Error *error)
{
    return !run->refusal || error_set(error, "%s", run->refusal);
}

static void book_time(Run *run)
{
    run->stats.seconds = run_seconds(run);
    if (run->part != PART_COUNT)
        run->stats.parts[run->part].seconds += run->stats.seconds - run->part_since;
    run->part_since = run->stats.seconds;
}

Part run_enter(Run *run, Part part)
{
    book_time(run);
    Part outer = run->part;
    run->part = part;
    run->stats.parts[part].calls++;
    return outer;
}

void run_leave(Run *run, Part outer, bool success)
{
    book_time(run);
    run->stats.parts[run->part].successes += success;
    run->part = outer;
}

void run_next_iteration(Run *run)
{
    run->at.iteration++;
    run->stats.first_stage_iterations++;
    run->at.step = 0;
    CLEAR(run->seen, EVENT_KIND_COUNT);
    CLEAR(run->unsent, EVENT_KIND_COUNT);
}

void run_next_step(Run *run)
{
    run->at.step++;
    run->stats.second_stage_iterations++;
}

void run_emit(Run *run, Event event)
{
    if (run->shown && event.kind != EVENT_PROGRESS)
        return;
    book_time(run);
    run->reported = run->stats.seconds;
    event.merged = MAX(run->unsent[event.kind], 1);
    run->unsent[event.kind] = 0;
    if (run->observer && run->observer->receive) {
        Position at = run->shown ? *run->shown : run->at;
        event.iteration = at.iteration;
        event.step = at.step;
        event.plan_bounds = at.plan_bounds;
        event.attack_bounds = at.attack_bounds;
        event.goal = event.goal ? event.goal : event.attack_bounds.upper;
        event.stats = run->stats;
        Event copy = event_copy(&event);
        run->observer->receive(run->observer->context, &copy);
    }
    run_poll(run);
}

bool run_samples(Run *run, EventKind kind)
{
    if (!run->observer || !run->observer->receive || run->shown)
        return false;
    return ++run->unsent[kind] * UNMERGED_EVENTS >= ++run->seen[kind];
}
