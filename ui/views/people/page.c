/* One person: why they are matched or not, what is known of them, and their crossmatches. */
#include "io/reports/advice_words.h"
#include "model/suitability.h"
#include "views/people/panes.h"

enum { MOST_REASONS = 20 };

/* The last accepted round that changed their transplant, if that took it away. */
static void add_history(Sheet *sheet, const Context *context)
{
    const Logbook *log = session_log(context->session);
    const Change *last = NULL;
    int number = 0;
    for (int i = 0; i < log->rounds.count; i++)
        for (int j = 0; j < log->rounds.items[i].changes.count; j++)
            if (log->rounds.items[i].changes.items[j].patient == context->subject) {
                last = &log->rounds.items[i].changes.items[j];
                number = i + 1;
            }
    if (!last || last->now.vertex != NOBODY || context->scene->vertices[context->subject].planned)
        return;
    Text words = {0};
    text_printf(&words, "They lost their place in the plan in round %d, when ", number);
    words_events(&words, context, &log->rounds.items[number - 1].failed, 3);
    text_add(&words,
             scenario_size(&log->rounds.items[number - 1].failed) ? "." : "the plan was changed.");
    words_flow_paragraphs(sheet, ROLE_TITLE, text_string(&words));
    text_free(&words);
}

static void add_explanation(Sheet *sheet, const Context *context)
{
    const Query *query = &context->analyses->explanation;
    Text words = {0};
    if (query->reply.ok)
        explanation_describe(&words, context_pool(context), session_pins(context->session),
                             &query->reply.explanation);
    else
        words_position(&words, context, vertex_target(context->subject));
    int answer = (int)strcspn(text_string(&words), "\n");
    sheet_flow(sheet, ROLE_TITLE, "%.*s", answer, text_string(&words));
    add_history(sheet, context);
    words_flow_paragraphs(sheet, ROLE_TEXT, text_string(&words) + answer);
    text_free(&words);
    if (query->worker)
        sheet_flow(sheet, ROLE_DIM, " Working out why…");
    else if (query_error(query))
        sheet_flow(sheet, ROLE_ERROR, " %s", query_error(query));
}

/* A line for each donor of `vertex` who does not suit the patient. Returns how many. */
static int add_reasons(Sheet *sheet, const Pool *pool, int vertex, int patient)
{
    int named = pool_donor_count(pool, vertex), count = 0;
    Text line = {0};
    for (int i = 0; i < MAX(1, named); i++) {
        text_clear(&line);
        text_add(&line, vertex == patient ? "Within the pair, " : "- ");
        if (!suitability_add_reason(&line, pool, vertex,
                                    named ? pool_donor(pool, vertex, i) : NO_DONOR, patient))
            continue;
        text_add(&line, ".");
        words_flow_paragraphs(sheet, ROLE_TEXT, text_string(&line));
        count++;
    }
    text_free(&line);
    return count;
}

static void add_unsuited(Sheet *sheet, const Pool *pool, int patient)
{
    Text summary = {0};
    int v = 0;
    if (suitability_add_summary(&summary, pool, patient)) {
        sheet_gap(sheet);
        sheet_flow(sheet, ROLE_TITLE, "Why other donors do not suit");
        words_flow_paragraphs(sheet, ROLE_TEXT, text_string(&summary));
        for (int listed = 0; v < pool_size(pool) && listed < MOST_REASONS; v++)
            listed += v == patient ? 0 : add_reasons(sheet, pool, v, patient);
        if (v < pool_size(pool))
            words_flow_paragraphs(
                sheet, ROLE_DIM,
                "For any other, type / and then that pair's id and this patient's.");
    }
    text_free(&summary);
}

/* Each neighbour stands for the crossmatch. */
static void add_crossmatches(Sheet *sheet, const Context *context, bool out)
{
    const Pool *pool = context_pool(context);
    const int *first = (out ? pool->first_out : pool->first_in) + context->subject;
    Text name = {0};
    sheet_end_line(sheet);
    sheet->indent = 2;
    sheet_flow(sheet, ROLE_DIM, "%s (%d): ", out ? "Can give to" : "Can receive from",
               first[1] - first[0]);
    for (int i = first[0]; i < first[1]; i++) {
        Arc arc = pool->arcs.items[out ? i : pool->in_arcs[i]];
        int other = out ? arc.to : arc.from;
        bool failed = scenario_has_arc(session_pins(context->session), arc),
             gone = context_pinned(context, vertex_target(other)),
             good = context_confirmed(context, arc_target(arc)), planned = is_planned(context, arc);
        text_clear(&name);
        text_printf(&name, "%s%s", short_id(context->ids, other, WIDEST_ID),
                    failed    ? " (failed)"
                    : gone    ? " (out)"
                    : good    ? " (confirmed)"
                    : planned ? " (planned)"
                              : "");
        sheet_need(sheet, draw_width(text_string(&name)));
        sheet_item(sheet,
                   failed || gone ? ROLE_FAILED
                   : good         ? ROLE_GOOD
                   : planned      ? ROLE_PLAN
                                  : ROLE_TEXT,
                   arc_target(arc), true, text_string(&name));
        sheet->pen.x += 2;
    }
    text_free(&name);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Pool *pool = context_pool(context);
    int vertex = context->subject;
    if (!pool_size(pool))
        return;
    add_explanation(sheet, context);
    sheet_gap(sheet);
    Text facts = {0};
    words_vertex_facts(&facts, context->scene, vertex);
    sheet_item(sheet, ROLE_TITLE, vertex_target(vertex), true,
               short_id(context->ids, vertex, WIDEST_ID));
    sheet_flow(sheet, ROLE_TEXT, ": %s%s", text_string(&facts),
               is_required(context, vertex) ? ", required" : "");
    text_free(&facts);
    words_flow_donors(sheet, context->scene, vertex);
    bool is_patient =
        !pool_is_ndd(pool, vertex) && !study_has_received(&context->session->study, vertex);
    if (is_patient) {
        add_reasons(sheet, pool, vertex, vertex);
        add_crossmatches(sheet, context, false);
    }
    add_crossmatches(sheet, context, true);
    if (is_patient)
        add_unsuited(sheet, pool, vertex);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    if (!pool_size(context_pool(context)))
        return;
    text_add(text, pool_is_ndd(context_pool(context), context->subject) ? "Non-directed donor "
                                                                        : "Patient ");
    words_target(text, context->ids, vertex_target(context->subject), title_room(pane, text));
}

const PaneKind person_pane = {
    .name = "Their page", .title = title, .build = build, .needs = NEED_EXPLANATION, .margin = 1};
