#include "cli/chart/svg.h"

#include "cli/prose.h"
#include "io/reports/html_page.h"

#include <math.h>

enum { WIDTH = 760, LEFT = 70, RIGHT = 30, TOP = 56, LINE = 20, LETTER = 7, AXIS_ROOM = 66 };
enum { WIDE_HEIGHT = 320, SQUARE = 560, SMALL_HEIGHT = 130, SMALL_GAP = 48, SMALL_COLUMNS = 3 };

/* Okabe and Ito's, but for the yellow. Their count shares no factor with that of the shapes. */
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#000000", "#e69f00", "#56b4e9"};
static const char *const dashes[] = {"none", "8 3", "2 3", "9 3 2 3", "14 4"};
static const char *const shapes[] = {"m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z", "m-4-4h8v8h-8z",
                                     "m0-6l5.5 10h-11z", "m0-6l6 6-6 6-6-6z", "m0 6l5.5-10h-11z"};

typedef struct {
    double x, y, width, height;
} Box;

/* `more` has any further attributes. */
static void add_words(Text *out, double x, double y, const char *anchor, const char *more,
                      const char *words)
{
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\"%s>", x, y, anchor, more);
    html_text(out, words);
    text_add(out, "</text>\n");
}

static void add_rule(Text *out, double x, double y, double across, double down, const char *colour)
{
    text_printf(out, "<path d=\"M%.1f %.1fl%.1f %.1f\" stroke=\"%s\"/>\n", x, y, across, down,
                colour);
}

static double x_of(const Chart *chart, Box box, double value)
{
    return box.x + box.width * chart_across(chart, value);
}

static double y_of(Box box, double percent)
{
    return box.y + box.height * (1 - percent / 100);
}

static void add_grid(Text *out, const Chart *chart, Box box)
{
    static const char small[] = " font-size=\"11\"";
    int last = chart_last_tick(chart), every = (int)ceil(last * 5.0 * LETTER / box.width);
    Text label = {0};
    for (int tick = 0; tick <= last; tick++) {
        double x = box.x + box.width * tick / last;
        add_rule(out, x, box.y, 0, box.height, tick ? "#ddd" : "#555");
        text_clear(&label);
        chart_add_tick_label(&label, chart, tick);
        if (tick % every == 0)
            add_words(out, x, box.y + box.height + 17, "middle", small, text_string(&label));
    }
    for (int percent = 0; percent <= 100; percent += 25) {
        add_rule(out, box.x, y_of(box, percent), box.width, 0, percent ? "#ddd" : "#555");
        text_clear(&label);
        text_printf(&label, "%d", percent);
        add_words(out, box.x - 8, y_of(box, percent) + 4, "end", small, text_string(&label));
    }
    text_free(&label);
}

/* The caller ends the path's data, and the element. */
static void begin_curve(Text *out, int series, double x, double y)
{
    text_printf(out,
                "<path fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-dasharray=\"%s\" "
                "d=\"M%.1f %.1f",
                colours[series % COUNT_OF(colours)], dashes[series % COUNT_OF(dashes)], x, y);
}

static void add_point(Text *out, int series, double x, double y)
{
    const char *colour = colours[series % COUNT_OF(colours)];
    text_printf(out,
                "<path fill=\"%s\" fill-opacity=\"0.2\" stroke=\"%s\" stroke-width=\"1.3\" "
                "d=\"M%.1f %.1f%s\"/>\n",
                colour, colour, x, y, shapes[series % COUNT_OF(shapes)]);
}

static void add_panel(Text *out, const Chart *chart, const Panel *panel, Box box)
{
    const Mark *marks = panel->marks.items;
    add_grid(out, chart, box);
    if (chart->kind == CHART_SENSITIZED) {
        add_rule(out, box.x, box.y + box.height, box.width, -box.height, "#888");
        for (int i = 0; i < panel->marks.count; i++)
            add_point(out, marks[i].series, x_of(chart, box, marks[i].x), y_of(box, marks[i].y));
        return;
    }
    for (int series = 0, i = 0; series < chart->series_count; series++) {
        begin_curve(out, series, box.x, y_of(box, 0));
        for (; i < panel->marks.count && marks[i].series == series; i++)
            text_printf(out, "H%.1fV%.1f", x_of(chart, box, marks[i].x), y_of(box, marks[i].y));
        text_printf(out, "H%.1f\"/>\n", x_of(chart, box, chart->end));
    }
}

/* Each of these starts at height `y`, and returns where it ends. */

static double add_overview(Text *out, const Chart *chart, double y)
{
    Box box = {LEFT, y, WIDTH - LEFT - RIGHT, WIDE_HEIGHT};
    if (chart->kind == CHART_SENSITIZED)
        box.width = box.height = SQUARE;
    add_panel(out, chart, chart->panels.items, box);
    add_words(out, box.x + box.width / 2, y + box.height + 40, "middle", "",
              text_string(&chart->x_label));
    add_words(out, -y - box.height / 2, LEFT - 42, "middle", " transform=\"rotate(-90)\"",
              text_string(&chart->y_label));
    return y + box.height + AXIS_ROOM;
}

static double add_legend(Text *out, const Chart *chart, double y)
{
    enum { SAMPLE = 36, NAMES = LEFT + SAMPLE + 10 };
    int letters = 0;
    for (int i = 0; i < chart->series_count; i++)
        letters = MAX(letters, chart->names[i].count);
    for (int i = 0; i < chart->series_count; i++) {
        if (chart->kind == CHART_SENSITIZED) {
            add_point(out, i, LEFT + SAMPLE / 2.0, y - 4);
        } else {
            begin_curve(out, i, LEFT, y - 4);
            text_printf(out, "h%d\"/>\n", SAMPLE);
        }
        add_words(out, NAMES, y, "start", "", text_string(&chart->names[i]));
        add_words(out, NAMES + (letters + 4) * LETTER, y, "start", " fill=\"#555\"",
                  text_string(&chart->remarks[i]));
        y += LINE;
    }
    return y;
}

static double add_note(Text *out, const Chart *chart, double y)
{
    Text lines = {0};
    prose_wrap(&lines, text_string(&chart->note), 0);
    for (char *line = lines.items, *end; (end = strchr(line, '\n')) && end > line; line = end + 1) {
        *end = '\0';
        add_words(out, LEFT, y + 4, "start", " fill=\"#555\"", line);
        y += LINE;
    }
    text_free(&lines);
    return y;
}

/* In as many columns as their titles leave room for. */
static double add_small_panels(Text *out, const Chart *chart, double y)
{
    int letters = 1, room = WIDTH - LEFT - RIGHT + SMALL_GAP;
    for (int i = 1; i < chart->panels.count; i++)
        letters = MAX(letters, chart->panels.items[i].title.count);
    int columns = MIN(MAX(room / (letters * LETTER), 1), SMALL_COLUMNS);
    double step = (double)room / columns, end = y;
    for (int i = 1; i < chart->panels.count; i++) {
        int column = (i - 1) % columns;
        y = column ? y : end;
        Box box = {LEFT + column * step, y + LINE + 10, step - SMALL_GAP, SMALL_HEIGHT};
        add_words(out, box.x + box.width / 2, y + LINE, "middle", " font-size=\"12\"",
                  text_string(&chart->panels.items[i].title));
        add_panel(out, chart, &chart->panels.items[i], box);
        end = box.y + box.height + LINE + 10;
    }
    return end;
}

void chart_write_svg(Text *out, const Chart *chart)
{
    Text body = {0};
    add_words(&body, LEFT, TOP - 22, "start", " font-size=\"17\" font-weight=\"bold\"",
              chart->title);
    double y = add_legend(&body, chart, add_overview(&body, chart, TOP));
    int height = (int)add_small_panels(&body, chart, add_note(&body, chart, y));
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">\n"
                "<title>%s</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n%s</svg>\n",
                WIDTH, height, WIDTH, height, chart->title, WIDTH, height, text_string(&body));
    text_free(&body);
}
