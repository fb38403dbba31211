/* A result for a person at a terminal: the answer and the changes, then what is known, then what is
 * only supposed, and last the plan. */
#include "io/reports/advice_reports.h"
#include "io/reports/advice_words.h"
#include "io/reports/criteria_words.h"
#include "io/reports/plain_page.h"
#include "io/reports/report_parts.h"
#include "io/write.h"

static void add_cost(const PlainPage *page, const Result *result)
{
    int cost = result->deterministic - result->planned;
    bool proved = result->task == TASK_SOLVE && result->guarantee == result->upper_bound &&
                  result_is_plain(result);
    if (proved && !result->ties_settled)
        text_add(page->prose, "An equally safe plan may have more transplants.");
    plain_paragraph(page);
    if (cost > 0 && proved && result->ties_settled)
        text_printf(page->prose,
                    "The best guarantee costs %d planned transplant%s: the largest plan has %d.",
                    cost, plural(cost), result->deterministic);
    else if (cost > 0 && result->task != TASK_REPAIR)
        text_printf(page->prose, "The largest plan has %d.", result->deterministic);
    plain_paragraph(page);
}

static void add_caveats(const PlainPage *page, const Situation *situation, const Result *result)
{
    words_unproved_result(&page->phrase, result);
    plain_paragraph(page);
    words_missing(&page->phrase, situation,
                  result->task == TASK_REPAIR ? &result->repair : &result->plan);
    plain_paragraph(page);
    if (!result_is_plain(result)) {
        criteria_proof(page->prose, result);
        plain_paragraph(page);
        criteria_gaps(page->prose, &result->settings.criteria, page->pool);
        plain_paragraph(page);
    }
    add_cost(page, result);
    budget_describe_shortfall(page->prose, page->pool, result);
    text_add(page->prose, page->prose->count ? " 'kepscope simulate' says what is likely." : "");
    plain_paragraph(page);
}

static void add_changes(const PlainPage *page, const Changes *changes)
{
    for (int i = 0; i < changes->count; i++) {
        change_describe(page->pool, &changes->items[i], page->prose);
        plain_entry(page, i ? "" : "Changes");
    }
    for (int i = 0, listed = 0; i < changes->count; i++) {
        if (!change_needs_crossmatch(&changes->items[i]))
            continue;
        phrase_transplant(&page->phrase, changes->items[i].now, changes->items[i].patient);
        plain_entry(page, listed++ ? "" : "Crossmatch");
    }
}

static void add_pins(const PlainPage *page, const Situation *situation)
{
    Scenario open = situation_open_pins(situation);
    plain_failures(page, "Pins", &open);
    scenario_free(&open);
}

static void add_certainties(const PlainPage *page, const Situation *situation)
{
    int done = logbook_done(&situation->study->log), locked = matching_pairs(&situation->locked);
    if (done)
        text_printf(page->prose, "%d transplant%s, not counted above", done, plural(done));
    plain_entry(page, "Done");
    if (locked)
        text_printf(page->prose, "%d transplant%s, taken as sure to go ahead", locked,
                    plural(locked));
    plain_entry(page, "Locked");
    words_confirmed(&page->phrase, &situation->confirmed);
    plain_entry(page, "Confirmed");
}

static void add_criteria(const PlainPage *page, const Study *study, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    bool repairs = result->task == TASK_REPAIR;
    for (int level = 0;
         !repairs && !criteria_are_default(criteria) && level < criteria_count(criteria); level++) {
        text_printf(page->prose, "%s%s ", level ? ", " : "",
                    criterion_table[criteria_at(criteria, level)].name);
        criterion_format_value(result->values[level], page->prose);
    }
    if (repairs)
        repair_describe_criteria(page->prose, study, result);
    text_add(page->prose, page->prose->count && repairs ? ", from the plan to the repair" : "");
    plain_entry(page, "Criteria");
}

static void add_worst_case(const PlainPage *page, const Result *result)
{
    words_worst_case(&page->phrase, result);
    if (!page->prose->count)
        return;
    plain_gap(page);
    plain_entry(page, result->status == STATUS_OPTIMAL ? "Worst case" : "Worst found");
    for (int i = 0, listed = 0; i < result->repair.count; i++) {
        if (plan_holds(&result->plan, &result->repair.items[i]))
            continue;
        if (!listed++) {
            text_add(page->prose, "That repair would have, besides any unchanged exchanges:");
            plain_entry(page, "");
        }
        plain_exchange(page, &result->repair.items[i], &result->pins);
        plain_entry(page, "");
    }
}

void report_text(Text *out, const Study *study, const Result *result, const ReportParts *parts)
{
    PlainPage page = plain_begin(out, &study->pool);
    Situation situation = situation_under(study, &result->pins);
    Changes changes;
    words_verdict(&page.phrase, result);
    plain_paragraph(&page);
    if (study_changes(study, result, &changes))
        words_disruption(&page.phrase, &changes);
    plain_paragraph(&page);
    add_caveats(&page, &situation, result);
    plain_gap(&page);
    if (parts->choices)
        choices_section(out, false, &study->pool, parts->choices, result);
    plain_gap(&page);
    add_pins(&page, &situation);
    add_changes(&page, &changes);
    plain_gap(&page);
    add_certainties(&page, &situation);
    plain_patients(&page, "Required", &result->required);
    add_criteria(&page, study, result);
    words_sensitized(&page.phrase, result);
    plain_entry(&page, "Sensitized");
    plain_gap(&page);
    plain_log(&page, study, false);
    add_worst_case(&page, result);
    plain_gap(&page);
    plain_settings(&page, &result->settings);
    text_printf(page.prose, "%.3f s", result->stats.seconds);
    plain_entry(&page, "Time");
    bool agreed = !changes.count && (result->task != TASK_SOLVE || study->has_plan);
    if (result->task == TASK_REPAIR)
        plain_plan(&page, &situation, &result->repair, &result->pins, agreed);
    else
        plain_plan(&page, &situation, &result->plan, study_known(study, result), agreed);
    changes_free(&changes);
    situation_free(&situation);
    plain_end(&page);
}

void write_report_text(Text *out, const Study *study, const Result *result)
{
    report_text(out, study, result, &(ReportParts){0});
}
