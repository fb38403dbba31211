/* The graph as a table of donors by patients. The diagonal stands for the vertex itself. */
#include "views/solver/panes.h"

typedef struct {
    int margin, pitch; /* cells for the donors' labels, and for a column */
    Point shown;       /* whole columns and rows */
} Grid;

static Grid grid_of(const Pane *pane, const Context *context)
{
    const Pool *pool = context_pool(context);
    Rect area = pane->window.area;
    int widest = 1;
    for (int v = 0; v < pool_size(pool); v++)
        widest = MAX(widest, draw_width(pool_id(pool, v)));
    Grid grid = {.margin = MIN(widest, NODE_ID_CELLS) + 2, .pitch = MIN(widest, NARROWEST_ID) + 1};
    grid.shown = (Point){MAX(1, (area.width - grid.margin) / grid.pitch), MAX(1, area.height - 1)};
    return grid;
}

static Point cursor_cell(const Context *context)
{
    Target cursor = context->cursor;
    return (Point){cursor.kind == TARGET_ARC ? cursor.to : cursor.at, cursor.at};
}

static ViewRequest select_cell(const Context *context, Point cell)
{
    int last = pool_size(context_pool(context)) - 1;
    Arc arc = {MAX(0, MIN(cell.y, last)), MAX(0, MIN(cell.x, last))};
    return (ViewRequest){.kind = last >= 0 ? REQUEST_SELECT : REQUEST_NOTHING,
                         .target = arc.from == arc.to ? vertex_target(arc.from) : arc_target(arc)};
}

static int scroll_to(int first, int shown, int wanted, int count)
{
    return MAX(0, MIN(MIN(MAX(first, wanted - shown + 1), wanted), count - shown));
}

static void draw_cell(const Context *context, Rect area, Point place, Arc arc, Point cursor)
{
    const Scene *scene = context->scene;
    bool lit = context->cursor.kind && cursor.x == arc.to && cursor.y == arc.from;
    const char *glyph = " ";
    Role role = ROLE_BORDER;
    if (arc.from == arc.to) {
        const char *sign = mark_sign(scene, arc.from);
        glyph = sign ? sign : "\\";
        role = sign ? mark_role(scene, arc.from) : ROLE_BORDER;
    } else if (pool_arc(scene->pool, arc.from, arc.to) >= 0) {
        glyph = arc_marks[scene_arc(scene, arc)].cell;
        role = arc_marks[scene_arc(scene, arc)].role;
    } else if (context->cursor.kind && (cursor.x == arc.to || cursor.y == arc.from)) {
        glyph = "·";
    }
    draw_text(area, place.x, place.y, lit ? ROLE_CURSOR : role, glyph);
}

static void draw(Pane *pane, const Context *context)
{
    const Scene *scene = context->scene;
    Window *window = &pane->window;
    Rect area = window->area;
    Grid grid = grid_of(pane, context);
    Point cursor = cursor_cell(context), *first = &window->corner;
    int count = pool_size(scene->pool);
    first->x = scroll_to(first->x, grid.shown.x, cursor.x, count);
    first->y = scroll_to(first->y, grid.shown.y, cursor.y, count);
    for (int x = 0; x < MIN(grid.shown.x, count); x++) {
        int patient = first->x + x, right = grid.margin + (x + 1) * grid.pitch;
        const char *id = short_id(context->ids, patient, grid.pitch - 1);
        Role role =
            context->cursor.kind && patient == cursor.x ? ROLE_CURSOR : mark_role(scene, patient);
        draw_text(area, right - draw_width(id), 0, role, id);
        for (int y = 0; y < MIN(grid.shown.y, count); y++)
            draw_cell(context, area, (Point){right - 1, y + 1}, (Arc){first->y + y, patient},
                      cursor);
    }
    for (int y = 0; y < MIN(grid.shown.y, count); y++) {
        int donor = first->y + y;
        Label node = mark_node(context, donor, "");
        Role role =
            context->cursor.kind && donor == cursor.y ? ROLE_CURSOR : mark_role(scene, donor);
        draw_text(area, grid.margin - draw_width(node.text), y + 1, role, node.text);
    }
    draw_scrollbar(pane->box, first->y, grid.shown.y, count);
}

static ViewRequest move(const Pane *pane, const Context *context, Move way)
{
    Point cell = cursor_cell(context);
    if (context->cursor.kind) {
        cell.x += (way == MOVE_RIGHT) - (way == MOVE_LEFT);
        cell.y += move_lines(way, grid_of(pane, context).shown.y, pool_size(context_pool(context)));
    }
    return select_cell(context, cell);
}

static ViewRequest click(const Pane *pane, const Context *context, Point point)
{
    const Window *window = &pane->window;
    Grid grid = grid_of(pane, context);
    int x = point.x - window->area.x - grid.margin, y = point.y - window->area.y - 1;
    Point cell = {window->corner.x + x / grid.pitch, window->corner.y + y};
    return select_cell(context, (Point){x < 0 ? cell.y : cell.x, y < 0 ? cell.x : cell.y});
}

const PaneKind matrix_pane = {.name = "Graph: matrix, from ↓ to →",
                              .legend = true,
                              .draw = draw,
                              .move = move,
                              .click = click};
