#include "model/tradeoff.h"

#include <math.h>

const char *const rival_names[RIVAL_KIND_COUNT] = {"maximum", "robust", "criteria", "own"};
const char *const rival_titles[RIVAL_KIND_COUNT] = {"Maximum", "Robust", "By criteria", "Your own"};

void tradeoff_add(Tradeoff *tradeoff, const Pool *pool, RivalKind kind, Result *result)
{
    Rival *rival = &tradeoff->rivals[tradeoff->count++];
    for (; rival > tradeoff->rivals && rival[-1].kind > kind; rival--)
        *rival = rival[-1];
    *rival = (Rival){.kind = kind, .result = *result};
    for (CriterionId id = 0; id < CRITERION_COUNT; id++)
        rival->values[id] = result_value(result, pool, id);
    *result = (Result){0};
}

const Rival *tradeoff_find(const Tradeoff *tradeoff, RivalKind kind)
{
    for (int i = 0; i < tradeoff->count; i++)
        if (tradeoff->rivals[i].kind == kind)
            return &tradeoff->rivals[i];
    return NULL;
}

bool rival_is_proved(const Rival *rival)
{
    return rival->result.status == STATUS_OPTIMAL && rival->result.ties_settled;
}

int tradeoff_columns(const Tradeoff *tradeoff, CriterionId columns[CRITERION_COUNT])
{
    Criteria shown = tradeoff->criteria;
    static const CriterionId last_first[] = {CRITERION_SCORE, CRITERION_SENSITIZED,
                                             CRITERION_EXPECTED, CRITERION_GUARANTEE,
                                             CRITERION_TRANSPLANTS};
    for (int i = 0; i < COUNT_OF(last_first); i++)
        shown = criteria_led_by(&shown, last_first[i]);
    COPY(columns, shown.order, shown.count);
    return shown.count;
}

/* The plan that would be chosen if safety did not come first. */
static const Rival *usual_choice(const Tradeoff *tradeoff)
{
    bool safety_leads = criteria_at(&tradeoff->criteria, 0) == CRITERION_GUARANTEE;
    return tradeoff_find(tradeoff, safety_leads ? RIVAL_MAXIMUM : RIVAL_CRITERIA);
}

/* By how much the robust plan is worse. */
static double loss_in(CriterionId id, const Rival *usual, const Rival *robust)
{
    double loss = usual->values[id] - robust->values[id];
    bool noise = fabs(loss) <= CRITERIA_PRECISION * usual->values[id];
    return noise && criterion_table[id].real ? 0 : criterion_table[id].fewest ? -loss : loss;
}

static void add_loss(CriterionId id, const Rival *usual, const Rival *robust, Text *text)
{
    double loss = loss_in(id, usual, robust);
    static const char *const words[CRITERION_COUNT] = {
        [CRITERION_TRANSPLANTS] = "fewer planned transplant",
        [CRITERION_SENSITIZED] = "fewer sensitized patient",
        [CRITERION_TWO_WAYS] = "fewer two-way exchange",
        [CRITERION_THREE_WAYS] = "more three-way exchange",
        [CRITERION_BACK_ARCS] = "fewer back-arc"};
    if (words[id]) {
        criterion_format_value(loss, text);
        text_printf(text, " %s%s (", words[id], plural((long)loss));
    } else {
        text_printf(text, "a lower value by the criterion %s (", criterion_table[id].name);
    }
    criterion_format_value(robust->values[id], text);
    text_add(text, ", not ");
    criterion_format_value(usual->values[id], text);
    text_add(text, ")");
}

/* The first criterion in which it is worse, as that decides; and transplants, as all ask for it. */
static void add_cost(const Rival *usual, const Rival *robust, Text *text)
{
    const Criteria *criteria = &usual->result.settings.criteria;
    int level = 0, levels = criteria_count(criteria);
    while (level < levels && loss_in(criteria_at(criteria, level), usual, robust) <= 0)
        level++;
    bool other = level < levels && criteria_at(criteria, level) != CRITERION_TRANSPLANTS;
    bool fewer = loss_in(CRITERION_TRANSPLANTS, usual, robust) > 0;
    if (other)
        add_loss(criteria_at(criteria, level), usual, robust, text);
    text_add(text, other && fewer ? " and " : "");
    if (fewer)
        add_loss(CRITERION_TRANSPLANTS, usual, robust, text);
    else
        text_printf(text, "%sno fewer planned transplants", other ? ", but " : "");
}

void tradeoff_describe(const Tradeoff *tradeoff, Text *text)
{
    const Rival *usual = usual_choice(tradeoff), *robust = tradeoff_find(tradeoff, RIVAL_ROBUST);
    if (!usual || !robust || !rival_is_proved(usual) || robust->result.status != STATUS_OPTIMAL) {
        text_add(text, "What safety costs is not known until the plans are proved.");
        return;
    }
    const char *name = usual->kind == RIVAL_MAXIMUM ? "this maximum plan" : "the plan by criteria";
    int gain = robust->result.guarantee - usual->result.guarantee;
    if (gain <= 0) {
        text_printf(text, "Safety costs nothing here: no plan has a better guarantee than %s (%d).",
                    name, usual->result.guarantee);
        return;
    }
    text_printf(text,
                "Against %s, the robust plan guarantees %d more transplant%s (%d, not %d). It has ",
                name, gain, plural(gain), robust->result.guarantee, usual->result.guarantee);
    add_cost(usual, robust, text);
    text_add(text, rival_is_proved(robust)
                       ? "."
                       : ". The search was stopped, so an equally safe plan may give up less.");
}

Tradeoff tradeoff_copy(const Tradeoff *tradeoff)
{
    Tradeoff copy = *tradeoff;
    for (int i = 0; i < tradeoff->count; i++)
        copy.rivals[i].result = result_copy(&tradeoff->rivals[i].result);
    return copy;
}

void tradeoff_free(Tradeoff *tradeoff)
{
    for (int i = 0; i < tradeoff->count; i++)
        result_free(&tradeoff->rivals[i].result);
    *tradeoff = (Tradeoff){0};
}
