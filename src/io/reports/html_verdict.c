/* The top of the report: the answer, for a reader who knows transplants and not the model. */
#include "io/reports/advice_words.h"
#include "io/reports/criteria_words.h"
#include "io/reports/html_page.h"

static void add_guarantee(const Page *page)
{
    const Result *result = page->result;
    Text *out = page->out;
    if (!result->planned)
        return;
    text_add(out, "<p>That is the worst case, with the plan repaired as well as the rules allow. "
                  "It is not a forecast.");
    int before = result_levels_needed(result);
    if (result_bounds_all(result) && result->guarantee == result->upper_bound &&
        result->levels_proved >= before)
        text_printf(out, " No other plan%s%s guarantees more.",
                    result->required.count ? " with the required patients" : "",
                    before ? " that is as good by the earlier criteria" : "");
    text_add(out, "</p>\n");
    if (page->odds)
        likely_low_describe(page->words.out, page->odds);
    html_element(page, "<p>", "</p>");
    budget_describe_shortfall(page->words.out, page->pool, result);
    html_element(page, "<p>", "</p>");
}

static void add_lost(const Page *page)
{
    const Result *result = page->result;
    if (!result->lost.count)
        return;
    text_add(page->out, "<p>It has no transplant for ");
    phrase_patients(&page->phrase, &result->lost);
    /* A repair that is chosen for its few crossmatches may keep fewer than another. */
    bool best = result->status == STATUS_OPTIMAL && !page->parts->choices;
    text_printf(page->out, ".%s</p>\n", best ? " No repair within the rules keeps more." : "");
}

static void add_warning(const Page *page)
{
    html_element(page, "<p class=\"warning\">", "</p>");
}

static void add_round_warnings(const Page *page)
{
    words_missing(&page->words, &page->situation, html_subject(page));
    add_warning(page);
    words_unproved_rounds(&page->words, &page->study->log);
    add_warning(page);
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
    phrase_patients(&page->phrase, &page->result->required);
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
    phrase_failures(&page->phrase, &page->pending, true);
    text_printf(page->out, ".%s</li>\n", hits ? " The plan below is not yet repaired." : "");
}

static void add_certainties(const Page *page)
{
    int done = logbook_done(&page->study->log), locked = matching_pairs(&page->situation.locked);
    if (done)
        text_printf(page->out, "<li>%d transplant%s already done, and not counted above.</li>\n",
                    done, done == 1 ? " is" : "s are");
    if (locked)
        text_printf(page->out,
                    "<li>%d transplant%s locked for surgery, and taken as sure to go "
                    "ahead.</li>\n",
                    locked, locked == 1 ? " is" : "s are");
    words_confirmed(&page->words, &page->situation.confirmed);
    html_element(page, "<li>Confirmed, and so taken not to fail: ", ".</li>");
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
    words_sensitized(&page->words, page->result);
    html_element(page, "<li>", "</li>");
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
    words_verdict(&page->words, page->result);
    html_element(page, "<p class=\"verdict\">", "</p>");
    if (page->result->task == TASK_REPAIR)
        add_lost(page);
    else
        add_guarantee(page);
    words_unproved_result(&page->words, page->result);
    add_warning(page);
    add_round_warnings(page);
    add_proof(page);
    text_add(page->out, "<ul>\n");
    if (page->result->task == TASK_REPAIR && page->changes.count)
        text_add(page->out, "<li>This repair is a proposal. It becomes the plan only once it is "
                            "accepted.</li>\n");
    add_news(page);
    if (page->compared)
        words_disruption(&page->words, &page->changes);
    html_element(page, "<li>", "</li>");
    add_certainties(page);
    add_required(page);
    add_cost(page);
    add_sensitized(page);
    add_history(page);
    text_add(page->out, "</ul>\n</section>\n");
}

void html_status(const Page *page)
{
    text_add(page->out, "<section id=\"verdict\">\n");
    words_standing(&page->words, &page->situation);
    html_element(page, "<p class=\"verdict\">", "</p>");
    words_open_pins(&page->words, &page->situation);
    add_warning(page);
    add_round_warnings(page);
    text_add(page->out, "<ul>\n<li>This is the round as it has been recorded. Nothing in it is "
                        "supposed.</li>\n");
    add_sensitized(page);
    add_history(page);
    text_add(page->out, "</ul>\n</section>\n");
}
