/* Where a round stands, for scripts and for the centres. Nothing in it is supposed. */
#include "io/reports/csv_values.h"
#include "io/reports/json_log.h"
#include "model/situation.h"

/* Frees the list. */
static void add_people(const Json *json, const char *key, IntList people)
{
    json_key(json, key);
    json_ids(json, people.items, people.count);
    free(people.items);
}

void write_status_json(Text *out, const Study *study)
{
    Situation situation = situation_of(study);
    Scenario open = situation_open_pins(&situation);
    const Json json = json_begin(out, &study->pool);
    json_word(&json, "command", "status");
    json_word(&json, "name", study->name);
    json_flag(&json, "has_plan", study->has_plan);
    json_count(&json, "planned", matching_pairs(&study->plan));
    json_count(&json, "done", logbook_done(&study->log));
    json_matching(&json, "plan", &study->plan, &study->log.known);
    json_matching(&json, "locked", &situation.locked, &study->log.known);
    json_scenario(&json, "confirmed", &situation.confirmed);
    json_scenario(&json, "pins", &situation.pins);
    json_scenario(&json, "open_pins", &open);
    add_people(&json, "stopped", situation_stopped(&situation));
    add_people(&json, "unmatched", situation_unmatched(&situation, situation.plan));
    add_people(&json, "bridge_donors", situation_bridges(&situation));
    json_key(&json, "required");
    json_ids(&json, study->required.items, study->required.count);
    add_people(&json, "required_missing", situation_missing(&situation, situation.plan));
    json_rounds(&json, &study->log);
    json_facts(&json, &study->log);
    text_add(out, "\n}\n");
    scenario_free(&open);
    situation_free(&situation);
}

static const char *crossmatch_state(const Situation *situation, Giver giver, int patient)
{
    const Scenario *pins = &situation->pins;
    Arc arc = {giver.vertex, patient};
    if (subject_is_in(pins, subject_arc(arc)) ||
        scenario_has_crossmatch(pins, giver.donor, patient))
        return "failed";
    bool same_donor = scenario_giver(pins, situation->pool, arc) == giver.donor;
    return same_donor && scenario_has_arc(&situation->confirmed, arc) ? "confirmed" : "open";
}

static void add_rows(Text *out, const Situation *situation, int number)
{
    const Pool *pool = situation->pool;
    const Exchange *exchange = &situation->plan->items[number];
    ExchangeState state = situation_state(situation, exchange);
    int ahead = situation_going_ahead(situation, exchange);
    for (int step = 0; step < exchange_pairs(exchange); step++) {
        Arc arc = exchange_arc(exchange, step);
        Giver giver = study_giver(situation->study, arc);
        text_printf(out, "%d,%s,%d,", number + 1, exchange->chain ? "chain" : "cycle", step + 1);
        write_csv_field(out, pool_id(pool, arc.from));
        text_add(out, ",");
        write_csv_field(out, giver_id(pool, giver));
        text_add(out, ",");
        write_csv_field(out, pool_id(pool, arc.to));
        text_add(out, ",");
        csv_pra(out, &pool->vertices.items[arc.to]);
        text_printf(out, ",%s,%s\n",
                    step >= ahead
                        ? "stopped"
                        : exchange_state_names[state == EXCHANGE_BROKEN ? EXCHANGE_PLANNED : state],
                    crossmatch_state(situation, giver, arc.to));
    }
}

void write_status_csv(Text *out, const Study *study)
{
    Situation situation = situation_of(study);
    text_add(out, "exchange,type,step,donor_pair,donor,patient,pra,state,crossmatch\n");
    for (int i = 0; situation.plan && i < situation.plan->count; i++)
        add_rows(out, &situation, i);
    situation_free(&situation);
}
