#include "study/traced.h"

#include "study/study_request.h"

enum { BACKLOG = 2048 };

TracedRun *traced_new(long number, Task task, const Study *study)
{
    TracedRun *run = NEW(TracedRun, 1);
    *run = (TracedRun){.number = number, .task = task, .study = NEW(Study, 1)};
    *run->study = study_copy(study);
    run->situation = situation_of(run->study);
    return run;
}

void traced_start(TracedRun *run, Background *background)
{
    if (run->worker || run->finished)
        return;
    Request request = study_request(&run->situation, run->task);
    request.threads = background->threads;
    request.prefer = run->replanned ? request.prefer : NULL;
    request.resume = run->resumes ? &run->earlier : NULL;
    run->worker = worker_start(&(WorkerJob){.request = request,
                                            .backlog = BACKLOG,
                                            .paused = true,
                                            .proposals = &run->proposals,
                                            .wake = background->wake});
}

static void seek(TracedRun *run)
{
    Timeline *timeline = &run->timeline;
    while (run->seeking) {
        int next = timeline_find(timeline, timeline->shown, 1, run->stops);
        timeline->shown = next < 0 ? timeline->count : next + 1;
        if (next < 0)
            break;
        run->seeking--;
        run->ordered = false;
    }
    if (run->finished)
        run->seeking = 0;
    if (run->seeking && !run->ordered) {
        worker_step(run->worker, run->stops);
        run->ordered = true;
    }
}

/* The solver may be past it by now, which does no harm: a proposal can follow any step. */
static void stop_at_proposal(TracedRun *run)
{
    const Proposal *last = &run->proposals.items[run->proposals.count - 1];
    for (int i = run->timeline.count - 1; i >= 0; i--) {
        const Event *event = &run->timeline.items[i];
        if (event->kind == EVENT_SCENARIO && event->iteration == last->iteration &&
            event->step == last->step) {
            traced_pause(run);
            run->timeline.shown = i + 1;
            run->following = false;
            return;
        }
    }
}

bool traced_collect(TracedRun *run)
{
    bool done = run->worker && worker_done(run->worker);
    int taken = 0;
    Event event;
    for (; run->worker && taken <= BACKLOG && worker_receive(run->worker, &event); taken++)
        timeline_add(&run->timeline, &event);
    if (done) {
        run->reply = worker_finish(run->worker);
        run->worker = NULL;
        run->finished = true;
    }
    if (run->following)
        run->timeline.shown = run->timeline.count;
    if (run->to_proposal)
        stop_at_proposal(run);
    seek(run);
    if (traced_at_end(run))
        run->playing = false;
    return taken > BACKLOG;
}

void traced_pause(TracedRun *run)
{
    run->due = run->playing = run->ordered = run->to_proposal = false;
    run->seeking = 0;
    if (run->worker)
        worker_order(run->worker, ORDER_PAUSE);
}

void traced_play(TracedRun *run, bool flat_out)
{
    traced_pause(run);
    run->playing = true;
    run->following = flat_out;
    if (run->worker && flat_out)
        worker_order(run->worker, ORDER_RUN);
}

void traced_forward(TracedRun *run, unsigned kinds)
{
    run->ordered = run->ordered && kinds == run->stops;
    run->stops = kinds;
    run->following = false;
    run->seeking++;
    seek(run);
}

void traced_show(TracedRun *run, int count)
{
    run->timeline.shown = MAX(0, MIN(count, run->timeline.count));
    run->following = run->timeline.shown == run->timeline.count;
}

void traced_seek_proposal(TracedRun *run)
{
    traced_play(run, true);
    run->to_proposal = true;
}

void traced_cancel(TracedRun *run)
{
    worker_order(run->worker, ORDER_CANCEL);
    run->stopping = run->following = true;
}

bool traced_at_end(const TracedRun *run)
{
    return run->finished && run->timeline.shown == run->timeline.count;
}

bool traced_has_rules(const TracedRun *run)
{
    return story_has_rules(&(Story){.study = run->study, .task = run->task});
}

const Result *traced_result(const TracedRun *run)
{
    return run->reply.ok ? &run->reply.result : NULL;
}

const Result *traced_unproved(const TracedRun *run)
{
    const Result *result = traced_result(run);
    if (!result || result->status == STATUS_OPTIMAL)
        return NULL;
    /* It was stopped again before it had taken up the earlier run. */
    return run->resumes && result->deterministic == UNKNOWN ? &run->earlier : result;
}

const Matching *traced_best_plan(const TracedRun *run)
{
    const Timeline *timeline = &run->timeline;
    if (run->task == TASK_ATTACK)
        return &run->study->plan;
    const Result *result = traced_unproved(run) ? traced_unproved(run) : traced_result(run);
    if (result)
        return &result->plan;
    int best = timeline_find(timeline, timeline->count - 1, -1, KIND(EVENT_BEST));
    if (best < 0 && run->resumes)
        return &run->earlier.plan;
    /* Until a guarantee is proved, none beats the ordinary maximum plan of the first event. */
    return timeline->count ? &timeline->items[MAX(best, 0)].matching : NULL;
}

void traced_shed(TracedRun *run, Background *background)
{
    background_dismiss(background, &run->worker);
    Timeline *timeline = &run->timeline;
    if (!run->finished) {
        timeline_free(timeline);
        run->stopping = false;
    } else if (timeline->count > TIMELINE_EVENTS / 50) {
        timeline_thin(timeline, timeline->count);
        Event *large = timeline->items;
        timeline->items = NEW(Event, timeline->count);
        timeline->capacity = timeline->count;
        COPY(timeline->items, large, timeline->count);
        free(large);
    }
}

void traced_free(TracedRun *run, Background *background)
{
    background_dismiss(background, &run->worker);
    timeline_free(&run->timeline);
    situation_free(&run->situation);
    background_release(background, run->study);
    result_free(&run->earlier);
    proposals_free(&run->proposals);
    reply_free(&run->reply);
    free(run);
}
