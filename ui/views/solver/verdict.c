#include "views/solver/verdict.h"

#include "study/analyses.h"
#include "views/shared/words.h"
#include "views/solver/adversary.h"

static Bounds guarantee_of(const Result *result)
{
    return (Bounds){result->guarantee, result->upper_bound};
}

/* `lead` is a sentence of its own, or ends in a comma. */
static void add_promise(Sheet *sheet, const Result *result, const char *lead)
{
    Label budget = label_of_budget(&result->settings, result->settings.arc_budget);
    bool goes_on = strchr(lead, ',');
    sheet_end_line(sheet);
    if (result->guarantee == 0)
        sheet_flow(sheet, ROLE_TITLE, "%s%s is sure to go ahead if %s.", lead,
                   goes_on ? "none" : "None", budget.text);
    else
        sheet_flow(sheet, ROLE_TITLE, "%s%s least %d go%s ahead if %s.", lead,
                   goes_on ? "at" : "At", result->guarantee, result->guarantee == 1 ? "es" : "",
                   budget.text);
    if (result->guarantee != result->upper_bound)
        sheet_flow(sheet, ROLE_WARNING, " Stopped early: %s is %s.",
                   result->task == TASK_SOLVE &&
                           criteria_find(&result->settings.criteria, CRITERION_GUARANTEE) >= 0
                       ? "the best guarantee"
                       : "its guarantee",
                   label_of_bounds(guarantee_of(result)).text);
}

static void add_ordinary(Sheet *sheet, const Context *context, const Result *robust)
{
    const Result *ordinary = analyses_ordinary(context->analyses, context_run(context));
    sheet_end_line(sheet);
    if (context->analyses->ordinary.worker)
        sheet_flow(sheet, ROLE_DIM, "Working out what an ordinary maximum plan guarantees…");
    if (query_error(&context->analyses->ordinary))
        sheet_flow(sheet, ROLE_ERROR, "An ordinary plan: %s",
                   query_error(&context->analyses->ordinary));
    if (!ordinary)
        return;
    Bounds bounds = {ordinary->guarantee, MIN(ordinary->upper_bound, robust->upper_bound)};
    bool worse = bounds.upper < robust->guarantee;
    if (bounds.lower == bounds.upper && bounds.lower == robust->guarantee)
        sheet_flow(sheet, ROLE_TEXT, "An ordinary maximum plan guarantees the same.");
    else
        sheet_flow(sheet, worse ? ROLE_GOOD : ROLE_TEXT,
                   "An ordinary maximum plan guarantees %s%s%s.", worse ? "only " : "",
                   label_of_bounds(bounds).text,
                   bounds.lower < bounds.upper ? " (out of time)" : "");
}

static void add_result(Sheet *sheet, const Context *context, const Result *result)
{
    Text lead = {0};
    text_printf(&lead, "%d planned. ", result->planned);
    add_promise(sheet, result, text_string(&lead));
    text_free(&lead);
    if (result->task != TASK_SOLVE || traced_has_rules(context_run(context)))
        return;
    if (result->guarantee == result->upper_bound && result->planned < result->deterministic)
        sheet_flow(sheet, ROLE_TEXT,
                   result->ties_settled ? " This safety costs %d of the %d that could be planned."
                                        : " A plan as safe may have up to %d more, of %d.",
                   result->deterministic - result->planned, result->deterministic);
    add_ordinary(sheet, context, result);
}

static void add_progress(Sheet *sheet, const Context *context)
{
    const Moment *moment = &context->scene->moment;
    const TracedRun *run = context_run(context);
    if (run->task == TASK_ATTACK) {
        sheet_flow(sheet, ROLE_TEXT,
                   session_log(context->session)->rounds.count ? "The agreed plan. "
                                                               : "The given plan. ");
        if (moment->plan)
            sheet_flow(sheet, ROLE_TEXT, "It keeps %s if %s.",
                       label_of_bounds(moment->numbers->attack_bounds).text,
                       label_of_run_budget(context).text);
        else
            sheet_flow(sheet, ROLE_TEXT, "How many go ahead if %s?",
                       label_of_run_budget(context).text);
    } else if (moment->event) {
        if (moment->event == moment->best)
            sheet_flow(sheet, ROLE_TEXT, "The best plan so far. ");
        else if (moment->plan)
            sheet_flow(sheet, ROLE_TEXT, "Testing plan %d. ", moment->plan->iteration);
        else
            sheet_flow(sheet, ROLE_TEXT,
                       traced_has_rules(run) ? "A first plan. " : "An ordinary maximum plan. ");
        sheet_flow(sheet, ROLE_TEXT, "The %s is %s if %s.",
                   traced_has_rules(run) ? "guarantee under your rules" : "best guarantee",
                   label_of_bounds(event_best_bounds(moment->numbers)).text,
                   label_of_run_budget(context).text);
    } else {
        sheet_flow(sheet, ROLE_DIM, "No plan yet.");
    }
}

void verdict_policies(const Context *context, Sheet *sheet)
{
    sheet_label(sheet, ROLE_DIM, "By policy", PLAN_LABEL_CELLS);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        const Query *query = &context->analyses->repairs[policy];
        Role role = policy == context->scene->settings->policy ? ROLE_TITLE : ROLE_TEXT;
        sheet_need(sheet, draw_width(policy_names[policy]) + 3);
        if (query_result(query))
            sheet_put(sheet, role, "%s %d", policy_names[policy], query_result(query)->recovered);
        else if (role == ROLE_TITLE && query_best(query))
            sheet_put(sheet, role, "%s %d%s", policy_names[policy], query_best(query)->recovered,
                      query_best(query)->recovered < query->bound ? "+" : "");
        else
            sheet_put(sheet, ROLE_DIM, "%s %s", policy_names[policy],
                      query_error(query) ? "?" : "…");
        sheet->pen.x += 2;
    }
}

static void add_what_if(Sheet *sheet, const Context *context)
{
    const Session *session = context->session;
    const Result *result = context->scene->result, *overall = traced_result(context_run(context));
    if (context->scene->worst && result)
        add_promise(sheet, result, scenario_size(&result->pins) ? "On top of the pins, " : "");
    else if (context->scene->worst && context->analyses->worst.worker)
        sheet_flow(sheet, ROLE_DIM, "Looking for the worst case…");
    else if (overall && overall->task == TASK_ATTACK && scenario_size(&overall->pins) &&
             scenario_equal(&overall->pins, session_pins(session)))
        add_promise(sheet, overall, "On top of the pins, ");
    /* A stopped solve must not lose its bounds behind the pins. */
    else if (overall && overall->guarantee != overall->upper_bound &&
             !scenario_size(&overall->pins))
        add_promise(sheet, overall, "Without the pins, ");
    if (context->scene->unproved) {
        sheet_end_line(sheet);
        sheet_flow(sheet, ROLE_WARNING, "%s",
                   context->scene->acceptable ? "Proved to recover most; not yet to disturb least."
                                              : "This repair is not yet proved best.");
    }
    if (context_run(context)->task == TASK_SOLVE && !overall) {
        sheet_end_line(sheet);
        sheet_flow(sheet, ROLE_WARNING, "A plan from an unfinished solve.");
    }
}

void verdict_build(const Context *context, Sheet *sheet)
{
    const Session *session = context->session;
    const TracedRun *run = context_run(context);
    if (context->scene->game) {
        adversary_build(context, sheet);
        return;
    }
    if (context->scene->what_if) {
        add_what_if(sheet, context);
        return;
    }
    if (traced_at_end(run) && traced_result(run))
        add_result(sheet, context, traced_result(run));
    else if (traced_at_end(run))
        sheet_flow(sheet, ROLE_ERROR, "%s", run->reply.error.message);
    else if (!context->tour->on)
        add_progress(sheet, context);
    if (!session_run_is_current(session)) {
        sheet_end_line(sheet);
        sheet_flow(sheet, ROLE_WARNING,
                   context->scene->plan ? "The trace ignores the new pins; w returns to them."
                                        : "The pins wait for a plan; r makes one without them.");
    }
}
