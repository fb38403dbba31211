#include "cli/chart/data.h"

#include "cli/sweep/axes.h"

#include <math.h>

#define SOLVER_AXES (AXIS(SETTING_METHOD) | AXIS(SETTING_FIRST_STAGE) | AXIS(SETTING_SWITCH_AFTER))
/* A run that was tried again with more time is still one run. */
#define RUN_AXES (ALL_AXES & ~AXIS(SETTING_TIME_LIMIT))

/* A row counts in microseconds, and no run takes months. */
enum { LEAST_POWER = -6, MOST_POWER = 7, PERCENT_TICKS = 4 };

/* A row, in a chart that compares runs which differ only in some axes. The others, with the pool,
 * make its instance. */
typedef struct {
    const Row *row;
    AxisSet compared;
} Entry;

typedef struct {
    Entry *items;
    int count;
} Entries;

/* The distinct values that some axes take, in order. */
typedef struct {
    const Settings *items[MAX(MOST_PANELS, MOST_SERIES) + 1];
    int count;
    AxisSet axes, differing;
} Levels;

static int compare_instances(const Entry *a, const Entry *b)
{
    int order = strcmp(a->row->pool, b->row->pool);
    return order ? order
                 : axes_compare(&a->row->settings, &b->row->settings, RUN_AXES & ~a->compared);
}

static int compare_runs(const Entry *a, const Entry *b)
{
    int order = compare_instances(a, b);
    return order ? order : axes_compare(&a->row->settings, &b->row->settings, a->compared);
}

/* Of the rows of one run, the last is a solved one if any is, and else the latest in the file. */
static int compare_entries(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    int order = compare_runs(a, b);
    order = order ? order : a->row->figures.optimal - b->row->figures.optimal;
    return order ? order : (a->row > b->row) - (a->row < b->row);
}

/* One for each run, with those of an instance together. */
static Entries list_runs(const Rows *rows, AxisSet compared)
{
    Entries runs = {.items = NEW(Entry, rows->count)};
    for (int i = 0; i < rows->count; i++)
        runs.items[i] = (Entry){&rows->items[i], compared};
    qsort(runs.items, (size_t)rows->count, sizeof *runs.items, compare_entries);
    for (int i = 0; i < rows->count; i++)
        if (i + 1 == rows->count || compare_runs(&runs.items[i], &runs.items[i + 1]))
            runs.items[runs.count++] = runs.items[i];
    return runs;
}

/* Where the instance of run number `first` ends. */
static int instance_end(const Entries *runs, int first)
{
    int end = first + 1;
    while (end < runs->count && !compare_instances(&runs->items[first], &runs->items[end]))
        end++;
    return end;
}

/* Its number, or where it belongs. */
static int level_of(const Levels *levels, const Settings *settings)
{
    int level = 0;
    while (level < levels->count && axes_compare(levels->items[level], settings, levels->axes) < 0)
        level++;
    return level;
}

/* It stops at one more than `most`. */
static Levels list_levels(const Entries *runs, AxisSet axes, int most)
{
    Levels levels = {.axes = axes};
    for (int i = 0; i < runs->count && levels.count <= most; i++) {
        const Settings *settings = &runs->items[i].row->settings;
        int level = level_of(&levels, settings);
        if (level < levels.count && !axes_compare(levels.items[level], settings, axes))
            continue;
        for (int j = levels.count++; j > level; j--)
            levels.items[j] = levels.items[j - 1];
        levels.items[level] = settings;
        levels.differing |= axes & axes_differing(&runs->items[0].row->settings, settings);
    }
    return levels;
}

/* A method and a policy speak for themselves. */
static void describe(Text *out, const Settings *settings, AxisSet axes)
{
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!(axes & AXIS(axis)))
            continue;
        text_add(out, out->count ? ", " : "");
        if (axis != SETTING_METHOD && axis != SETTING_POLICY)
            text_printf(out, "%s ", axis_heading(axis));
        axis_format(settings, axis, out);
    }
}

static bool name_series(Chart *chart, const Levels *series, AxisSet always, const char *what,
                        Error *error)
{
    if (series->count > MOST_SERIES)
        return error_set(error,
                         "it has more than %d %s, which is all that a chart can tell apart; "
                         "chart some of its rows",
                         MOST_SERIES, what);
    chart->series_count = series->count;
    for (int i = 0; i < series->count; i++)
        describe(&chart->names[i], series->items[i], series->differing | always);
    return true;
}

static int compare_marks(const void *left, const void *right)
{
    const Mark *a = left, *b = right;
    return a->series != b->series ? a->series - b->series : (a->x > b->x) - (a->x < b->x);
}

/* Of the runs with that setting, or with NULL of all. Each solver has as many of them. */
static void add_profile(Chart *chart, const Entries *runs, const Levels *solvers,
                        const Levels *problems, const Settings *problem)
{
    Panel panel = {0};
    int total = 0;
    for (int i = 0; i < runs->count; i++) {
        const Row *row = runs->items[i].row;
        if (problem && axes_compare(problem, &row->settings, problems->axes))
            continue;
        total++;
        if (row->figures.optimal)
            PUSH(&panel.marks, (Mark){level_of(solvers, &row->settings), row->figures.seconds, 0});
    }
    total /= solvers->count;
    Mark *marks = panel.marks.items;
    if (marks)
        qsort(marks, (size_t)panel.marks.count, sizeof *marks, compare_marks);
    int solved[MOST_SERIES] = {0};
    for (int i = 0; i < panel.marks.count; i++)
        marks[i].y = 100.0 * ++solved[marks[i].series] / total;
    for (int i = 0; !problem && i < solvers->count; i++)
        text_printf(&chart->remarks[i], "%d of %d solved", solved[i], total);
    if (problem)
        describe(&panel.title, problem, problems->differing);
    PUSH(&chart->panels, panel);
}

static void set_time_axis(Chart *chart, const Entries *runs)
{
    double least = INFINITY;
    for (int i = 0; i < runs->count; i++) {
        least = fmin(least, runs->items[i].row->figures.seconds);
        chart->end = fmax(chart->end, runs->items[i].row->figures.seconds);
    }
    chart->least_power = (int)fmin(fmax(floor(log10(least)), LEAST_POWER), MOST_POWER - 1);
    chart->most_power =
        (int)fmin(fmax(ceil(log10(chart->end)), chart->least_power + 1), MOST_POWER);
}

/* Curves over different instances could not be compared. Returns how many it drops. */
static int keep_common_instances(Entries *runs, int solvers)
{
    int kept = 0, dropped = 0;
    for (int first = 0, end; first < runs->count; first = end) {
        end = instance_end(runs, first);
        dropped += end - first < solvers;
        for (int i = first; end - first == solvers && i < end; i++)
            runs->items[kept++] = runs->items[i];
    }
    runs->count = kept;
    return dropped;
}

static bool build_profile(Chart *chart, Entries *runs, const Levels *solvers, Error *error)
{
    chart->title = "Performance profile";
    text_add(&chart->x_label, "seconds (log scale)");
    text_add(&chart->y_label, "% of the runs solved");
    if (!name_series(chart, solvers, AXIS(SETTING_METHOD), "variants of the solver", error))
        return false;
    int dropped = keep_common_instances(runs, solvers->count);
    if (runs->count == 0)
        return error_set(error, "no pool and setting was run by all of its methods; run the sweep "
                                "with all of them, or chart their rows apart");
    if (dropped)
        text_printf(&chart->note, "Left out: %d instance%s that not every method has run.", dropped,
                    plural(dropped));
    set_time_axis(chart, runs);
    Levels problems = list_levels(runs, RUN_AXES & ~SOLVER_AXES & ~AXIS(SETTING_SEED), MOST_PANELS);
    add_profile(chart, runs, solvers, &problems, NULL);
    for (int i = 0; problems.count > 1 && problems.count <= MOST_PANELS && i < problems.count; i++)
        add_profile(chart, runs, solvers, &problems, problems.items[i]);
    return true;
}

/* Leaves two runs for each instance that has a share under both policies. Returns how many
 * instances it drops. */
static int keep_pairs(Entries *runs, Policy across, Policy up)
{
    int kept = 0, dropped = 0;
    for (int first = 0, end; first < runs->count; first = end) {
        end = instance_end(runs, first);
        Entry pair[2] = {0};
        for (int i = first; i < end; i++) {
            const Row *row = runs->items[i].row;
            if (row->figures.optimal && row->figures.sensitized_share >= 0 &&
                (row->settings.policy == across || row->settings.policy == up))
                pair[row->settings.policy == up] = runs->items[i];
        }
        dropped += !pair[0].row || !pair[1].row;
        for (int i = 0; pair[0].row && pair[1].row && i < 2; i++)
            runs->items[kept++] = pair[i];
    }
    runs->count = kept;
    return dropped;
}

static void add_points(Chart *chart, const Entries *pairs, const Levels *budgets)
{
    Panel panel = {0};
    struct {
        int count;
        double x, y;
    } sums[MOST_SERIES] = {0};
    for (int i = 0; i < pairs->count; i += 2) {
        const Row *across = pairs->items[i].row, *up = pairs->items[i + 1].row;
        Mark mark = {level_of(budgets, &across->settings), 100 * across->figures.sensitized_share,
                     100 * up->figures.sensitized_share};
        PUSH(&panel.marks, mark);
        sums[mark.series].count++;
        sums[mark.series].x += mark.x;
        sums[mark.series].y += mark.y;
    }
    for (int i = 0; i < budgets->count; i++)
        text_printf(&chart->remarks[i], "%d instance%s, mean %.1f%% across and %.1f%% up",
                    sums[i].count, plural(sums[i].count), sums[i].x / sums[i].count,
                    sums[i].y / sums[i].count);
    PUSH(&chart->panels, panel);
}

/* The paper's two policies are the first in order, so they are the ones taken if both are there. */
static bool build_sensitized(Chart *chart, Entries *runs, const Levels *policies, Error *error)
{
    if (policies->count < 2)
        return error_set(error, "this chart compares two policies, and all rows have one; run the "
                                "sweep with --policy full,first-stage-only");
    Policy across = policies->items[0]->policy, up = policies->items[1]->policy;
    chart->title = "Sensitized patients who keep their transplant in the worst case";
    text_printf(&chart->x_label, "%% under %s", policy_names[across]);
    text_printf(&chart->y_label, "%% under %s", policy_names[up]);
    int dropped = keep_pairs(runs, across, up);
    if (runs->count == 0)
        return error_set(error,
                         "no pool with sensitized patients was solved under both %s and %s; give "
                         "the pools a PRA, or the sweep more time",
                         policy_names[across], policy_names[up]);
    text_printf(&chart->note, "rv, ra: vertex and arc budget. Above the diagonal, %s has more.",
                policy_names[up]);
    if (dropped)
        text_printf(
            &chart->note,
            " Left out: %d instance%s without sensitized patients, or not solved under both.",
            dropped, plural(dropped));
    Levels budgets = list_levels(runs, BUDGET_AXES, MOST_SERIES);
    bool ok = name_series(chart, &budgets, BUDGET_AXES, "combinations of budgets", error);
    if (ok)
        add_points(chart, runs, &budgets);
    return ok;
}

bool chart_build(Chart *chart, ChartKind kind, const Rows *rows, Error *error)
{
    *chart = (Chart){.kind = kind};
    AxisSet axes = kind == CHART_PROFILE ? SOLVER_AXES : AXIS(SETTING_POLICY);
    Entries runs = list_runs(rows, axes);
    Levels compared = list_levels(&runs, axes, MOST_SERIES);
    bool ok =
        (kind == CHART_PROFILE ? build_profile : build_sensitized)(chart, &runs, &compared, error);
    free(runs.items);
    return ok;
}

void chart_free(Chart *chart)
{
    text_free(&chart->x_label);
    text_free(&chart->y_label);
    text_free(&chart->note);
    for (int i = 0; i < chart->series_count; i++) {
        text_free(&chart->names[i]);
        text_free(&chart->remarks[i]);
    }
    for (int i = 0; i < chart->panels.count; i++) {
        text_free(&chart->panels.items[i].title);
        free(chart->panels.items[i].marks.items);
    }
    free(chart->panels.items);
}

double chart_across(const Chart *chart, double x)
{
    double share = x / 100;
    if (chart->kind == CHART_PROFILE)
        share = (log10(x) - chart->least_power) / (chart->most_power - chart->least_power);
    return fmin(fmax(share, 0), 1);
}

int chart_last_tick(const Chart *chart)
{
    return chart->kind == CHART_PROFILE ? chart->most_power - chart->least_power : PERCENT_TICKS;
}

void chart_add_tick_label(Text *out, const Chart *chart, int tick)
{
    int power = chart->least_power + tick;
    if (chart->kind != CHART_PROFILE)
        text_printf(out, "%d", 100 * tick / PERCENT_TICKS);
    else if (abs(power) > 3)
        text_printf(out, "1e%d", power);
    else
        text_printf(out, "%g", pow(10, power));
}
