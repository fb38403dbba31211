/* The graph as nodes and arrows. A small pool shows every arc. */
#include "views/pane.h"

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

/* The straight cell nearest the middle: it carries the cursor, and the cross of a failure. */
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
static void add_ray(Sheet *sheet, const Drawing *drawing, Arc arc, ArcState state)
{
    Point from = centre(drawing->labels[arc.from]), to = centre(drawing->labels[arc.to]);
    int across = to.x - from.x, down = to.y - from.y;
    Heading heading =
        abs(across) > 2 * abs(down) ? (across > 0 ? EAST : WEST) : (down > 0 ? SOUTH : NORTH);
    PUSH(&sheet->rays, (Ray){.from = from, .to = to, .role = arc_marks[state].role});
    sheet->pen = (Point){from.x + across * 5 / 8, from.y + down * 5 / 8};
    sheet_item(sheet, arc_marks[state].role, arc_target(arc), true,
               state == ARC_FAILED ? "✗" : arrowheads[heading]);
}

static void add_arrow(Sheet *sheet, const Path *path, Arc arc, ArcState state)
{
    int handle = handle_of(path);
    for (int i = 0; i < path->count; i++) {
        PathCell cell = path->items[i];
        const char *glyph =
            i + 1 == path->count ? arrowheads[cell.out] : line_glyph(&arc_marks[state], cell);
        sheet->pen = cell.place;
        sheet_item(sheet, arc_marks[state].role, arc_target(arc), i == handle,
                   i == handle && state == ARC_FAILED ? "✗" : glyph);
    }
}

static void fit_drawing(App *app, Point room)
{
    const Pool *pool = app_pool(app);
    if (app->drawing.room.x == room.x && app->drawing.room.y == room.y)
        return;
    int widths[DRAWING_VERTICES];
    for (int v = 0; v < pool_size(pool); v++)
        widths[v] = draw_width(mark_node(&app->scene, v, -1).text);
    drawing_free(&app->drawing);
    app->drawing = drawing_make(pool, widths, room);
}

static void build(App *app, Sheet *sheet)
{
    const Scene *scene = &app->scene;
    const Pool *pool = scene->pool;
    if (!drawing_suits(pool)) {
        strips_build(app, sheet);
        return;
    }
    fit_drawing(app, (Point){MAX(1, sheet->width), app->windows[PANE_GRAPH].area.height});
    /* Where arrows cross, the one that matters more lies on top. */
    for (ArcState state = ARC_OTHER; state <= ARC_FAILED; state++)
        for (int i = 0; i < pool->arcs.count; i++) {
            Arc arc = pool->arcs.items[i];
            if (scene_arc(scene, arc) != state)
                continue;
            if (app->drawing.paths[i].count)
                add_arrow(sheet, &app->drawing.paths[i], arc, state);
            else
                add_ray(sheet, &app->drawing, arc, state);
        }
    for (int v = 0; v < pool_size(pool); v++) {
        sheet->pen = (Point){app->drawing.labels[v].x, app->drawing.labels[v].y};
        sheet_item(sheet, mark_role(scene, v), vertex_target(v), true,
                   mark_node(scene, v, -1).text);
    }
}

static void title(const App *app, Text *text)
{
    text_add(text, drawing_suits(app_pool(app)) ? "Graph: diagram" : "Graph: diagram by exchange");
}

const Pane diagram_pane = {.title = title, .build = build};
