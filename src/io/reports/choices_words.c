#include "io/reports/advice_words.h"
#include "io/reports/phrase.h"

void advice_name_all(Text *out, const Pool *pool, const char *noun, const IntList *vertices)
{
    text_printf(out, "%s%s ", noun, plural(vertices->count));
    for (int i = 0; i < vertices->count; i++) {
        text_add(out, phrase_comma(i, vertices->count));
        text_add_printable(out, pool_id(pool, vertices->items[i]));
    }
}

const char *advice_stop_words(Status status)
{
    return status == STATUS_TIME_LIMIT ? "Stopped at the time limit" : "Interrupted";
}

static void add_cost(Text *out, const Choice *choice)
{
    int count = choice->new_crossmatches;
    if (count)
        text_printf(out, "%d new crossmatch%s", count, count == 1 ? "" : "es");
    else
        text_add(out, "no new crossmatch");
}

void choices_describe(Text *out, const Choices *choices)
{
    const Choice *first = &choices->items[0], *last = &choices->items[choices->count - 1];
    text_add(out, "With ");
    add_cost(out, first);
    text_printf(out, ", %d of the %d planned patient%s keep%s their transplant.", first->recovered,
                choices->planned, plural(choices->planned), first->recovered == 1 ? "s" : "");
    if (last != first) {
        text_add(out, " With ");
        add_cost(out, last);
        text_printf(out, ", %d do%s.", last->recovered, last->recovered == 1 ? "es" : "");
    }
    if (!choices->complete || last->recovered == choices->planned)
        return;
    text_add(out, " No repair");
    if (choices->most_new != ANY_CROSSMATCHES)
        text_printf(out, " within the limit of %d", choices->most_new);
    if (choices->required.count)
        text_printf(out, " that includes the required patient%s", plural(choices->required.count));
    text_add(out, " keeps more.");
}

void choices_describe_stop(Text *out, const Choices *choices)
{
    if (choices->status != STATUS_OPTIMAL)
        text_printf(out,
                    "%s. There may be further choices, and one that is marked as not proved may "
                    "need more crossmatches than it has to.",
                    advice_stop_words(choices->status));
}

static void describe_values(Text *out, const Criteria *criteria, const double *before,
                            const double *after)
{
    const char *comma = "";
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        /* A repair has no guarantee, and its transplants are shown anyway. */
        if (id == CRITERION_GUARANTEE || id == CRITERION_TRANSPLANTS)
            continue;
        text_printf(out, "%s%s ", comma, criterion_table[id].name);
        criterion_format_value(before[level], out);
        text_add(out, " to ");
        criterion_format_value(after[level], out);
        comma = ", ";
    }
}

void choice_describe_criteria(Text *out, const Choices *choices, const Choice *choice)
{
    describe_values(out, &choices->criteria, choices->plan_values, choice->values);
}

void repair_describe_criteria(Text *out, const Study *study, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    Appraiser now = result_appraiser(result, &study->pool), then = now;
    then.pins = study_known(study, result);
    double before[CRITERION_COUNT], after[CRITERION_COUNT];
    for (int level = 0; level < criteria_count(criteria); level++) {
        before[level] = criterion_of_plan(criteria_at(criteria, level), &then, &result->plan);
        after[level] = criterion_of_plan(criteria_at(criteria, level), &now, &result->repair);
    }
    describe_values(out, criteria, before, after);
}
