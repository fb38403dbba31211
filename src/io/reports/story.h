/* A run as it is told to a student: the sentences on each step, with its real numbers. They are the
 * same in the interface and on a slide. A story borrows all its parts, and each function appends to
 * the caller's Text. */
#ifndef IO_REPORTS_STORY_H
#define IO_REPORTS_STORY_H

#include "model/study.h"
#include "trace/event.h"

typedef struct {
    const Study *study;
    Task task;
    const Scenario *pins;
    const Event *events;
    int count;
    long dropped; /* events that are not among those */
    /* How to write a vertex in a sentence; without it, by its whole id. */
    const char *(*name)(void *names, int vertex);
    void *names;
} Story;

/* Does the run choose among plans by more than the guarantee and the transplants? */
static inline bool story_has_rules(const Story *story)
{
    return story->task == TASK_SOLVE && (story->study->required.count ||
                                         !criteria_are_default(&story->study->settings.criteria));
}

/* The plan that one of its events is about. */
const Matching *story_plan(const Story *story, const Event *event);
void story_tell(Text *text, const Story *story, const Event *event);
/* "plan", "repair 1.2" or "expanded 1.2". */
void story_name_row(Text *text, const Event *event, const RowStatus *row);

/* Does the row have that arc, or for (v, v) that vertex? */
bool row_holds(const RowStatus *row, Arc arc);
/* What a cover table of the event has columns for: all that can fail and is in a row. Of rows that
 * are not whole only the scenario is known, and of an older trace's not even that. The caller frees
 * it. */
Scenario story_columns(const Story *story, const Event *event);

/* Are the hits of its rows those of its scenario? */
static inline bool event_shows_hits(const Event *event)
{
    return event->kind == EVENT_SCENARIO || event->kind == EVENT_NO_COVER;
}

#endif
