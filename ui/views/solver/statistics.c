/* The statistics up to the shown step: the columns of the paper's tables, and the time by
 * component. Both lists of shares add up to 100 %. */
#include "views/solver/panes.h"

enum { COLUMN_CELLS = 9, BAR_CELLS = 12 };

/* Whole percents of `total`. One more, for the rest of the time, goes after the `count`. Rounding
 * the running sum keeps each within a point and their sum exact. */
static void share_out(const double *seconds, int count, double total, int *percents)
{
    double sum = 0;
    int given = 0;
    for (int i = 0; i < count; i++) {
        sum += seconds[i];
        percents[i] = total > 0 ? (int)(100 * MIN(1, sum / total) + 0.5) - given : 0;
        given += percents[i];
    }
    percents[count] = total > 0 ? 100 - given : 0;
}

static void add_headings(Sheet *sheet, const char *const *names, int count)
{
    sheet_end_line(sheet);
    for (int i = 0; i < count; i++)
        sheet_put(sheet, ROLE_DIM, "%*s", COLUMN_CELLS, names[i]);
    sheet_end_line(sheet);
}

static void add_paper(Sheet *sheet, const Stats *stats, Method method)
{
    enum { TIMED = PAPER_FIRST_STAGE - PAPER_HEURISTIC_SECONDS };
    bool transitory = method == METHOD_FBSA_ME || method == METHOD_HSA_ME;
    const char *master = method == METHOD_BENDERS_PICEF ? "master"
                         : transitory                   ? "MT"
                                                        : "MS",
               *repair = method == METHOD_BASIC || method == METHOD_FBSA_MB ? "R" : "RE";
    const char *times[] = {"total s", "Alg6", master, repair, "CG", "SSF", "the rest"};
    const char *counts[] = {"1stS", "2ndS", "Alg6-true", master, repair, "CG-true", "SSF", "DomS"};
    double seconds[TIMED], total = stats_paper(stats, PAPER_TOTAL_SECONDS);
    int percents[TIMED + 1];
    for (unsigned i = 0; i < TIMED; i++)
        seconds[i] = stats_paper(stats, PAPER_HEURISTIC_SECONDS + i);
    share_out(seconds, TIMED, total, percents);
    sheet_put(sheet, ROLE_TITLE, "As in the paper's tables: time, then iterations");
    add_headings(sheet, times, COUNT_OF(times));
    sheet_put(sheet, ROLE_TEXT, "%*.3f", COLUMN_CELLS, total);
    for (int i = 0; i <= TIMED; i++)
        sheet_put(sheet, ROLE_TEXT, "%*d%%", COLUMN_CELLS - 1, percents[i]);
    sheet_end_line(sheet);
    for (int i = 0; i < COUNT_OF(counts); i++)
        sheet_put(sheet, ROLE_DIM, " %*s", COLUMN_CELLS - 1, counts[i]);
    sheet_end_line(sheet);
    for (unsigned i = 0; i < COUNT_OF(counts); i++)
        sheet_put(sheet, ROLE_TEXT, " %*.0f", MAX(COLUMN_CELLS - 1, draw_width(counts[i])),
                  stats_paper(stats, PAPER_FIRST_STAGE + i));
    sheet_gap(sheet);
}

static void add_count(Sheet *sheet, const char *name, long count)
{
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%-26s%9ld", name, count);
}

static void add_share(Sheet *sheet, Role role, double seconds, int percent)
{
    sheet_put(sheet, role, "%9.3f %4d%% ", seconds, percent);
    for (int i = 0; i < (BAR_CELLS * percent + 50) / 100; i++)
        sheet_put(sheet, ROLE_PLAN, "█");
    sheet_end_line(sheet);
}

static void add_components(Sheet *sheet, const Stats *stats)
{
    static const char *const names[PART_COUNT] = {
        [PART_FIRST_STAGE] = "first stage",
        [PART_HEURISTIC] = "cover heuristic",
        [PART_MASTER] = "master MS or MT",
        [PART_SSF] = "SSF",
        [PART_TREE] = "tree",
        [PART_LOCAL_SEARCH] = "repair: local search",
        [PART_COLUMN_GENERATION] = "repair: column generation",
        [PART_REPAIR_MIP] = "repair: MIP",
    };
    double seconds[PART_COUNT], rest = stats->seconds;
    int percents[PART_COUNT + 1];
    for (Part part = 0; part < PART_COUNT; part++) {
        seconds[part] = stats->parts[part].seconds;
        rest -= seconds[part];
    }
    share_out(seconds, PART_COUNT, stats->seconds, percents);
    sheet_put(sheet, ROLE_TITLE, "%-26s%9s%10s%9s  %s", "Component", "calls", "successes",
              "seconds", "share of time");
    sheet_end_line(sheet);
    for (Part part = 0; part < PART_COUNT; part++) {
        Role role = stats->parts[part].calls ? ROLE_TEXT : ROLE_DIM;
        sheet_put(sheet, role, "%-26s%9ld%10ld", names[part], stats->parts[part].calls,
                  stats->parts[part].successes);
        add_share(sheet, role, seconds[part], percents[part]);
    }
    sheet_put(sheet, ROLE_TEXT, "%-45s", "the rest: setting up, bounds and reporting");
    add_share(sheet, ROLE_TEXT, MAX(rest, 0), percents[PART_COUNT]);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Event *numbers = context->scene->moment.numbers;
    Stats stats = numbers ? numbers->stats : (Stats){0};
    if (stats_paper(&stats, PAPER_TOTAL_SECONDS) >= 0)
        add_paper(sheet, &stats, context->scene->settings->method);
    add_count(sheet, "First-stage iterations", stats.first_stage_iterations);
    add_count(sheet, "Second-stage iterations", stats.second_stage_iterations);
    add_count(sheet, "Dominated candidates", stats.dominated);
    add_count(sheet, "Right-hand sides raised", stats.raised);
    add_count(sheet, "Tree nodes", stats.tree_nodes);
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%-26s%9.3f", "Seconds, without pauses", stats.seconds);
    sheet_gap(sheet);
    add_components(sheet, &stats);
}

const PaneKind statistics_pane = {
    .name = "Statistics", .keys = docked_keys, .build = build, .margin = 1};
