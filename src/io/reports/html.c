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
    "table + table { margin-top: 1em }\n"
    ".facts th { width: 18%; font-weight: 600 }\n"
    ".facts tr { break-inside: auto }\n"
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
    const Pool *pool = study_source(page->study);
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
    const char *date = logbook_last_date(&page->study->log);
    if (*date)
        text_printf(page->out, ". The round is recorded up to %s", date);
    text_add(page->out, ".</p>\n");
}

static void add_worst_case(const Page *page)
{
    words_worst_case(&page->words, page->result);
    html_element(page,
                 page->result->status == STATUS_OPTIMAL
                     ? "<section id=\"worst-case\">\n<h2>The worst case</h2>\n<p>"
                     : "<section id=\"worst-case\">\n<h2>The worst case found</h2>\n<p>",
                 "</p>\n</section>");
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

typedef void PageSection(const Page *page);

/* `sections` ends with NULL. */
static void add_page(Text *out, const Study *study, const Result *result, const ReportParts *parts,
                     PageSection *const *sections)
{
    Text words = {0};
    Page page = {.out = out,
                 .study = study,
                 .pool = &study->pool,
                 .result = result,
                 .odds = parts->odds,
                 .tradeoff = parts->tradeoff,
                 .parts = parts,
                 .situation = situation_under(study, &result->pins),
                 .phrase = {out, &study->pool, true},
                 .words = {&words, &study->pool, true}};
    page.pending = situation_open_pins(&page.situation);
    page.compared = study_changes(study, result, &page.changes);
    for (; *sections; sections++)
        (*sections)(&page);
    text_add(out, "</body>\n</html>\n");
    scenario_free(&page.pending);
    changes_free(&page.changes);
    situation_free(&page.situation);
    text_free(&words);
}

void report_html(Text *out, const Study *study, const Result *result, const ReportParts *parts)
{
    static PageSection *const sections[] = {
        add_head,      html_verdict,   add_advice, html_changes,  html_tradeoff,
        html_criteria, add_worst_case, html_odds,  html_standing, html_plan,
        html_log,      add_settings,   NULL};
    add_page(out, study, result, parts, sections);
}

void write_status_html(Text *out, const Study *study)
{
    static PageSection *const sections[] = {add_head, html_status,  html_standing, html_plan,
                                            html_log, add_settings, NULL};
    /* The sections draw the plan of an attack as it was agreed, and that is all they are given. */
    Result agreed = {.task = TASK_ATTACK,
                     .settings = study->settings,
                     .arc_percent = study->settings.arc_percent,
                     .guarantee = UNKNOWN};
    Situation situation = situation_of(study);
    matching_assign(&agreed.plan, &study->plan);
    scenario_assign(&agreed.pins, &situation.pins);
    result_tally(&agreed, &study->pool);
    add_page(out, study, &agreed, &(ReportParts){0}, sections);
    situation_free(&situation);
    result_free(&agreed);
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
