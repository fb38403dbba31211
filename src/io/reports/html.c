/* The report for a committee: a list of sections, the verdict first. */
#include "base/version.h"
#include "io/reports/advice_reports.h"
#include "io/reports/html_page.h"
#include "io/write.h"

static const char STYLE[] =
    "@page { size: A4; margin: 18mm 16mm;\n"
    "  @bottom-right { content: counter(page) ' of ' counter(pages); font: 8pt sans-serif } }\n"
    "body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;\n"
    "  max-width: 50em; margin: 2em auto; padding: 0 1em }\n"
    "@media print { body { font-size: 9.5pt; max-width: none; margin: 0; padding: 0 }\n"
    "  svg { zoom: .82 } }\n"
    "h1 { font-size: 1.5em; margin: 0 }\n"
    "h2 { font-size: 1.2em; margin: 1.5em 0 .5em; border-bottom: 1px solid #999 }\n"
    "h3 { font-size: 1em; margin: 1.1em 0 .4em }\n"
    "h2, h3, h2 + p, h3 + p, #plan .note { break-after: avoid }\n"
    "p, ul { margin: .5em 0 }\n"
    "bdi { white-space: pre-wrap }\n"
    ".setting { white-space: nowrap }\n"
    "bdi, h1 { overflow-wrap: anywhere }\n"
    ".verdict { font-size: 1.3em; font-weight: 600; line-height: 1.3; margin: 1em 0 .7em;\n"
    "  border-left: 5px solid #0072b2; padding: .2em 0 .2em .7em }\n"
    ".warning { border: 2px solid #b34700; padding: .4em .7em; font-weight: 600 }\n"
    ".note, figcaption { color: #555; font-size: .9em }\n"
    "table { border-collapse: collapse; width: 100%; table-layout: fixed }\n"
    "th, td { text-align: left; vertical-align: top; padding: .2em .6em .2em 0;\n"
    "  border-bottom: 1px solid #ddd }\n"
    "thead th:first-child, thead th:last-child { width: 15% }\n"
    "#settings th { width: 38%; font-weight: normal; color: #555 }\n"
    "tr, figure, #settings, #worst-case, #criteria, #comparison { break-inside: avoid }\n"
    "figure { display: inline-block; vertical-align: top; margin: .3em 1em .3em 0;\n"
    "  max-width: 100% }\n"
    "svg { display: block; max-width: 100%; height: auto }\n"
    "svg text { font: 13px monospace; text-anchor: middle; fill: currentColor }\n"
    "svg rect, svg path { fill: none; stroke: currentColor; stroke-width: 1.2 }\n"
    "svg .head { fill: currentColor; stroke: none }\n"
    ".chart rect { fill: #cfe3f3; stroke: #0072b2 }\n"
    ".chart .guarantee { fill: #0072b2 }\n"
    ".chart text { font: 9px sans-serif }\n"
    ".policies td:last-child { width: 22% }\n"
    ".policies { break-inside: avoid }\n"
    ".chosen { font-weight: 600 }\n"
    ".chances { table-layout: auto }\n"
    ".chances thead th:first-child, .chances thead th:last-child { width: auto }\n"
    ".sensitized rect { fill: #cfe3f3 }\n"
    ".new { color: #007a58 }\n"
    ".new path { stroke-width: 3 }\n"
    ".failed { color: #c22e00 }\n"
    ".failed rect, .failed path { stroke-dasharray: 4 3; stroke-width: 2 }\n";

static void add_title(const Page *page)
{
    text_add(page->out, "Kidney exchange report");
    if (page->study->name) {
        text_add(page->out, ": ");
        html_text(page->out, page->study->name);
    }
}

static void add_head(const Page *page)
{
    const Pool *pool = page->pool;
    text_add(page->out,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
             "style-src 'unsafe-inline'\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    add_title(page);
    text_printf(page->out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", STYLE);
    add_title(page);
    text_printf(page->out, "</h1>\n<p class=\"note\">A pool of %d pair%s", pool->pairs,
                plural(pool->pairs));
    if (pool->ndds)
        text_printf(page->out, " and %d non-directed donor%s", pool->ndds, plural(pool->ndds));
    text_add(page->out, ".</p>\n");
}

static void add_change_table(const Page *page, const Changes *changes, const char *crossmatch)
{
    Text *out = page->out;
    text_add(out, "<table>\n<thead><tr><th>Patient</th><th>Donor before</th><th>Donor after</th>"
                  "<th>Why</th><th>Crossmatch</th></tr></thead>\n");
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        text_add(out, "<tr><td>");
        html_id(out, pool_id(page->pool, change->patient));
        text_add(out, "</td><td>");
        html_giver(page, change->was);
        text_add(out, "</td><td>");
        html_giver(page, change->now);
        text_printf(out, "</td><td>%s</td><td>%s</td></tr>\n", change_words(change),
                    change_needs_crossmatch(change) ? crossmatch : "");
    }
    text_add(out, "</table>\n");
}

static void add_changes(const Page *page)
{
    if (!page->changes.count)
        return;
    text_add(page->out, "<section id=\"changes\">\n<h2>Who is affected</h2>\n");
    add_change_table(page, &page->changes, "<b>to order</b>");
    text_add(page->out, "</section>\n");
}

static void add_worst_case(const Page *page)
{
    const Result *result = page->result;
    Text *out = page->out;
    if (result->task == TASK_REPAIR || !scenario_size(&result->scenario))
        return;
    text_printf(out, "<section id=\"worst-case\">\n<h2>The worst case%s</h2>\n<p>Suppose that ",
                result->status == STATUS_OPTIMAL ? "" : " found");
    html_failures(page, &result->scenario, false);
    text_printf(out, ". A repair then keeps %d of the %d planned patient%s", result->recovered,
                result->planned, plural(result->planned));
    if (result->lost.count) {
        text_add(out, ", and has no transplant for ");
        html_patients(page, &result->lost);
    }
    text_add(out, result->status == STATUS_OPTIMAL
                      ? ". Other failures may cost as much, and affect other patients.</p>\n"
                      : ".</p>\n");
    text_add(out, "</section>\n");
}

static void add_rounds(const Page *page)
{
    const Logbook *log = &page->study->log;
    Text *out = page->out;
    if (!log->rounds.count)
        return;
    text_add(out, "<section id=\"rounds\">\n<h2>Repairs accepted so far</h2>\n");
    for (int i = 0; i < log->rounds.count; i++) {
        const Round *round = &log->rounds.items[i];
        text_printf(out, "<h3>Round %d%s", i + 1, scenario_size(&round->failed) ? ": " : "");
        html_failures(page, &round->failed, true);
        text_printf(out, "</h3>\n<p>The plan had %d transplant%s before, and %d after.%s</p>\n",
                    round->before, plural(round->before), round->after,
                    round->changes.count ? "" : " No patient was affected.");
        if (round->changes.count)
            add_change_table(page, &round->changes, "new");
    }
    text_add(out, "</section>\n");
}

static void add_settings(const Page *page)
{
    const Settings *settings = &page->result->settings;
    Text *out = page->out;
    text_printf(out,
                "<section id=\"settings\">\n<h2>Rules and settings</h2>\n<table>\n"
                "<tr><th>Most pairs in a cycle</th><td>%d</td></tr>\n"
                "<tr><th>Most transplants in a chain</th><td>%d</td></tr>\n"
                "<tr><th>A repair may use</th><td>%s</td></tr>\n</table>\n"
                "<p class=\"note\">Made by kepscope " KEPSCOPE_VERSION " with ",
                settings->cycle_cap, settings->chain_cap, html_policy(settings->policy));
    Settings given = *settings;
    given.arc_percent = page->result->arc_percent;
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        Text value = {0};
        settings_format(&given, id, &value);
        text_printf(out, "%s<span class=\"setting\">%s ", id ? ", " : "", setting_table[id].name);
        html_text(out, text_string(&value));
        text_add(out, "</span>");
        text_free(&value);
    }
    text_add(out, ", <span class=\"setting\">criteria ");
    criteria_format(&settings->criteria, out);
    text_add(out, "</span>. It is a tool for analysis, and not a clinical allocation system.</p>\n"
                  "</section>\n");
}

static void add_advice(const Page *page)
{
    const ReportParts *parts = page->parts;
    if (parts->explanation)
        explanation_section(page->out, true, page->pool, &page->result->pins, parts->explanation);
    if (parts->choices)
        choices_section(page->out, true, page->pool, parts->choices, page->result);
    if (parts->protection)
        protection_section(page->out, true, page->pool, parts->protection);
}

void report_html(Text *out, const Study *study, const Result *result, const ReportParts *parts)
{
    static void (*const sections[])(const Page *) = {
        add_head,       html_verdict, add_advice, html_tradeoff, html_criteria, add_changes,
        add_worst_case, html_odds,    html_plan,  add_rounds,    add_settings};
    Page page = {.out = out,
                 .study = study,
                 .pool = &study->pool,
                 .result = result,
                 .odds = parts->odds,
                 .tradeoff = parts->tradeoff,
                 .parts = parts,
                 .pending = logbook_pending(&study->log, &study->pool, &result->pins)};
    page.compared = study_changes(study, result, &page.changes);
    for (int i = 0; i < COUNT_OF(sections); i++)
        sections[i](&page);
    text_add(out, "</body>\n</html>\n");
    scenario_free(&page.pending);
    changes_free(&page.changes);
}

void write_full_html(Text *out, const Study *study, const Result *result, const Odds *odds,
                     const Tradeoff *tradeoff)
{
    report_html(out, study, result, &(ReportParts){.odds = odds, .tradeoff = tradeoff});
}

void write_odds_html(Text *out, const Study *study, const Result *result, const Odds *odds)
{
    write_full_html(out, study, result, odds, NULL);
}

void write_report_html(Text *out, const Study *study, const Result *result)
{
    write_full_html(out, study, result, NULL, NULL);
}
