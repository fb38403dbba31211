#include "widgets/canvas.h"

#include "base/memory.h"

struct CanvasCell {
    unsigned dots; /* as in the braille block of Unicode */
    Role role;
};

Canvas canvas_new(Rect area)
{
    return (Canvas){.area = area, .cells = NEW(struct CanvasCell, area.width * area.height)};
}

static void canvas_dot(Canvas *canvas, Point point, Role role)
{
    static const unsigned bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    int x = point.x / DOTS_ACROSS, y = point.y / DOTS_DOWN;
    if (point.x < 0 || point.y < 0 || x >= canvas->area.width || y >= canvas->area.height)
        return;
    struct CanvasCell *cell = &canvas->cells[y * canvas->area.width + x];
    cell->dots |= bits[point.y % DOTS_DOWN][point.x % DOTS_ACROSS];
    cell->role = role;
}

void canvas_line(Canvas *canvas, Point from, Point to, Role role)
{
    int across = to.x - from.x, down = to.y - from.y;
    int steps = MAX(1, MAX(abs(across), abs(down)));
    for (int i = 0; i <= steps; i++)
        canvas_dot(canvas, (Point){from.x + across * i / steps, from.y + down * i / steps}, role);
}

static const char *plain_cell(unsigned dots)
{
    bool high = dots & (1 | 8), middle = dots & (2 | 16 | 4 | 32), low = dots & (64 | 128);
    return high && low ? "|" : middle ? "-" : high ? "\"" : "_";
}

void canvas_flush(Canvas *canvas)
{
    Rect area = canvas->area;
    for (int i = 0; i < area.width * area.height; i++) {
        unsigned dots = canvas->cells[i].dots;
        char braille[] = {'\xe2', (char)(0xa0 | dots >> 6), (char)(0x80 | (dots & 0x3f)), '\0'};
        if (dots)
            draw_text(area, i % area.width, i / area.width, canvas->cells[i].role,
                      draw_is_ascii() ? plain_cell(dots) : braille);
    }
    free(canvas->cells);
    canvas->cells = NULL;
}
