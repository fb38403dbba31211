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
    scenario_free(&state.pins);
    scenario_free(&state.pending);
    logbook_free(&state.log);
    free(state.required.items);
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

void history_push(History *history, Background *background, TracedRun *run, const Scenario *pins,
                  const Logbook *log, const char *change)
{
    State state = {.run = run,
                   .pending = logbook_pending(log, run->pool, pins),
                   .log = logbook_copy(log),
                   .agreed = run->task == TASK_ATTACK || scenario_size(pins) ||
                             (history->count && history->items[history->now].agreed)};
    const State *before = history->count ? &history->items[history->now] : NULL;
    bool goes_on = before && before->run == run;
    state.risks = goes_on ? before->risks : run->settings.risks;
    const IntList *required = goes_on ? &before->required : &run->required;
    ASSIGN(&state.required, required);
    scenario_assign(&state.pins, pins);
    if (run->task == TASK_SOLVE)
        logbook_note_plan(&state.log, run->pool, &run->pins);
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
