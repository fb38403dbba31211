/* The report's sections on the round: who is affected, where people stand, and the log. */
#include "io/reports/html_page.h"

static void add_change_table(const Phrase *phrase, const Changes *changes, const char *crossmatch)
{
    Text *out = phrase->out;
    text_add(out, "<table>\n<thead><tr><th>Patient</th><th>Donor before</th><th>Donor after</th>"
                  "<th>Why</th><th>Crossmatch</th></tr></thead>\n");
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        text_add(out, "<tr><td>");
        html_id(out, pool_id(phrase->pool, change->patient));
        text_add(out, "</td><td>");
        phrase_giver(phrase, change->was);
        text_add(out, "</td><td>");
        phrase_giver(phrase, change->now);
        text_printf(out, "</td><td>%s</td><td>%s</td></tr>\n", change_words(change),
                    change_needs_crossmatch(change) ? crossmatch
                    : change->confirmed             ? "confirmed"
                                                    : "");
    }
    text_add(out, "</table>\n");
}

void html_changes(const Page *page)
{
    if (!page->changes.count)
        return;
    text_add(page->out, "<section id=\"changes\">\n<h2>Who is affected</h2>\n");
    add_change_table(&page->phrase, &page->changes, "<b>to order</b>");
    text_add(page->out, "</section>\n");
}

static void add_row(const Page *page, const char *heading)
{
    if (page->words.out->count)
        text_printf(page->out, "<tr><th>%s</th>", heading);
    html_element(page, "<td>", "</td></tr>");
}

static void add_done(const Page *page)
{
    const Logbook *log = &page->study->log;
    for (int i = 0; i < log->facts.count; i++) {
        if (log->facts.items[i].kind != FACT_DONE)
            continue;
        text_add(page->words.out, page->words.out->count ? "<br>" : "");
        words_done(&page->words, &log->facts.items[i]);
    }
    add_row(page, "Done");
}

void html_standing(const Page *page)
{
    const Phrase *words = &page->words;
    Situation situation = page->situation; /* borrows every part */
    situation.plan = html_subject(page);
    IntList unmatched = situation_unmatched(&situation, situation.plan);
    text_printf(page->out,
                "<section id=\"people\">\n<h2>Where people %s</h2>\n<table class=\"facts\">\n",
                page->changes.count ? "would stand" : "stand");
    add_done(page);
    words_bridges(words, &situation);
    add_row(page, "Bridge donors");
    for (int i = 0; i < situation.locked.count; i++) {
        text_add(words->out, i ? "<br>" : "");
        phrase_exchange(words, &situation.locked.items[i]);
    }
    add_row(page, "Locked");
    words_each_confirmed(words, &situation);
    add_row(page, "Confirmed");
    phrase_patients(words, &page->study->required);
    add_row(page, "Required");
    phrase_people(words, &situation.pins.vertices);
    add_row(page, "Out of the run");
    text_printf(words->out, "%d%s", unmatched.count, unmatched.count ? ": " : "");
    phrase_patients(words, &unmatched);
    add_row(page, "Unmatched");
    text_add(page->out, "</table>\n</section>\n");
    free(unmatched.items);
}

static void add_entry(const Page *page, const Diary *diary)
{
    Text *out = page->out;
    const char *date = diary->stamp.date;
    text_printf(out, diary->round ? "<h3>%s%s" : "<p><b>%s</b>%s", date, *date ? " &ndash; " : "");
    words_entry(&page->phrase, diary);
    text_add(out, diary->round ? "</h3>\n<p>" : ".");
    words_entry_details(&page->phrase, diary);
    text_add(out, "</p>\n");
    if (diary->round && diary->round->changes.count)
        add_change_table(&(Phrase){out, &diary->pool, true}, &diary->round->changes, "new");
}

void html_log(const Page *page)
{
    const Logbook *log = &page->study->log;
    if (!log->rounds.count && !log->facts.count)
        return;
    text_add(page->out, "<section id=\"rounds\">\n<h2>What has happened so far</h2>\n");
    Diary diary = diary_open(page->study);
    while (diary_next(&diary))
        add_entry(page, &diary);
    diary_close(&diary);
    text_add(page->out, "</section>\n");
}
