#include "widgets/chart.h"

#include "widgets/canvas.h"

#include <limits.h>
#include <stdio.h>

/* A lower bound of 0 says nothing, and on a large pool it would flatten all that follows. */
static Bounds range_of(const Bounds *samples, int count)
{
    Bounds range = {.lower = INT_MAX, .upper = 1};
    bool proved = false;
    for (int i = 0; i < count; i++) {
        range.upper = MAX(range.upper, MAX(samples[i].lower, samples[i].upper));
        if (samples[i].upper != UNKNOWN)
            range.lower = MIN(range.lower, samples[i].upper);
        if (samples[i].lower > 0) {
            range.lower = MIN(range.lower, samples[i].lower);
            proved = true;
        }
    }
    int margin = 1 + (range.upper - range.lower) / 4;
    range.lower = proved && range.upper > 20 ? MAX(0, range.lower - margin) : 0;
    return range;
}

static void plot(Canvas *canvas, Bounds range, const Bounds *samples, int count, bool upper)
{
    int across = canvas->area.width * DOTS_ACROSS, bottom = canvas->area.height * DOTS_DOWN - 1;
    int before = UNKNOWN;
    for (int x = 0; x < across; x++) {
        Bounds sample = samples[((long)(x + 1) * count - 1) / across];
        int value = upper ? sample.upper : sample.lower;
        int y = bottom - bottom * MAX(0, value - range.lower) / (range.upper - range.lower);
        if (value != UNKNOWN && (upper || x % 2 == 0 || y != before))
            canvas_line(canvas, (Point){x, before == UNKNOWN ? y : before}, (Point){x, y},
                        upper ? ROLE_UPPER : ROLE_LOWER);
        before = value == UNKNOWN ? UNKNOWN : y;
    }
}

/* The numbers give way to the word, the first before the last. */
static void draw_steps(Rect line, Bounds steps)
{
    char first[16], last[16];
    int from = 1, end = line.width, word = (int)strlen("step");
    int first_cells = snprintf(first, sizeof first, "%d", steps.lower);
    int last_cells = snprintf(last, sizeof last, "%d", steps.upper);
    for (int x = 0; x < line.width; x++)
        draw_text(line, x, 0, ROLE_DIM, x ? "─" : "└");
    if (end - from - last_cells > word) {
        end -= last_cells;
        draw_text(line, end, 0, ROLE_DIM, last);
    }
    if (end < line.width && end - from - first_cells > word + 1)
        from = draw_text(line, from, 0, ROLE_DIM, first);
    draw_text(line, from + MAX(0, end - from - word) / 2, 0, ROLE_DIM, "step");
}

void chart_draw(Rect area, const Bounds *samples, int count, Bounds steps)
{
    if (count == 0 || area.height < 1)
        return;
    Bounds range = range_of(samples, count);
    char label[16];
    int margin = snprintf(label, sizeof label, "%d", range.upper);
    if (area.height > 2) {
        area.height--;
        draw_steps((Rect){area.x + margin, area.y + area.height, area.width - margin, 1}, steps);
    }
    for (int y = 0; y < area.height; y++)
        draw_text(area, margin, y, ROLE_DIM, "│");
    draw_text(area, 0, 0, ROLE_DIM, label);
    snprintf(label, sizeof label, "%*d", margin, range.lower);
    if (area.height > 1)
        draw_text(area, 0, area.height - 1, ROLE_DIM, label);
    area.x += margin + 1;
    area.width = MAX(0, area.width - margin - 1);
    Canvas canvas = canvas_new(area);
    plot(&canvas, range, samples, count, true);
    plot(&canvas, range, samples, count, false);
    canvas_flush(&canvas);
}
