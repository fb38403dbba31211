#include "io/reports/criteria_words.h"

#include "io/reports/odds_words.h"
#include "io/reports/phrase.h"

static void add_levels(Text *out, const Criteria *criteria, int from, int to)
{
    for (int level = from; level < to; level++)
        text_printf(out, "%s%s",
                    level == from     ? ""
                    : level + 1 == to ? " and "
                                      : ", ",
                    criterion_table[criteria_at(criteria, level)].name);
}

void criteria_proof(Text *out, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    if (result->task != TASK_SOLVE || result->ties_settled)
        return;
    text_add(out, result->levels_proved ? "The plan is proved best by "
                                        : "The plan is not proved best by ");
    add_levels(out, criteria, 0, result->levels_proved);
    text_add(out, result->levels_proved ? ", but not by " : "");
    add_levels(out, criteria, result->levels_proved, criteria_count(criteria));
    CriterionId open = criteria_at(criteria, result->levels_proved);
    text_add(out, ".");
    if (open == CRITERION_GUARANTEE)
        return;
    text_printf(out, " By %s it has ", criterion_table[open].name);
    criterion_format_value(result->values[result->levels_proved], out);
    text_printf(out, ", and the best plan has at %s ",
                criterion_table[open].fewest ? "least" : "most");
    criterion_format_value(result_bound(result, result->levels_proved), out);
    text_add(out, ".");
}

void criteria_gaps(Text *out, const Criteria *criteria, const Pool *pool)
{
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        const char *gap = criterion_gap(id, pool);
        if (gap)
            text_printf(out, "%sFor %s, %s.", out->count ? " " : "", criterion_table[id].name, gap);
    }
}

const char *tradeoff_label(CriterionId id)
{
    return id == CRITERION_TRANSPLANTS ? "planned" : criterion_table[id].name;
}

void tradeoff_figure(Text *out, const Rival *rival, CriterionId id)
{
    const Result *result = &rival->result;
    bool exact = result->status == STATUS_OPTIMAL || result->guarantee == result->upper_bound;
    text_add(out, id == CRITERION_GUARANTEE && !exact ? ">= " : "");
    criterion_format_value(rival->values[id], out);
}

void tradeoff_origin(Text *out, const Rival *rival)
{
    if (rival->kind == RIVAL_OWN) {
        text_add(out, "The plan that was given.");
    } else {
        text_add(out, "Chosen by ");
        criteria_format(&rival->result.settings.criteria, out);
        text_add(out, rival->result.ties_settled ? "." : ". ");
        criteria_proof(out, &rival->result);
    }
    text_add(out, rival_is_proved(rival) ? "" : " Its search was stopped early.");
}

void tradeoff_legend(Text *out, const Tradeoff *tradeoff, const Pool *pool)
{
    const Rival *first = &tradeoff->rivals[0];
    const Settings *settings = &first->result.settings;
    text_add(out, "The guarantee is how many planned patients keep their transplant, after the "
                  "best repair, if ");
    phrase_budget(&(Phrase){out, pool, false}, &first->result);
    text_add(out, ". Expected is the average with no repair. ");
    if (criteria_find(&tradeoff->criteria, CRITERION_EXPECTED_FALLBACKS) >= 0)
        text_add(out, "Expected-fallbacks is the average if each exchange is repaired among its "
                      "own members. ");
    odds_risks(out, pool, &settings->risks);
    if (first->values[CRITERION_SENSITIZED] < 0)
        text_add(out, " The pool has no PRA, so it is not known who is sensitized.");
    else
        text_printf(out, " Sensitized is a PRA (panel reactive antibodies) of %g%% or more.",
                    settings->sensitized);
    Criteria shown = {0};
    shown.count = tradeoff_columns(tradeoff, shown.order);
    criteria_gaps(out, &shown, pool);
}
