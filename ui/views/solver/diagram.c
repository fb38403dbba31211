/* The graph as nodes and arrows. A small pool shows every arc, and a crowded one those that matter
 * and those of the selected vertex. */
#include "views/solver/map.h"
#include "views/solver/panes.h"
#include "widgets/drawing.h"

static const char *const arrowheads[HEADING_COUNT] = {
    [EAST] = "▶", [SOUTH] = "▼", [WEST] = "◀", [NORTH] = "▲"};

static const char *line_glyph(const ArcMark *mark, PathCell cell)
{
    if (cell.in == cell.out)
        return cell.in == EAST || cell.in == WEST ? mark->level : mark->upright;
    bool bottom = cell.in == SOUTH || cell.out == NORTH,
         right = cell.in == EAST || cell.out == WEST;
    return mark->corners[2 * bottom + right];
}

/* The straight cell nearest the middle: it carries the cursor, and the sign of a failure. */
static int handle_of(const Path *path)
{
    int middle = (path->count - 2) / 2;
    while (middle > 0 && path->items[middle].in != path->items[middle].out)
        middle--;
    return middle;
}

static Point centre(Rect label)
{
    return (Point){label.x + label.width / 2, label.y};
}

/* An arc that found no free way goes straight under the others, with its arrowhead on the way. */
static void add_ray(Sheet *sheet, const Drawing *drawing, Arc arc, ArcState state, Role role)
{
    Point from = centre(drawing->labels[arc.from]), to = centre(drawing->labels[arc.to]);
    int across = to.x - from.x, down = to.y - from.y;
    Heading heading =
        abs(across) > 2 * abs(down) ? (across > 0 ? EAST : WEST) : (down > 0 ? SOUTH : NORTH);
    PUSH(&sheet->rays, (Ray){.from = from, .to = to, .role = role});
    sheet->pen = (Point){from.x + across * 5 / 8, from.y + down * 5 / 8};
    const char *sign = arc_marks[state].sign;
    sheet_item(sheet, role, arc_target(arc), true, sign ? sign : arrowheads[heading]);
}

static void add_arrow(Sheet *sheet, const Path *path, Arc arc, ArcState state, Role role)
{
    int handle = handle_of(path);
    for (int i = 0; i < path->count; i++) {
        PathCell cell = path->items[i];
        const char *glyph =
            i + 1 == path->count ? arrowheads[cell.out] : line_glyph(&arc_marks[state], cell);
        sheet->pen = cell.place;
        sheet_item(sheet, role, arc_target(arc), i == handle,
                   i == handle && arc_marks[state].sign ? arc_marks[state].sign : glyph);
    }
}

/* Where there is room, a vertex with many arcs gets a wider label for them to meet. */
static Label node_of(const Context *context, int v, int room)
{
    const Scene *scene = context->scene;
    const Pool *pool = scene->pool;
    int arcs =
        pool->first_out[v + 1] - pool->first_out[v] + pool->first_in[v + 1] - pool->first_in[v];
    return mark_node(context, v, arcs > 5 && room >= 60 ? " " : "");
}

static void fit_drawing(Drawing *drawing, const Context *context, Point room)
{
    const Pool *pool = context_pool(context);
    if (drawing->room.x == room.x && drawing->room.y == room.y)
        return;
    int widths[DRAWING_VERTICES];
    for (int v = 0; v < pool_size(pool); v++)
        widths[v] = draw_width(node_of(context, v, room.x).text);
    drawing_free(drawing);
    *drawing = drawing_make(pool, widths, room);
}

/* Where arrows cross, the one that matters more lies on top. Those of the selected vertex stand out
 * from the other unused ones, so that the eye can follow them. */
static void add_arcs(const Drawing *drawing, const Context *context, Sheet *sheet)
{
    const ArcList *arcs = &context_pool(context)->arcs;
    int selected = context->cursor.kind == TARGET_VERTEX ? context->cursor.at : -1;
    for (unsigned layer = 0; layer < 2 * (ARC_PINNED + 1); layer++)
        for (int i = 0; i < arcs->count; i++) {
            Arc arc = arcs->items[i];
            ArcState state = scene_arc(context->scene, arc);
            bool near = arc.from == selected || arc.to == selected;
            Role role = near && state == ARC_OTHER ? ROLE_TITLE : arc_marks[state].role;
            if (2 * state + near != layer || !drawing->ranks[i])
                continue;
            if (drawing->paths[i].count)
                add_arrow(sheet, &drawing->paths[i], arc, state, role);
            else
                add_ray(sheet, drawing, arc, state, role);
        }
}

/* The selected vertex's come last, so that the others stay where they are as the cursor moves. */
static void choose_arcs(Drawing *drawing, const Context *context)
{
    const Pool *pool = context_pool(context);
    unsigned char ranks[DRAWING_ARCS];
    for (int i = 0; i < pool->arcs.count; i++) {
        Arc arc = pool->arcs.items[i];
        bool near =
            context->cursor.kind && (arc.from == context->subject || arc.to == context->subject);
        ranks[i] = scene_arc(context->scene, arc) != ARC_OTHER ? 1 : near ? 2 : 0;
    }
    drawing_choose(drawing, pool, ranks);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Scene *scene = context->scene;
    if (!drawing_suits(scene->pool, (Point){sheet->width, pane->window.area.height})) {
        map_build(context, sheet);
        return;
    }
    Drawing *drawing = pane->state;
    bool crowded = drawing_is_crowded(scene->pool);
    fit_drawing(drawing, context,
                (Point){MAX(1, sheet->width), pane->window.area.height - crowded});
    if (crowded) {
        choose_arcs(drawing, context);
        sheet->pen = (Point){1, drawing->size.y};
        sheet_put(sheet, ROLE_DIM, "Unused arcs show at the selected vertex only.");
    }
    add_arcs(drawing, context, sheet);
    for (int v = 0; v < pool_size(scene->pool); v++) {
        sheet->pen = (Point){drawing->labels[v].x, drawing->labels[v].y};
        sheet_item(sheet, mark_role(scene, v), vertex_target(v), true,
                   node_of(context, v, sheet->width).text);
    }
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    const Scenario *supposed = context->scene->scenario;
    if (!scenario_size(supposed))
        return;
    const Scene *scene = context->scene;
    bool worst = scene->game ? context->game->revealed
                             : scene->worst ||
                                   (scene->moment.event && scene->moment.event->kind == EVENT_DONE);
    text_add(text, worst ? "Suppose the worst: " : "Suppose ");
    if (scenario_size(supposed) == 1 && supposed->vertices.count)
        text_add(text, pool_is_ndd(scene->pool, supposed->vertices.items[0]) ? "NDD " : "pair ");
    words_scenario(text, context->ids, supposed, title_room(pane, text) - (int)strlen(" fails"));
    text_add(text, scenario_size(supposed) == 1 ? " fails" : " fail");
}

static void release(void *state)
{
    drawing_free(state);
}

const PaneKind diagram_pane = {.name = "Graph: diagram",
                               .follows = true,
                               .legend = true,
                               .title = title,
                               .build = build,
                               .state_size = sizeof(Drawing),
                               .release = release};
