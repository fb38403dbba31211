/* The section on what is likely. */
#include "io/reports/html_page.h"
#include "io/reports/odds_words.h"

enum { CHART_WIDTH = 720, CHART_HEIGHT = 130, MARGIN = 20, WIDEST_BAR = 72 };

static void add_paragraph(const Page *page, const char *style, Text *prose)
{
    if (!prose->count)
        return;
    text_printf(page->out, "<p%s>", style);
    html_text(page->out, text_string(prose));
    text_add(page->out, "</p>\n");
    text_clear(prose);
}

static void add_histogram(const Page *page)
{
    Text *out = page->out;
    Bar bars[MOST_BARS];
    int tallest, count = odds_bars(page->odds, bars, &tallest), marked = -1;
    int width = MIN(CHART_WIDTH / count, WIDEST_BAR), base = MARGIN + CHART_HEIGHT;
    text_printf(out,
                "<figure><svg class=\"chart\" role=\"img\" aria-label=\"Samples by the patients "
                "who keep their transplant\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n",
                width * count, base + MARGIN, width * count, base + MARGIN);
    for (int i = 0; i < count; i++) {
        double height = (double)CHART_HEIGHT * bars[i].samples / tallest;
        int middle = i * width + width / 2, guarantee = page->result->guarantee;
        if (bars[i].least <= guarantee && guarantee <= bars[i].most)
            marked = i;
        text_printf(out,
                    "<rect%s x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%.1f\"/>"
                    "<text x=\"%d\" y=\"%.1f\">%.1f%%</text><text x=\"%d\" y=\"%d\">",
                    marked == i ? " class=\"guarantee\"" : "", i * width + 2, base - height,
                    width - 4, height, middle, base - height - 4,
                    100.0 * bars[i].samples / page->odds->samples, middle, base + MARGIN - 5);
        odds_bar_label(out, bars[i]);
        text_add(out, "</text>\n");
    }
    text_printf(out,
                "</svg><figcaption>Samples by the planned patients who keep their "
                "transplant.%s</figcaption>"
                "</figure>\n",
                marked < 0 ? "" : " The dark bar holds the guarantee.");
}

static void add_policies(const Page *page)
{
    Text *out = page->out;
    text_add(out, "<h3>If a repair may use</h3>\n<table class=\"policies\">\n");
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        bool chosen = policy == page->odds->policy;
        text_printf(out, "<tr%s><td>%s%s</td><td>", chosen ? " class=\"chosen\"" : "",
                    html_policy(policy), chosen ? " (as here)" : "");
        odds_estimate(out, odds_expected(page->odds, policy), "&plusmn;");
        text_add(out, "</td></tr>\n");
    }
    text_add(out, "</table>\n");
}

static void add_patients(const Page *page)
{
    Text *out = page->out;
    const Pool *pool = page->pool;
    int *patients = odds_patients(page->odds);
    text_add(out, "<h3>Each patient's chance, the least likely first</h3>\n"
                  "<table class=\"chances\">\n<thead><tr><th>Patient</th>"
                  "<th>Chance of a transplant</th></tr></thead>\n");
    for (int i = 0; i < page->odds->planned; i++) {
        text_add(out, "<tr><td>");
        html_id(out, pool_id(pool, patients[i]));
        if (pool_is_sensitized(pool, patients[i], page->result->settings.sensitized))
            text_add(out, " <b>sensitized</b>");
        text_printf(out, "</td><td>%.1f%%</td></tr>\n",
                    100 * odds_chance(page->odds, patients[i]).value);
    }
    text_add(out, "</table>\n");
    free(patients);
}

void html_odds(const Page *page)
{
    const Odds *odds = page->odds;
    if (!odds || !odds->planned)
        return;
    Text *out = page->out, prose = {0};
    text_add(out, "<section id=\"odds\">\n<h2>What is likely</h2>\n");
    odds_caveats(&prose, odds);
    add_paragraph(page, " class=\"warning\"", &prose);
    text_printf(out,
                "<p>Of the %d planned patient%s, the number expected to keep their transplant, "
                "with repair, is <b>",
                odds->planned, plural(odds->planned));
    odds_estimate(out, odds_expected(odds, odds->policy), "&plusmn;");
    text_printf(out, "</b>. With no repair it would be %.2f.</p>\n", odds->unrepaired);
    odds_spread(&prose, odds, page->result);
    add_paragraph(page, "", &prose);
    odds_assumptions(&prose, page->pool, odds, &page->result->settings);
    text_printf(&prose, " The figures are from %d sample%s, with one standard error.",
                odds->samples, plural(odds->samples));
    add_paragraph(page, " class=\"note\"", &prose);
    if (odds->samples) {
        add_histogram(page);
        add_policies(page);
        add_patients(page);
    }
    text_add(out, "</section>\n");
    text_free(&prose);
}
