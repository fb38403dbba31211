/* The closing tables of a sweep: a line for each setting, over all files and seeds. */
#include "cli/sweep.h"

enum { MOST_COLUMNS = SETTING_COUNT + PART_COUNT + 8 };

/* The runs with one setting. They stand together in the sorted array. */
typedef struct {
    const SweepRun **runs;
    int count;
} Group;

typedef struct {
    Group *items;
    int count, capacity;
} Groups;

static const char *const setting_headings[SETTING_COUNT] = {
    [SETTING_CYCLE_CAP] = "K",
    [SETTING_CHAIN_CAP] = "L",
    [SETTING_VERTEX_BUDGET] = "rv",
    [SETTING_ARC_BUDGET] = "ra",
};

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

/* A number that orders the values of a setting. Percentages come after all counts. */
static double rank(const Settings *settings, SettingId id)
{
    const double ranks[SETTING_COUNT] = {
        [SETTING_CYCLE_CAP] = settings->cycle_cap,
        [SETTING_CHAIN_CAP] = settings->chain_cap,
        [SETTING_VERTEX_BUDGET] = settings->vertex_budget,
        [SETTING_ARC_BUDGET] =
            settings->arc_percent > 0 ? 0x1p31 + settings->arc_percent : settings->arc_budget,
        [SETTING_POLICY] = settings->policy,
        [SETTING_METHOD] = settings->method,
        [SETTING_FIRST_STAGE] = settings->first_stage,
        [SETTING_SWITCH_AFTER] = settings->switch_after,
        [SETTING_TIME_LIMIT] = settings->time_limit,
        [SETTING_SEED] = 0,
        [SETTING_SENSITIZED] = settings->sensitized,
    };
    return ranks[id];
}

static int compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

static int compare_settings(const SweepRun *a, const SweepRun *b)
{
    int order = 0;
    for (SettingId id = 0; !order && id < SETTING_COUNT; id++)
        order = compare_numbers(rank(&a->settings, id), rank(&b->settings, id));
    return order;
}

/* By time within a setting, which puts the median in the middle. */
static int compare_runs(const void *left, const void *right)
{
    const SweepRun *a = *(const SweepRun *const *)left, *b = *(const SweepRun *const *)right;
    int order = compare_settings(a, b);
    return order ? order : compare_numbers(a->figures.seconds, b->figures.seconds);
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

/* The caps and budgets, and any other setting that differs between lines. With no group, their
 * headings. */
static void add_settings(Text *cells, const Groups *groups, const Group *group)
{
    const Settings *first = &groups->items[0].runs[0]->settings;
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        bool shown = setting_headings[id] != NULL;
        for (int i = 1; !shown && i < groups->count; i++)
            shown = rank(&groups->items[i].runs[0]->settings, id) != rank(first, id);
        if (!shown)
            continue;
        if (group)
            settings_format(&group->runs[0]->settings, id, cells);
        else
            text_add(cells, setting_headings[id] ? setting_headings[id] : setting_table[id].name);
        text_add(cells, "\t");
    }
}

static void add_results(Text *cells, const Group *group)
{
    int solved = 0;
    for (int i = 0; i < group->count; i++)
        solved += group->runs[i]->figures.optimal;
    double below = group->runs[(group->count - 1) / 2]->figures.seconds;
    double above = group->runs[group->count / 2]->figures.seconds;
    text_printf(cells, "%d/%d\t", solved, group->count);
    add_cell(cells, MEAN(group, guarantee), 2);
    add_cell(cells, 100 * MEAN(group, sensitized_share), 1);
    add_cell(cells, MEAN(group, seconds), 3);
    add_cell(cells, (below + above) / 2, 3);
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

static void write_table(Text *out, const Groups *groups, const char *headings,
                        void (*add_figures)(Text *, const Group *))
{
    Text cells = {0};
    add_settings(&cells, groups, NULL);
    text_printf(&cells, "%s\n", headings);
    for (int i = 0; i < groups->count; i++) {
        add_settings(&cells, groups, &groups->items[i]);
        add_figures(&cells, &groups->items[i]);
        text_add(&cells, "\n");
    }
    align(out, text_string(&cells));
    text_free(&cells);
}

void sweep_write_table(Text *out, const Grid *grid)
{
    const SweepRun **runs = NEW(const SweepRun *, grid->runs.count);
    int count = 0;
    for (int i = 0; i < grid->runs.count; i++)
        if (grid->runs.items[i].has_row)
            runs[count++] = &grid->runs.items[i];
    qsort(runs, (size_t)count, sizeof(const SweepRun *), compare_runs);
    Groups groups = {0};
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_settings(runs[i - 1], runs[i]) != 0)
            PUSH(&groups, (Group){.runs = runs + i});
        groups.items[groups.count - 1].count++;
    }
    Text headings = {0};
    text_add(&headings, "plans\tscenarios\t");
    for (Part part = 0; part < PART_COUNT; part++)
        text_printf(&headings, "%s\t", part_headings[part]);

    text_add(out, "Means over all runs, solved or not (rv, ra: vertex and arc budget)\n");
    write_table(out, &groups, "solved\tguarantee\tsensitized %\tseconds\tmedian\t", add_results);
    text_add(out, "\nMean iterations, and percent of the time by component\n");
    write_table(out, &groups, text_string(&headings), add_effort);
    text_free(&headings);
    free(groups.items);
    free(runs);
}
