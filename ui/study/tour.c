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
        return timeline_find(timeline, last, -1, KIND(EVENT_BEST));
    int cut = timeline_find(timeline, 0, 1, KIND(EVENT_CUT));
    if (stop == STOP_FIRST_CUT || stop == STOP_NEXT_PLAN)
        return stop == STOP_FIRST_CUT ? cut : timeline_find(timeline, cut, 1, KIND(EVENT_PLAN));
    int end = timeline_find(timeline, first, 1, KIND(EVENT_INFEASIBLE));
    if (stop <= STOP_ROBUST_WORST || stop == STOP_INFEASIBLE)
        return stop == STOP_INFEASIBLE ? end : first;
    int at = stop == STOP_LAST_SCENARIO
                 ? timeline_find(timeline, end, -1, KIND(EVENT_SCENARIO))
                 : timeline_find(timeline, first, 1,
                                 KIND(stop == STOP_FIRST_REPAIR ? EVENT_REPAIR : EVENT_SCENARIO));
    return first < at && at < end ? at : -1;
}

const Event *tour_event(const TracedRun *run, TourStop stop)
{
    int at = traced_result(run) ? find_stop(run, stop) : -1;
    return at < 0 ? NULL : &run->timeline.items[at];
}

void tour_move(Tour *tour, const TracedRun *run, int direction)
{
    int stop = (int)tour->stop + direction;
    while (run->finished && stop > 0 && stop < STOP_COUNT && !tour_event(run, (TourStop)stop))
        stop += direction;
    if (stop >= 0 && stop < STOP_COUNT)
        *tour = (Tour){.on = true, .stop = (TourStop)stop};
}

void tour_advance(Tour *tour, TracedRun *run, Game *game, Background *background)
{
    if (!tour->on || tour->reached)
        return;
    TourStop stop = tour->stop;
    const Event *event = tour_event(run, stop);
    if (!run->finished || event)
        traced_show(run, event && stop != STOP_POOL ? (int)(event - run->timeline.items) + 1 : 0);
    if (!event)
        return;
    traced_pause(run);
    tour->reached = true;
    bool reveals = stop == STOP_ORDINARY_WORST || stop == STOP_ROBUST_WORST;
    if (reveals || stop == STOP_ORDINARY_GAME || stop == STOP_ROBUST_GAME)
        game_begin(game, &event->matching);
    else
        game_end(game, background);
    game->revealed = reveals;
}

void tour_end(Tour *tour, TracedRun *run)
{
    *tour = (Tour){0};
    traced_show(run, run->timeline.count);
}
