#include "study/saved.h"

#include "study/query.h"

#include <sys/stat.h>

void saved_mark(Saved *saved, const State *state, const char *path, Fingerprint fingerprint)
{
    char *copy = path ? memory_string(path) : NULL;
    const Matching *plan = traced_best_plan(state->run);
    saved_free(saved);
    *saved = (Saved){.path = copy,
                     .fingerprint = fingerprint,
                     .run = state->run->number,
                     .log = logbook_copy(&state->study.log)};
    scenario_assign(&saved->pins, &state->study.pins);
    ASSIGN(&saved->required, &state->study.required);
    if (plan)
        matching_assign(&saved->plan, plan);
}

/* A solve that was saved on its way may have found a better plan since. */
bool saved_lacks_plan(const Saved *saved, const TracedRun *run)
{
    const Matching *plan = run->replanned ? traced_best_plan(run) : NULL;
    return run->replanned &&
           (run->number != saved->run || (plan && !matching_equal(plan, &saved->plan)));
}

bool saved_lacks(const Saved *saved, const State *state)
{
    return saved->outdated || !scenario_equal(&state->study.pins, &saved->pins) ||
           !required_equal(&state->study.required, &saved->required) ||
           !logbook_equal(&state->study.log, &saved->log) || saved_lacks_plan(saved, state->run);
}

bool saved_is_at(const Saved *saved, const char *path)
{
    struct stat own, other;
    if (!saved->path || !path)
        return false;
    return strcmp(saved->path, path) == 0 ||
           (stat(saved->path, &own) == 0 && stat(path, &other) == 0 && own.st_dev == other.st_dev &&
            own.st_ino == other.st_ino);
}

bool saved_was_replaced(const Saved *saved)
{
    Fingerprint now = fingerprint_of_file(saved->path);
    return now && now != saved->fingerprint;
}

void saved_free(Saved *saved)
{
    free(saved->path);
    scenario_free(&saved->pins);
    matching_free(&saved->plan);
    logbook_free(&saved->log);
    free(saved->required.items);
    *saved = (Saved){0};
}
