/* The top of the report: the answer, for a reader who knows transplants and not the model. */
#include "io/reports/criteria_words.h"
#include "io/reports/html_page.h"

/* "any one more " or "any 2 " */
static void add_any(const Page *page, int count)
{
    if (count == 1)
        text_add(page->out, "any one ");
    else
        text_printf(page->out, "any %d ", count);
    text_add(page->out, scenario_size(&page->result->pins) ? "more " : "");
}

static void add_budget(const Page *page)
{
    const Settings *settings = &page->result->settings;
    int vertices = settings->vertex_budget, arcs = settings->arc_budget;
    if (vertices) {
        add_any(page, vertices);
        text_printf(page->out, "pair%s", plural(vertices));
        if (page->pool->ndds)
            text_printf(page->out, " or non-directed donor%s", plural(vertices));
        text_printf(page->out, " drop%s out%s", vertices == 1 ? "s" : "", arcs ? " and " : "");
    }
    if (arcs < 0) {
        text_printf(page->out, "crossmatches fail for %g%% of the largest plan",
                    page->result->arc_percent);
    } else if (arcs) {
        add_any(page, arcs);
        text_add(page->out, arcs == 1 ? "crossmatch fails" : "crossmatches fail");
    }
}

static void add_guarantee(const Page *page)
{
    const Result *result = page->result;
    Text *out = page->out;
    text_printf(out, "<p class=\"verdict\">%d transplant%s planned.", result->planned,
                result->planned == 1 ? " is" : "s are");
    if (!result->planned) {
        text_add(out, "</p>\n");
        return;
    }
    if (result->guarantee > 0)
        text_printf(out, " At least %d of these patients can still receive a kidney if ",
                    result->guarantee);
    else
        text_printf(out, " None of these patients is %s to receive a kidney if ",
                    result->status == STATUS_OPTIMAL ? "sure" : "yet proved");
    if (result->settings.vertex_budget || result->settings.arc_budget)
        add_budget(page);
    else
        text_add(out, scenario_size(&result->pins) ? "nothing more fails" : "nothing fails");
    text_add(out, ".</p>\n<p>That is the worst case, with the plan repaired as well as the rules "
                  "allow. It is not a forecast.");
    int before = result_levels_needed(result);
    if (result_bounds_all(result) && result->guarantee == result->upper_bound &&
        result->levels_proved >= before)
        text_printf(out, " No other plan%s%s guarantees more.",
                    result->required.count ? " with the required patients" : "",
                    before ? " that is as good by the earlier criteria" : "");
    text_add(out, "</p>\n");
}

static void add_recovery(const Page *page)
{
    const Result *result = page->result;
    Text *out = page->out;
    int total = matching_pairs(&result->repair), added = total - result->recovered;
    text_printf(out,
                "<p class=\"verdict\">With this repair, %d of the %d planned patient%s still "
                "receive%s a kidney.",
                result->recovered, result->planned, plural(result->planned),
                result->recovered == 1 ? "s" : "");
    if (added)
        text_printf(out, " %d more %s brought in, which makes %d transplant%s.", added,
                    added == 1 ? "is" : "are", total, plural(total));
    text_add(out, "</p>\n");
    if (result->lost.count) {
        text_add(out, "<p>It has no transplant for ");
        html_patients(page, &result->lost);
        text_printf(out, ".%s</p>\n",
                    result->status == STATUS_OPTIMAL ? " No repair within the rules keeps more."
                                                     : "");
    }
}

static void add_warning(const Page *page)
{
    const Result *result = page->result;
    Text *out = page->out;
    if (result->status == STATUS_OPTIMAL && result->repair_unsettled)
        text_add(
            out,
            "<p class=\"warning\">A less disruptive repair of the worst case may exist.</p>\n");
    if (result->status == STATUS_OPTIMAL)
        return;
    text_printf(out, "<p class=\"warning\">The search was %s. ",
                result->status == STATUS_TIME_LIMIT ? "stopped at its time limit" : "interrupted");
    if (result->task == TASK_REPAIR)
        text_add(out, "A better or less disruptive repair may exist.");
    else if (result->upper_bound > result->guarantee)
        text_printf(out, "The number above is safe, but %s may guarantee as many as %d.",
                    result_bounds_all(result) ? "the best plan" : "this plan", result->upper_bound);
    else
        text_add(out, "The number above is safe.");
    text_add(out, "</p>\n");
}

static void add_proof(const Page *page)
{
    if (page->result->ties_settled || result_is_plain(page->result))
        return;
    text_add(page->out, "<p class=\"warning\">");
    criteria_proof(page->out, page->result);
    text_add(page->out, "</p>\n");
}

static void add_required(const Page *page)
{
    if (!page->result->required.count)
        return;
    text_add(page->out, "<li>The plan was required to include ");
    html_patients(page, &page->result->required);
    text_add(page->out, ".</li>\n");
}

static void add_news(const Page *page)
{
    const Result *result = page->result;
    int hits = 0;
    if (!scenario_size(&page->pending))
        return;
    for (int i = 0; result->task == TASK_ATTACK && i < result->plan.count; i++)
        hits += exchange_hits(&result->plan.items[i], &result->pins);
    text_add(page->out, "<li>This takes into account that ");
    html_failures(page, &page->pending, true);
    text_printf(page->out, ".%s</li>\n", hits ? " The plan below is not yet repaired." : "");
}

static void add_disruption(const Page *page)
{
    int changes = page->changes.count, tests = changes_crossmatches(&page->changes);
    if (changes)
        text_printf(page->out,
                    "<li>The agreed plan changes for %d patient%s, and %d new crossmatch%s "
                    "needed.</li>\n",
                    changes, plural(changes), tests, tests == 1 ? " is" : "es are");
    else if (page->compared)
        text_add(page->out, "<li>Nothing in the agreed plan changes.</li>\n");
}

static void add_cost(const Page *page)
{
    const Result *result = page->result;
    bool proved = result->task == TASK_SOLVE && result->guarantee == result->upper_bound &&
                  result_is_plain(result);
    int cost = result->deterministic - result->planned;
    /* After failures, a plan that was agreed before them is not to be held against the largest. */
    if (result->deterministic == UNKNOWN || result->task == TASK_REPAIR ||
        (result->task == TASK_ATTACK && scenario_size(&result->pins)))
        return;
    if (cost == 0)
        text_add(page->out, "<li>No plan has more transplants.</li>\n");
    else if (proved && result->ties_settled)
        text_printf(page->out,
                    "<li>This safety costs %d planned transplant%s: the largest plan has "
                    "%d.</li>\n",
                    cost, plural(cost), result->deterministic);
    else if (cost > 0)
        text_printf(page->out, "<li>The largest possible plan has %d transplants.%s</li>\n",
                    result->deterministic,
                    proved ? " A larger plan than this one may be as safe." : "");
}

static void add_sensitized(const Page *page)
{
    const Result *result = page->result;
    const Sensitized *sensitized = &result->sensitized;
    if (!sensitized->known || !sensitized->total)
        return;
    text_printf(page->out,
                "<li>The plan has %d of the pool's %d highly sensitized patient%s (PRA of %g%% or "
                "more)",
                sensitized->planned, sensitized->total, plural(sensitized->total),
                result->settings.sensitized);
    if (result->task == TASK_REPAIR && sensitized->planned)
        text_printf(page->out, ", and the repair keeps %d of them", sensitized->recovered);
    text_add(page->out, ".</li>\n");
}

static void add_history(const Page *page)
{
    const Logbook *log = &page->study->log;
    if (log->rounds.count)
        text_printf(page->out,
                    "<li>%d repair%s been accepted so far. Before %s the plan had %d "
                    "transplant%s.</li>\n",
                    log->rounds.count, log->rounds.count == 1 ? " has" : "s have",
                    log->rounds.count == 1 ? "it" : "the first", log->rounds.items[0].before,
                    plural(log->rounds.items[0].before));
}

void html_verdict(const Page *page)
{
    text_add(page->out, "<section id=\"verdict\">\n");
    if (page->result->task == TASK_REPAIR)
        add_recovery(page);
    else
        add_guarantee(page);
    add_warning(page);
    add_proof(page);
    text_add(page->out, "<ul>\n");
    add_news(page);
    add_disruption(page);
    add_required(page);
    add_cost(page);
    add_sensitized(page);
    add_history(page);
    text_add(page->out, "</ul>\n</section>\n");
}
