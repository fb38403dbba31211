/* The terms of the step that the panes show, each with its place in the paper. */
#include "views/shared/dialog.h"
#include "views/solver/explain.h"

enum { NAME_CELLS = 14 };

typedef enum {
    TERM_DOMINATED,
    TERM_HEURISTIC,
    TERM_MS,
    TERM_MT,
    TERM_SSF,
    TERM_TREE,
    TERM_SPLIT,
    TERM_AVERAGE,
    TERM_GREEDY,
    TERM_PRICES,
    TERM_INFEASIBLE,
    TERM_RIGHT_HAND_SIDE,
    TERM_COVER,
    TERM_EXPANDED,
    TERM_COLUMN_GENERATION,
    TERM_MIP,
    TERM_LOCAL_SEARCH,
    TERM_FIRST_STAGE,
    TERM_SECOND_STAGE,
    TERM_TARGET,
    TERM_TIE,
    TERM_POOL,
    TERM_PLAN,
    TERM_PIN,
    TERM_SCENARIO,
    TERM_REPAIR,
    TERM_POLICY,
    TERM_GUARANTEE,
    TERM_COUNT
} Term;

#define TERM(name) (1U << TERM_##name)

/* The most particular come first. Without a `place` a term is not the paper's. */
static const struct {
    const char *name, *meaning, *place;
} terms[TERM_COUNT] = {
    [TERM_DOMINATED] = {"dominated",
                        "A scenario is dominated by one that does at least as much harm, and so "
                        "need not be tried.",
                        "Section 5.2.3"},
    [TERM_HEURISTIC] = {"heuristic",
                        "A quick try at a cover, which picks failures that are in many rows. If it "
                        "finds none, that proves nothing.",
                        "Section 6.4, Algorithm 6"},
    [TERM_MS] = {"MS",
                 "MasterSecond: an integer program that finds a scenario which covers the plan and "
                 "every stored repair, or proves that there is none.",
                 "Section 5.1.2"},
    [TERM_MT] = {"MT",
                 "MasterTransitory: an integer program that finds a scenario which covers the "
                 "plan, every stored repair and every expanded repair, or proves that there is "
                 "none.",
                 "Section 5.2.2"},
    [TERM_SSF] = {"SSF",
                  "The second-stage formulation: an integer program for the scenario under which "
                  "the best stored repair keeps least. That is a lower bound on the guarantee.",
                  "Sections 5.1.2 and 6.3"},
    [TERM_TREE] = {"tree",
                   "The exact search of the method fast: it adds one failure at a time, and drops "
                   "a branch in which the stored repairs always keep enough.",
                   NULL},
    [TERM_SPLIT] = {"split",
                    "Under back-arcs each exchange is repaired by itself, so the search finds the "
                    "worst case of each, and then the worst way to share out the budget.",
                    NULL},
    [TERM_AVERAGE] = {"average",
                      "The best repair keeps at least what many repairs keep on average. If they "
                      "lean on different arcs, no scenario can lower that average much.",
                      NULL},
    [TERM_GREEDY] = {"greedy",
                     "Cuts off, one after another, the vertices whose few useful arcs are worth "
                     "most. It finds a bad scenario, which need not be the worst.",
                     NULL},
    [TERM_PRICES] = {"prices",
                     "Under back-arcs, lets failures be bought at a price in place of a budget. "
                     "Each exchange then has a worth of its own, and one packing bounds all plans.",
                     NULL},
    [TERM_INFEASIBLE] = {"infeasible",
                         "No scenario within the budget covers every row. So none is worse than "
                         "the bound, and the proof for this plan is complete.",
                         "Section 5.1.2, Proposition 1"},
    [TERM_RIGHT_HAND_SIDE] = {"right-hand side",
                              "The hits that a row needs: how many of its exchanges must fail, "
                              "largest first, before it holds fewer planned pairs than the bound.",
                              "Section 5.1.3"},
    [TERM_COVER] = {"row, cover",
                    "The plan and each repair found are stored as rows. A scenario that misses a "
                    "row leaves that repair standing, so a worse one must cover them: hit each "
                    "often enough.",
                    "Section 5.1.2"},
    [TERM_EXPANDED] = {"expanded",
                       "A repair together with failed exchanges that fit beside it. Under another "
                       "scenario these may go ahead too, so it makes a stronger row.",
                       "Section 5.2.1"},
    [TERM_COLUMN_GENERATION] = {"colgen",
                                "Column generation: a linear program over the exchanges that look "
                                "useful. A repair that reaches its bound is the best.",
                                "Section 6.1"},
    [TERM_MIP] = {"MIP",
                  "Mixed-integer program: the exact search for the best repair, where the linear "
                  "program does not settle it.",
                  "Appendix E.3"},
    [TERM_LOCAL_SEARCH] = {"local search",
                           "Mends a stored repair until it keeps enough to show that the scenario "
                           "is harmless. A better repair may exist.",
                           NULL},
    [TERM_FIRST_STAGE] = {"first stage",
                          "Chooses a plan that does best against the scenarios found so far. No "
                          "plan guarantees more than that, so it gives an upper bound.",
                          "Section 4, Algorithm 1"},
    [TERM_SECOND_STAGE] = {"second stage",
                           "Looks for the worst scenario of one plan. In the trace, 2.3 is the "
                           "third scenario tried on the second plan.",
                           "Section 5"},
    [TERM_TARGET] = {"target",
                     "The upper bound on all plans. A plan that keeps it in every scenario is the "
                     "best there is.",
                     "Section 4"},
    [TERM_TIE] = {"tie", "Of the plans with the best guarantee, the largest is taken.", NULL},
    [TERM_POOL] = {"pool",
                   "Its vertices are pairs, each a patient with a donor who is no match, and "
                   "non-directed donors (NDDs). An arc u→v says that u's donor can give to v's "
                   "patient.",
                   "Section 3"},
    [TERM_PLAN] = {"plan",
                   "Exchanges that share no vertex: cycles of up to K pairs, and chains of up to L "
                   "arcs from an NDD.",
                   "Section 3: first-stage solution"},
    [TERM_PIN] = {"pin", "A failure that you declare certain. Scenarios come on top of it.", NULL},
    [TERM_SCENARIO] = {"scenario",
                       "Vertices and arcs that are supposed to fail together, no more of each than "
                       "its budget.",
                       "Section 3.1"},
    [TERM_REPAIR] = {"repair",
                     "The best new matching after the failures. What counts is how many of the "
                     "planned pairs it recovers.",
                     "Section 3.2: recourse"},
    [TERM_POLICY] = {"policy",
                     "Whom a repair may use: anyone under full, and only the plan's vertices under "
                     "first-stage-only. The other two are not in the paper.",
                     "Section 3.2"},
    [TERM_GUARANTEE] = {"guarantee",
                        "The planned pairs that are recovered in the worst scenario. A robust plan "
                        "has the best guarantee.",
                        "Section 4"},
};

static unsigned terms_of_event(const Event *event)
{
    static const unsigned of_kind[EVENT_KIND_COUNT] = {
        [EVENT_START] = TERM(POOL) | TERM(PLAN) | TERM(SCENARIO) | TERM(GUARANTEE),
        [EVENT_PLAN] = TERM(FIRST_STAGE) | TERM(SECOND_STAGE) | TERM(TARGET) | TERM(SCENARIO),
        [EVENT_SCENARIO] = TERM(COVER) | TERM(SCENARIO),
        [EVENT_NO_COVER] = TERM(COVER) | TERM(SCENARIO),
        [EVENT_DOMINATED] = TERM(DOMINATED) | TERM(SCENARIO),
        [EVENT_REPAIR] = TERM(REPAIR) | TERM(COVER),
        [EVENT_RAISED] = TERM(RIGHT_HAND_SIDE) | TERM(COVER),
        [EVENT_SWITCH] = TERM(SSF) | TERM(SECOND_STAGE),
        [EVENT_BOUND] = TERM(GUARANTEE),
        [EVENT_INFEASIBLE] = TERM(INFEASIBLE) | TERM(COVER),
        [EVENT_CUT] = TERM(FIRST_STAGE) | TERM(SCENARIO) | TERM(REPAIR),
        [EVENT_TARGET] = TERM(FIRST_STAGE) | TERM(TARGET),
        [EVENT_BEST] = TERM(GUARANTEE) | TERM(SECOND_STAGE),
        [EVENT_TIE] = TERM(TIE) | TERM(GUARANTEE),
        [EVENT_DONE] = TERM(GUARANTEE) | TERM(SCENARIO) | TERM(REPAIR) | TERM(POLICY),
    };
    static const unsigned of_proposer[PROPOSER_COUNT] = {[PROPOSER_HEURISTIC] = TERM(HEURISTIC),
                                                         [PROPOSER_MS] = TERM(MS),
                                                         [PROPOSER_MT] = TERM(MT) | TERM(EXPANDED),
                                                         [PROPOSER_SSF] = TERM(SSF),
                                                         [PROPOSER_TREE] = TERM(TREE),
                                                         [PROPOSER_SPLIT] = TERM(SPLIT),
                                                         [PROPOSER_AVERAGE] = TERM(AVERAGE),
                                                         [PROPOSER_GREEDY] = TERM(GREEDY),
                                                         [PROPOSER_PRICES] = TERM(PRICES)};
    static const unsigned of_proof[PROOF_COUNT] = {[PROOF_COLUMN_GENERATION] =
                                                       TERM(COLUMN_GENERATION),
                                                   [PROOF_MIP] = TERM(MIP),
                                                   [PROOF_LOCAL_SEARCH] = TERM(LOCAL_SEARCH)};
    const unsigned proposed =
        KIND(EVENT_SCENARIO) | KIND(EVENT_NO_COVER) | KIND(EVENT_BOUND) | KIND(EVENT_INFEASIBLE);
    unsigned chosen = of_kind[event->kind] | (event->failed.count ? TERM(EXPANDED) : 0);
    if (KIND(event->kind) & proposed || event_names_source(event))
        chosen |= of_proposer[event->proposer];
    if (event->kind == EVENT_REPAIR)
        chosen |= of_proof[event->proof];
    if (event->kind == EVENT_DOMINATED)
        chosen |= scenario_size(&event->candidate) ? TERM(HEURISTIC) : TERM(TREE);
    for (int i = 0; i < event->rows.count; i++)
        chosen |= event->rows.items[i].kind == ROW_EXPANDED ? TERM(EXPANDED) : 0;
    return chosen;
}

static unsigned terms_of(const Scene *scene)
{
    if (scene->what_if || scene->game)
        return (scene->game ? 0 : TERM(PIN)) | TERM(SCENARIO) | TERM(REPAIR) | TERM(POLICY) |
               TERM(GUARANTEE);
    return terms_of_event(scene->moment.event ? scene->moment.event
                                              : &(Event){.kind = EVENT_START});
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    bool all = *(const bool *)dialog->state;
    unsigned chosen = all ? ~0U : terms_of(context->scene);
    for (Term term = 0; term < TERM_COUNT; term++) {
        if (!(chosen >> term & 1))
            continue;
        sheet_label(sheet, ROLE_KEY, terms[term].name, NAME_CELLS + 2);
        sheet_flow(sheet, ROLE_TEXT, "%s ", terms[term].meaning);
        const char *place = terms[term].place ? terms[term].place : "not in the paper";
        sheet_need(sheet, draw_width(place) + 2);
        sheet_flow(sheet, ROLE_DIM, "(%s)", place);
    }
    sheet_gap(sheet);
    sheet_flow(sheet, ROLE_DIM,
               "The paper: Riascos-Alvarez, Bodur and Aleman, A Feasibility-Seeking Approach to "
               "Two-stage Robust Optimization in Kidney Exchange.");
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    if (key != '\t')
        return dialog_step(dialog, context, key);
    bool *all = dialog->state;
    *all = !*all;
    dialog_to_top(dialog);
    return request_of(REQUEST_NOTHING);
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    explain_scene(sentence, context);
}

const DialogKind terms_dialog = {
    .title = "Terms",
    .width = 90,
    .keys = {"n", "next step", "b", "back", "Tab", "all terms", "↑↓", "scroll", "Esc", "close"},
    .build = build,
    .state_size = sizeof(bool),
    .key = take_key,
    .explain = explain};
