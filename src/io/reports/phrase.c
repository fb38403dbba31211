#include "io/reports/phrase.h"

#include "io/reports/html_text.h"

const char *phrase_comma(int index, int count)
{
    return index == 0 ? "" : index + 1 == count ? " and " : ", ";
}

void phrase_quote(const Phrase *phrase, const char *string)
{
    (phrase->html ? html_id : text_add_printable)(phrase->out, string);
}

static void add_named(const Phrase *phrase, const char *noun, const char *id)
{
    text_printf(phrase->out, "%s%s", noun, phrase->html ? "&nbsp;" : " ");
    phrase_quote(phrase, id);
}

void phrase_giver(const Phrase *phrase, Giver giver)
{
    if (giver.vertex == NOBODY)
        text_add(phrase->out, "nobody");
    else
        add_named(phrase, giver_has_own_id(phrase->pool, giver) ? "donor" : "the donor of",
                  giver_id(phrase->pool, giver));
}

void phrase_transplant(const Phrase *phrase, Giver giver, int patient)
{
    phrase_giver(phrase, giver);
    add_named(phrase, " to patient", pool_id(phrase->pool, patient));
}

void phrase_patients(const Phrase *phrase, const IntList *patients)
{
    for (int i = 0; i < patients->count; i++) {
        const char *id = pool_id(phrase->pool, patients->items[i]);
        text_add(phrase->out, phrase_comma(i, patients->count));
        if (i)
            phrase_quote(phrase, id);
        else
            add_named(phrase, patients->count == 1 ? "patient" : "patients", id);
    }
}

void phrase_subject(const Phrase *phrase, Subject subject)
{
    const Pool *pool = phrase->pool;
    if (subject.patient == NOBODY && subject.donor == NO_DONOR) {
        add_named(phrase, subject_noun(pool, subject.vertex), pool_id(pool, subject.vertex));
        return;
    }
    text_add(phrase->out, subject.patient == NOBODY ? "" : "the crossmatch of ");
    phrase_giver(phrase, subject_giver(pool, subject));
    if (subject.patient != NOBODY)
        add_named(phrase, " with patient", pool_id(pool, subject.patient));
}

void phrase_people(const Phrase *phrase, const IntList *vertices)
{
    for (int i = 0; i < vertices->count; i++) {
        text_add(phrase->out, phrase_comma(i, vertices->count));
        phrase_subject(phrase, subject_vertex(vertices->items[i]));
    }
}

void phrase_failures(const Phrase *phrase, const Scenario *failures, bool past)
{
    for (int i = 0, count = scenario_size(failures); i < count; i++) {
        Subject subject = subject_at(failures, phrase->pool, i);
        text_add(phrase->out, phrase_comma(i, count));
        phrase_subject(phrase, subject);
        if (subject.patient != NOBODY)
            text_add(phrase->out, past ? " failed" : " fails");
        else if (subject.donor != NO_DONOR)
            text_add(phrase->out, past ? " withdrew" : " withdraws");
        else
            text_add(phrase->out, past ? " dropped out" : " drops out");
    }
}

void phrase_exchange(const Phrase *phrase, const Exchange *exchange)
{
    text_add(phrase->out, exchange->chain ? "chain " : "cycle ");
    for (int i = 0; i < exchange->size; i++) {
        text_add(phrase->out, !i ? "" : phrase->html ? "&nbsp;&rarr; " : " -> ");
        phrase_quote(phrase, pool_id(phrase->pool, exchange->vertices[i]));
    }
}

/* "any one more " or "any 2 " */
static void add_any(Text *out, int count, bool more)
{
    if (count == 1)
        text_add(out, "any one ");
    else
        text_printf(out, "any %d ", count);
    text_add(out, more ? "more " : "");
}

void phrase_budget(const Phrase *phrase, const Result *result)
{
    Text *out = phrase->out;
    int vertices = result->settings.vertex_budget, arcs = result->settings.arc_budget;
    bool more = scenario_size(&result->pins) > 0;
    if (!vertices && !arcs)
        text_add(out, more ? "nothing more fails" : "nothing fails");
    if (vertices) {
        add_any(out, vertices, more);
        text_printf(out, "pair%s", plural(vertices));
        if (phrase->pool->ndds)
            text_printf(out, " or non-directed donor%s", plural(vertices));
        text_printf(out, " drop%s out%s", vertices == 1 ? "s" : "", arcs ? " and " : "");
    }
    if (arcs < 0) {
        text_printf(out, "crossmatches fail for %g%% of the largest plan", result->arc_percent);
    } else if (arcs) {
        add_any(out, arcs, more);
        text_add(out, arcs == 1 ? "crossmatch fails" : "crossmatches fail");
    }
}
