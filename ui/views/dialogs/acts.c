#include "views/dialogs/acts.h"

#include "views/dialogs/question.h"
#include "views/shared/people_words.h"

static ViewRequest record(FactKind fact, Subject subject)
{
    return (ViewRequest){.kind = REQUEST_RECORD, .fact = fact, .subject = subject};
}

static void offer_supposing(Dialog *dialog, const Context *context, Target target,
                            const char *words)
{
    if (session_plan(context->session) && !context_confirmed(context, target) &&
        !context_locked(context, target.at))
        question_offer(dialog, 's',
                       (ViewRequest){.kind = REQUEST_SUPPOSE, .subject = target_subject(target)},
                       "Suppose %s: see what would happen, and record nothing", words);
}

static ViewRequest show(PaneId pane, int vertex)
{
    return (ViewRequest){.kind = REQUEST_SHOW, .pane = pane, .target = vertex_target(vertex)};
}

static bool has_failed(const Context *context, Subject subject)
{
    return subject_is_in(&context->session->study.pins, subject);
}

static void offer_return(Dialog *dialog, const Context *context, Subject subject)
{
    Text name = {0};
    words_subject(&name, context, subject);
    question_offer(dialog, 0, record(FACT_REINSTATED, subject),
                   "Back again: %s has not failed after all", text_string(&name));
    text_free(&name);
}

/* `keys` choose a good and a bad result. */
static void offer_crossmatch(Dialog *dialog, const Context *context, Arc arc, const char keys[2])
{
    const Pool *pool = context_pool(context);
    int number = pool_arc(pool, arc.from, arc.to), offers = pool_offer_count(pool, number);
    Subject whole = subject_arc(arc);
    for (int i = 0; i < offers; i++) {
        int donor = pool_offer(pool, number, i).donor;
        if (donor != NO_DONOR && has_failed(context, subject_donor(pool, donor, arc.to)))
            offer_return(dialog, context, subject_donor(pool, donor, arc.to));
    }
    if (has_failed(context, whole))
        offer_return(dialog, context, whole);
    if (scenario_has_arc(session_pins(context->session), arc))
        return;

    Text name = {0};
    words_crossmatch(&name, context, arc);
    int giver = scenario_giver(session_pins(context->session), pool, arc);
    if (!context_confirmed(context, arc_target(arc)))
        question_offer(dialog, keys[0], record(FACT_CONFIRMED, whole),
                       "Good crossmatch (negative): %s", text_string(&name));
    question_offer(dialog, keys[1],
                   record(FACT_FAILED, offers > 1 ? subject_donor(pool, giver, arc.to) : whole),
                   "Bad crossmatch (positive): %s", text_string(&name));
    text_free(&name);
}

static void offer_crossmatches(Dialog *dialog, const Context *context, const Exchange *exchange,
                               int vertex)
{
    question_group(dialog, "Crossmatches");
    for (int into = 1; into >= 0; into--)
        for (int i = 0; i < exchange_pairs(exchange); i++) {
            Arc arc = exchange_arc(exchange, i);
            if ((into ? arc.to : arc.from) == vertex)
                offer_crossmatch(dialog, context, arc, into ? "gb" : "GB");
        }
}

static void offer_exchange(Dialog *dialog, const Context *context, const Exchange *exchange,
                           int vertex)
{
    ExchangeState state = situation_state(&context->session->situation, exchange);
    Subject subject = subject_vertex(vertex);
    Text name = {0};
    text_add(&name, "The ");
    words_exchange(&name, context->ids, exchange);
    question_group(dialog, text_string(&name));
    text_free(&name);
    if (state == EXCHANGE_LOCKED)
        question_offer(dialog, 0, record(FACT_UNLOCKED, subject),
                       "Unlock it: surgery is no longer scheduled");
    else if (state != EXCHANGE_BROKEN)
        question_offer(dialog, 0, record(FACT_LOCKED, subject),
                       "Lock it: surgery is scheduled, and no repair may touch it");
    if (exchange->chain && vertex != exchange->vertices[0])
        question_offer(dialog, 0, record(FACT_DONE, subject),
                       "Done: the transplants up to patient %s have taken place",
                       pool_id(context_pool(context), vertex));
    else if (!exchange->chain && state != EXCHANGE_BROKEN)
        question_offer(dialog, 0, record(FACT_DONE, subject),
                       "Done: its transplants have taken place");
}

static void offer_donors(Dialog *dialog, const Context *context, int vertex)
{
    const Pool *pool = context_pool(context);
    int count = pool_donor_count(pool, vertex);
    for (int i = 0; i < count; i++) {
        int donor = pool_donor(pool, vertex, i);
        Subject subject = subject_donor(pool, donor, NOBODY);
        if (has_failed(context, subject))
            offer_return(dialog, context, subject);
        else if (count > 1)
            question_offer(dialog, 0, record(FACT_FAILED, subject),
                           "Donor %s withdraws; the other donors stay",
                           pool->donors.items[donor].id);
    }
}

static void offer_person(Dialog *dialog, const Context *context, int vertex)
{
    const Pool *pool = context_pool(context);
    Subject subject = subject_vertex(vertex);
    bool out = context_pinned(context, vertex_target(vertex));
    if (has_failed(context, subject))
        offer_return(dialog, context, subject);
    if (!out) {
        offer_supposing(dialog, context, vertex_target(vertex), "they drop out");
        question_offer(dialog, 'x', record(FACT_FAILED, subject),
                       "They have dropped out: pin that, and look for repairs");
    }
    if (!out && !context_confirmed(context, vertex_target(vertex)))
        question_offer(dialog, 'y', record(FACT_CONFIRMED, subject),
                       "Confirmed: they are committed");
    offer_donors(dialog, context, vertex);
    if (is_required(context, vertex))
        question_offer(dialog, 0, request_command(COMMAND_RELEASE, pool_id(pool, vertex), false),
                       "No longer required");
    else if (!out && !pool_is_ndd(pool, vertex))
        question_offer(dialog, 0, request_command(COMMAND_REQUIRE, pool_id(pool, vertex), false),
                       "Required: every repair and new plan must include this patient");
}

static const Exchange *exchange_in_plan(const Context *context, int vertex)
{
    const Matching *plan = session_plan(context->session);
    int number = plan ? plan_find(plan, vertex) : -1;
    return number < 0 ? NULL : &plan->items[number];
}

void acts_open(Dialog *dialog, const Context *context, Target target)
{
    bool is_arc = target.kind == TARGET_ARC;
    int vertex = is_arc ? target.to : target.at;
    const Exchange *exchange = exchange_in_plan(context, vertex);
    Text words = {0};
    words_position(&words, context, target);
    question_open(dialog, context, "What to do", text_string(&words));
    text_free(&words);
    if (is_arc && !scenario_has_arc(session_pins(context->session), (Arc){target.at, target.to}))
        offer_supposing(dialog, context, target, "it fails");
    if (is_arc)
        offer_crossmatch(dialog, context, (Arc){target.at, target.to}, "yx");
    else if (!study_has_given(&context->session->study, vertex))
        offer_person(dialog, context, vertex);
    if (exchange && !is_arc)
        offer_crossmatches(dialog, context, exchange, vertex);
    if (exchange && (!is_arc || is_planned(context, (Arc){target.at, target.to})))
        offer_exchange(dialog, context, exchange, vertex);
    question_group(dialog, "Look");
    if (is_arc && vertex == context->subject)
        vertex = target.at;
    question_offer(dialog, 'w', show(PANE_PERSON, vertex),
                   "Why %s is matched or unmatched: their page",
                   pool_id(context_pool(context), vertex));
    question_offer(dialog, 'v', show(PANE_VERTEX, vertex),
                   "Who can give to and receive from them: the graph");
}
