/* The bounds of both stages up to the shown moment, each with a chart of its own: the first on the
 * best guarantee of any plan, the second on what the plan under test keeps. */
#include "views/solver/panes.h"
#include "widgets/chart.h"

#include <stdio.h>

static void draw_stage(const Context *context, Rect area, bool first)
{
    const Timeline *timeline = &context_run(context)->timeline;
    const Moment *moment = &context->scene->moment;
    const Event *from = first ? timeline->items : moment->plan;
    const char *name = first ? "best plan " : "this plan ";
    bool narrow = area.width < 18;
    int x = draw_text(area, 0, 0, ROLE_DIM, narrow ? (first ? "best " : "this ") : name);
    if (!from || !moment->event)
        return;
    int count = (int)(moment->event - from) + 1;
    Bounds *samples = NEW(Bounds, count);
    for (int i = 0; i < count; i++) {
        const Event *event = i + 1 < count ? &from[i] : moment->numbers;
        samples[i] = first ? event_best_bounds(event) : event->attack_bounds;
    }
    Label now = label_of_bounds(samples[count - 1]);
    int y = x + widest_bounds(context) > area.width;
    x = draw_cut(area, y ? 0 : x, y, area.width - (y ? 0 : x), ROLE_TITLE, now.text);
    if (!first && area.width >= 40 && context_run(context)->task == TASK_SOLVE)
        draw_text(area, x, 0, ROLE_DIM, ", up to its target");
    int before = (int)(from - timeline->items);
    chart_draw((Rect){area.x, area.y + y + 1, area.width, area.height - y - 1}, samples, count,
               (Bounds){before + 1, before + count});
    free(samples);
}

static void draw(Pane *pane, const Context *context)
{
    Rect area = pane->window.area, first = area, second = area;
    if (area.height >= 10) {
        first.height = area.height / 2;
        second.y += first.height;
        second.height -= first.height;
    } else {
        first.width = second.width = (area.width - 1) / 2;
        second.x += area.width - second.width;
    }
    if (context_run(context)->task == TASK_SOLVE)
        draw_stage(context, first, true);
    draw_stage(context, context_run(context)->task == TASK_SOLVE ? second : area, false);
    const Event *numbers = context->scene->moment.numbers;
    if (!numbers)
        return;
    char counts[80];
    snprintf(counts, sizeof counts, " repairs %ld  dominated %ld ",
             numbers->stats.second_stage_iterations, numbers->stats.dominated);
    if (draw_width(counts) > pane->box.width - 2)
        snprintf(counts, sizeof counts, " repairs %ld ", numbers->stats.second_stage_iterations);
    draw_text(rect_inset(pane->box, 1, 0), 0, pane->box.height - 1, ROLE_DIM, counts);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    (void)context;
    text_add(text, pane->box.width > 36 ? "Bounds on the guarantee, in pairs" : "Bounds, in pairs");
}

const PaneKind bounds_pane = {.name = "Bounds", .title = title, .draw = draw};
