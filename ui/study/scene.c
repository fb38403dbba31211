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
    scene->pins = &run->pins;
    scene->plan = run->task == TASK_ATTACK ? &run->given : moment_plan(moment);
    if (!event)
        return;

    if (KIND(event->kind) & (KIND(EVENT_SCENARIO) | KIND(EVENT_NO_COVER) | KIND(EVENT_DOMINATED)))
        scene->scenario = &event->scenario;
    if (KIND(event->kind) & (KIND(EVENT_REPAIR) | KIND(EVENT_CUT) | KIND(EVENT_DONE)))
        show_repair(scene, event);
    if (KIND(event->kind) & (KIND(EVENT_RAISED) | KIND(EVENT_BOUND) | KIND(EVENT_INFEASIBLE)))
        show_repair(scene, moment->worst);
}

static void show_what_if(Scene *scene, const Session *session)
{
    const Result *result = session_result(session);
    scene->plan = session_plan(session);
    scene->pins = session_pins(session);
    if (result) {
        scene->scenario = &result->scenario;
        scene->repair = &result->repair;
        scene->unproved = result->task == TASK_REPAIR && result->status != STATUS_OPTIMAL;
        scene->recovers_most = session_recovers_most(session);
    }
}

static void show_game(Scene *scene, const Session *session)
{
    const Game *game = &session->game;
    const Result *worst = game->revealed ? inquiry_result(&game->worst) : NULL;
    const Result *result = worst ? worst : game_repair(game);
    scene->plan = &game->plan;
    scene->pins = session_pins(session);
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

static void list_changes(Scene *scene, const Session *session)
{
    const Result *result = session_result(session);
    Study study = session_study(session);
    bool shown =
        scene->what_if || (traced_at_end(session_run(session)) && !session_has_what_if(session));
    scene->has_changes =
        result && shown && !scene->game && study_changes(&study, result, &scene->changes);
}

void scene_update(Scene *scene, const Session *session, const Moment *moment)
{
    const TracedRun *run = session_run(session);
    scene_free(scene);
    *scene = (Scene){.pool = run->pool,
                     .settings = &run->settings,
                     .moment = *moment,
                     .what_if = session_shows_what_if(session) && !session->game.on,
                     .game = session->game.on,
                     .scenario = &no_failures,
                     .pending = &session_state(session)->pending,
                     .known = &session_log(session)->known};
    if (scene->game)
        show_game(scene, session);
    else if (scene->what_if)
        show_what_if(scene, session);
    else
        show_moment(scene, run);
    scenario_add_all(&scene->failures, scene->pins);
    scenario_add_all(&scene->failures, scene->scenario);
    fill_vertices(scene);
    list_changes(scene, session);
}

static bool uses(const Exchange *exchange, Arc arc)
{
    for (int i = 0; exchange && i < exchange_pairs(exchange); i++)
        if (exchange_arc(exchange, i).from == arc.from)
            return exchange_arc(exchange, i).to == arc.to;
    return false;
}

ArcState scene_arc(const Scene *scene, Arc arc)
{
    const VertexState *from = &scene->vertices[arc.from];
    if (scenario_has_arc(&scene->failures, arc))
        return scenario_has_arc(scene->pins, arc) ? ARC_PINNED : ARC_SUPPOSED;
    return uses(from->repaired, arc)  ? ARC_REPAIR
           : uses(from->planned, arc) ? ARC_PLANNED
                                      : ARC_OTHER;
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
    free(scene->vertices);
    *scene = (Scene){0};
}
