/* The plan, the pins and the log in a native file. */
#include "io/reports/yaml_values.h"

static void add_exchanges(Text *out, const Pool *pool, const char *key, const Matching *plan)
{
    text_printf(out, "%s:%s\n", key, plan->count ? "" : " []");
    for (int i = 0; i < plan->count; i++) {
        text_add(out, "  - ");
        yaml_ids(out, pool, plan->items[i].vertices, plan->items[i].size);
        text_add(out, "\n");
    }
}

static void add_donor_ids(Text *out, const Pool *pool, const IntList *donors)
{
    text_add(out, "[");
    for (int i = 0; i < donors->count; i++)
        yaml_scalar(out, i ? ", " : "", pool->donors.items[donors->items[i]].id);
    text_add(out, "]\n");
}

static void add_crossmatches(Text *out, const Pool *pool, const ArcList *crossmatches)
{
    text_add(out, "[");
    for (int i = 0; i < crossmatches->count; i++) {
        yaml_scalar(out, i ? ", [" : "[", pool->donors.items[crossmatches->items[i].from].id);
        yaml_scalar(out, ", ", pool_id(pool, crossmatches->items[i].to));
        text_add(out, "]");
    }
    text_add(out, "]\n");
}

static void add_pins(Text *out, const Pool *pool, int indent, const Scenario *pins)
{
    text_printf(out, "%*svertices: ", indent, "");
    yaml_ids(out, pool, pins->vertices.items, pins->vertices.count);
    text_printf(out, "\n%*sarcs: [", indent, "");
    for (int i = 0; i < pins->arcs.count; i++) {
        text_add(out, i ? ", " : "");
        yaml_ids(out, pool, (int[]){pins->arcs.items[i].from, pins->arcs.items[i].to}, 2);
    }
    text_add(out, "]\n");
    if (pins->donors.count) {
        text_printf(out, "%*sdonors: ", indent, "");
        add_donor_ids(out, pool, &pins->donors);
    }
    if (pins->crossmatches.count) {
        text_printf(out, "%*scrossmatches: ", indent, "");
        add_crossmatches(out, pool, &pins->crossmatches);
    }
}

static void add_giver(Text *out, const Pool *pool, const char *key, Giver giver)
{
    if (giver.vertex == NOBODY)
        return;
    text_printf(out, ", %s", key);
    yaml_scalar(out, ": ", pool_id(pool, giver.vertex));
    if (giver.donor != NO_DONOR) {
        text_printf(out, ", %s-donor", key);
        yaml_scalar(out, ": ", giver_id(pool, giver));
    }
}

static void add_round(Text *out, const Pool *pool, const Round *round)
{
    text_add(out, "  - failed:\n");
    add_pins(out, pool, 6, &round->failed);
    if (*round->date) {
        yaml_scalar(out, "    date: ", round->date);
        text_add(out, "\n");
    }
    if (round->note) {
        yaml_scalar(out, "    note: ", round->note);
        text_add(out, "\n");
    }
    text_add(out, round->unproved ? "    unproved: true\n" : "");
    text_printf(out, "    before: %d\n    after: %d\n    changes:%s\n", round->before, round->after,
                round->changes.count ? "" : " []");
    for (int i = 0; i < round->changes.count; i++) {
        const Change *change = &round->changes.items[i];
        yaml_scalar(out, "      - {patient: ", pool_id(pool, change->patient));
        add_giver(out, pool, "was", change->was);
        add_giver(out, pool, "now", change->now);
        text_printf(out, ", cause: %s%s}\n", cause_names[change->cause],
                    change->confirmed ? ", confirmed: true" : "");
    }
}

static void add_what_if(Text *out, const Pool *pool, const WhatIf *what_if)
{
    yaml_scalar(out, "  - name: ", what_if->name);
    text_add(out, "\n    pins:\n");
    add_pins(out, pool, 6, &what_if->pins);
}

static void add_exchange_fact(Text *out, const Pool *pool, const Fact *fact)
{
    int named = 0;
    text_add(out, fact->exchange.chain ? ", chain: " : ", cycle: ");
    yaml_ids(out, pool, fact->exchange.vertices, fact->exchange.size);
    for (int step = 0; step < exchange_pairs(&fact->exchange); step++)
        if (fact->donors[step] != NO_DONOR)
            yaml_scalar(out, named++ ? ", " : ", donors: [",
                        pool->donors.items[fact->donors[step]].id);
    text_add(out, named ? "]" : "");
}

static void add_fact(Text *out, const Pool *pool, const Fact *fact)
{
    Subject subject = fact->subject;
    text_printf(out, "  - {fact: %s", fact_names[fact->kind]);
    if (fact_has_exchange(fact->kind)) {
        add_exchange_fact(out, pool, fact);
    } else if (fact->kind != FACT_UPDATED) {
        yaml_scalar(out, subject.donor == NO_DONOR ? ", vertex: " : ", donor: ",
                    giver_id(pool, (Giver){subject.vertex, subject.donor}));
        if (subject.patient != NOBODY)
            yaml_scalar(out, ", patient: ", pool_id(pool, subject.patient));
    }
    text_printf(out, ", after-round: %d", fact->rounds);
    if (*fact->date)
        yaml_scalar(out, ", date: ", fact->date);
    if (fact->note)
        yaml_scalar(out, ", note: ", fact->note);
    text_add(out, "}\n");
}

/* Where a donor is named, the crossmatch is listed as that donor's and not as an arc. */
static void add_confirmed(Text *out, const Pool *pool, const Scenario *confirmed)
{
    Scenario listed = {.vertices = confirmed->vertices, .crossmatches = confirmed->chosen};
    for (int i = 0; i < confirmed->arcs.count; i++)
        if (scenario_chosen(confirmed, pool, confirmed->arcs.items[i]) == NO_DONOR)
            PUSH(&listed.arcs, confirmed->arcs.items[i]);
    text_add(out, "confirmed:\n");
    add_pins(out, pool, 2, &listed);
    free(listed.arcs.items);
}

int yaml_entry_count(const Logbook *log, LogPart part)
{
    return part == LOG_ROUNDS  ? log->rounds.count
           : part == LOG_FACTS ? log->facts.count
                               : log->what_ifs.count;
}

void yaml_add_entry(Text *out, const Study *study, LogPart part, int index)
{
    if (part == LOG_ROUNDS)
        add_round(out, &study->pool, &study->log.rounds.items[index]);
    else if (part == LOG_FACTS)
        add_fact(out, &study->pool, &study->log.facts.items[index]);
    else
        add_what_if(out, &study->pool, &study->log.what_ifs.items[index]);
}

void yaml_add_round(Text *out, const Study *study)
{
    static const char *const headings[LOG_PART_COUNT] = {
        [LOG_ROUNDS] = "rounds:\n", [LOG_WHAT_IFS] = "what-ifs:\n", [LOG_FACTS] = "facts:\n"};
    const Pool *pool = &study->pool;
    const Logbook *log = &study->log;
    if (study->has_plan)
        add_exchanges(out, pool, "plan", &study->plan);
    if (log->known.chosen.count) {
        text_add(out, "plan-donors: ");
        add_crossmatches(out, pool, &log->known.chosen);
    }
    if (log->locked.count)
        add_exchanges(out, pool, "locked", &log->locked);
    if (scenario_size(&log->confirmed))
        add_confirmed(out, pool, &log->confirmed);
    if (scenario_size(&study->pins)) {
        text_add(out, "pins:\n");
        add_pins(out, pool, 2, &study->pins);
    }
    if (log->known.donors.count) {
        text_add(out, "planned-without: ");
        add_donor_ids(out, pool, &log->known.donors);
    }
    for (LogPart part = 0; part < LOG_PART_COUNT; part++) {
        text_add(out, yaml_entry_count(log, part) ? headings[part] : "");
        for (int i = 0; i < yaml_entry_count(log, part); i++)
            yaml_add_entry(out, study, part, i);
    }
}

static bool needs_third_version(const Round *round)
{
    bool needs = *round->date || round->note || round->unproved || round->failed.crossmatches.count;
    for (int i = 0; i < round->changes.count; i++)
        needs |= round->changes.items[i].confirmed;
    return needs;
}

int yaml_round_version(const Study *study)
{
    const Logbook *log = &study->log;
    bool third = log->facts.count || log->locked.count || scenario_size(&log->confirmed) ||
                 log->known.chosen.count || study->pins.crossmatches.count;
    for (int i = 0; i < log->rounds.count; i++)
        third |= needs_third_version(&log->rounds.items[i]);
    for (int i = 0; i < log->what_ifs.count; i++)
        third |= log->what_ifs.items[i].pins.crossmatches.count > 0;
    return third ? 3 : log->rounds.count || log->what_ifs.count ? 2 : 1;
}
