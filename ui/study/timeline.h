/* The events of one run, and the moment among them that the panes show. Memory is bounded: when
 * there are too many, the older half loses all but its milestones. A timeline owns its events. */
#ifndef STUDY_TIMELINE_H
#define STUDY_TIMELINE_H

#include "io/reports/story.h"
#include "model/situation.h"

enum { TIMELINE_EVENTS = 20000, TIMELINE_BYTES = 48 << 20 };

#define KIND(kind) (1U << (kind))

typedef struct {
    Event *items;
    int count, capacity;
    int shown;    /* the events up to the chosen moment; the last of them is the selected one */
    int thinned;  /* the first events, between which others were dropped */
    long dropped; /* how many */
    size_t bytes;
    Event newest; /* the numbers of the latest event or progress tick; it has no lists */
} Timeline;

/* The fold of the shown events. It borrows from the timeline, and any part may be NULL. */
typedef struct {
    const Event *event, *start, *plan, *best;
    const Event *repair;  /* the latest of this iteration */
    const Event *worst;   /* the repair of this iteration's worst scenario so far */
    const Event *numbers; /* bounds and statistics: the event's, or newer if it is the last */
} Moment;

/* Takes over the event's lists. */
void timeline_add(Timeline *timeline, Event *event);
/* Keeps only the milestones of the first `count` events. */
void timeline_thin(Timeline *timeline, int count);
Moment timeline_moment(const Timeline *timeline);
/* The plan that the moment is about, or NULL. */
const Matching *moment_plan(const Moment *moment);
/* The nearest event of these kinds from `index` on, going by `direction`, or -1. */
int timeline_find(const Timeline *timeline, int index, int direction, unsigned kinds);
/* It borrows both. */
Story timeline_story(const Timeline *timeline, const Situation *situation, Task task);
void timeline_free(Timeline *timeline);

#endif
