#include "views/solver/guide.h"

#include "views/solver/cover_table.h"
#include "views/solver/panes.h"

/* No stop says more, with room for the ends of lines. */
enum { MOST_CELLS = 300 };

static const char *const titles[STOP_COUNT] = {
    [STOP_POOL] = "the pool",
    [STOP_ORDINARY] = "an ordinary plan",
    [STOP_ORDINARY_GAME] = "break it",
    [STOP_ORDINARY_WORST] = "its worst case",
    [STOP_ROBUST] = "the robust plan",
    [STOP_ROBUST_GAME] = "try to break that",
    [STOP_ROBUST_WORST] = "its worst case",
    [STOP_FIRST_SCENARIO] = "the proof begins",
    [STOP_FIRST_REPAIR] = "a repair is stored",
    [STOP_LAST_SCENARIO] = "a scenario must cover every row",
    [STOP_INFEASIBLE] = "no cover is left",
    [STOP_FIRST_CUT] = "where plans come from",
    [STOP_NEXT_PLAN] = "a plan that stands up to it",
    [STOP_UPPER_BOUND] = "no plan is better",
    [STOP_END] = "the end",
};

/* What the words are made from. */
typedef struct {
    const Context *context;
    const Event *event;
    const Result *robust, *ordinary;
    const char *failures; /* the event's, in words */
    Label budget;
} Facts;

static void tell_plans(Text *text, const Facts *facts, TourStop stop)
{
    const Pool *pool = context_pool(facts->context);
    const Result *robust = facts->robust, *ordinary = facts->ordinary;
    switch (stop) {
    case STOP_POOL:
        text_printf(text,
                    "Each of these %d pairs is a patient with a willing donor who is no match. An "
                    "arrow says that one pair's donor can give to another's patient. ◆ marks a "
                    "donor who comes without a patient. Each is a vertex of the pool. Who should "
                    "give to whom? Press Space.",
                    pool->pairs);
        break;
    case STOP_ORDINARY:
        text_printf(text,
                    "A plan is made of exchanges: cycles of up to %d pairs, and chains of up to %d "
                    "transplants from a ◆ donor. The usual aim is the most transplants, which here "
                    "is %d. The heavy arrows are that plan.",
                    robust->settings.cycle_cap, robust->settings.chain_cap, ordinary->planned);
        break;
    case STOP_ORDINARY_GAME:
        text_add(text, "But people drop out before surgery. That stops a whole cycle, or a chain "
                       "from there on. The programme then repairs the plan, to serve as many of "
                       "the planned patients as it can. Whose dropping out would hurt most? Try a "
                       "few with the arrow keys and x.");
        break;
    case STOP_ORDINARY_WORST:
        text_printf(text,
                    "This is the worst that can happen if %s. Even the best repair, in double "
                    "lines, serves only %d of the %d who were promised a kidney; those in {} are "
                    "lost. So the plan's guarantee is %d.",
                    facts->budget.text, ordinary->guarantee, ordinary->planned,
                    ordinary->guarantee);
        break;
    case STOP_ROBUST:
        text_printf(text,
                    "A robust plan is one with the best guarantee, and kepscope has found this "
                    "one. It promises %d transplants where the ordinary plan promised %d. Look at "
                    "the arrows that it does not use: they are what a repair can fall back on.",
                    robust->planned, ordinary->planned);
        break;
    case STOP_ROBUST_GAME:
        text_printf(text,
                    "Be the adversary once more, with the arrow keys and x, and watch the repair "
                    "find a way round. Can you bring this plan down to %d, as the other?",
                    ordinary->guarantee);
        break;
    default:
        text_printf(
            text,
            "At worst %d of its %d go ahead, against %d of the ordinary plan's %d. But a real pool "
            "has far too many scenarios to try them all. The next stops show how to be sure, by "
            "the method of a paper on robust kidney exchange by Riascos-Alvarez, Bodur and Aleman.",
            robust->guarantee, robust->planned, ordinary->guarantee, ordinary->planned);
    }
}

static void tell_proof(Text *text, const Facts *facts, TourStop stop)
{
    const Event *event = facts->event;
    const Result *robust = facts->robust;
    switch (stop) {
    case STOP_FIRST_SCENARIO:
        text_printf(text,
                    "Is there a scenario that leaves fewer than %d? It would have to hit the plan, "
                    "or all %d would go ahead. So the solver writes the plan as the first row of a "
                    "table, and tries failing %s, which hits it.",
                    event->goal, robust->planned, facts->failures);
        break;
    case STOP_FIRST_REPAIR:
        text_printf(
            text,
            "After failing %s, this repair recovers %d. It would work just as well in any other "
            "scenario that does not touch it. So a worse scenario must hit this repair "
            "too, and it becomes the next row of the table.",
            facts->failures, event->value);
        break;
    case STOP_LAST_SCENARIO:
        text_printf(text,
                    "That is the paper's idea: only a scenario that covers every row can be worse. "
                    "Each one tried adds a row that it misses, so the choice narrows. By now there "
                    "are %d rows, and failing %s still hits them all. It is repaired in turn.",
                    event->total, facts->failures);
        break;
    default:
        text_printf(text,
                    "Now look down the columns: if %s, one of the %d rows is always missed, and "
                    "that row is a repair which still works. So at least %d go ahead. That is the "
                    "proof, after %d scenarios.",
                    facts->budget.text, event->total, event->value, event->step);
        break;
    }
}

static void tell_first_stage(Text *text, const Facts *facts, TourStop stop)
{
    const Event *event = facts->event;
    const Result *robust = facts->robust;
    switch (stop) {
    case STOP_FIRST_CUT:
        text_printf(
            text,
            "That search for a plan's worst case is the second stage. The first stage chooses the "
            "plans. It began with this one, and the second stage answered: failing %s leaves only "
            "%d. The first stage keeps that scenario, and from now on judges every plan by it.",
            facts->failures, event->value);
        break;
    case STOP_NEXT_PLAN:
        text_printf(text,
                    "The first stage then asks which plan, with a repair for each kept scenario, "
                    "keeps the most. Here is its answer, which keeps %d. A scenario not yet kept "
                    "might still leave fewer, so the plan goes to the second stage. If that finds "
                    "one, it is kept too, and so on.",
                    event->total);
        break;
    case STOP_UPPER_BOUND:
        text_printf(
            text,
            "When does that end? Against the kept scenarios alone no plan keeps more than %d, and "
            "more scenarios can only hurt: an upper bound. The proof that you saw gave the robust "
            "plan %d: a lower bound. The two meet, so no plan has a better guarantee.",
            robust->upper_bound, robust->guarantee);
        break;
    default:
        text_printf(text,
                    "Planning %d instead of %d raised the guarantee from %d to %d. Now it is "
                    "yours: Y makes you the adversary, O gives the odds, and o opens other pools. "
                    "Space leaves the tour; then b and n step through this solve, T explains a "
                    "step and Enter shows its table.",
                    robust->planned, facts->ordinary->planned, facts->ordinary->guarantee,
                    robust->guarantee);
    }
}

static void tell(Text *text, const Context *context, TourStop stop)
{
    const TracedRun *run = context_run(context);
    Text failures = {0};
    Facts facts = {.context = context,
                   .event = tour_event(run, stop),
                   .robust = traced_result(run),
                   .ordinary = analyses_ordinary(context->analyses, context_run(context)),
                   .budget = label_of_run_budget(context)};
    if (!facts.event || !facts.robust || !facts.ordinary) {
        const char *error = run->finished && !facts.robust
                                ? run->reply.error.message
                                : query_error(&context->analyses->ordinary);
        text_add(text, error ? error : "Solving…");
        return;
    }
    words_failures(&failures, context->ids, &facts.event->scenario);
    facts.failures = text_string(&failures);
    (stop < STOP_FIRST_SCENARIO ? tell_plans
     : stop < STOP_FIRST_CUT    ? tell_proof
                                : tell_first_stage)(text, &facts, stop);
    text_free(&failures);
}

int guide_height(int width)
{
    return 2 + (MOST_CELLS - 1) / MAX(1, width - 4) + 1;
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    (void)pane;
    text_printf(text, "Tour %u of %d: %s", context->tour->stop + 1, STOP_COUNT,
                titles[context->tour->stop]);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    Text words = {0};
    tell(&words, context, context->tour->stop);
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

const PaneKind guide_pane = {.name = "Tour", .title = title, .build = build, .margin = 1};

static void build_table(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Event *event = context->scene->moment.event;
    if (event && event->rows.count)
        cover_table(sheet, context, event);
    else
        sheet_flow(sheet, ROLE_DIM, "The steps of the proof show their table here.");
}

const PaneKind tour_table_pane = {.name = "The rows to cover", .build = build_table, .margin = 1};

bool guide_shows_table(const Context *context)
{
    const Event *event = context->scene->moment.event;
    return event && event->kind != EVENT_REPAIR && event->rows.count;
}

const char *const *guide_keys(const Context *context)
{
    static const char *const playing[] = {"←↑↓→", "move", "x",     "fail it", "Space", "next", "b",
                                          "back", "Esc",  "leave", "T",       "terms", NULL};
    static const char *const reading[] = {"Space", "next",           "b", "back", "T", "terms",
                                          "Esc",   "leave the tour", NULL};
    static const char *const ending[] = {"Space", "leave the tour", "b", "back",
                                         "Y",     "adversary",      NULL};
    if (context->tour->stop == STOP_END)
        return ending;
    return context->scene->game && !context->game->revealed ? playing : reading;
}
