#include "model/logbook.h"

Scenario logbook_failures(const Logbook *log, const Pool *pool)
{
    Scenario failures = {0};
    for (int round = 0, next = 0; round < log->rounds.count; round++) {
        scenario_merge(&failures, pool, &log->rounds.items[round].failed, true);
        for (; next < log->facts.count && log->facts.items[next].rounds <= round + 1; next++) {
            const Fact *fact = &log->facts.items[next];
            if (fact->kind == FACT_REINSTATED && fact->rounds == round + 1)
                subject_set(&failures, pool, fact->subject, false);
        }
    }
    return failures;
}

Scenario logbook_pending(const Logbook *log, const Pool *pool, const Scenario *pins)
{
    Scenario pending = {0}, accepted = logbook_failures(log, pool);
    scenario_assign(&pending, pins);
    pending.chosen.count = 0;
    scenario_merge(&pending, pool, &accepted, false);
    scenario_free(&accepted);
    return pending;
}

static void round_free(Round *round)
{
    scenario_free(&round->failed);
    changes_free(&round->changes);
    free(round->note);
}

static Round round_copy(const Round *from, Stamp stamp)
{
    Round round = {.before = from->before, .after = from->after, .unproved = from->unproved};
    stamp_store(stamp, round.date, &round.note);
    scenario_assign(&round.failed, &from->failed);
    ASSIGN(&round.changes, &from->changes);
    return round;
}

bool logbook_add_round(Logbook *log, Round round, Stamp stamp, Error *error)
{
    if (!scenario_size(&round.failed) && !round.changes.count)
        return error_set(error, "there is nothing to accept, as nothing new has failed and the "
                                "plan stays as it is; pin a failure first");
    PUSH(&log->rounds, round_copy(&round, stamp));
    return true;
}

bool logbook_accept(Logbook *log, const Pool *pool, const Matching *plan, const Matching *repair,
                    const Scenario *pins, Error *error)
{
    Round round = {.failed = logbook_pending(log, pool, pins),
                   .before = matching_pairs(plan),
                   .after = matching_pairs(repair),
                   .changes = changes_between(pool, plan, &log->known, repair, pins)};
    bool ok = logbook_add_round(log, round, (Stamp){0}, error);
    if (ok)
        logbook_note_plan(log, pool, pins);
    round_free(&round);
    return ok;
}

static void note_giver(Logbook *log, const Pool *pool, const Scenario *pins, Arc crossmatch)
{
    Arc arc = {pool->donors.items[crossmatch.from].vertex, crossmatch.to};
    int giver = scenario_giver(pins, pool, arc);
    if (giver != scenario_giver(&log->known, pool, arc))
        scenario_choose(&log->known, pool, arc, giver);
}

void logbook_note_plan(Logbook *log, const Pool *pool, const Scenario *pins)
{
    Scenario accepted = logbook_failures(log, pool);
    pins = pins ? pins : &accepted;
    scenario_clear(&log->known);
    scenario_merge(&log->known, pool, &(Scenario){.donors = pins->donors}, true);
    for (int i = 0; i < pins->crossmatches.count; i++)
        note_giver(log, pool, pins, pins->crossmatches.items[i]);
    for (int i = 0; i < pins->chosen.count; i++)
        note_giver(log, pool, pins, pins->chosen.items[i]);
    scenario_free(&accepted);
}

void logbook_add_fact(Logbook *log, Fact fact, Stamp stamp)
{
    fact.rounds = log->rounds.count;
    stamp_store(stamp, fact.date, &fact.note);
    PUSH(&log->facts, fact);
}

const char *logbook_last_date(const Logbook *log)
{
    const char *last = "";
    for (int i = 0; i < log->rounds.count; i++)
        if (strcmp(log->rounds.items[i].date, last) > 0)
            last = log->rounds.items[i].date;
    for (int i = 0; i < log->facts.count; i++)
        if (strcmp(log->facts.items[i].date, last) > 0)
            last = log->facts.items[i].date;
    return last;
}

int logbook_done(const Logbook *log)
{
    int done = 0;
    for (int i = 0; i < log->facts.count; i++)
        if (log->facts.items[i].kind == FACT_DONE)
            done += exchange_pairs(&log->facts.items[i].exchange);
    return done;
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
        PUSH(&copy.rounds, round_copy(from, (Stamp){from->date, from->note}));
    }
    for (int i = 0; i < log->what_ifs.count; i++) {
        WhatIf what_if = {.name = memory_string(log->what_ifs.items[i].name)};
        scenario_assign(&what_if.pins, &log->what_ifs.items[i].pins);
        PUSH(&copy.what_ifs, what_if);
    }
    for (int i = 0; i < log->facts.count; i++) {
        Fact fact = log->facts.items[i];
        fact.note = fact.note ? memory_string(fact.note) : NULL;
        PUSH(&copy.facts, fact);
    }
    scenario_assign(&copy.known, &log->known);
    scenario_assign(&copy.confirmed, &log->confirmed);
    matching_assign(&copy.locked, &log->locked);
    return copy;
}

static bool round_equal(const Round *a, const Round *b)
{
    return a->before == b->before && a->after == b->after && a->unproved == b->unproved &&
           strcmp(a->date, b->date) == 0 && notes_equal(a->note, b->note) &&
           scenario_equal(&a->failed, &b->failed) && changes_equal(&a->changes, &b->changes);
}

bool logbook_equal(const Logbook *a, const Logbook *b)
{
    bool equal = a->rounds.count == b->rounds.count && a->what_ifs.count == b->what_ifs.count &&
                 a->facts.count == b->facts.count && scenario_equal(&a->known, &b->known) &&
                 scenario_equal(&a->confirmed, &b->confirmed) &&
                 matching_equal(&a->locked, &b->locked);
    for (int i = 0; equal && i < a->facts.count; i++)
        equal = fact_equal(&a->facts.items[i], &b->facts.items[i]);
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
    for (int i = 0; i < log->facts.count; i++)
        free(log->facts.items[i].note);
    free(log->facts.items);
    scenario_free(&log->confirmed);
    matching_free(&log->locked);
    free(log->rounds.items);
    free(log->what_ifs.items);
    scenario_free(&log->known);
    *log = (Logbook){0};
}
