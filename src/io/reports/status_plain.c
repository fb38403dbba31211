/* Where a round stands, for a person at a terminal. Nothing in it is supposed. */
#include "io/reports/plain_page.h"
#include "io/write.h"

static void add_headline(const PlainPage *page, const Situation *situation)
{
    const Study *study = situation->study;
    if (study->name)
        phrase_quote(&page->phrase, study->name);
    plain_paragraph(page);
    words_standing(&page->phrase, situation);
    plain_paragraph(page);
    words_open_pins(&page->phrase, situation);
    plain_paragraph(page);
    words_missing(&page->phrase, situation, situation->plan);
    plain_paragraph(page);
    words_unproved_rounds(&page->phrase, &study->log);
    plain_paragraph(page);
}

static void add_done(const PlainPage *page, const Logbook *log)
{
    for (int i = 0, listed = 0; i < log->facts.count; i++) {
        const Fact *fact = &log->facts.items[i];
        if (fact->kind != FACT_DONE)
            continue;
        words_done(&page->phrase, fact);
        plain_entry(page, listed++ ? "" : "Done");
    }
}

static void add_people(const PlainPage *page, const Situation *situation)
{
    IntList unmatched = situation_unmatched(situation, situation->plan);
    words_bridges(&page->phrase, situation);
    plain_entry(page, "Bridges");
    for (int i = 0; i < situation->locked.count; i++) {
        phrase_exchange(&page->phrase, &situation->locked.items[i]);
        plain_entry(page, i ? "" : "Locked");
    }
    words_each_confirmed(&page->phrase, situation);
    plain_entry(page, "Confirmed");
    plain_patients(page, "Required", &situation->study->required);
    phrase_people(&page->phrase, &situation->pins.vertices);
    plain_entry(page, "Out");
    text_printf(page->prose, "%d%s", unmatched.count, unmatched.count ? ": " : "");
    plain_patients(page, "Unmatched", &unmatched);
    free(unmatched.items);
}

void write_status_text(Text *out, const Study *study)
{
    PlainPage page = plain_begin(out, &study->pool);
    Situation situation = situation_of(study);
    add_headline(&page, &situation);
    plain_gap(&page);
    add_done(&page, &study->log);
    add_people(&page, &situation);
    if (study->log.rounds.count || study->log.facts.count)
        plain_gap(&page);
    plain_log(&page, study, true);
    if (situation.plan)
        plain_plan(&page, &situation, situation.plan, &study->log.known, true);
    situation_free(&situation);
    plain_end(&page);
}
