#include "widgets/window.h"

#include "base/memory.h"

#include <limits.h>

int move_lines(Move move, int page, int total)
{
    const int lines[] = {[MOVE_DOWN] = 1,
                         [MOVE_UP] = -1,
                         [MOVE_PAGE_UP] = -MAX(1, page - 1),
                         [MOVE_PAGE_DOWN] = MAX(1, page - 1),
                         [MOVE_FIRST] = -total,
                         [MOVE_LAST] = total};
    return lines[move];
}

static const Span *cursor_span(Window *window, const Sheet *sheet, Target cursor)
{
    const Span *spans = sheet->spans.items;
    /* Lines may have come in above the piece that the user chose. */
    int start = target_equal(window->brought, cursor) ? window->span : 0;
    for (int i = 0; i < sheet->spans.count; i++) {
        int index = (start + i) % sheet->spans.count;
        if (spans[index].stop && target_equal(spans[index].target, cursor)) {
            window->span = index;
            return &spans[index];
        }
    }
    return NULL;
}

static void keep_on_sheet(Window *window, const Sheet *sheet)
{
    window->corner.x = MAX(0, MIN(window->corner.x, sheet->extent.x - window->area.width));
    window->corner.y = MAX(0, MIN(window->corner.y, sheet->extent.y - window->area.height));
}

static void pan_to(Window *window, const Span *span)
{
    Point *corner = &window->corner;
    int margin = window->area.height > 4;
    corner->x =
        MIN(MAX(corner->x, span->place.x + span->width - window->area.width), span->place.x);
    corner->y = MIN(MAX(corner->y, span->place.y + margin + 1 - window->area.height),
                    span->place.y - margin);
    window->brought = span->target;
}

static bool shows(const Window *window, Point place)
{
    return rect_has(window->area, window->area.x + place.x - window->corner.x,
                    window->area.y + place.y - window->corner.y);
}

void window_follow(Window *window, const Sheet *sheet, Target cursor)
{
    const Span *span = cursor_span(window, sheet, cursor);
    if (span && !target_equal(window->brought, cursor))
        pan_to(window, span);
}

static Point middle_dot(const Window *window, Point cell)
{
    return (Point){(cell.x - window->corner.x) * DOTS_ACROSS + 1,
                   (cell.y - window->corner.y) * DOTS_DOWN + 2};
}

static void draw_rays(const Window *window, const Sheet *sheet)
{
    int ending = 0;
    for (int i = 0; i < sheet->rays.count; i++)
        ending += shows(window, sheet->rays.items[i].to);
    if (!sheet->rays.count || (sheet->most_rays && ending > sheet->most_rays))
        return;
    Canvas canvas = canvas_new(window->area);
    for (int i = 0; i < sheet->rays.count; i++) {
        Ray ray = sheet->rays.items[i];
        if (!sheet->most_rays || shows(window, ray.to))
            canvas_line(&canvas, middle_dot(window, ray.from), middle_dot(window, ray.to),
                        ray.role);
    }
    canvas_flush(&canvas);
}

void window_draw(Window *window, const Sheet *sheet, Target cursor)
{
    Rect area = window->area;
    keep_on_sheet(window, sheet);
    draw_rays(window, sheet);
    for (int i = 0; i < sheet->spans.count; i++) {
        const Span *span = &sheet->spans.items[i];
        int y = span->place.y - window->corner.y;
        if (y < 0 || y >= area.height)
            continue;
        bool lit = cursor.kind && target_equal(span->target, cursor);
        if (lit && span->stop && cursor.kind == TARGET_ROW)
            draw_fill((Rect){area.x, area.y + y, area.width, 1}, ROLE_CURSOR);
        int x = span->place.x - window->corner.x;
        draw_cut(area, x, y, area.width - x, lit ? ROLE_CURSOR : span->role,
                 sheet->bytes.items + span->text);
    }
}

/* How far `to` is from `from` for a move that way, where straying sideways counts for more than
 * going on; INT_MAX if it is not that way. A cell is twice as high as it is wide. */
static int distance(const Span *from, const Span *to, Move move)
{
    int across = (2 * to->place.x + to->width) - (2 * from->place.x + from->width);
    int down = 4 * (to->place.y - from->place.y);
    if (from->target.kind == TARGET_ROW)
        across = 0;
    bool level = move == MOVE_LEFT || move == MOVE_RIGHT;
    int ahead = (level ? across : down) * (move == MOVE_LEFT || move == MOVE_UP ? -1 : 1);
    return ahead <= 0 ? INT_MAX : level ? ahead + 4 * abs(down) : ahead + 2 * abs(across);
}

/* With no `from`, the first stop that shows, or the last. */
static const Span *next_stop(const Window *window, const Sheet *sheet, const Span *from, Move move)
{
    const Span *best = NULL;
    int least = INT_MAX;
    for (int i = 0; i < sheet->spans.count; i++) {
        const Span *span = &sheet->spans.items[i];
        if (!span->stop || (!from && !shows(window, span->place)))
            continue;
        int order = span->place.y * sheet->extent.x + span->place.x;
        int cost = from ? distance(from, span, move) : move == MOVE_LAST ? -order : order;
        if (cost < least) {
            least = cost;
            best = span;
        }
    }
    return best;
}

void window_move(Window *window, const Sheet *sheet, Move move, Target *cursor)
{
    const Span *from = cursor_span(window, sheet, *cursor), *to = NULL;
    bool leaps = move > MOVE_RIGHT;
    if (!leaps)
        to = next_stop(window, sheet, from && shows(window, from->place) ? from : NULL, move);
    if (to) {
        pan_to(window, to);
    } else {
        window->corner.y += move_lines(move, window->area.height, sheet->extent.y);
        window->corner.x += (move == MOVE_RIGHT) - (move == MOVE_LEFT);
    }
    keep_on_sheet(window, sheet);
    if (leaps)
        to = next_stop(window, sheet, NULL, move == MOVE_PAGE_DOWN ? MOVE_LAST : move);
    if (to) {
        window->span = (int)(to - sheet->spans.items);
        window->brought = *cursor = to->target;
    }
}

bool window_click(Window *window, const Sheet *sheet, Point point, Target *cursor)
{
    if (!rect_has(window->area, point.x, point.y))
        return false;
    int x = point.x - window->area.x + window->corner.x;
    int y = point.y - window->area.y + window->corner.y;
    for (int i = sheet->spans.count - 1; i >= 0; i--) {
        const Span *span = &sheet->spans.items[i];
        bool within = x >= span->place.x && x < span->place.x + span->width;
        if (span->target.kind && span->place.y == y &&
            (within || span->target.kind == TARGET_ROW)) {
            window->span = i;
            window->brought = *cursor = span->target;
            return true;
        }
    }
    return false;
}
