#include "cli/chart/text.h"

#include "cli/prose.h"

#include <math.h>

/* A tick falls on every third line. */
enum { LINES = 13, TICK_LINES = 3, MARGIN = 5, MOST_COLUMNS = 69 };

/* A cell holds the number of a series, or one of these. */
enum { SEVERAL = MOST_SERIES, DIAGONAL, BLANK, UP, UP_TICK, CORNER, ACROSS, ACROSS_TICK, GLYPHS };

static const char *const glyphs[2][GLYPHS] = {
    {"●", "○", "■", "□", "▲", "△", "◆", "◇", "▼", "▽", "◀", "◁",
     "▶", "▷", "×", "+", "*", "·", " ", "│", "┤", "└", "─", "┬"},
    {"o", "x", "#", "=", "^", "v", "@", "%", "&", "s", "<", ">",
     "z", "n", "w", "e", "*", ".", " ", "|", "+", "+", "-", "+"}};

typedef struct {
    const Chart *chart;
    const char *const *glyphs;
    int tick_columns, columns;
    int cells[LINES][MOST_COLUMNS]; /* from the bottom */
    bool overlaps;
} Plot;

static int column_of(const Plot *plot, double x)
{
    return (int)lround(chart_across(plot->chart, x) * (plot->columns - 1));
}

static int line_of(double percent)
{
    return (int)lround(percent / 100 * (LINES - 1));
}

static void plot_points(Plot *plot, const Panel *panel)
{
    for (int line = 0; line < LINES; line++)
        plot->cells[line][column_of(plot, 100.0 * line / (LINES - 1))] = DIAGONAL;
    for (const Mark *mark = panel->marks.items; mark < panel->marks.items + panel->marks.count;
         mark++) {
        int *cell = &plot->cells[line_of(mark->y)][column_of(plot, mark->x)];
        *cell = *cell > SEVERAL || *cell == mark->series ? mark->series : SEVERAL;
        plot->overlaps |= *cell == SEVERAL;
    }
}

/* Only a curve that has reached 100 % is on the top line. Curves that meet take turns. */
static void plot_curves(Plot *plot, const Panel *panel)
{
    int count = plot->chart->series_count;
    for (int column = 0; column <= column_of(plot, plot->chart->end); column++) {
        double heights[MOST_SERIES] = {0};
        for (int i = 0; i < panel->marks.count; i++)
            if (column_of(plot, panel->marks.items[i].x) <= column)
                heights[panel->marks.items[i].series] = panel->marks.items[i].y;
        for (int line = 0; line < LINES; line++) {
            int here[MOST_SERIES], met = 0;
            for (int series = 0; series < count; series++)
                if (MIN(line_of(heights[series]), LINES - 1 - (heights[series] < 100)) == line)
                    here[met++] = series;
            if (met)
                plot->cells[line][column] = here[column % met];
        }
    }
}

static void write_lines(Text *out, const Plot *plot)
{
    for (int line = LINES - 1; line >= 0; line--) {
        if (line % TICK_LINES == 0)
            text_printf(out, "%*d %s", MARGIN - 2, 100 * line / (LINES - 1), plot->glyphs[UP_TICK]);
        else
            text_printf(out, "%*s%s", MARGIN - 1, "", plot->glyphs[UP]);
        int end = plot->columns;
        while (end && plot->cells[line][end - 1] == BLANK)
            end--;
        for (int column = 0; column < end; column++)
            text_add(out, plot->glyphs[plot->cells[line][column]]);
        text_add(out, "\n");
    }
}

static void write_axis(Text *out, const Plot *plot)
{
    text_printf(out, "%*s%s", MARGIN - 1, "", plot->glyphs[CORNER]);
    for (int column = 0; column < plot->columns; column++)
        text_add(out, plot->glyphs[column % plot->tick_columns ? ACROSS : ACROSS_TICK]);
    Text labels = {0}, label = {0};
    for (int tick = 0; tick <= chart_last_tick(plot->chart); tick++) {
        text_clear(&label);
        chart_add_tick_label(&label, plot->chart, tick);
        int gap = MARGIN + tick * plot->tick_columns - label.count / 2 - labels.count;
        if (gap > 0)
            text_printf(&labels, "%*s%s", gap, "", text_string(&label));
    }
    const Text *name = &plot->chart->x_label;
    text_printf(out, "\n%s\n%*s\n", text_string(&labels),
                MARGIN + (plot->columns + name->count) / 2, text_string(name));
    text_free(&labels);
    text_free(&label);
}

static void write_legend(Text *out, const Plot *plot)
{
    const Chart *chart = plot->chart;
    int width = 0;
    for (int i = 0; i < chart->series_count; i++)
        width = MAX(width, chart->names[i].count);
    for (int i = 0; i < chart->series_count; i++) {
        text_printf(out, "%s %-*s  ", plot->glyphs[i], width, text_string(&chart->names[i]));
        prose_wrap(out, text_string(&chart->remarks[i]), width + 4);
    }
    if (plot->overlaps)
        text_printf(out, "%s several of these\n", plot->glyphs[SEVERAL]);
    if (chart->note.count)
        prose_wrap(out, text_string(&chart->note), 0);
}

void chart_write_text(Text *out, const Chart *chart, bool ascii)
{
    Plot plot = {.chart = chart,
                 .glyphs = glyphs[ascii],
                 .tick_columns = (MOST_COLUMNS - 1) / chart_last_tick(chart)};
    /* So that the diagonal has even steps. */
    if (chart->kind == CHART_SENSITIZED)
        plot.tick_columns -= plot.tick_columns % TICK_LINES;
    plot.columns = plot.tick_columns * chart_last_tick(chart) + 1;
    for (int line = 0; line < LINES; line++)
        for (int column = 0; column < plot.columns; column++)
            plot.cells[line][column] = BLANK;
    (chart->kind == CHART_PROFILE ? plot_curves : plot_points)(&plot, chart->panels.items);
    text_printf(out, "%s: %s\n", chart->title, text_string(&chart->y_label));
    write_lines(out, &plot);
    write_axis(out, &plot);
    write_legend(out, &plot);
}
