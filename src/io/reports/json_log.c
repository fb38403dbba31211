#include "io/reports/json_log.h"

#include "io/text/quote.h"

void json_changes(const Json *json, const char *key, const Changes *changes, bool tests)
{
    const Json inner = {.out = json->out, .gap = " "};
    bool tall = json->gap[0] == '\n';
    int listed = 0;
    json_key(json, key);
    text_add(json->out, "[");
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (tests && !change_needs_crossmatch(change))
            continue;
        text_printf(json->out, "%s%s{\"patient\": ", listed ? "," : "",
                    tall     ? "\n    "
                    : listed ? " "
                             : "");
        listed++;
        quote_string(json->out, pool_id(json->pool, change->patient));
        if (tests) {
            json_word(&inner, "donor", giver_id(json->pool, change->now));
        } else {
            json_word(&inner, "was", giver_id(json->pool, change->was));
            json_word(&inner, "now", giver_id(json->pool, change->now));
            json_word(&inner, "reason", change_reason(change));
        }
        text_add(json->out, "}");
    }
    text_add(json->out, tall && listed ? "\n  ]" : "]");
}

static void add_stamp(const Json *json, const char *date, const char *note)
{
    json_word(json, "date", *date ? date : NULL);
    json_word(json, "note", note);
}

void json_rounds(const Json *json, const Logbook *log)
{
    const Json inner = {.out = json->out, .pool = json->pool, .gap = " "};
    json_key(json, "rounds");
    text_add(json->out, "[");
    for (int i = 0; i < log->rounds.count; i++) {
        const Round *round = &log->rounds.items[i];
        text_printf(json->out, "%s\n    {\"before\": %d", i ? "," : "", round->before);
        json_count(&inner, "after", round->after);
        json_scenario(&inner, "failed", &round->failed);
        json_changes(&inner, "changes", &round->changes, false);
        add_stamp(&inner, round->date, round->note);
        json_flag(&inner, "proved", !round->unproved);
        text_add(json->out, "}");
    }
    text_add(json->out, log->rounds.count ? "\n  ]" : "]");
}

static void add_exchange(const Json *json, const Fact *fact)
{
    const Exchange *exchange = &fact->exchange;
    json_word(json, "type", exchange->chain ? "chain" : "cycle");
    json_key(json, "vertices");
    json_ids(json, exchange->vertices, exchange->size);
    json_key(json, "donors");
    for (int step = 0; step < exchange_pairs(exchange); step++) {
        text_add(json->out, step ? ", " : "[");
        quote_string(json->out,
                     giver_id(json->pool, (Giver){exchange->vertices[step], fact->donors[step]}));
    }
    text_add(json->out, "]");
}

static void add_subject(const Json *json, Subject subject)
{
    const Pool *pool = json->pool;
    json_word(json, "vertex", pool_id(pool, subject.vertex));
    if (subject.donor != NO_DONOR)
        json_word(json, "donor", pool->donors.items[subject.donor].id);
    if (subject.patient != NOBODY)
        json_word(json, "patient", pool_id(pool, subject.patient));
}

void json_facts(const Json *json, const Logbook *log)
{
    const Json inner = {.out = json->out, .pool = json->pool, .gap = " "};
    json_key(json, "facts");
    text_add(json->out, "[");
    for (int i = 0; i < log->facts.count; i++) {
        const Fact *fact = &log->facts.items[i];
        text_printf(json->out, "%s\n    {\"fact\": \"%s\"", i ? "," : "", fact_names[fact->kind]);
        if (fact_has_exchange(fact->kind))
            add_exchange(&inner, fact);
        else if (fact->kind != FACT_UPDATED)
            add_subject(&inner, fact->subject);
        json_count(&inner, "after_round", fact->rounds);
        add_stamp(&inner, fact->date, fact->note);
        text_add(json->out, "}");
    }
    text_add(json->out, log->facts.count ? "\n  ]" : "]");
}
