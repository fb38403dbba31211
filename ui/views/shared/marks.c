#include "views/shared/marks.h"

#include <stdio.h>

const ArcMark arc_marks[] = {
    [ARC_OTHER] = {.role = ROLE_ARC,
                   .level = "┄",
                   .upright = "┆",
                   .corners = {"╭", "╮", "╰", "╯"},
                   .cell = "•"},
    [ARC_PLANNED] = {.role = ROLE_PLAN,
                     .level = "━",
                     .upright = "┃",
                     .corners = {"┏", "┓", "┗", "┛"},
                     .cell = "━"},
    [ARC_REPAIR] = {.role = ROLE_REPAIR,
                    .level = "═",
                    .upright = "║",
                    .corners = {"╔", "╗", "╚", "╝"},
                    .cell = "═"},
    [ARC_SUPPOSED] = {.role = ROLE_SUPPOSED,
                      .level = "─",
                      .upright = "│",
                      .corners = {"┌", "┐", "└", "┘"},
                      .cell = SUPPOSED_SIGN,
                      .sign = SUPPOSED_SIGN},
    [ARC_PINNED] = {.role = ROLE_FAILED,
                    .level = "─",
                    .upright = "│",
                    .corners = {"┌", "┐", "└", "┘"},
                    .cell = PINNED_SIGN,
                    .sign = PINNED_SIGN},
};

static const struct {
    Role role;
    const char *sign, *brief, *meaning;
} legend[] = {
    {ROLE_PLAN, "━", "plan", "an arc of the plan: a donor gives to a patient"},
    {ROLE_REPAIR, "═", "repair", "an arc of an exchange that the repair makes anew"},
    {ROLE_FAILED, PINNED_SIGN, "pinned", "a vertex or an arc that you have pinned as failed"},
    {ROLE_SUPPOSED, SUPPOSED_SIGN, "supposed", "one that is only supposed to fail, in a scenario"},
    {ROLE_ARC, "┄", "other", "any other arc; • in the matrix"},
    {ROLE_NDD, "◆", "NDD", "a non-directed donor, who can start a chain"},
    {ROLE_LOST, "{}", "lost", "a planned pair that the repair leaves out"},
    {ROLE_PLAN, "[]", "planned", "a vertex of the plan"},
    {ROLE_TEXT, "()", "unplanned", "a vertex outside the plan"},
    {ROLE_SENSITIZED, "★", NULL, "a sensitized patient"},
    {ROLE_GOOD, "✓", NULL, "on the Round tab: confirmed"},
    {ROLE_TEXT, "↺", NULL, "the last pair of a cycle gives to the first"},
};

Role mark_role(const Scene *scene, int vertex)
{
    const VertexState *state = &scene->vertices[vertex];
    if (state->failed)
        return state->pinned ? ROLE_FAILED : ROLE_SUPPOSED;
    if (scene_lost(scene, vertex))
        return ROLE_LOST;
    if (pool_is_ndd(scene->pool, vertex))
        return ROLE_NDD;
    return scene_rearranged(scene, vertex) ? ROLE_REPAIR : state->planned ? ROLE_PLAN : ROLE_TEXT;
}

const char *mark_sign(const Scene *scene, int vertex)
{
    const VertexState *state = &scene->vertices[vertex];
    return state->pinned ? PINNED_SIGN : state->failed ? SUPPOSED_SIGN : NULL;
}

Label mark_node(const Context *context, int vertex, const char *padding)
{
    const Scene *scene = context->scene;
    const VertexState *state = &scene->vertices[vertex];
    bool lost = scene_lost(scene, vertex);
    const char *sign = mark_sign(scene, vertex);
    const char *left = sign ? sign : lost ? "{" : state->planned ? "[" : "(";
    const char *right = sign ? sign : lost ? "}" : state->planned ? "]" : ")";
    if (pool_is_ndd(scene->pool, vertex)) {
        left = "◆";
        right = state->failed ? right : "◆";
    }

    Label label;
    snprintf(label.text, sizeof label.text, "%s%s%.80s%s%s", left, padding,
             short_id(context->ids, vertex, NODE_ID_CELLS), padding, right);
    return label;
}

/* After a number, the ASCII stand-in for a sign would read as a percentage. */
static const char *sign_after_id(const Scene *scene, int vertex)
{
    const char *sign = mark_sign(scene, vertex);
    if (!sign || !draw_is_ascii())
        return sign;
    return scene->vertices[vertex].pinned ? "(out)" : "(if out)";
}

Label mark_box(const Context *context, int vertex)
{
    const Scene *scene = context->scene;
    const char *sign = sign_after_id(scene, vertex), *brackets = scene_lost(scene, vertex) ? "{}"
                                                                 : scene->vertices[vertex].planned
                                                                     ? "[]"
                                                                     : "()";
    Label label;
    snprintf(label.text, sizeof label.text, "%c%s%.80s%s%c", brackets[0],
             pool_is_ndd(scene->pool, vertex) ? "◆" : "",
             short_id(context->ids, vertex, NODE_ID_CELLS), sign ? sign : "", brackets[1]);
    return label;
}

Label mark_name(const Context *context, int vertex)
{
    const Scene *scene = context->scene;
    const char *sign = sign_after_id(scene, vertex);
    Label label;
    snprintf(label.text, sizeof label.text, "%s%.80s%s%s",
             pool_is_ndd(scene->pool, vertex) ? "◆" : "",
             short_id(context->ids, vertex, 2 * NODE_ID_CELLS),
             scene_sensitized(scene, vertex) ? "★" : "", sign ? sign : "");
    return label;
}

void mark_flow(Sheet *sheet, const Context *context, Target target)
{
    const Scene *scene = context->scene;
    Text name = {0};
    Role role = mark_role(scene, target.at);
    if (target.kind == TARGET_ARC) {
        words_target(&name, context->ids, target, sheet->width - sheet->indent);
        role = arc_marks[scene_arc(scene, (Arc){target.at, target.to})].role;
    } else {
        text_add(&name, mark_name(context, target.at).text);
    }
    sheet_need(sheet, draw_width(text_string(&name)));
    sheet_item(sheet, role, target, true, text_string(&name));
    sheet->pen.x++;
    text_free(&name);
}

void mark_legend(const Scene *scene, Rect box, bool for_matrix)
{
    int x = 1, y = box.height - 1;
    for (int i = 0; i < COUNT_OF(legend) && legend[i].brief; i++) {
        if ((legend[i].role == ROLE_FAILED && !scenario_size(scene->pins)) ||
            (legend[i].role == ROLE_SUPPOSED && !scenario_size(scene->scenario)))
            continue;
        bool other = legend[i].role == ROLE_ARC;
        const char *sign = other && for_matrix ? arc_marks[ARC_OTHER].cell : legend[i].sign;
        if (x + draw_width(sign) + draw_width(legend[i].brief) + 3 > box.width)
            break;
        x = draw_text(box, x, y, ROLE_DIM, " ");
        x = draw_text(box, x, y, legend[i].role, sign);
        x = draw_text(box, x, y, ROLE_DIM, " ");
        x = draw_text(box, x, y, ROLE_DIM, legend[i].brief);
    }
    if (x > 1 && x < box.width - 1)
        draw_text(box, x, y, ROLE_DIM, " ");
}

void mark_full_legend(Sheet *sheet)
{
    for (int i = 0; i < COUNT_OF(legend); i++) {
        sheet_label(sheet, legend[i].role, legend[i].sign, 4);
        sheet_flow(sheet, ROLE_TEXT, "%s", legend[i].meaning);
    }
}
