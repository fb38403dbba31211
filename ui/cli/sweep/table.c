/* The closing tables of a sweep: a line for each setting, over all files and seeds. */
#include "cli/sweep/sweep.h"

enum { MOST_COLUMNS = AXIS_COUNT + PART_COUNT + PAPER_COUNT };

#define GROUP_AXES (ALL_AXES & ~AXIS(SETTING_SEED))

/* The runs with one setting. They stand together in the sorted array. */
typedef struct {
    const SweepRun **runs;
    int count;
} Group;

typedef struct {
    Group *items;
    int count, capacity;
    AxisSet shown; /* the caps and budgets, and any other setting that differs between lines */
} Groups;

static const char *const part_headings[PART_COUNT] = {
    [PART_FIRST_STAGE] = "first",
    [PART_HEURISTIC] = "cover",
    [PART_MASTER] = "master",
    [PART_SSF] = "SSF",
    [PART_TREE] = "tree",
    [PART_LOCAL_SEARCH] = "local",
    [PART_COLUMN_GENERATION] = "colgen",
    [PART_REPAIR_MIP] = "MIP",
};

/* Within a setting the solved runs come first, by time, which puts their median in the middle. */
static int compare_runs(const void *left, const void *right)
{
    const SweepRun *a = *(const SweepRun *const *)left, *b = *(const SweepRun *const *)right;
    int order = axes_compare(&a->settings, &b->settings, GROUP_AXES);
    order = order ? order : b->figures.optimal - a->figures.optimal;
    return order ? order
                 : (a->figures.seconds > b->figures.seconds) -
                       (a->figures.seconds < b->figures.seconds);
}

static Group solved_of(const Group *group)
{
    Group solved = {.runs = group->runs};
    while (solved.count < group->count && group->runs[solved.count]->figures.optimal)
        solved.count++;
    return solved;
}

/* Over the runs that have the figure at `offset`; UNKNOWN if none has. */
static double mean(const Group *group, size_t offset)
{
    double sum = 0;
    int count = 0;
    for (int i = 0; i < group->count; i++) {
        double figure;
        memcpy(&figure, (const char *)&group->runs[i]->figures + offset, sizeof figure);
        sum += MAX(figure, 0);
        count += figure >= 0;
    }
    return count ? sum / count : UNKNOWN;
}

#define MEAN(group, figure) mean(group, offsetof(Figures, figure))

static void add_cell(Text *cells, double number, int decimals)
{
    if (number < 0)
        text_add(cells, "-\t");
    else
        text_printf(cells, "%.*f\t", decimals, number);
}

/* With no group, their headings. */
static void add_settings(Text *cells, const Groups *groups, const Group *group)
{
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!(groups->shown & AXIS(axis)))
            continue;
        if (group)
            axis_format(&group->runs[0]->settings, axis, cells);
        else
            text_add(cells, axis_heading(axis));
        text_add(cells, "\t");
    }
}

/* Each of these adds the figures of a line, or nothing if the setting has no line in its table. */

static void add_solved(Text *cells, const Group *group)
{
    Group solved = solved_of(group);
    double below = solved.count ? solved.runs[(solved.count - 1) / 2]->figures.seconds : UNKNOWN;
    double above = solved.count ? solved.runs[solved.count / 2]->figures.seconds : UNKNOWN;
    text_printf(cells, "%d/%d\t", solved.count, group->count);
    add_cell(cells, MEAN(&solved, guarantee), 2);
    add_cell(cells, 100 * MEAN(&solved, sensitized_share), 1);
    add_cell(cells, MEAN(&solved, seconds), 3);
    add_cell(cells, (below + above) / 2, 3);
}

static void add_unsolved(Text *cells, const Group *group)
{
    int solved = solved_of(group).count;
    Group unsolved = {group->runs + solved, group->count - solved};
    if (!unsolved.count)
        return;
    text_printf(cells, "%d/%d\t", unsolved.count, group->count);
    add_cell(cells, MEAN(&unsolved, guarantee), 2);
    add_cell(cells, MEAN(&unsolved, upper_bound), 2);
    add_cell(cells, MEAN(&unsolved, seconds), 3);
}

static double paper_mean(const Group *group, PaperFigure figure)
{
    return mean(group, offsetof(Figures, paper) + figure * sizeof(double));
}

/* A mean over only some of the runs could not be set beside the paper's. */
static bool has_paper_figures(const Group *group)
{
    for (int i = 0; i < group->count; i++)
        if (group->runs[i]->figures.paper[PAPER_TOTAL_SECONDS] < 0)
            return false;
    return true;
}

/* Each run's share counts alike, however long it took. */
static void add_paper_times(Text *cells, const Group *group)
{
    if (!has_paper_figures(group))
        return;
    add_cell(cells, paper_mean(group, PAPER_TOTAL_SECONDS), 3);
    for (PaperFigure figure = PAPER_HEURISTIC_SECONDS; figure <= PAPER_SSF_SECONDS; figure++) {
        double shares = 0;
        for (int i = 0; i < group->count; i++) {
            const double *paper = group->runs[i]->figures.paper;
            shares +=
                paper[PAPER_TOTAL_SECONDS] > 0 ? paper[figure] / paper[PAPER_TOTAL_SECONDS] : 0;
        }
        add_cell(cells, 100 * shares / group->count, 1);
    }
}

static void add_paper_counts(Text *cells, const Group *group)
{
    if (!has_paper_figures(group))
        return;
    for (PaperFigure figure = PAPER_FIRST_STAGE; figure < PAPER_COUNT; figure++)
        add_cell(cells, paper_mean(group, figure), figure == PAPER_FIRST_STAGE ? 2 : 1);
}

static void add_effort(Text *cells, const Group *group)
{
    double seconds = MEAN(group, seconds);
    add_cell(cells, MEAN(group, plans), 1);
    add_cell(cells, MEAN(group, scenarios), 1);
    for (Part part = 0; part < PART_COUNT; part++) {
        double spent = mean(group, offsetof(Figures, part_seconds) + part * sizeof(double));
        add_cell(cells, spent > 0 && seconds > 0 ? 100 * spent / seconds : UNKNOWN, 0);
    }
}

/* In `cells` a tab ends each cell and a newline each line. */
static void align(Text *out, const char *cells)
{
    int widths[MOST_COLUMNS] = {0};
    for (int pass = 0; pass < 2; pass++) {
        int column = 0;
        for (const char *cell = cells; *cell;) {
            int length = (int)strcspn(cell, "\t");
            bool last = cell[length + 1] == '\n';
            widths[column] = MAX(widths[column], length);
            if (pass == 1)
                text_printf(out, "%*.*s%s", widths[column], length, cell, last ? "\n" : "  ");
            column = last ? 0 : column + 1;
            cell += length + 1 + last;
        }
    }
}

/* A table without lines is left out. */
static void write_table(Text *out, const Groups *groups, const char *title, const char *headings,
                        void (*add_figures)(Text *, const Group *))
{
    Text cells = {0}, figures = {0};
    add_settings(&cells, groups, NULL);
    text_printf(&cells, "%s\n", headings);
    int lines = 0;
    for (int i = 0; i < groups->count; i++) {
        text_clear(&figures);
        add_figures(&figures, &groups->items[i]);
        if (!figures.count)
            continue;
        add_settings(&cells, groups, &groups->items[i]);
        text_printf(&cells, "%s\n", text_string(&figures));
        lines++;
    }
    if (lines) {
        text_printf(out, "%s%s\n", out->count ? "\n" : "", title);
        align(out, text_string(&cells));
    }
    text_free(&cells);
    text_free(&figures);
}

void sweep_write_table(Text *out, const Grid *grid)
{
    const SweepRun **runs = NEW(const SweepRun *, grid->runs.count);
    int count = 0;
    for (int i = 0; i < grid->runs.count; i++)
        if (grid->runs.items[i].has_row)
            runs[count++] = &grid->runs.items[i];
    qsort(runs, (size_t)count, sizeof(const SweepRun *), compare_runs);
    Groups groups = {.shown = CAP_AXES | BUDGET_AXES};
    for (int i = 0; i < count; i++) {
        AxisSet news =
            i ? axes_differing(&runs[i - 1]->settings, &runs[i]->settings) & GROUP_AXES : 0;
        groups.shown |= news;
        if (i == 0 || news)
            PUSH(&groups, (Group){.runs = runs + i});
        groups.items[groups.count - 1].count++;
    }
    Text headings = {0};
    text_add(&headings, "plans\tscenarios\t");
    for (Part part = 0; part < PART_COUNT; part++)
        text_printf(&headings, "%s\t", part_headings[part]);

    write_table(out, &groups, "Means over the solved runs (rv, ra: vertex and arc budget)",
                "solved\tguarantee\tsensitized %\tseconds\tmedian\t", add_solved);
    write_table(out, &groups, "Means over the runs that reached the time limit",
                "unsolved\tguarantee\tupper bound\tseconds\t", add_unsolved);
    write_table(out, &groups, "All runs: mean iterations, and percent of the time by component",
                text_string(&headings), add_effort);
    write_table(out, &groups, "All runs, as in the paper's tables: mean time, and percent of it",
                "total s\tAlg6\tMT\tRE\tCG\tSSF\t", add_paper_times);
    write_table(out, &groups, "All runs, as in the paper's tables: mean counts",
                "1stS\t2ndS\tAlg6-true\tMT\tRE\tCG-true\tSSF\tDomS\t", add_paper_counts);
    text_free(&headings);
    free(groups.items);
    free(runs);
}
