#include "views/shared/people_words.h"

#include <ctype.h>

bool is_required(const Context *context, int vertex)
{
    const IntList *required = session_required(context->session);
    for (int i = 0; i < required->count; i++)
        if (required->items[i] == vertex)
            return true;
    return false;
}

/* The vertex that is to give to the patient, or NOBODY. */
static int planned_giver(const Context *context, int patient)
{
    const Matching *plan = session_plan(context->session);
    int number = plan ? plan_find(plan, patient) : -1;
    for (int i = 0; number >= 0 && i < exchange_pairs(&plan->items[number]); i++)
        if (exchange_arc(&plan->items[number], i).to == patient)
            return exchange_arc(&plan->items[number], i).from;
    return NOBODY;
}

bool is_planned(const Context *context, Arc arc)
{
    return planned_giver(context, arc.to) == arc.from;
}

void words_crossmatch(Text *text, const Context *context, Arc arc)
{
    const Pool *pool = context_pool(context);
    giver_describe(
        pool, (Giver){arc.from, scenario_giver(session_pins(context->session), pool, arc)}, text);
    text_printf(text, " to patient %s", pool_id(pool, arc.to));
}

void words_subject(Text *text, const Context *context, Subject subject)
{
    const Pool *pool = context_pool(context);
    if (subject.patient == NOBODY) {
        subject_describe(pool, subject, text);
        return;
    }
    text_add(text, "the crossmatch of ");
    if (subject.donor == NO_DONOR)
        words_crossmatch(text, context, (Arc){subject.vertex, subject.patient});
    else
        text_printf(text, "donor %s to patient %s", pool->donors.items[subject.donor].id,
                    pool_id(pool, subject.patient));
}

void words_events(Text *text, const Context *context, const Scenario *failures, int most)
{
    int count = scenario_size(failures);
    for (int i = 0; i < MIN(count, most); i++) {
        Subject subject = subject_at(failures, context_pool(context), i);
        text_add(text, i ? "; " : "");
        words_subject(text, context, subject);
        text_add(text, subject.patient != NOBODY   ? " failed"
                       : subject.donor != NO_DONOR ? " withdrew"
                                                   : " dropped out");
    }
    if (count > most)
        text_printf(text, "; and %d more", count - most);
}

static void add_person(Text *text, const Context *context, int vertex)
{
    const Study *study = &context->session->study;
    const Matching *plan = session_plan(context->session);
    int giver = planned_giver(context, vertex);
    if (study_has_given(study, vertex)) {
        text_add(text, " has had surgery");
    } else if (context_pinned(context, vertex_target(vertex))) {
        text_add(text, " has dropped out");
    } else if (giver != NOBODY) {
        text_add(text, " is in the plan, to receive from ");
        giver_describe(&study->pool, study_giver(study, (Arc){giver, vertex}), text);
    } else {
        text_add(text, plan && plan_find(plan, vertex) >= 0 ? " starts a chain of the plan"
                                                            : " is not in the plan");
    }
}

void words_position(Text *text, const Context *context, Target target)
{
    int start = text->count;
    Arc arc = {target.at, target.to};
    words_subject(text, context, target_subject(target));
    text->items[start] = (char)toupper((unsigned char)text->items[start]);
    if (target.kind == TARGET_VERTEX)
        add_person(text, context, target.at);
    else if (scenario_has_arc(session_pins(context->session), arc))
        text_add(text, " has failed");
    else
        text_add(text, is_planned(context, arc) ? " is in the plan" : " is not in the plan");
    if (context_confirmed(context, target))
        text_add(text, ", and is confirmed");
    text_add(text, context_locked(context, target.at) ? ". The exchange is locked." : ".");
}

const char *words_no_plan(const Context *context)
{
    const TracedRun *run = context_run(context);
    if (run->finished)
        return run->reply.error.message;
    return run->playing ? "Looking for a first plan…"
                        : "There is no plan yet. Space starts the solve.";
}
