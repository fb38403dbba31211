/* The report's sections on the criteria, and on plans side by side. */
#include "io/reports/advice_words.h"
#include "io/reports/criteria_words.h"
#include "io/reports/html_page.h"

/* Empties the prose. */
static void add_prose(const Page *page, const char *open, Text *prose, const char *close)
{
    if (prose->count) {
        text_add(page->out, open);
        html_text(page->out, text_string(prose));
        text_add(page->out, close);
    }
    text_clear(prose);
}

void html_criteria(const Page *page)
{
    const Result *result = page->result;
    const Criteria *criteria = &result->settings.criteria;
    Text *out = page->out, prose = {0};
    if (criteria_are_default(criteria))
        return;
    text_add(out, "<section id=\"criteria\">\n<h2>Criteria</h2>\n");
    if (result->task == TASK_SOLVE)
        text_add(out, "<p>Plans were ranked by the first of these, equal ones by the second, and "
                      "so on.</p>\n");
    text_printf(out,
                "<table>\n<thead><tr><th>Criterion</th><th>The best plan has</th><th>%s</th></tr>"
                "</thead>\n",
                result->task == TASK_REPAIR ? "Before the repair" : "This plan");
    for (int level = 0; level < criteria_count(criteria); level++) {
        const Criterion *criterion = &criterion_table[criteria_at(criteria, level)];
        text_printf(out, "<tr><td>%s</td><td>%s</td><td>", criterion->name, criterion->help);
        criterion_format_value(result->values[level], out);
        text_add(out, "</td></tr>\n");
    }
    text_add(out, "</table>\n");
    if (result->task == TASK_REPAIR)
        repair_describe_criteria(&prose, page->study, result);
    add_prose(page, "<p>From the plan to the repair: ", &prose, ".</p>\n");
    criteria_gaps(&prose, criteria, page->pool);
    add_prose(page, "<p class=\"warning\">", &prose, "</p>\n");
    text_add(out, "</section>\n");
    text_free(&prose);
}

static void add_figures(const Page *page, Text *prose)
{
    const Tradeoff *tradeoff = page->tradeoff;
    CriterionId figures[CRITERION_COUNT];
    text_add(page->out, "<table class=\"chances\">\n<thead><tr><th></th>");
    for (int i = 0; i < tradeoff->count; i++)
        text_printf(page->out, "<th>%s</th>", rival_titles[tradeoff->rivals[i].kind]);
    text_add(page->out, "</tr></thead>\n");
    for (int row = 0, rows = tradeoff_columns(tradeoff, figures); row < rows; row++) {
        text_printf(page->out, "<tr><th>%s</th>", tradeoff_label(figures[row]));
        for (int i = 0; i < tradeoff->count; i++) {
            tradeoff_figure(prose, &tradeoff->rivals[i], figures[row]);
            add_prose(page, "<td>", prose, "</td>");
        }
        text_add(page->out, "</tr>\n");
    }
    text_add(page->out, "</table>\n");
}

void html_tradeoff(const Page *page)
{
    const Tradeoff *tradeoff = page->tradeoff;
    Text prose = {0};
    if (!tradeoff || !tradeoff->count)
        return;
    text_add(page->out, "<section id=\"comparison\">\n<h2>What safety costs</h2>\n");
    tradeoff_describe(tradeoff, &prose);
    add_prose(page, "<p class=\"chosen\">", &prose, "</p>\n");
    add_figures(page, &prose);
    text_add(page->out, "<ul>\n");
    for (int i = 0; i < tradeoff->count; i++) {
        const Rival *rival = &tradeoff->rivals[i];
        text_printf(&prose, "%s: ", rival_titles[rival->kind]);
        tradeoff_origin(&prose, rival);
        if (matching_equal(&rival->result.plan, &page->result->plan))
            text_add(&prose, " It is the plan of this report.");
        add_prose(page, "<li>", &prose, "</li>\n");
    }
    text_add(page->out, "</ul>\n");
    tradeoff_legend(&prose, tradeoff, page->pool);
    add_prose(page, "<p class=\"note\">", &prose, "</p>\n");
    text_add(page->out, "</section>\n");
    text_free(&prose);
}
