#include "views/solver/explain.h"

#include "views/shared/words.h"
#include "views/solver/adversary.h"

static const char *const proposers[PROPOSER_COUNT] = {
    [PROPOSER_HEURISTIC] = "The heuristic",
    [PROPOSER_MS] = "The master MS",
    [PROPOSER_MT] = "The master MT",
    [PROPOSER_SSF] = "SSF",
    [PROPOSER_TREE] = "The tree search",
    [PROPOSER_SPLIT] = "The search by exchange",
    [PROPOSER_AVERAGE] = "An average of repairs",
    [PROPOSER_GREEDY] = "The greedy attack",
};

static const char *const proofs[PROOF_COUNT] = {
    [PROOF_COLUMN_GENERATION] = "proved best by column generation",
    [PROOF_MIP] = "proved best by a MIP",
    [PROOF_LOCAL_SEARCH] = "found by local search",
};

static int planned_at(const Context *context)
{
    return context->scene->plan ? matching_pairs(context->scene->plan) : 0;
}

static void explain_start(Text *text, const Context *context, const Event *event)
{
    Label budget = label_of_run_budget(context);
    if (context_run(context)->task == TASK_ATTACK)
        text_printf(text, "The given plan has %d transplants. How many go ahead if %s?",
                    planned_at(context), budget.text);
    else if (event->value == UNKNOWN)
        text_add(text, "The solve stopped before it had an ordinary maximum plan.");
    else if (traced_has_rules(context_run(context)))
        text_printf(text,
                    "A first plan under your rules has %d transplants. How many go ahead if %s?",
                    planned_at(context), budget.text);
    else
        text_printf(text,
                    "An ordinary maximum plan has %d transplants. Which plan keeps the most if %s?",
                    event->value, budget.text);
}

/* "the plan", "repair 1.2" or "expanded repair 1.2". */
static void add_row(Text *text, const Event *event, const RowStatus *row)
{
    if (row->step > 0)
        text_printf(text, "%srepair %d.%d", row->kind == ROW_EXPANDED ? "expanded " : "",
                    event->iteration, row->step);
    else
        text_add(text, row->kind == ROW_PLAN ? "the plan" : "a stored repair");
}

static void explain_no_cover(Text *text, const Event *event, const char *failures)
{
    int missed = event->total - event->covered, first = 0;
    while (first < event->rows.count && row_is_covered(&event->rows.items[first]))
        first++;
    text_printf(text, "The heuristic found no cover: its best try, failing %s, misses ", failures);
    if (first == event->rows.count || missed > 1)
        text_printf(text, "%d of %d rows%s", missed, event->total,
                    first < event->rows.count ? ", such as " : "");
    if (first < event->rows.count)
        add_row(text, event, &event->rows.items[first]);
    text_add(text, ". An exact search takes over.");
}

static void explain_scenario(Text *text, const Event *event, const char *failures)
{
    const char *proposer = proposers[event->proposer];
    if (!event->total || event->covered < event->total)
        text_printf(text, "%s proposes failing %s, which may", proposer, failures);
    else if (event->total == 1)
        text_printf(text, "%s found a cover: failing %s hits the only row so far, and so may",
                    proposer, failures);
    else
        text_printf(
            text,
            "%s found a cover: failing %s hits each of %d rows (the plan and stored repairs) "
            "often enough, and so may",
            proposer, failures, event->total);
    text_printf(text, " leave fewer than %d.", event->goal);
}

static void explain_dominated(Text *text, const Context *context, const Event *event,
                              const char *failures)
{
    if (!scenario_size(&event->candidate)) {
        if (scenario_size(&event->scenario))
            text_printf(text, "A branch is dominated: after failing %s, ", failures);
        else
            text_add(text, "All branches that are left are dominated: ");
        text_printf(text,
                    event->rule == RULE_ONE_REPAIR
                        ? "one stored repair keeps %d whatever else fails."
                        : "no further failures bring every stored repair below %d.",
                    event->goal);
        return;
    }
    text_add(text, "Candidate ");
    words_failures(text, context->ids, &event->candidate);
    text_printf(text, " is dominated: failing just %s does the same harm, as %s.", failures,
                event->rule == RULE_ADJACENT ? "the arc is gone with its vertex"
                                             : "no exchange that is left uses the candidate");
    text_add(text, " It would waste budget.");
}

static void explain_repair(Text *text, const Context *context, const Event *event,
                           const char *failures)
{
    text_printf(text, "Failing %s leaves %s%d of %d, %s. ", failures,
                event->proof == PROOF_LOCAL_SEARCH ? "at least " : "", event->value,
                planned_at(context), proofs[event->proof]);
    if (event->improved)
        text_add(text, "That is the worst so far; a worse scenario must also hit this repair.");
    else
        text_printf(text, "That is not below %d; the next scenario must also hit this repair.",
                    event->goal);
}

static void explain_raised(Text *text, const Event *event)
{
    text_printf(text, "The bound of %d raises %d right-hand side%s", event->value, event->total,
                plural(event->total));
    if (!event->rows.count) {
        text_add(text, ".");
        return;
    }
    const RowStatus *row = &event->rows.items[0];
    text_add(text, ": ");
    add_row(text, event, row);
    text_printf(text, " holds %d planned pair%s, ", row->value, plural(row->value));
    if (row->required == UNKNOWN)
        text_printf(text, "and no number of hits leaves fewer than %d of them.", event->value);
    else
        text_printf(text, "so it takes %d hits, not %d, to leave fewer than %d of them.",
                    row->required, row->before, event->value);
}

static void explain_infeasible(Text *text, const Event *event)
{
    bool master = event->proposer == PROPOSER_MS || event->proposer == PROPOSER_MT;
    if (!event->total || !event->value) {
        text_printf(
            text,
            "%s finds no scenario that leaves fewer than %d, so that is proved for this plan.",
            proposers[event->proposer], event->value);
        return;
    }
    text_printf(text,
                "%s is %s: no scenario within the budget covers all %d rows (the plan and stored "
                "repairs), so the plan keeps at least %d.",
                proposers[event->proposer], master ? "infeasible" : "exhausted", event->total,
                event->value);
}

static void explain_done(Text *text, const Context *context, const Event *event,
                         const char *failures)
{
    const TracedRun *run = context_run(context);
    const Result *result = traced_result(run);
    if (event->status == STATUS_OPTIMAL) {
        text_printf(text, "Proved: failing %s is the worst case, and would leave %d of %d. %s",
                    failures, event->value, planned_at(context),
                    run->task == TASK_ATTACK ? "r looks for a better plan."
                    : traced_has_rules(run)  ? "C compares it with other plans."
                                             : "No plan guarantees more.");
        return;
    }
    text_add(text, event->status == STATUS_TIME_LIMIT ? "Time is up. " : "Stopped. ");
    if (result && traced_has_rules(run))
        text_printf(text, "The best plan so far keeps at least %d of %d.", result->guarantee,
                    result->planned);
    else if (result && run->task == TASK_SOLVE)
        text_printf(
            text,
            "The best plan so far keeps at least %d of %d; the best guarantee of any plan is %s.",
            result->guarantee, result->planned,
            label_of_bounds((Bounds){result->guarantee, result->upper_bound}).text);
    else if (result)
        text_printf(text, "The plan's guarantee is %s.",
                    label_of_bounds((Bounds){result->guarantee, result->upper_bound}).text);
    text_add(text, " Space goes on.");
}

static void explain_first_stage(Text *text, const Context *context, const Event *event,
                                const char *failures)
{
    if (event->kind == EVENT_PLAN)
        text_printf(text,
                    "Iteration %d tests a plan of %d transplants. Is there a scenario that leaves "
                    "it fewer than %d?",
                    event->iteration, event->value, event->total);
    else if (event->kind == EVENT_CUT)
        text_printf(text,
                    "Failing %s leaves this plan %d of %d. It joins the first stage, where every "
                    "new plan must now stand up to %d scenario%s.",
                    failures, event->value, planned_at(context), event->total,
                    plural(event->total));
    else if (event->proposer == PROPOSER_GREEDY)
        text_printf(text,
                    "The greedy attack found %d failures after which the whole pool allows at most "
                    "%d transplants, so no plan guarantees more.",
                    scenario_size(&event->scenario), event->value);
    else if (event->proposer == PROPOSER_PRICES)
        text_printf(text,
                    "With a price on each failure, the best packing shows that no plan guarantees "
                    "more than %d.",
                    event->value);
    else if (event->proposer == PROPOSER_AVERAGE)
        text_printf(text,
                    "An average of repairs proves that a plan of %d keeps at least %d if %s. It is "
                    "the best so far.",
                    matching_pairs(&event->matching), event->value,
                    label_of_run_budget(context).text);
    else if (event->kind == EVENT_TARGET)
        text_printf(text,
                    "Against the scenarios found so far no plan keeps more than %d. That is the "
                    "new upper bound, and the target for the next plan.",
                    event->value);
    else if (event->kind == EVENT_BEST)
        text_printf(text, "This plan of %d is the best so far: at least %d go ahead if %s.",
                    planned_at(context), event->value, label_of_run_budget(context).text);
    else
        text_printf(text,
                    "The best guarantee is %d. Is there an equally safe plan with %d transplants?",
                    event->plan_bounds.lower, event->value);
}

void explain_event(Text *text, const Context *context, const Event *event)
{
    Text named = {0};
    words_failures(&named, context->ids, &event->scenario);
    const char *failures = text_string(&named);
    switch (event->kind) {
    case EVENT_START:
        explain_start(text, context, event);
        break;
    case EVENT_NO_COVER:
        explain_no_cover(text, event, failures);
        break;
    case EVENT_SCENARIO:
        explain_scenario(text, event, failures);
        break;
    case EVENT_DOMINATED:
        explain_dominated(text, context, event, failures);
        break;
    case EVENT_REPAIR:
        explain_repair(text, context, event, failures);
        break;
    case EVENT_RAISED:
        explain_raised(text, event);
        break;
    case EVENT_SWITCH:
        text_printf(text,
                    "After %d iterations SSF takes over: it finds the scenario that is worst for "
                    "the stored repairs, which also gives a lower bound.",
                    event->value);
        break;
    case EVENT_BOUND:
        text_printf(text, "%s proved that this plan keeps at least %d of %d in every scenario.",
                    proposers[event->proposer], event->value, planned_at(context));
        break;
    case EVENT_INFEASIBLE:
        explain_infeasible(text, event);
        break;
    case EVENT_DONE:
        explain_done(text, context, event, failures);
        break;
    default:
        explain_first_stage(text, context, event, failures);
    }
    if (event->merged > 1)
        text_printf(text, " (One of %ld such steps.)", event->merged);
    text_free(&named);
}

void explain_target(Text *text, const Context *context, Target target)
{
    static const char *const states[] = {[ARC_OTHER] = "not used",
                                         [ARC_PLANNED] = "in the plan",
                                         [ARC_REPAIR] = "in the repair",
                                         [ARC_SUPPOSED] = "supposed to fail",
                                         [ARC_PINNED] = "pinned as failed"};
    const Pool *pool = context_pool(context);
    const char *id = pool_id(pool, target.at);
    int v = target.at;
    if (target.kind == TARGET_VERTEX) {
        text_printf(text, "Vertex %s: ", id);
        words_vertex_facts(text, context->scene, v);
        text_add(text, "; ");
        words_vertex_state(text, context, v);
        text_printf(text, ". Arcs: %d out, %d in.", pool->first_out[v + 1] - pool->first_out[v],
                    pool->first_in[v + 1] - pool->first_in[v]);
    } else if (pool_arc(pool, v, target.to) < 0) {
        text_printf(text, "No arc: %s cannot give to %s.", id, pool_id(pool, target.to));
        return;
    } else {
        Arc arc = {v, target.to};
        ArcState state = scene_arc(context->scene, arc);
        text_printf(text, "Arc %s→%s, from ", id, pool_id(pool, target.to));
        words_giver(text, context->scene, arc, state == ARC_PLANNED);
        text_printf(text, " to patient %s: %s.", pool_id(pool, target.to), states[state]);
    }
    const Game *game = context->game;
    if (game->on && !context_pinned(context, target))
        text_add(text, element_in(&game->moves, target_element(target)) ? " x takes that back."
                                                                        : " x makes it fail.");
    if (game->on || context->tour->on || context_accepted(context, target))
        return;
    text_add(text, context_pinned(context, target)
                       ? " x unpins it."
                       : " Enter asks what if it fails, or records a fact; x pins it as failed.");
}

static Role explain_what_if(Text *text, const Context *context)
{
    const Result *result = context->scene->result;
    const char *error = query_error(
        context->scene->worst ? &context->analyses->worst
                              : &context->analyses->repairs[context->scene->settings->policy]);
    if (error || !result) {
        text_add(text, error ? error
                       : context->scene->worst
                           ? "Looking for the worst case… Esc stops and shows the bounds."
                           : "Repairing…");
        return error ? ROLE_ERROR : ROLE_TEXT;
    }
    if (context->scene->worst)
        text_add(text, result->status == STATUS_OPTIMAL
                           ? "The worst case: failing "
                           : "The worst case found before the stop: failing ");
    else
        text_add(text, "Failing ");
    words_failures(text, context->ids,
                   context->scene->worst ? &result->scenario : context->scene->pending);
    if (context->scene->unproved && context->scene->acceptable) {
        text_printf(
            text,
            " leaves %d of %d, and no repair recovers more. Looking for one that changes less…",
            result->recovered, result->planned);
        return ROLE_TEXT;
    }
    if (context->scene->unproved) {
        text_printf(
            text,
            " leaves at least %d of %d. Looking for a better repair; none recovers more than %d.",
            result->recovered, result->planned,
            context->analyses->repairs[result->settings.policy].bound);
        return ROLE_TEXT;
    }
    text_printf(text, "%s leaves %d of %d after the best repair. ",
                context->scene->worst && scenario_size(&result->pins) ? " on top of the pins" : "",
                result->recovered, result->planned);
    text_add(text, context->scene->worst ? "w goes back."
                                         : "d shows who is affected, and other repairs.");
    return ROLE_TEXT;
}

/* After the last step it also says what to do next. */
static void explain_moment(Text *text, const Context *context)
{
    const Scene *scene = context->scene;
    const Event *event = scene->moment.event;
    explain_event(text, context, event);
    if (scene->has_changes)
        text_add(text, " d shows who is affected.");
    else if (event->kind == EVENT_DONE && event->status == STATUS_OPTIMAL)
        text_add(text, " What if a pair drops out? / finds it, and Enter asks.");
}

Role explain_scene(Text *text, const Context *context)
{
    const TracedRun *run = context_run(context);
    if (context->scene->game)
        return adversary_explain(text, context);
    if (context->scene->what_if)
        return explain_what_if(text, context);
    if (traced_at_end(run) && !run->reply.ok) {
        text_printf(text, "%s%s", run->reply.error.message,
                    context->session->history.now ? ". u undoes the change." : "");
        return ROLE_ERROR;
    }
    if (context->scene->moment.event)
        explain_moment(text, context);
    else if (run->playing || run->seeking)
        text_add(text,
                 traced_has_rules(run) ? "Looking for a plan under your rules…" : "Starting…");
    else
        text_printf(text,
                    "Paused at the start. n steps through the %s and Space runs it. Or move to a "
                    "vertex with the arrow keys, and x makes it fail.",
                    run->task == TASK_ATTACK ? "search for this plan's worst case" : "solve");
    return ROLE_TEXT;
}
