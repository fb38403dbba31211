/* The plan pane: the verdict, what fails, who is lost, and each exchange with its state. */
#include "views/solver/panes.h"
#include "views/solver/rules.h"
#include "views/solver/verdict.h"

#include <stdio.h>

typedef enum { FATE_BROKEN, FATE_CUT_SHORT, FATE_REARRANGED, FATE_INTACT, FATE_COUNT } Fate;

static const struct {
    const char *name, *supposed;
    Role role;
} fates[FATE_COUNT] = {
    [FATE_BROKEN] = {"broken", "would break", ROLE_FAILED},
    [FATE_CUT_SHORT] = {"cut short", "would shorten", ROLE_WARNING},
    [FATE_REARRANGED] = {"rearranged", "would change", ROLE_TEXT},
    [FATE_INTACT] = {"intact", "", ROLE_DIM},
};

static bool supposes(const Scene *scene)
{
    return scenario_size(scene->scenario) > 0;
}

static bool is_same(const Exchange *exchange, const Exchange *other)
{
    return other && exchange_equal(exchange, other);
}

static Fate fate_of(const Scene *scene, const Exchange *exchange)
{
    int left = exchange_survivor(exchange, &scene->failures).size;
    if (left < exchange->size)
        return left ? FATE_CUT_SHORT : FATE_BROKEN;
    bool kept =
        !scene->repair || is_same(exchange, scene->vertices[exchange->vertices[0]].repaired);
    return kept ? FATE_INTACT : FATE_REARRANGED;
}

static void add_failures(Sheet *sheet, const Context *context, const char *label,
                         const Scenario *failures)
{
    if (scenario_size(failures))
        sheet_label(sheet, ROLE_DIM, label, PLAN_LABEL_CELLS);
    for (int i = 0; i < failures->vertices.count; i++)
        mark_flow(sheet, context, vertex_target(failures->vertices.items[i]));
    for (int i = 0; i < failures->arcs.count; i++)
        mark_flow(sheet, context, arc_target(failures->arcs.items[i]));
    Text name = {0};
    for (int i = failures->vertices.count + failures->arcs.count; i < scenario_size(failures);
         i++) {
        text_clear(&name);
        words_failure(&name, context->ids, failures, i, ANY_WIDTH);
        sheet_flow(sheet, ROLE_FAILED, "%s ", text_string(&name));
    }
    text_free(&name);
}

/* What earlier rounds took out is told apart from what is still a what-if. */
static void add_pins(Sheet *sheet, const Context *context)
{
    const Scene *scene = context->scene;
    const Logbook *log = session_log(context->session);
    int out = scenario_size(&context->session->study.pins) - scenario_size(scene->pending);
    if (log->rounds.count) {
        sheet_label(sheet, ROLE_DIM, "Rounds", PLAN_LABEL_CELLS);
        sheet_flow(sheet, ROLE_TEXT, "%d accepted, %d failure%s out", log->rounds.count, out,
                   plural(out));
    }
    const Situation *situation = &context->session->situation;
    if (scenario_size(&situation->confirmed) || situation->locked.count) {
        sheet_label(sheet, ROLE_DIM, "Sure", PLAN_LABEL_CELLS);
        sheet_flow(sheet, ROLE_TEXT, "%d confirmed, %d locked",
                   scenario_size(&situation->confirmed), matching_pairs(&situation->locked));
    }
    add_failures(sheet, context, "Pinned", scene->pending);
}

static void add_change_count(Sheet *sheet, const Changes *changes)
{
    int crossmatches = changes_crossmatches(changes);
    sheet_label(sheet, ROLE_DIM, "Changes", PLAN_LABEL_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "%d patient%s, %d crossmatch%s", changes->count,
               plural(changes->count), crossmatches, crossmatches == 1 ? "" : "es");
}

static void add_vertices(Sheet *sheet, const Context *context, const char *label,
                         const bool *chosen)
{
    const Scene *scene = context->scene;
    bool begun = false;
    for (int v = 0; v < pool_size(scene->pool); v++) {
        if (chosen[v] && !begun)
            sheet_label(sheet, ROLE_DIM, label, PLAN_LABEL_CELLS);
        if (chosen[v])
            mark_flow(sheet, context, vertex_target(v));
        begun |= chosen[v];
    }
}

static void add_outcome(Sheet *sheet, const Context *context)
{
    const Scene *scene = context->scene;
    int count = pool_size(scene->pool);
    bool *lost = NEW(bool, count), *brought = NEW(bool, count);
    Sensitized sensitized = {.known = pool_has_pra(scene->pool)};
    for (int v = 0; v < count; v++) {
        const VertexState *state = &scene->vertices[v];
        lost[v] = scene_lost(scene, v);
        brought[v] = state->repaired && !state->planned;
        if (scene_sensitized(scene, v)) {
            sensitized.total++;
            sensitized.planned += state->planned != NULL;
            sensitized.recovered += state->planned && state->repaired;
        }
    }
    add_vertices(sheet, context, supposes(scene) ? "Would lose" : "Lost", lost);
    add_vertices(sheet, context, supposes(scene) ? "Would add" : "Brought in", brought);
    free(lost);
    free(brought);
    if (!sensitized.known && context->tour->on)
        return;
    sheet_label(sheet, ROLE_DIM, "Sensitized", PLAN_LABEL_CELLS);
    if (!sensitized.known)
        sheet_flow(sheet, ROLE_DIM, "unknown: no PRA data");
    else
        sheet_flow(sheet, ROLE_SENSITIZED, "%d of %d planned", sensitized.planned,
                   sensitized.total);
    if (sensitized.planned && scene->repair)
        sheet_flow(sheet, ROLE_SENSITIZED, supposes(scene) ? ", would keep %d" : ", %d kept",
                   sensitized.recovered);
}

/* How a finished solve differs from the plan that it replaced. */
static void add_changes(Sheet *sheet, const Context *context, const Matching *old)
{
    const Scene *scene = context->scene;
    bool *dropped = matching_pair_flags(old, scene->pool);
    bool *added = matching_pair_flags(scene->plan, scene->pool);
    int kept = 0;
    for (int i = 0; i < old->count; i++)
        kept += is_same(&old->items[i], scene->vertices[old->items[i].vertices[0]].planned);
    for (int v = 0; v < pool_size(scene->pool); v++)
        if (dropped[v] && added[v])
            dropped[v] = added[v] = false;
    sheet_label(sheet, ROLE_DIM, "Before", PLAN_LABEL_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "%d planned; %d/%d exchanges kept", matching_pairs(old), kept,
               old->count);
    add_vertices(sheet, context, "Now in", added);
    add_vertices(sheet, context, "Now out", dropped);
    free(dropped);
    free(added);
}

static void add_exchange(Sheet *sheet, const Context *context, const Exchange *exchange,
                         const char *label)
{
    const Scene *scene = context->scene;

    sheet_label(sheet, ROLE_DIM, label, PLAN_LABEL_CELLS);
    for (int i = 0; i < exchange->size; i++) {
        mark_flow(sheet, context, vertex_target(exchange->vertices[i]));
        if (i == exchange_pairs(exchange))
            break;
        Arc arc = exchange_arc(exchange, i);
        const ArcMark *mark = &arc_marks[scene_arc(scene, arc)];
        Label arrow;
        snprintf(arrow.text, sizeof arrow.text, "%s%s", mark->sign ? mark->sign : "",
                 i + 1 == exchange->size ? "↺" : "→");
        sheet_need(sheet, draw_width(arrow.text));
        sheet_item(sheet, mark->role, arc_target(arc), true, arrow.text);
        sheet->pen.x++;
    }
}

/* The ids of an exchange are those of its patients, so donors with other ids get a line of their
 * own. */
static void add_donors(Sheet *sheet, const Scene *scene, const Exchange *exchange, bool planned)
{
    const Pool *pool = scene->pool;
    bool tells = false;
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        tells |= pool_donor_count(pool, arc.from) > 1 ||
                 strcmp(pool_giver_id(pool, arc), pool_id(pool, arc.from)) != 0;
    }
    if (!tells)
        return;
    sheet_end_line(sheet);
    sheet->pen.x = sheet->indent = PLAN_LABEL_CELLS;
    Text donors = {0};
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        text_clear(&donors);
        words_giver(&donors, scene, exchange_arc(exchange, i), planned);
        sheet_flow(sheet, ROLE_DIM, "%s%s", text_string(&donors),
                   i + 1 < exchange_pairs(exchange) ? ", " : "");
    }
    text_free(&donors);
}

static void add_fate(Sheet *sheet, Fate fate, bool supposed)
{
    const char *name = supposed ? fates[fate].supposed : fates[fate].name;
    sheet_need(sheet, draw_width(name));
    sheet->pen.x = MAX(sheet->pen.x, MIN(sheet->width, 54) - draw_width(name));
    sheet_put(sheet, supposed ? ROLE_SUPPOSED : fates[fate].role, "%s", name);
}

/* What is hit comes first, as a large plan does not fit in the pane. */
static void add_plan(Sheet *sheet, const Context *context, Fate first, Fate last)
{
    const Scene *scene = context->scene;
    for (Fate fate = first; fate <= last; fate++)
        for (int i = 0; i < scene->plan->count; i++) {
            const Exchange *exchange = &scene->plan->items[i];
            if (fate_of(scene, exchange) != fate)
                continue;
            add_exchange(sheet, context, exchange, exchange->chain ? "chain" : "cycle");
            if (scenario_size(&scene->failures))
                add_fate(sheet, fate, supposes(scene) && !exchange_hits(exchange, scene->pins));
            add_donors(sheet, scene, exchange, fate != FATE_INTACT);
        }
}

static void add_repair(Sheet *sheet, const Context *context)
{
    const Scene *scene = context->scene;
    bool headed = !supposes(scene);
    for (int i = 0; scene->repair && i < scene->repair->count; i++) {
        const Exchange *exchange = &scene->repair->items[i];
        if (!is_same(exchange, scene->vertices[exchange->vertices[0]].planned)) {
            sheet_end_line(sheet);
            if (!headed)
                sheet_flow(sheet, ROLE_TITLE, "Suppose so, and the repair would be:");
            headed = true;
            add_exchange(sheet, context, exchange, "repair");
            add_donors(sheet, scene, exchange, false);
        }
    }
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Scene *scene = context->scene;
    const TracedRun *run = context_run(context);
    bool roomy = pane->window.area.height > 16;
    bool final = !scene->what_if && !scene->game && traced_at_end(run) && traced_result(run);
    verdict_build(context, sheet);
    if (!scene->plan)
        return;
    if (roomy)
        sheet_gap(sheet);
    rules_build(context, sheet);
    if (final && run->task == TASK_SOLVE && run->study->has_plan)
        add_changes(sheet, context, &run->study->plan);
    add_pins(sheet, context);
    if (scene->has_changes)
        add_change_count(sheet, &scene->changes);
    const Result *result = final || scene->what_if ? context->scene->result : NULL;
    bool proved = result && result->recovered == result->guarantee;
    add_failures(sheet, context,
                 proved   ? "Suppose the worst:"
                 : result ? "Suppose the worst found:"
                          : "Suppose",
                 scene->scenario);
    if (scene->what_if && !context->scene->worst)
        verdict_policies(context, sheet);
    add_outcome(sheet, context);
    if (roomy)
        sheet_gap(sheet);
    add_plan(sheet, context, FATE_BROKEN, FATE_CUT_SHORT);
    if (!supposes(scene))
        add_repair(sheet, context);
    add_plan(sheet, context, FATE_REARRANGED, FATE_INTACT);
    if (supposes(scene))
        add_repair(sheet, context);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    (void)pane;
    const Scene *scene = context->scene;
    text_add(text, scene->what_if ? "What if" : "Plan");
    if (scene->plan)
        text_printf(text, ": %d planned", matching_pairs(scene->plan));
    bool open = scene->game
                    ? !context->game->revealed && !query_recovers_most(&context->game->repair)
                    : scene->unproved && !scene->acceptable;
    if (scene->repair && supposes(scene) && !open)
        text_printf(text, ", would keep %d", scene->recovered);
    else if (scene->repair && scenario_size(&scene->failures))
        text_printf(text, ", %d %s", scene->recovered, open ? "so far" : "recovered");
}

const PaneKind plan_pane = {.name = "Plan", .title = title, .build = build, .margin = 1};
