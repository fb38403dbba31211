#include "study/scene.h"

static const Scenario no_failures;

static void show_repair(Scene *scene, const Event *event)
{
    if (!event)
        return;
    scene->scenario = &event->scenario;
    scene->repair = event->kind == EVENT_DONE ? &event->repair : &event->matching;
}

static void show_moment(Scene *scene, const TracedRun *run)
{
    const Moment *moment = &scene->moment;
    const Event *event = moment->event;
    scene->pins = &run->situation.pins;
    scene->plan = run->task == TASK_ATTACK ? &run->study->plan : moment_plan(moment);
    scene->result = traced_result(run);
    if (!event)
        return;

    if (KIND(event->kind) & (KIND(EVENT_SCENARIO) | KIND(EVENT_NO_COVER) | KIND(EVENT_DOMINATED)))
        scene->scenario = &event->scenario;
    if (KIND(event->kind) & (KIND(EVENT_REPAIR) | KIND(EVENT_CUT) | KIND(EVENT_DONE)))
        show_repair(scene, event);
    if (KIND(event->kind) & (KIND(EVENT_RAISED) | KIND(EVENT_BOUND) | KIND(EVENT_INFEASIBLE)))
        show_repair(scene, moment->worst);
}

static void show_what_if(Scene *scene, const Query *query)
{
    const Result *result = scene->result = query_best(query);
    if (result) {
        scene->scenario = &result->scenario;
        scene->repair = &result->repair;
        scene->unproved = result->task == TASK_REPAIR && result->status != STATUS_OPTIMAL;
        scene->acceptable = result->task == TASK_REPAIR && query_recovers_most(query);
    }
}

static void show_way(Scene *scene, const Query *query, int way)
{
    const Choices *ways = query_answer(query) ? &query_answer(query)->choices : NULL;
    if (!ways || !ways->count)
        return;
    scene->way = way == LAST_WAY ? ways->count - 1 : MIN(way, ways->count - 1);
    const Choice *choice = &ways->items[scene->way];
    scene->of_way = repair_draft(&query->question, &choice->repair);
    scene->of_way.status = choice->proved ? STATUS_OPTIMAL : STATUS_INTERRUPTED;
    scene->of_way.repair_unsettled = scene->unproved = !choice->proved;
    scene->result = &scene->of_way;
    scene->repair = &choice->repair;
    scene->acceptable = way != LAST_WAY || !query->worker;
}

static void show_game(Scene *scene, const Game *game)
{
    const Result *worst = game->revealed ? query_result(&game->worst) : NULL;
    const Result *result = worst ? worst : query_best(&game->repair);
    scene->plan = &game->plan;
    scene->scenario = worst ? &worst->scenario : &game->moves;
    scene->repair = result ? &result->repair : NULL;
}

static void fill_vertices(Scene *scene)
{
    VertexState *vertices = scene->vertices = NEW(VertexState, pool_size(scene->pool));
    for (int i = 0; i < scene->failures.vertices.count; i++)
        vertices[scene->failures.vertices.items[i]].failed = true;
    for (int i = 0; i < scene->pins->vertices.count; i++)
        vertices[scene->pins->vertices.items[i]].pinned = true;
    for (int i = 0; scene->plan && i < scene->plan->count; i++)
        for (int j = 0; j < scene->plan->items[i].size; j++)
            vertices[scene->plan->items[i].vertices[j]].planned = &scene->plan->items[i];
    for (int i = 0; scene->repair && i < scene->repair->count; i++) {
        const Exchange *exchange = &scene->repair->items[i];
        for (int j = 0; j < exchange->size; j++) {
            vertices[exchange->vertices[j]].repaired = exchange;
            scene->recovered += j >= exchange->chain && vertices[exchange->vertices[j]].planned;
        }
    }
}

Study scene_study(const Scene *scene, const Session *session)
{
    bool replan = session_has_replan(session) && !scene->what_if;
    Study study = replan ? session_state(session)->study : session->study;
    study.has_plan = replan;
    return study;
}

static void begin(Scene *scene, const Session *session)
{
    const TracedRun *run = session_run(session);
    scene_free(scene);
    *scene = (Scene){.pool = session_pool(session),
                     .settings = &run->study->settings,
                     .moment = timeline_moment(&run->timeline),
                     .plan = session_plan(session),
                     .pins = session_pins(session),
                     .scenario = &no_failures,
                     .pending = &session_state(session)->pending,
                     .known = &session_log(session)->known};
}

static void finish(Scene *scene, const Session *session, bool lists_changes)
{
    Study study = scene_study(scene, session);
    scenario_assign(&scene->failures, scene->pins);
    scenario_add_all(&scene->failures, scene->scenario);
    fill_vertices(scene);
    scene->has_changes =
        lists_changes && scene->result && study_changes(&study, scene->result, &scene->changes);
}

void scene_of_solver(Scene *scene, const Session *session, const Analyses *analyses,
                     const Playback *playback, const Game *game)
{
    bool asks = session_has_what_if(session);
    begin(scene, session);
    scene->game = game->on;
    scene->what_if =
        !game->on && !playback->tracing && scene->plan && (asks || playback->want_worst);
    scene->worst = scene->what_if && playback->want_worst;
    if (scene->game)
        show_game(scene, game);
    else if (scene->what_if)
        show_what_if(scene,
                     scene->worst ? &analyses->worst : &analyses->repairs[scene->settings->policy]);
    else
        show_moment(scene, session_run(session));
    finish(scene, session, scene->what_if || (traced_at_end(session_run(session)) && !asks));
}

void scene_of_round(Scene *scene, const Session *session, const Query *ways, int way)
{
    begin(scene, session);
    scene->real = true;
    scene->what_if = session_needs_repair(session);
    if (scene->what_if && ways)
        show_way(scene, ways, way);
    else if (!scene->what_if && session_run_is_current(session))
        scene->result = traced_result(session_run(session));
    finish(scene, session, true);
}

static bool uses(const Exchange *exchange, Arc arc)
{
    for (int i = 0; exchange && i < exchange_pairs(exchange); i++)
        if (exchange_arc(exchange, i).from == arc.from)
            return exchange_arc(exchange, i).to == arc.to;
    return false;
}

bool scene_rearranged(const Scene *scene, int vertex)
{
    const VertexState *state = &scene->vertices[vertex];
    return state->repaired && !(state->planned && exchange_equal(state->planned, state->repaired));
}

ArcState scene_arc(const Scene *scene, Arc arc)
{
    const VertexState *from = &scene->vertices[arc.from];
    if (scenario_has_arc(&scene->failures, arc))
        return scenario_has_arc(scene->pins, arc) ? ARC_PINNED : ARC_SUPPOSED;
    if (scene_rearranged(scene, arc.from) && uses(from->repaired, arc))
        return ARC_REPAIR;
    return uses(from->planned, arc) ? ARC_PLANNED : ARC_OTHER;
}

bool scene_lost(const Scene *scene, int vertex)
{
    const VertexState *state = &scene->vertices[vertex];
    return scene->repair && state->planned && !state->repaired && !pool_is_ndd(scene->pool, vertex);
}

bool scene_sensitized(const Scene *scene, int vertex)
{
    return pool_is_sensitized(scene->pool, vertex, scene->settings->sensitized);
}

void scene_free(Scene *scene)
{
    scenario_free(&scene->failures);
    changes_free(&scene->changes);
    result_free(&scene->of_way);
    free(scene->vertices);
    *scene = (Scene){0};
}
