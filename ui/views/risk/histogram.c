#include "views/risk/histogram.h"

#include <stdio.h>

enum { AXIS_CELLS = 5, WIDEST_BAR = 7, LEVELS = 8, LABEL_LINES = 2 };

/* Bar i holds the samples that recover from least + i * span pairs up to where the next begins. */
typedef struct {
    const Odds *odds;
    int least, span, count;
    int pitch; /* cells from one bar to the next */
    Point corner;
    int height;
} Bars;

static int samples_in(const Bars *bars, int i)
{
    int from = bars->least + i * bars->span;
    return odds_below(bars->odds, from + bars->span) - odds_below(bars->odds, from);
}

/* A bar begins at the guarantee, so that none holds samples from both sides of it. */
static void fit_bars(Bars *bars, int guarantee, int width)
{
    int least = odds_quantile(bars->odds, 0), most = odds_quantile(bars->odds, 1);
    int anchor = guarantee == UNKNOWN ? least : guarantee;
    for (bars->span = 1;; bars->span++) {
        int below = (MAX(0, anchor - least) + bars->span - 1) / bars->span;
        bars->least = anchor - below * bars->span;
        bars->count = (MAX(most, anchor) - bars->least) / bars->span + 1;
        if (bars->count <= MAX(2, width))
            break;
    }
    bars->pitch = MAX(1, MIN(width / bars->count, WIDEST_BAR));
}

/* Even one sample shows. */
static void add_bar(Sheet *sheet, const Bars *bars, int i, int tallest, Role role)
{
    static const char *const blocks[LEVELS] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    long level = ((long)samples_in(bars, i) * bars->height * LEVELS + tallest - 1) / tallest;
    for (int y = bars->height - 1; level > 0; y--, level -= LEVELS) {
        sheet->pen = (Point){bars->corner.x + i * bars->pitch, bars->corner.y + y};
        for (int x = 0; x < MAX(1, bars->pitch - 1); x++)
            sheet_put(sheet, role, "%s", blocks[MIN(level, LEVELS) - 1]);
    }
}

static void add_share_axis(Sheet *sheet, const Bars *bars, int tallest)
{
    for (int y = 0; y < bars->height; y++) {
        sheet->pen = (Point){bars->corner.x - AXIS_CELLS, bars->corner.y + y};
        if (y == 0)
            sheet_put(sheet, ROLE_DIM, "%3.0f%%│", 100.0 * tallest / bars->odds->samples);
        else
            sheet_put(sheet, ROLE_DIM, "%4s│", y + 1 == bars->height ? "0%" : "");
    }
}

static void add_pair_axis(Sheet *sheet, const Bars *bars, int guarantee)
{
    int digits = snprintf(NULL, 0, "%d", bars->least + (bars->count - 1) * bars->span);
    int every = digits / bars->pitch + 1, y = bars->corner.y + bars->height;
    int marked = guarantee == UNKNOWN ? 0 : (guarantee - bars->least) / bars->span;
    int shift = bars->span == 1 ? MAX(0, (bars->pitch - 1 - digits) / 2) : 0;
    for (int i = marked % every; i < bars->count; i += every) {
        sheet->pen = (Point){bars->corner.x + i * bars->pitch + shift, y};
        sheet_put(sheet, ROLE_TEXT, "%d", MAX(0, bars->least + i * bars->span));
    }
    if (guarantee == UNKNOWN)
        return;
    int x = marked * bars->pitch + shift, before = (int)strlen("guarantee ");
    sheet->pen = (Point){bars->corner.x + x - (x < before ? 0 : before), y + 1};
    sheet_put(sheet, ROLE_LOWER, "%s", x < before ? "▲ guarantee" : "guarantee ▲");
}

void histogram_build(Sheet *sheet, const Odds *odds, int guarantee, Point size)
{
    Bars bars = {.odds = odds,
                 .corner = {sheet->pen.x + AXIS_CELLS, sheet->pen.y + 1},
                 .height = MAX(2, size.y - LABEL_LINES - 1)};
    sheet_put(sheet, ROLE_DIM, "samples ↑ by transplants kept →");
    if (!odds->samples)
        return;
    fit_bars(&bars, guarantee, size.x - AXIS_CELLS - 2);
    int tallest = 1;
    for (int i = 0; i < bars.count; i++)
        tallest = MAX(tallest, samples_in(&bars, i));
    add_share_axis(sheet, &bars, tallest);
    for (int i = 0; i < bars.count; i++)
        add_bar(sheet, &bars, i, tallest,
                guarantee != UNKNOWN && bars.least + i * bars.span < guarantee ? ROLE_LOST
                                                                               : ROLE_PLAN);
    add_pair_axis(sheet, &bars, guarantee);
}
