/* Why a patient is matched or not. */
#include "io/reports/advice_reports.h"
#include "io/reports/advice_words.h"
#include "io/reports/section.h"
#include "io/text/quote.h"
#include "io/write.h"

void explanation_section(Text *out, bool html, const Pool *pool, const Scenario *pins,
                         const Explanation *explanation)
{
    Section section = section_begin(out, html, "explain", "Where one patient stands");
    explanation_describe(&section.prose, pool, pins, explanation);
    if (!html && explanation->ways_in.count) {
        text_add(&section.prose, "'kepscope repair' with --choices --require ");
        text_add_printable(&section.prose, pool_id(pool, explanation->patient));
        text_add(&section.prose, " lists the ways in.");
    }
    section_paragraphs(&section, PARAGRAPH_PLAIN);
    section_end(&section);
}

static void add_donors(const Json *json, const Json *inner, const Explanation *explanation)
{
    json_key(json, "possible_donors");
    for (int i = 0; i < explanation->donors.count; i++) {
        const PossibleDonor *donor = &explanation->donors.items[i];
        text_printf(json->out, "%s{\"from\": ", json_tall_item(i));
        quote_string(json->out, pool_id(json->pool, donor->giver.vertex));
        json_word(inner, "donor", giver_id(json->pool, donor->giver));
        json_word(inner, "gives_to",
                  donor->gives_to == NOBODY ? NULL : pool_id(json->pool, donor->gives_to));
        json_flag(inner, "locked", donor->locked);
        text_add(json->out, "}");
    }
    text_add(json->out, json_tall_end(explanation->donors.count));
}

void explanation_json(Text *out, const Pool *pool, const Scenario *pins,
                      const Explanation *explanation)
{
    const Json json = json_begin(out, pool), inner = {.out = out, .pool = pool, .gap = " "};
    Exchange exchange = explanation->exchange;
    json_word(&json, "command", "explain");
    json_word(&json, "status", status_names[explanation->status]);
    json_word(&json, "patient", pool_id(pool, explanation->patient));
    json_word(&json, "reason", reason_names[explanation->reason]);
    json_flag(&json, "dropped_out", explanation->dropped_out);
    json_flag(&json, "locked", explanation->locked);
    json_matching(&json, "exchange", &(Matching){.items = &exchange, .count = exchange.size > 0},
                  pins);
    json_key(&json, "weak_points");
    for (int i = 0; i < explanation->risks.count; i++) {
        text_add(out, json_tall_item(i));
        rated_point_json(&inner, &explanation->risks.items[i].rated, pins);
        json_flag(&inner, "patient_can_be_kept", explanation->risks.items[i].rescued);
        text_add(out, "}");
    }
    text_add(out, json_tall_end(explanation->risks.count));
    json_count(&json, "donors_before_pins", explanation->donors_before_pins);
    add_donors(&json, &inner, explanation);
    json_count(&json, "shortest_cycle", explanation->shortest_cycle);
    json_count(&json, "shortest_chain", explanation->shortest_chain);
    json_flag(&json, "barred_by_locks", explanation->barred_by_locks);
    json_count(&json, "most_planned", explanation->most_planned);
    json_count(&json, "most_planned_with", explanation->most_planned_with);
    choices_json(&json, "ways_in", &explanation->ways_in, pins);
    text_add(out, "\n}\n");
}

void explanation_csv(Text *out, const Pool *pool, const Explanation *explanation)
{
    const Choices *ways = &explanation->ways_in;
    const int counts[] = {explanation->donors.count,
                          explanation->donors_before_pins,
                          explanation->shortest_cycle,
                          explanation->shortest_chain,
                          explanation->most_planned,
                          explanation->most_planned_with,
                          ways->count && ways->items[0].proved ? ways->items[0].new_crossmatches
                                                               : UNKNOWN};
    text_add(out, "patient,reason,status,possible_donors,donors_before_pins,shortest_cycle,"
                  "shortest_chain,most_planned,most_planned_with,fewest_new_crossmatches\n");
    write_csv_field(out, pool_id(pool, explanation->patient));
    text_printf(out, ",%s,%s", reason_names[explanation->reason],
                status_names[explanation->status]);
    for (int i = 0; i < COUNT_OF(counts); i++) {
        text_add(out, ",");
        if (counts[i] != UNKNOWN)
            text_printf(out, "%d", counts[i]);
    }
    text_add(out, "\n");
}
