#include "study/query.h"

#include "base/list.h"

bool required_equal(const IntList *a, const IntList *b)
{
    return b ? int_lists_equal(a, b) : !a->count;
}

bool question_is(const Question *question, const WorkerJob *job)
{
    const Request *request = &job->request;
    return question->pool == request->pool && scenario_equal(&question->pins, request->pins) &&
           (request->plan ? matching_equal(&question->plan, request->plan)
                          : !question->plan.count) &&
           scenario_equal(&question->confirmed, request->confirmed) &&
           matching_equal(&question->locked, request->locked) &&
           required_equal(&question->required, request->required) &&
           settings_equal(&question->settings, &request->settings) &&
           question->samples == job->simulation.samples &&
           question->rounds == job->simulation.rounds && question->patient == job->patient;
}

void question_set(Question *question, const WorkerJob *job)
{
    const Request *request = &job->request;
    question_free(question);
    *question = (Question){.pool = request->pool,
                           .settings = request->settings,
                           .samples = job->simulation.samples,
                           .rounds = job->simulation.rounds,
                           .patient = job->patient};
    if (request->plan)
        matching_assign(&question->plan, request->plan);
    scenario_assign(&question->pins, request->pins);
    scenario_assign(&question->confirmed, request->confirmed);
    matching_assign(&question->locked, request->locked);
    if (request->required)
        ASSIGN(&question->required, request->required);
}

void question_free(Question *question)
{
    matching_free(&question->plan);
    scenario_free(&question->pins);
    scenario_free(&question->confirmed);
    matching_free(&question->locked);
    free(question->required.items);
    *question = (Question){0};
}

void request_under(Request *request, const Situation *situation)
{
    request->pins = &situation->pins;
    request->confirmed = &situation->confirmed;
    request->locked = &situation->locked;
}

Result repair_draft(const Question *question, const Matching *repair)
{
    Result draft = {.task = TASK_REPAIR,
                    .status = STATUS_INTERRUPTED,
                    .settings = question->settings,
                    .arc_percent = question->settings.arc_percent,
                    .deterministic = UNKNOWN,
                    .guarantee = UNKNOWN,
                    .upper_bound = UNKNOWN,
                    .ties_settled = true,
                    .repair_unsettled = true};
    draft.settings.arc_percent = 0;
    matching_assign(&draft.plan, &question->plan);
    matching_assign(&draft.repair, repair);
    scenario_assign(&draft.pins, &question->pins);
    scenario_assign(&draft.confirmed, &question->confirmed);
    matching_assign(&draft.locked, &question->locked);
    result_tally(&draft, question->pool);
    return draft;
}

void query_receive(Query *query, Event *event)
{
    if (event->kind == EVENT_REPAIR) {
        result_free(&query->so_far.result);
        query->so_far.result = repair_draft(&query->question, &event->matching);
        query->so_far.result.stats = event->stats;
        query->so_far.ok = true;
        query->bound = event->attack_bounds.upper;
    }
    event_free(event);
}

/* Whatever is not final says that it was interrupted, in case it is exported. */
static void collect_progress(Query *query, const WorkerJob *job)
{
    Reply *so_far = &query->so_far;
    for (Event event; job->backlog && worker_receive(query->worker, &event);)
        query_receive(query, &event);
    if (!worker_news(query->worker, so_far))
        return;
    so_far->tradeoff.status = STATUS_INTERRUPTED;
    if (so_far->odds.samples < so_far->odds.wanted)
        so_far->odds.status = STATUS_INTERRUPTED;
}

void query_ask(Query *query, Background *background, WorkerJob job)
{
    if (!question_is(&query->question, &job)) {
        query_drop(query, background);
        question_set(&query->question, &job);
        job.wake = background->wake;
        query->worker = worker_start(&job);
    }
    if (!query->worker)
        return;
    bool done = worker_done(query->worker);
    collect_progress(query, &job);
    if (done) {
        query->reply = worker_finish(query->worker);
        query->worker = NULL;
    }
}

void query_watch(Query *query, Background *background, WorkerJob job, bool watched)
{
    if (watched || question_is(&query->question, &job))
        query_ask(query, background, job);
    else
        query_drop(query, background);
    if (query->worker)
        worker_order(query->worker, watched ? ORDER_RUN : ORDER_PAUSE);
}

void query_drop(Query *query, Background *background)
{
    background_dismiss(background, &query->worker);
    question_free(&query->question);
    reply_free(&query->reply);
    reply_free(&query->so_far);
    *query = (Query){0};
}
