/* What was read, for a person at a terminal. */
#include "io/reports/plain_page.h"
#include "io/write.h"

/* Unwrapped, so that a script can find it. */
static void add_line(const PlainPage *page, const char *label, const char *words)
{
    if (!words)
        return;
    text_printf(page->out, "%-*s", PLAIN_LABEL_WIDTH, label);
    text_add_printable(page->out, words);
    text_add(page->out, "\n");
}

static void add_pool(const PlainPage *page, const Study *study)
{
    const Pool *pool = study_source(study);
    text_printf(page->prose, "%d pair%s, %d non-directed donor%s, %d possible transplant%s",
                pool->pairs, plural(pool->pairs), pool->ndds, plural(pool->ndds), pool->arcs.count,
                plural(pool->arcs.count));
    plain_entry(page, "Pool");
    if (pool->donors.count)
        text_printf(page->prose, "%d named", pool->donors.count);
    plain_entry(page, "Donors");
    if (pool_has_pra(pool))
        text_printf(page->prose,
                    "%d with a PRA (panel reactive antibodies) of %g%% or more, of %d whose PRA "
                    "is known",
                    pool_count_sensitized(pool, study->settings.sensitized),
                    study->settings.sensitized, pool_count_sensitized(pool, 0));
    else
        text_add(page->prose, "unknown (no PRA data)");
    plain_entry(page, "Sensitized");
}

static void add_round(const PlainPage *page, const Study *study)
{
    const Logbook *log = &study->log;
    plain_patients(page, "Required", &study->required);
    if (study->has_plan)
        text_printf(page->prose, "%d planned in %d exchange%s", matching_pairs(&study->plan),
                    study->plan.count, plural(study->plan.count));
    plain_entry(page, "Plan");
    if (logbook_done(log))
        text_printf(page->prose, "%d transplant%s", logbook_done(log), plural(logbook_done(log)));
    plain_entry(page, "Done");
    plain_failures(page, "Pins", &study->pins);
    if (log->facts.count)
        text_printf(page->prose, "%d recorded; 'kepscope status' lists them", log->facts.count);
    plain_entry(page, "Facts");
    plain_log(page, study, false);
    for (int i = 0; i < log->what_ifs.count; i++) {
        add_line(page, "What if", log->what_ifs.items[i].name);
        phrase_failures(&page->phrase, &log->what_ifs.items[i].pins, false);
        plain_entry(page, "");
    }
}

void write_info_text(Text *out, const Study *study, const ReadReport *report)
{
    PlainPage page = plain_begin(out, &study->pool);
    add_line(&page, "Name", study->name);
    add_line(&page, "Format", report->format);
    add_line(&page, "Sheet", report->sheet);
    for (int i = 0; i < report->columns.count; i++)
        add_line(&page, i ? "" : "Columns", report->columns.items[i]);
    add_pool(&page, study);
    if (report->had_scores && !criteria_use_scores(&study->settings.criteria))
        add_line(&page, "Scores", "ignored by these criteria; --criteria score or uk counts them");
    plain_settings(&page, &study->settings);
    add_round(&page, study);
    for (int i = 0; i < report->warnings.count; i++)
        add_line(&page, "Warning", report->warnings.items[i]);
    plain_end(&page);
}
