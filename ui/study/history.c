#include "study/history.h"

#include <stdio.h>

/* How many runs on each side of the present one keep their trace and their paused solver. */
enum { NEAR_RUNS = 2 };

static void remove_state(History *history, Background *background, int index)
{
    State *states = history->items, state = states[index];
    bool shared = (index > 0 && states[index - 1].run == state.run) ||
                  (index + 1 < history->count && states[index + 1].run == state.run);
    if (!shared)
        traced_free(state.run, background);
    study_free(&state.study);
    scenario_free(&state.pending);
    COPY(states + index, states + index + 1, --history->count - index);
}

static void settle(History *history, Background *background)
{
    for (int direction = -1; direction <= 1; direction += 2) {
        int distance = 0;
        for (int i = history->now + direction; i >= 0 && i < history->count; i += direction) {
            TracedRun *run = history->items[i].run;
            if (run == history->items[i - direction].run)
                continue;
            traced_pause(run);
            if (++distance > NEAR_RUNS)
                traced_shed(run, background);
        }
    }
    traced_start(history->items[history->now].run, background);
}

void history_push(History *history, Background *background, TracedRun *run, Study *study,
                  const char *change)
{
    State state = {.run = run,
                   .study = *study,
                   .pending = logbook_pending(&study->log, &study->pool, &study->pins),
                   .agreed = run->task == TASK_ATTACK || scenario_size(&study->pins) ||
                             (history->count && history->items[history->now].agreed)};
    *study = (Study){0};
    snprintf(state.change, sizeof state.change, "%s", change);
    while (history->count > history->now + 1)
        remove_state(history, background, history->count - 1);
    PUSH(history, state);
    if (history->count > HISTORY_STATES)
        remove_state(history, background, 0);
    history->now = history->count - 1;
    settle(history, background);
}

bool history_move(History *history, Background *background, int direction)
{
    int next = history->now + direction;
    if (next < 0 || next >= history->count)
        return false;
    history->now = next;
    settle(history, background);
    return true;
}

void history_free(History *history, Background *background)
{
    while (history->count)
        remove_state(history, background, history->count - 1);
    free(history->items);
    *history = (History){0};
}

Study state_with_plan(const State *state, const Matching *plan)
{
    const TracedRun *run = state->run;
    Study study = study_copy(&state->study);
    if (plan) {
        study_adopt(&study, &(Result){.task = run->task,
                                      .plan = *plan,
                                      .pins = run->situation.pins,
                                      .locked = run->situation.locked});
    } else {
        study.has_plan = false;
        matching_free(&study.plan);
    }
    return study;
}
