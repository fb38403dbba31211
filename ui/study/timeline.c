#include "study/timeline.h"

static size_t event_bytes(const Event *event)
{
    int exchanges = event->matching.capacity + event->failed.capacity + event->repair.capacity;
    for (int i = 0; i < event->rows.count; i++)
        exchanges += event->rows.items[i].matching.capacity;
    return sizeof *event + (size_t)exchanges * sizeof(Exchange) +
           (size_t)event->rows.capacity * sizeof(RowStatus) +
           (size_t)scenario_size(&event->scenario) * sizeof(Arc);
}

static Moment fold(const Timeline *timeline, int count)
{
    Moment moment = {0};
    for (int i = 0; i < count; i++) {
        const Event *event = moment.event = moment.numbers = &timeline->items[i];
        if (event->kind == EVENT_START)
            moment.start = event;
        if (event->kind == EVENT_BEST)
            moment.best = event;
        if (event->kind == EVENT_PLAN) {
            moment.plan = event;
            moment.repair = moment.worst = NULL;
        }
        if (event->kind == EVENT_REPAIR) {
            moment.repair = event;
            moment.worst = event->improved ? event : moment.worst;
        }
    }
    return moment;
}

Moment timeline_moment(const Timeline *timeline)
{
    Moment moment = fold(timeline, timeline->shown);
    if (moment.event && timeline->shown == timeline->count)
        moment.numbers = &timeline->newest;
    return moment;
}

const Matching *moment_plan(const Moment *moment)
{
    const Event *event = moment->event;
    if (event && event->kind != EVENT_BEST && event->kind != EVENT_DONE)
        event = moment->plan ? moment->plan : moment->start;
    return event ? &event->matching : NULL;
}

/* What stays is all that later moments are folded from, and the steps at which the first stage's
 * bounds moved, which are few because they only move one way. */
void timeline_thin(Timeline *timeline, int count)
{
    Moment last = fold(timeline, count);
    int kept = 0, shown = 0;
    for (int i = 0; i < timeline->count; i++) {
        Event *event = &timeline->items[i];
        bool needed = event == last.plan || event == last.repair || event == last.worst ||
                      event == last.best || event == last.start || event == last.event;
        bool milestone = event->kind == EVENT_BEST || event->kind == EVENT_TARGET;
        if (i >= count || needed || (milestone && kept < TIMELINE_EVENTS / 100)) {
            timeline->items[kept++] = *event;
        } else {
            timeline->dropped++;
            timeline->bytes -= event_bytes(event);
            event_free(event);
        }
        shown = i < timeline->shown ? kept : shown;
        timeline->thinned = i < count ? kept : timeline->thinned;
    }
    timeline->count = kept;
    timeline->shown = shown;
}

void timeline_add(Timeline *timeline, Event *event)
{
    timeline->newest = (Event){.kind = event->kind,
                               .iteration = event->iteration,
                               .plan_bounds = event->plan_bounds,
                               .attack_bounds = event->attack_bounds,
                               .stats = event->stats};
    if (event->kind == EVENT_PROGRESS) {
        event_free(event);
        return;
    }
    if (timeline->count >= TIMELINE_EVENTS || timeline->bytes > TIMELINE_BYTES)
        timeline_thin(timeline, (timeline->thinned + timeline->count) / 2);
    timeline->bytes += event_bytes(event);
    PUSH(timeline, *event);
}

int timeline_find(const Timeline *timeline, int index, int direction, unsigned kinds)
{
    for (; index >= 0 && index < timeline->count; index += direction)
        if (kinds & KIND(timeline->items[index].kind))
            return index;
    return -1;
}

Story timeline_story(const Timeline *timeline, const Situation *situation, Task task)
{
    return (Story){.study = situation->study,
                   .task = task,
                   .pins = &situation->pins,
                   .events = timeline->items,
                   .count = timeline->count,
                   .dropped = timeline->dropped};
}

void timeline_free(Timeline *timeline)
{
    for (int i = 0; i < timeline->count; i++)
        event_free(&timeline->items[i]);
    free(timeline->items);
    *timeline = (Timeline){0};
}
