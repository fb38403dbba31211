#include "model/logbook.h"

Scenario logbook_failures(const Logbook *log, const Pool *pool)
{
    Scenario failures = {0};
    for (int i = 0; i < log->rounds.count; i++)
        scenario_merge(&failures, pool, &log->rounds.items[i].failed, true);
    return failures;
}

Scenario logbook_pending(const Logbook *log, const Pool *pool, const Scenario *pins)
{
    Scenario pending = {0};
    scenario_assign(&pending, pins);
    for (int i = 0; i < log->rounds.count; i++)
        scenario_merge(&pending, pool, &log->rounds.items[i].failed, false);
    return pending;
}

static void round_free(Round *round)
{
    scenario_free(&round->failed);
    changes_free(&round->changes);
}

bool logbook_accept(Logbook *log, const Pool *pool, const Matching *plan, const Matching *repair,
                    const Scenario *pins, Error *error)
{
    Round round = {.failed = logbook_pending(log, pool, pins),
                   .before = matching_pairs(plan),
                   .after = matching_pairs(repair),
                   .changes = changes_between(pool, plan, &log->known, repair, pins)};
    if (!scenario_size(&round.failed) && !round.changes.count) {
        round_free(&round);
        return error_set(error, "there is nothing to accept, as nothing new has failed; pin a "
                                "failure first");
    }
    PUSH(&log->rounds, round);
    logbook_note_plan(log, pool, pins);
    return true;
}

void logbook_note_plan(Logbook *log, const Pool *pool, const Scenario *pins)
{
    Scenario accepted = logbook_failures(log, pool);
    scenario_clear(&log->known);
    scenario_merge(&log->known, pool, &(Scenario){.donors = (pins ? pins : &accepted)->donors},
                   true);
    scenario_free(&accepted);
}

int logbook_find(const Logbook *log, const char *name)
{
    for (int i = 0; i < log->what_ifs.count; i++)
        if (strcmp(log->what_ifs.items[i].name, name) == 0)
            return i;
    return -1;
}

bool logbook_keep(Logbook *log, const Pool *pool, const char *name, const Scenario *pins,
                  Error *error)
{
    if (!*name)
        return error_set(error, "a what-if needs a name; give it one");
    if (strlen(name) > MAX_ID_BYTES)
        return error_set(error, "the name is over the limit of %d bytes; shorten it", MAX_ID_BYTES);
    Scenario pending = logbook_pending(log, pool, pins);
    int old = logbook_find(log, name);
    if (old < 0) {
        PUSH(&log->what_ifs, (WhatIf){memory_string(name), pending});
    } else {
        scenario_free(&log->what_ifs.items[old].pins);
        log->what_ifs.items[old].pins = pending;
    }
    return true;
}

void logbook_forget(Logbook *log, int what_if)
{
    WhatIf *gone = &log->what_ifs.items[what_if];
    free(gone->name);
    scenario_free(&gone->pins);
    log->what_ifs.count--;
    COPY(gone, gone + 1, log->what_ifs.count - what_if);
}

Scenario logbook_recall(const Logbook *log, const Pool *pool, int what_if)
{
    Scenario pins = logbook_failures(log, pool);
    scenario_merge(&pins, pool, &log->what_ifs.items[what_if].pins, true);
    return pins;
}

Logbook logbook_copy(const Logbook *log)
{
    Logbook copy = {0};
    for (int i = 0; i < log->rounds.count; i++) {
        const Round *from = &log->rounds.items[i];
        Round round = {.before = from->before, .after = from->after};
        scenario_assign(&round.failed, &from->failed);
        ASSIGN(&round.changes, &from->changes);
        PUSH(&copy.rounds, round);
    }
    for (int i = 0; i < log->what_ifs.count; i++) {
        WhatIf what_if = {.name = memory_string(log->what_ifs.items[i].name)};
        scenario_assign(&what_if.pins, &log->what_ifs.items[i].pins);
        PUSH(&copy.what_ifs, what_if);
    }
    scenario_assign(&copy.known, &log->known);
    return copy;
}

static bool round_equal(const Round *a, const Round *b)
{
    size_t bytes = (size_t)a->changes.count * sizeof(Change);
    return a->before == b->before && a->after == b->after &&
           scenario_equal(&a->failed, &b->failed) && a->changes.count == b->changes.count &&
           (!bytes || memcmp(a->changes.items, b->changes.items, bytes) == 0);
}

bool logbook_equal(const Logbook *a, const Logbook *b)
{
    bool equal = a->rounds.count == b->rounds.count && a->what_ifs.count == b->what_ifs.count &&
                 scenario_equal(&a->known, &b->known);
    for (int i = 0; equal && i < a->rounds.count; i++)
        equal = round_equal(&a->rounds.items[i], &b->rounds.items[i]);
    for (int i = 0; equal && i < a->what_ifs.count; i++)
        equal = strcmp(a->what_ifs.items[i].name, b->what_ifs.items[i].name) == 0 &&
                scenario_equal(&a->what_ifs.items[i].pins, &b->what_ifs.items[i].pins);
    return equal;
}

void logbook_free(Logbook *log)
{
    for (int i = 0; i < log->rounds.count; i++)
        round_free(&log->rounds.items[i]);
    while (log->what_ifs.count)
        logbook_forget(log, log->what_ifs.count - 1);
    free(log->rounds.items);
    free(log->what_ifs.items);
    scenario_free(&log->known);
    *log = (Logbook){0};
}
