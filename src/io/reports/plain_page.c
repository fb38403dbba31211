#include "io/reports/plain_page.h"

#include "io/reports/paragraph.h"

PlainPage plain_begin(Text *out, const Pool *pool)
{
    Text *prose = NEW(Text, 1);
    return (PlainPage){.out = out, .pool = pool, .prose = prose, .phrase = {prose, pool, false}};
}

void plain_end(PlainPage *page)
{
    text_free(page->prose);
    free(page->prose);
}

void plain_paragraph(const PlainPage *page)
{
    paragraph_add(page->out, page->prose, 0);
}

void plain_entry(const PlainPage *page, const char *label)
{
    if (!page->prose->count)
        return;
    text_printf(page->out, "%-*s", PLAIN_LABEL_WIDTH, label);
    paragraph_add(page->out, page->prose, PLAIN_LABEL_WIDTH);
}

void plain_gap(const PlainPage *page)
{
    const Text *out = page->out;
    if (out->count > 1 && out->items[out->count - 2] != '\n')
        text_add(page->out, "\n");
}

void plain_failures(const PlainPage *page, const char *label, const Scenario *failures)
{
    phrase_failures(&page->phrase, failures, true);
    plain_entry(page, label);
}

void plain_patients(const PlainPage *page, const char *label, const IntList *patients)
{
    phrase_patients(&page->phrase, patients);
    plain_entry(page, label);
}

static void add_settings(const PlainPage *page, const char *label, const Settings *settings,
                         SettingId first, SettingId last)
{
    for (SettingId id = first; id <= last; id++) {
        text_printf(page->prose, "%s ", setting_table[id].name);
        settings_format(settings, id, page->prose);
        text_add(page->prose, id == last ? "" : ", ");
    }
    plain_entry(page, label);
}

void plain_settings(const PlainPage *page, const Settings *settings)
{
    add_settings(page, "Settings", settings, SETTING_CYCLE_CAP, SETTING_ARC_BUDGET);
    add_settings(page, "", settings, SETTING_POLICY, SETTING_METHOD);
    if (!criteria_are_default(&settings->criteria)) {
        text_add(page->prose, "criteria ");
        criteria_format(&settings->criteria, page->prose);
        plain_entry(page, "");
    }
}

void plain_log(const PlainPage *page, const Study *study, bool with_facts)
{
    Diary diary = diary_open(study);
    while (diary_next(&diary)) {
        if (!diary.round && !with_facts)
            continue;
        words_entry(&page->phrase, &diary);
        text_add(page->prose, ".");
        words_entry_details(&page->phrase, &diary);
        plain_entry(page, *diary.stamp.date ? diary.stamp.date : "Undated");
    }
    diary_close(&diary);
}

void plain_exchange(const PlainPage *page, const Exchange *exchange, const Scenario *withdrawn)
{
    int count = exchange_pairs(exchange);
    /* Donors who go by their pairs' ids would only repeat the exchange. */
    bool tells_more = false;
    for (int step = 0; step < count; step++) {
        Arc arc = exchange_arc(exchange, step);
        tells_more |= strcmp(scenario_giver_id(withdrawn, page->pool, arc),
                             pool_id(page->pool, arc.from)) != 0;
    }
    phrase_exchange(&page->phrase, exchange);
    for (int step = 0; tells_more && step < count; step++) {
        Arc arc = exchange_arc(exchange, step);
        Giver giver = {arc.from, scenario_giver(withdrawn, page->pool, arc)};
        if (step)
            text_add(page->prose, phrase_comma(step, count));
        else
            text_printf(page->prose, ", with donor%s ", plural(count));
        text_add(page->prose, giver_has_own_id(page->pool, giver) ? "" : "that of ");
        phrase_quote(&page->phrase, giver_id(page->pool, giver));
    }
}

void plain_plan(const PlainPage *page, const Situation *situation, const Matching *plan,
                const Scenario *withdrawn, bool agreed)
{
    plain_gap(page);
    if (plan->count)
        text_add(page->prose, "An arrow leads from a pair's donor to the next pair's patient. In a "
                              "cycle, the last pair's donor gives to the first patient.");
    else
        text_add(page->prose, "no exchange");
    plain_entry(page, agreed || !situation->plan ? "Plan" : "New plan");
    for (int i = 0; i < plan->count; i++) {
        const Exchange *exchange = &plan->items[i];
        ExchangeState state = agreed ? situation_state(situation, exchange)
                              : plan_holds(&situation->locked, exchange) ? EXCHANGE_LOCKED
                                                                         : EXCHANGE_PLANNED;
        plain_exchange(page, exchange, withdrawn);
        if (state != EXCHANGE_PLANNED)
            text_printf(page->prose, " (%s)", exchange_state_names[state]);
        plain_entry(page, "");
    }
}
