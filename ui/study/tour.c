#include "study/tour.h"

/* The proof is that of the last plan to be tested which is the result's. */
static int proof_start(const TracedRun *run)
{
    const Timeline *timeline = &run->timeline;
    int at = timeline->count;
    do
        at = timeline_find(timeline, at - 1, -1, KIND(EVENT_PLAN));
    while (at >= 0 && !matching_equal(&timeline->items[at].matching, &traced_result(run)->plan));
    return at;
}

static int find_stop(const TracedRun *run, TourStop stop)
{
    const Timeline *timeline = &run->timeline;
    int first = proof_start(run), last = timeline->count - 1;
    if (stop <= STOP_ORDINARY_WORST || stop == STOP_END)
        return stop == STOP_END ? last : 0;
    if (stop == STOP_UPPER_BOUND)
        return timeline_find(timeline, timeline_find(timeline, last, -1, KIND(EVENT_TARGET)), -1,
                             KIND(EVENT_CUT));
    int end = timeline_find(timeline, first, 1, KIND(EVENT_INFEASIBLE));
    if (stop <= STOP_ROBUST_WORST || stop == STOP_INFEASIBLE)
        return stop == STOP_INFEASIBLE ? end : first;
    int at = stop == STOP_LAST_SCENARIO
                 ? timeline_find(timeline, end, -1, KIND(EVENT_SCENARIO))
                 : timeline_find(timeline, first, 1,
                                 KIND(stop == STOP_FIRST_REPAIR ? EVENT_REPAIR : EVENT_SCENARIO));
    return first < at && at < end ? at : -1;
}

const Event *tour_event(const Session *session, TourStop stop)
{
    const TracedRun *run = session_run(session);
    int at = traced_result(run) ? find_stop(run, stop) : -1;
    return at < 0 ? NULL : &run->timeline.items[at];
}

void tour_begin(Session *session)
{
    session->tour = (Tour){.on = true};
    session_play(session);
}

void tour_move(Session *session, int direction)
{
    bool solved = session_run(session)->finished;
    int stop = session->tour.stop + direction;
    while (solved && stop > 0 && stop < STOP_COUNT && !tour_event(session, (TourStop)stop))
        stop += direction;
    if (stop >= 0 && stop < STOP_COUNT)
        session->tour = (Tour){.on = true, .stop = stop};
}

void tour_advance(Session *session)
{
    Tour *tour = &session->tour;
    if (!tour->on || tour->reached)
        return;
    TracedRun *run = session_run(session);
    TourStop stop = (TourStop)tour->stop;
    const Event *event = tour_event(session, stop);
    if (!run->finished || event)
        traced_show(run, event && stop != STOP_POOL ? (int)(event - run->timeline.items) + 1 : 0);
    if (!event)
        return;
    traced_pause(run);
    tour->reached = true;
    bool reveals = stop == STOP_ORDINARY_WORST || stop == STOP_ROBUST_WORST;
    if (reveals || stop == STOP_ORDINARY_GAME || stop == STOP_ROBUST_GAME)
        game_begin(&session->game, &event->matching);
    else
        game_end(&session->game, session->background);
    session->game.revealed = reveals;
}

void tour_end(Session *session)
{
    TracedRun *run = session_run(session);
    session->tour = (Tour){0};
    game_end(&session->game, session->background);
    traced_show(run, run->timeline.count);
}
