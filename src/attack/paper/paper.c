#include "attack/paper/paper.h"

#include "attack/paper/masters.h"
#include "repair/picef.h"

typedef struct {
    Attack *attack;
    const PaperMethod *method;
    CoverRows rows;
    ScenarioMaster *cover, *ssf;
    Picef picef;
    Scenario scenario;
    Proposer proposer;              /* of that scenario */
    Matching repair, failed, whole; /* whole: the expanded repair */
    Stats counted;                  /* as they were when the paper's seconds were last added to */
    RowStatus shown[MAX_EVENT_ROWS];
} Loop;

static Event with_rows(Loop *loop, Event event, int first)
{
    rows_describe(&loop->rows, first, &event, loop->shown);
    return event;
}

static void announce(Loop *loop, EventKind kind, Proposer proposer)
{
    Event event = {.kind = kind, .proposer = proposer, .scenario = loop->scenario};
    event.covered = rows_covered(&loop->rows, &loop->scenario);
    if (kind == EVENT_SCENARIO)
        run_next_step(loop->attack->run);
    run_emit(loop->attack->run, with_rows(loop, event, 0));
}

static bool conclude(Loop *loop, Answer answer, Proposer proposer)
{
    loop->proposer = proposer;
    if (answer == ANSWER_FOUND)
        announce(loop, EVENT_SCENARIO, proposer);
    if (answer == ANSWER_NONE) {
        rows_covered(&loop->rows, &(Scenario){0});
        attack_prove(loop->attack, attack_ceiling(loop->attack),
                     with_rows(loop, (Event){.proposer = proposer}, 0));
    }
    return answer == ANSWER_FOUND;
}

static bool is_allowed(const FailureModel *model, const Scenario *scenario)
{
    const IntList *vertices = &scenario->vertices;
    const ArcList *arcs = &scenario->arcs;
    bool ok = vertices->count <= model->vertex_budget && arcs->count <= model->arc_budget &&
              scenario_size(scenario) == vertices->count + arcs->count;
    for (int i = 0; ok && i < vertices->count; i++)
        ok = may_fail_vertex(model, vertices->items[i]);
    for (int i = 0; ok && i < arcs->count; i++)
        ok = pool_arc(model->pool, arcs->items[i].from, arcs->items[i].to) >= 0 &&
             may_fail(model, arcs->items[i]);
    return ok;
}

static bool propose_by_user(Loop *loop)
{
    const Run *run = loop->attack->run;
    const Observer *observer = run->observer;
    if (!observer || !observer->propose || run->shown)
        return false;
    const Scenario *scenario =
        observer->propose(observer->context, run->at.iteration, run->at.step + 1);
    if (!scenario || !is_allowed(loop->attack->model, scenario))
        return false;
    scenario_assign(&loop->scenario, scenario);
    return conclude(loop, ANSWER_FOUND, PROPOSER_USER);
}

static bool propose_by_cover(Loop *loop)
{
    Proposer master = loop->method->transitory ? PROPOSER_MT : PROPOSER_MS;
    if (attack_ceiling(loop->attack) == 0)
        return conclude(loop, ANSWER_NONE, master);
    if (loop->method->heuristic) {
        if (heuristic_cover(loop->attack, &loop->rows, &loop->scenario))
            return conclude(loop, ANSWER_FOUND, PROPOSER_HEURISTIC);
        if (run_stopped(loop->attack->run))
            return false;
        announce(loop, EVENT_NO_COVER, PROPOSER_HEURISTIC);
    }
    return conclude(loop, scenario_master_cover(loop->cover, &loop->rows, &loop->scenario), master);
}

static bool propose_by_ssf(Loop *loop)
{
    int bound = 0;
    Answer answer = scenario_master_minimise(loop->ssf, &loop->scenario, &bound);
    if (answer == ANSWER_FOUND && bound > loop->attack->proved)
        attack_prove(loop->attack, bound, (Event){.proposer = PROPOSER_SSF});
    return conclude(loop, answer, PROPOSER_SSF);
}

/* False if the run stopped before the repair was proved optimal. */
static bool repair_scenario(Loop *loop, Packing *packing)
{
    Repairer *repairer = loop->attack->repairer;
    loop->failed.count = 0;
    if (loop->method->repair == REPAIR_RE_PICEF) {
        int value =
            picef_repair(&loop->picef, repairer, &loop->scenario, &loop->whole, &loop->repair);
        *packing = (Packing){value, value, PROOF_MIP};
        /* A chain that is only cut short shows in the repair instead. */
        for (int i = 0; i < loop->whole.count; i++)
            if (!exchange_survivor(&loop->whole.items[i], &loop->scenario).size)
                PUSH(&loop->failed, loop->whole.items[i]);
    } else {
        *packing = repairer_generate(repairer, &loop->scenario, &loop->repair,
                                     loop->method->repair == REPAIR_RE ? &loop->failed : NULL);
        matching_assign(&loop->whole, &loop->repair);
        matching_append(&loop->whole, &loop->failed);
    }
    matching_sort(&loop->repair);
    return repairer->run->status == STATUS_OPTIMAL;
}

static void add_to_ssf(Loop *loop, const Matching *matching)
{
    if (loop->method->ssf != SSF_NEVER)
        scenario_master_add_matching(loop->ssf, matching, loop->method->repair == REPAIR_RE_PICEF);
}

static void add_rows(Loop *loop, Packing packing)
{
    Attack *attack = loop->attack;
    int first = loop->rows.count;
    rows_store(&loop->rows, attack, ROW_REPAIR, &loop->repair);
    if (loop->method->transitory && loop->failed.count)
        rows_store(&loop->rows, attack, ROW_EXPANDED, &loop->whole);
    add_to_ssf(loop, &loop->whole);
    rows_covered(&loop->rows, &loop->scenario);
    Event event = {.kind = EVENT_REPAIR,
                   .scenario = loop->scenario,
                   .matching = loop->repair,
                   .failed = loop->failed,
                   .value = packing.value,
                   .proof = packing.proof};
    event.improved = attack_record(attack, &loop->scenario, &loop->repair, packing.value);
    run_emit(attack->run, with_rows(loop, event, first));
}

/* The paper's tables have the baseline's SSF in the column of the masters. */
static bool is_baseline(const PaperMethod *method)
{
    return method->ssf == SSF_ALWAYS;
}

static void count_iteration(const Loop *loop, Proof proof)
{
    Stats *stats = &loop->attack->run->stats;
    PaperFigure source = PAPER_MASTER;
    if (loop->proposer == PROPOSER_HEURISTIC)
        source = PAPER_HEURISTIC_TRUE;
    else if (loop->proposer == PROPOSER_SSF && !is_baseline(loop->method))
        source = PAPER_SSF;
    stats_add_paper(stats, PAPER_SECOND_STAGE, 1);
    stats_add_paper(stats, source, loop->proposer != PROPOSER_USER);
    stats_add_paper(stats, proof == PROOF_MIP ? PAPER_MIP : PAPER_CG_TRUE, 1);
}

/* The first stage uses some of these parts too, so only their time in the loop counts. */
static void count_seconds(Loop *loop)
{
    Stats *stats = &loop->attack->run->stats;
    const Stats *before = &loop->counted;
    const struct {
        Part part;
        PaperFigure figure;
    } timed[] = {{PART_HEURISTIC, PAPER_HEURISTIC_SECONDS},
                 {PART_MASTER, PAPER_MASTER_SECONDS},
                 {PART_REPAIR_MIP, PAPER_MIP_SECONDS},
                 {PART_COLUMN_GENERATION, PAPER_CG_SECONDS},
                 {PART_SSF, is_baseline(loop->method) ? PAPER_MASTER_SECONDS : PAPER_SSF_SECONDS}};
    for (int i = 0; i < COUNT_OF(timed); i++)
        stats_add_paper(stats, timed[i].figure,
                        stats->parts[timed[i].part].seconds - before->parts[timed[i].part].seconds);
    loop->counted = *stats;
}

/* Algorithms 2 to 5. */
static void iterate(Loop *loop, int switch_after)
{
    Attack *attack = loop->attack;
    const PaperMethod *method = loop->method;
    rows_store(&loop->rows, attack, ROW_PLAN, &attack->base);
    add_to_ssf(loop, &attack->base);
    for (int done = 0; !run_stopped(attack->run); done++) {
        bool hybrid = method->ssf == SSF_AFTER_SWITCH;
        bool ssf = method->ssf == SSF_ALWAYS || (hybrid && done >= switch_after);
        if (hybrid && done == switch_after)
            run_emit(attack->run, (Event){.kind = EVENT_SWITCH, .value = done});
        if (method->strengthened && !ssf)
            rows_raise(&loop->rows, attack);
        Packing packing;
        bool found = propose_by_user(loop) || (ssf ? propose_by_ssf(loop) : propose_by_cover(loop));
        if (!found || !repair_scenario(loop, &packing))
            return;
        count_iteration(loop, packing.proof);
        count_seconds(loop);
        add_rows(loop, packing);
    }
}

void paper_attack(Attack *attack, const PaperMethod *method, int switch_after)
{
    Loop loop = {.attack = attack,
                 .method = method,
                 .cover = scenario_master_new(attack, method->strengthened),
                 .ssf = scenario_master_new(attack, method->strengthened)};
    if (method->repair == REPAIR_RE_PICEF)
        loop.picef = picef_new(attack->run, &attack->repairer->graph, attack->repairer->planned);
    loop.counted = attack->run->stats;
    iterate(&loop, switch_after);
    count_seconds(&loop);
    rows_free(&loop.rows);
    scenario_master_free(loop.cover);
    scenario_master_free(loop.ssf);
    picef_free(&loop.picef);
    scenario_free(&loop.scenario);
    FREE(loop.repair.items, loop.failed.items, loop.whole.items);
}
