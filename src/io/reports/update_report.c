#include "io/reports/update_report.h"

#include "io/reports/json_values.h"
#include "io/reports/plain_page.h"
#include "io/text/quote.h"

static void add_headline(const PlainPage *page, const Situation *situation,
                         const PoolUpdate *update)
{
    int joined = update->joined.count, gone = update->gone.vertices.count;
    text_printf(page->prose, "Of the pairs and non-directed donors, %d %s joined and %d %s gone.",
                joined, joined == 1 ? "has" : "have", gone, gone == 1 ? "is" : "are");
    plain_paragraph(page);
    if (!words_stopped(&page->phrase, situation) && situation->plan)
        text_add(page->prose, "The agreed plan can go ahead as it is.");
    plain_paragraph(page);
    text_add(page->prose, text_string(&update->remark));
    plain_paragraph(page);
}

static void add_joined(const PlainPage *page, const PoolUpdate *update)
{
    const IntList *donors = &update->joined_donors;
    phrase_people(&page->phrase, &update->joined);
    plain_entry(page, "Joined");
    for (int i = 0; i < donors->count; i++) {
        Subject donor = subject_donor(page->pool, donors->items[i], NOBODY);
        text_add(page->prose, phrase_comma(i, donors->count));
        phrase_subject(&page->phrase, donor);
        text_add(page->prose, " of ");
        phrase_subject(&page->phrase, subject_vertex(donor.vertex));
    }
    plain_entry(page, "New donors");
}

static void add_gone(const PlainPage *page, const Scenario *gone)
{
    for (int i = 0; i < scenario_size(gone); i++) {
        text_add(page->prose, phrase_comma(i, scenario_size(gone)));
        phrase_subject(&page->phrase, subject_at(gone, page->pool, i));
    }
    text_add(page->prose,
             page->prose->count ? ": not in the export, and now pinned as failed" : "");
    plain_entry(page, "Gone");
}

static void add_people(const PlainPage *page, const char *label, const IntList *people,
                       const char *why)
{
    phrase_people(&page->phrase, people);
    text_add(page->prose, people->count ? why : "");
    plain_entry(page, label);
}

void update_write_text(Text *out, const Study *study, const PoolUpdate *update)
{
    PlainPage page = plain_begin(out, &study->pool);
    Situation situation = situation_of(study);
    add_headline(&page, &situation, update);
    plain_gap(&page);
    add_joined(&page, update);
    add_gone(&page, &update->gone);
    add_people(&page, "Still out", &update->still_out,
               ": in the export, but pinned as failed; --reinstate brings them back");
    add_people(&page, "Still in", &update->absent_bridges,
               ": not in the export, but kept; --fail takes them out");
    text_printf(page.prose, "%d new possible transplant%s, and %d no longer possible",
                update->arcs_added, plural(update->arcs_added), update->arcs_removed);
    plain_entry(&page, "Matches");
    if (update->pra_changed)
        text_printf(page.prose, "panel reactive antibodies have changed for %d patient%s",
                    update->pra_changed, plural(update->pra_changed));
    plain_entry(&page, "PRA");
    situation_free(&situation);
    plain_end(&page);
}

static void add_ids(const Json *json, const char *key, const IntList *vertices)
{
    json_key(json, key);
    json_ids(json, vertices->items, vertices->count);
}

void update_write_json(Text *out, const Study *study, const PoolUpdate *update)
{
    const Json json = json_begin(out, &study->pool);
    Situation situation = situation_of(study);
    IntList stopped = situation_stopped(&situation);
    json_word(&json, "command", "update");
    add_ids(&json, "joined", &update->joined);
    json_key(&json, "joined_donors");
    text_add(out, "[");
    for (int i = 0; i < update->joined_donors.count; i++) {
        text_add(out, i ? ", " : "");
        quote_string(out, study->pool.donors.items[update->joined_donors.items[i]].id);
    }
    text_add(out, "]");
    json_scenario(&json, "gone", &update->gone);
    add_ids(&json, "still_out", &update->still_out);
    add_ids(&json, "absent_bridge_donors", &update->absent_bridges);
    json_count(&json, "arcs_added", update->arcs_added);
    json_count(&json, "arcs_removed", update->arcs_removed);
    json_count(&json, "pra_changed", update->pra_changed);
    add_ids(&json, "stopped", &stopped);
    text_add(out, "\n}\n");
    free(stopped.items);
    situation_free(&situation);
}
