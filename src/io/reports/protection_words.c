#include "io/reports/advice_words.h"
#include "io/reports/phrase.h"

void crossmatch_name(Text *out, const Pool *pool, const Scenario *pins, Arc arc)
{
    phrase_transplant(&(Phrase){out, pool, false},
                      (Giver){arc.from, scenario_giver(pins, pool, arc)}, arc.to);
}

void weak_point_name(Text *out, const Pool *pool, const Scenario *pins, const WeakPoint *point)
{
    if (point->is_arc) {
        text_add(out, "crossmatch of ");
        crossmatch_name(out, pool, pins, point->arc);
    } else {
        text_add(out, pool_is_ndd(pool, point->vertex) ? "non-directed donor " : "pair ");
        text_add_printable(out, pool_id(pool, point->vertex));
    }
}

static void describe_first(Text *out, const Pool *pool, const Scenario *pins,
                           const RatedPoint *first)
{
    const WeakPoint *point = &first->point;
    text_add(out, point->is_arc ? "First run the " : "First confirm ");
    weak_point_name(out, pool, pins, point);
    text_printf(out, ". If %s, at a risk of %.3g%%, ", point->is_arc ? "it fails" : "they drop out",
                100 * first->risk);
    if (point->loss > 0)
        text_printf(out, "even the best repair loses %d transplant%s.", point->loss,
                    plural(point->loss));
    else if (first->changes > 0)
        text_printf(out, "a repair loses nobody, but changes %d planned transplant%s.",
                    first->changes, plural(first->changes));
    else
        text_add(out, "a repair loses nobody.");
}

static void describe_counts(Text *out, const RatedPoints *ranked)
{
    int all[2] = {0}, costly[2] = {0};
    for (int i = 0; i < ranked->count; i++) {
        all[ranked->items[i].point.is_arc]++;
        costly[ranked->items[i].point.is_arc] += ranked->items[i].point.loss > 0;
    }
    text_add(out, " Of what is not yet confirmed, ");
    if (all[0])
        text_printf(out, "%d of the %d pairs and non-directed donors%s", costly[0], all[0],
                    all[1] ? " and " : "");
    if (all[1])
        text_printf(out, "%d of the %d crossmatches", costly[1], all[1]);
    text_add(out, " would cost a transplant by failing alone.");
}

void protection_describe(Text *out, const Pool *pool, const Scenario *pins,
                         const Protection *protection)
{
    const RatedPoints *ranked = &protection->ranked;
    if (!protection->candidates) {
        text_add(out, "Nothing in the plan is left to confirm.");
    } else if (ranked->count < protection->candidates) {
        text_printf(out, "So far %d of the plan's %d unconfirmed pairs and crossmatches are rated.",
                    ranked->count, protection->candidates);
    } else {
        describe_first(out, pool, pins, &ranked->items[0]);
        describe_counts(out, ranked);
    }
}

static void describe_guarantee(Text *out, const Result *attack)
{
    const Settings *settings = &attack->settings;
    text_add(out,
             attack->status == STATUS_OPTIMAL ? "The guarantee is " : "The guarantee so far is ");
    if (attack->guarantee > 0)
        text_printf(out,
                    "that at least %d of the %d planned patient%s keep%s their transplant if %s",
                    attack->guarantee, attack->planned, plural(attack->planned),
                    attack->guarantee == 1 ? "s" : "",
                    settings->vertex_budget + settings->arc_budget ? "any " : "");
    else
        text_add(out, "0: every planned patient may lose their transplant if ");
    budget_describe_failures(out, settings);
    text_add(out, scenario_size(&attack->pins) ? " beyond the pins." : ".");
}

void protection_describe_steps(Text *out, const Protection *protection)
{
    const Result *attack = &protection->attack;
    describe_guarantee(out, attack);
    if (protection->steps.count) {
        const ProtectionStep *first = &protection->steps.items[0];
        int size = scenario_size(&first->confirm);
        text_printf(out,
                    " It takes %d confirmation%s to raise it to %d. Each step below stands alone, "
                    "and holds only if all of its confirmations come back good.",
                    size, plural(size), first->guarantee);
    } else if (protection->steps_complete && attack->guarantee == protection->ceiling) {
        text_add(out, " No confirmation can raise it.");
    } else if (protection->steps_complete && protection->most_confirmations) {
        text_printf(out, " It takes more than %d confirmation%s to raise it.",
                    protection->most_confirmations, plural(protection->most_confirmations));
    }
}

void protection_step_describe(Text *out, const Pool *pool, const Scenario *pins,
                              const ProtectionStep *step)
{
    const Scenario *confirm = &step->confirm;
    const char *separator = "";
    for (int ndds = 0; ndds <= 1; ndds++) {
        IntList some = {0};
        for (int i = 0; i < confirm->vertices.count; i++)
            if (pool_is_ndd(pool, confirm->vertices.items[i]) == ndds)
                PUSH(&some, confirm->vertices.items[i]);
        if (some.count) {
            text_add(out, separator);
            advice_name_all(out, pool, ndds ? "non-directed donor" : "pair", &some);
            separator = "; ";
        }
        free(some.items);
    }
    int arcs = confirm->arcs.count;
    if (arcs)
        text_printf(out, "%scrossmatch%s of ", separator, arcs == 1 ? "" : "es");
    for (int i = 0; i < arcs; i++) {
        text_add(out, phrase_comma(i, arcs));
        crossmatch_name(out, pool, pins, confirm->arcs.items[i]);
    }
}

void protection_describe_stop(Text *out, const Protection *protection)
{
    if (protection->status == STATUS_OPTIMAL)
        return;
    text_printf(out, "%s. ", advice_stop_words(protection->status));
    if (protection->ranked.count < protection->candidates)
        text_add(out, "The list is not whole, so what matters most may be missing.");
    else if (protection->list_seconds <= 0)
        text_add(out, "Every loss is known, but rows that have no changes yet may be out of order "
                      "among those with the same risk times loss.");
    else
        text_add(out, "The list is finished.");
    if (protection->attacked)
        text_add(out, protection->steps_complete ? " The steps are all proved."
                                                 : " There may be further steps.");
}
