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

void chart_draw(Rect area, const Bounds *samples, int count)
{
    if (count == 0 || area.height < 1)
        return;
    Bounds range = range_of(samples, count);
    char label[16];
    int margin = snprintf(label, sizeof label, "%d", range.upper);
    draw_text(area, 0, 0, ROLE_DIM, label);
    snprintf(label, sizeof label, "%*d", margin, range.lower);
    if (area.height > 1)
        draw_text(area, 0, area.height - 1, ROLE_DIM, label);
    area.x += margin;
    area.width = MAX(0, area.width - margin);
    Canvas canvas = canvas_new(area);
    plot(&canvas, range, samples, count, true);
    plot(&canvas, range, samples, count, false);
    canvas_flush(&canvas);
}
