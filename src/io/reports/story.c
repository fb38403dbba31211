#include "io/reports/story.h"

enum { MOST_NAMED = 5 };

static const char *const proposers[PROPOSER_COUNT] = {
    [PROPOSER_HEURISTIC] = "The heuristic",
    [PROPOSER_MS] = "The master MS",
    [PROPOSER_MT] = "The master MT",
    [PROPOSER_SSF] = "SSF",
    [PROPOSER_TREE] = "The tree search",
    [PROPOSER_SPLIT] = "The search by exchange",
    [PROPOSER_AVERAGE] = "An average of repairs",
    [PROPOSER_GREEDY] = "The greedy attack",
    [PROPOSER_PRICES] = "The priced packing",
    [PROPOSER_USER] = "The user",
};

static const char *const proofs[PROOF_COUNT] = {
    [PROOF_COLUMN_GENERATION] = "proved best by column generation",
    [PROOF_MIP] = "proved best by a MIP",
    [PROOF_LOCAL_SEARCH] = "found by local search",
};

/* What the sentences on one event are made from. */
typedef struct {
    Text *text;
    const Story *story;
    const Event *event;
    const char *failures; /* the event's scenario */
    const char *budget;   /* "any 1 vertex fails" */
    int planned;
} Step;

const Matching *story_plan(const Story *story, const Event *event)
{
    if (story->task == TASK_ATTACK)
        return &story->study->plan;
    if (event->kind != EVENT_BEST && event->kind != EVENT_DONE)
        while (event > story->events && event->kind != EVENT_PLAN)
            event--;
    return &event->matching;
}

static int arc_budget(const Story *story)
{
    return story->events[0].kind == EVENT_START ? story->events[0].total : UNKNOWN;
}

static const char *name_of(const Story *story, int vertex)
{
    return story->name ? story->name(story->names, vertex) : pool_id(&story->study->pool, vertex);
}

/* "1, 2 and 5→6", "1, 2, 3, 4 and 9 more" or "nothing". */
static void add_failures(Text *text, const Story *story, const Scenario *failures)
{
    int vertices = failures->vertices.count, count = vertices + failures->arcs.count;
    text_add(text, count ? "" : "nothing");
    for (int i = 0; i < MIN(count, MOST_NAMED); i++) {
        text_add(text, !i ? "" : i + 1 < MIN(count, MOST_NAMED) ? ", " : " and ");
        if (i + 1 == MOST_NAMED && count > MOST_NAMED)
            text_printf(text, "%d more", count - i);
        else if (i < vertices)
            text_add(text, name_of(story, failures->vertices.items[i]));
        else
            text_printf(text, "%s→%s", name_of(story, failures->arcs.items[i - vertices].from),
                        name_of(story, failures->arcs.items[i - vertices].to));
    }
}

void story_name_row(Text *text, const Event *event, const RowStatus *row)
{
    if (row->step > 0)
        text_printf(text, "%s %d.%d", row_kind_names[row->kind], event->iteration, row->step);
    else
        text_add(text, row->kind == ROW_PLAN ? "plan" : "other repair");
}

/* "the plan", "repair 1.2" or "expanded repair 1.2". */
static void add_row(const Step *step, const RowStatus *row)
{
    if (row->step > 0)
        text_printf(step->text, "%srepair %d.%d", row->kind == ROW_EXPANDED ? "expanded " : "",
                    step->event->iteration, row->step);
    else
        text_add(step->text, row->kind == ROW_PLAN ? "the plan" : "a stored repair");
}

/* "misses repair 1.2", or "hits the plan 1 time, of the 2 that it needs". */
static void add_shortfall(const Step *step)
{
    const Event *event = step->event;
    const RowStatus *row = NULL;
    for (int i = event->rows.count - 1; i >= 0; i--)
        row = row_is_covered(&event->rows.items[i]) ? row : &event->rows.items[i];
    if (!row) {
        text_printf(step->text, "covers only %d of %d rows", event->covered, event->total);
        return;
    }
    bool by_pairs = step->story->study->settings.method == METHOD_FAST;
    text_add(step->text, row->required == UNKNOWN ? "cannot cover "
                         : !row->hits             ? "misses "
                         : by_pairs               ? "costs "
                                                  : "gives ");
    add_row(step, row);
    if (row->required != UNKNOWN && row->hits)
        text_printf(step->text, " only %d of the %d %s it needs", row->hits, row->required,
                    by_pairs ? "lost pairs" : "hits");
    int more = event->total - event->covered - 1;
    if (more > 0)
        text_printf(step->text, " (%d rows fall short)", more + 1);
}

static void tell_start(const Step *step)
{
    if (step->story->task == TASK_ATTACK)
        text_printf(step->text, "The given plan has %d transplants. How many go ahead if %s?",
                    step->planned, step->budget);
    else if (step->event->value == UNKNOWN)
        text_add(step->text, "The solve stopped before it had an ordinary maximum plan.");
    else if (story_has_rules(step->story))
        text_printf(step->text,
                    "A first plan under your rules has %d transplants. How many go ahead if %s?",
                    step->planned, step->budget);
    else
        text_printf(step->text,
                    "An ordinary maximum plan has %d transplants. Which plan keeps the most if %s?",
                    step->event->value, step->budget);
}

static void tell_plan(const Step *step)
{
    const Event *event = step->event;
    text_printf(step->text, "Iteration %d tests a plan of %d: can a scenario leave fewer than %d?",
                event->iteration, event->value, event->total);
    if (event->attack_bounds.lower > 0)
        text_printf(step->text,
                    " A failure breaks at most one exchange, so even unrepaired it keeps %d.",
                    event->attack_bounds.lower);
}

static void tell_scenario(const Step *step)
{
    const Event *event = step->event;
    bool covers = event->total && event->covered == event->total;
    if (event->proposer == PROPOSER_USER && !covers) {
        text_printf(step->text, "Your scenario is no cover: failing %s ", step->failures);
        add_shortfall(step);
        text_printf(step->text, ", so it cannot leave fewer than %d.", event->goal);
        return;
    }
    if (event->proposer == PROPOSER_USER)
        text_add(step->text, "Your scenario is a cover:");
    else
        text_printf(step->text, "%s %s", proposers[event->proposer],
                    covers ? "found a cover:" : "proposes");
    text_printf(step->text, " failing %s", step->failures);
    if (!covers)
        text_add(step->text, ", which may");
    else if (event->total == 1)
        text_add(step->text, " hits the only row so far, and so may");
    else
        text_printf(step->text,
                    " hits each of %d rows (the plan and stored repairs) often enough, and so may",
                    event->total);
    text_printf(step->text, " leave fewer than %d.", event->goal);
}

static void tell_no_cover(const Step *step)
{
    text_printf(step->text, "The heuristic found no cover: its best try, failing %s, ",
                step->failures);
    add_shortfall(step);
    text_add(step->text, ". An exact search follows.");
}

static void tell_dominated(const Step *step)
{
    const Event *event = step->event;
    if (scenario_size(&event->candidate)) {
        text_add(step->text, "Candidate ");
        add_failures(step->text, step->story, &event->candidate);
        text_printf(step->text,
                    " is dominated: failing just %s does the same harm, as %s. It would waste "
                    "budget.",
                    step->failures,
                    event->rule == RULE_ADJACENT ? "the arc is gone with its vertex"
                                                 : "no exchange that is left uses the candidate");
        return;
    }
    if (scenario_size(&event->scenario))
        text_printf(step->text, "A branch is dominated: after failing %s, ", step->failures);
    else
        text_add(step->text, "All branches that are left are dominated: ");
    text_printf(step->text,
                event->rule == RULE_ONE_REPAIR
                    ? "one stored repair keeps %d whatever else fails."
                    : "no further failures bring every stored repair below %d.",
                event->goal);
}

static void tell_repair(const Step *step)
{
    const Event *event = step->event;
    text_printf(step->text, "Failing %s leaves %s%d of %d, %s. ", step->failures,
                event->proof == PROOF_LOCAL_SEARCH ? "at least " : "", event->value, step->planned,
                proofs[event->proof]);
    if (event->improved)
        text_add(step->text,
                 "That is the worst so far; a worse scenario must also hit this repair.");
    else
        text_printf(step->text,
                    "That is not below %d; the next scenario must also hit this repair.",
                    event->goal);
}

static void tell_raised(const Step *step)
{
    const Event *event = step->event;
    text_printf(step->text, "The bound of %d raises %d right-hand side%s%s", event->value,
                event->total, plural(event->total), event->rows.count ? ": " : ".");
    if (!event->rows.count)
        return;
    const RowStatus *row = &event->rows.items[0];
    add_row(step, row);
    text_printf(step->text, " holds %d planned pair%s, ", row->value, plural(row->value));
    if (row->required == UNKNOWN)
        text_printf(step->text, "and no number of hits leaves fewer than %d of them.",
                    event->value);
    else
        text_printf(step->text, "so it takes %d hits, not %d, to leave fewer than %d of them.",
                    row->required, row->before, event->value);
}

static void tell_switch(const Step *step)
{
    text_printf(step->text,
                "After %d iterations SSF takes over: it finds the scenario that is worst for the "
                "stored repairs, which also gives a lower bound.",
                step->event->value);
}

static void tell_bound(const Step *step)
{
    text_printf(step->text, "%s proved that this plan keeps at least %d of %d in every scenario.",
                proposers[step->event->proposer], step->event->value, step->planned);
}

static void tell_infeasible(const Step *step)
{
    const Event *event = step->event;
    bool master = event->proposer == PROPOSER_MS || event->proposer == PROPOSER_MT;
    if (!event->total || !event->value)
        text_printf(
            step->text,
            "%s finds no scenario that leaves fewer than %d, so that is proved for this plan.",
            proposers[event->proposer], event->value);
    else
        text_printf(step->text,
                    "%s is %s: no scenario within the budget covers all %d rows (the plan and "
                    "stored repairs), so the plan keeps at least %d.",
                    proposers[event->proposer], master ? "infeasible" : "exhausted", event->total,
                    event->value);
}

static void tell_cut(const Step *step)
{
    text_printf(step->text,
                "Failing %s leaves this plan %d of %d. It joins the first stage, where every new "
                "plan must now stand up to %d scenario%s.",
                step->failures, step->event->value, step->planned, step->event->total,
                plural(step->event->total));
}

static void tell_target(const Step *step)
{
    const Event *event = step->event;
    if (event->proposer == PROPOSER_GREEDY)
        text_printf(step->text,
                    "The greedy attack found %d failures after which the whole pool allows at most "
                    "%d transplants, so no plan guarantees more.",
                    scenario_size(&event->scenario), event->value);
    else if (event->proposer == PROPOSER_PRICES)
        text_printf(step->text,
                    "With a price on each failure, the best packing shows that no plan guarantees "
                    "more than %d.",
                    event->value);
    else
        text_printf(step->text,
                    "Against the scenarios found so far no plan keeps more than %d. That is the "
                    "new upper bound, and %s.",
                    event->value,
                    event->plan_bounds.lower < event->value ? "the target for the next plan"
                                                            : "the best plan so far reaches it");
}

static void tell_best(const Step *step)
{
    if (step->event->proposer == PROPOSER_AVERAGE)
        text_printf(step->text,
                    "An average of repairs proves that a plan of %d keeps at least %d if %s. It is "
                    "the best so far.",
                    step->planned, step->event->value, step->budget);
    else
        text_printf(step->text, "This plan of %d is the best so far: at least %d go ahead if %s.",
                    step->planned, step->event->value, step->budget);
}

static void tell_tie(const Step *step)
{
    text_printf(step->text,
                "The best guarantee is %d. Is there an equally safe plan with %d transplants?",
                step->event->plan_bounds.lower, step->event->value);
}

static void tell_done(const Step *step)
{
    const Event *event = step->event;
    bool compares = step->story->task == TASK_SOLVE && !story_has_rules(step->story);
    if (event->status == STATUS_OPTIMAL) {
        text_printf(step->text, "Proved: failing %s is the worst case, and would leave %d of %d.%s",
                    step->failures, event->value, step->planned,
                    compares ? " No plan guarantees more." : "");
        return;
    }
    text_printf(step->text, "%s The %s keeps at least %d of %d",
                event->status == STATUS_TIME_LIMIT ? "Time is up." : "Stopped.",
                step->story->task == TASK_SOLVE ? "best plan so far" : "plan",
                MAX(0, event->plan_bounds.lower), step->planned);
    Bounds bounds = event->plan_bounds;
    if (!story_has_rules(step->story) && bounds.upper > bounds.lower)
        text_printf(step->text, "; %s is %d..%d",
                    compares ? "the best guarantee of any plan" : "its guarantee",
                    MAX(0, bounds.lower), bounds.upper);
    text_add(step->text, ".");
}

void story_tell(Text *text, const Story *story, const Event *event)
{
    static void (*const tellers[EVENT_KIND_COUNT])(const Step *) = {
        [EVENT_START] = tell_start,
        [EVENT_PLAN] = tell_plan,
        [EVENT_SCENARIO] = tell_scenario,
        [EVENT_NO_COVER] = tell_no_cover,
        [EVENT_DOMINATED] = tell_dominated,
        [EVENT_REPAIR] = tell_repair,
        [EVENT_RAISED] = tell_raised,
        [EVENT_SWITCH] = tell_switch,
        [EVENT_BOUND] = tell_bound,
        [EVENT_INFEASIBLE] = tell_infeasible,
        [EVENT_CUT] = tell_cut,
        [EVENT_TARGET] = tell_target,
        [EVENT_BEST] = tell_best,
        [EVENT_TIE] = tell_tie,
        [EVENT_DONE] = tell_done};
    Text failures = {0}, budget = {0};
    add_failures(&failures, story, &event->scenario);
    settings_describe_budget(&story->study->settings, arc_budget(story), false, &budget);
    if (tellers[event->kind])
        tellers[event->kind](&(Step){.text = text,
                                     .story = story,
                                     .event = event,
                                     .failures = text_string(&failures),
                                     .budget = text_string(&budget),
                                     .planned = matching_pairs(story_plan(story, event))});
    if (event->merged > 1)
        text_printf(text, " (One of %ld such steps.)", event->merged);
    text_free(&failures);
    text_free(&budget);
}

bool row_holds(const RowStatus *row, Arc arc)
{
    for (int i = 0; i < row->matching.count; i++) {
        const Exchange *exchange = &row->matching.items[i];
        for (int j = 0; j < exchange->size; j++)
            if (exchange->vertices[j] == arc.from)
                return arc.from == arc.to ||
                       (j < exchange_pairs(exchange) && exchange_arc(exchange, j).to == arc.to);
    }
    return false;
}

Scenario story_columns(const Story *story, const Event *event)
{
    bool whole = true, known = event_shows_hits(event);
    for (int i = 0; i < event->rows.count; i++) {
        const RowStatus *row = &event->rows.items[i];
        whole &= !row->partial;
        known &= row->matching.count || !row->hits;
    }
    Scenario columns = {0};
    if (known)
        scenario_assign(&columns, &event->scenario);
    for (int i = 0; whole && i < event->rows.count; i++)
        for (int j = 0; j < event->rows.items[i].matching.count; j++) {
            const Exchange *exchange = &event->rows.items[i].matching.items[j];
            for (int k = 0; story->study->settings.vertex_budget && k < exchange->size; k++)
                scenario_add_vertex(&columns, exchange->vertices[k]);
            for (int k = 0; arc_budget(story) > 0 && k < exchange_pairs(exchange); k++)
                scenario_add_arc(&columns, exchange_arc(exchange, k));
        }
    return columns;
}
