#include "views/solver/explain.h"

#include "views/shared/words.h"
#include "views/solver/adversary.h"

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
        text_printf(text, "No arc: %s cannot give to %s.%s", id, pool_id(pool, target.to),
                    context->game->on || context->tour->on || pool_is_ndd(pool, target.to)
                        ? ""
                        : " E adds it to the pool.");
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
    Story story = words_story(context);
    story_tell(text, &story, event);
    if (event->kind == EVENT_DONE && event->status != STATUS_OPTIMAL)
        text_add(text, " Space goes on.");
    else if (event->kind == EVENT_DONE && story.task == TASK_ATTACK)
        text_add(text, " r looks for a better plan.");
    else if (event->kind == EVENT_DONE && story_has_rules(&story))
        text_add(text, " C compares it with other plans.");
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
    if (!pool_size(context_pool(context))) {
        text_add(text, "The pool is empty. I adds a pair, and :ndd a non-directed donor.");
        return ROLE_TEXT;
    }
    if (traced_at_end(run) && !run->reply.ok) {
        text_printf(text, "%s%s", run->reply.error.message,
                    context->session->history.now ? ". u undoes the change." : "");
        return ROLE_ERROR;
    }
    if (context->scene->moment.event)
        explain_moment(text, context);
    else if (run->replayed)
        text_printf(text,
                    "This is a saved run of %d steps, and nothing is solved. n steps on, b steps "
                    "back, N goes to the next plan, and - then Space plays it slowly.",
                    run->timeline.count);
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
