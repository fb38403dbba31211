/* The runs of a sweep: each file under each combination of the listed values. */
#include "cli/console.h"
#include "cli/sweep/sweep.h"

enum { MOST_RUNS = 1000000 };

/* The distinct values given for one setting. It owns them; with none, the file's value stands. */
typedef struct {
    char **items;
    int count, capacity;
} Axis;

/* Values are compared as the settings print them, so that 5 and 5.0 are one. */
static bool axis_add(Axis *axis, int id, const char *start, size_t length, Error *error)
{
    Text value = {0};
    text_add_bytes(&value, start, length);
    Settings settings = settings_default();
    bool ok = axis_set(&settings, id, text_string(&value), error);
    text_clear(&value);
    axis_format(&settings, id, &value);
    bool fresh = ok;
    for (int i = 0; fresh && i < axis->count; i++)
        fresh = strcmp(axis->items[i], text_string(&value)) != 0;
    if (fresh)
        PUSH(axis, memory_string(text_string(&value)));
    text_free(&value);
    return ok;
}

static bool set_risks(const Arguments *arguments, Settings *settings, Error *error)
{
    Arguments risks = {.values = {[OPTION_VERTEX_RISK] = arguments->values[OPTION_VERTEX_RISK],
                                  [OPTION_ARC_RISK] = arguments->values[OPTION_ARC_RISK]}};
    return arguments_override(&risks, settings, error);
}

static bool read_axes(Axis *axes, const Arguments *arguments, Error *error)
{
    Settings scratch = settings_default();
    if (!set_risks(arguments, &scratch, error))
        return false;
    double runs = arguments->files.count;
    for (int id = 0; id < AXIS_COUNT; id++) {
        for (const char *rest = arguments->values[id == AXIS_CRITERIA ? OPTION_CRITERIA : id];
             rest;) {
            size_t length = strcspn(rest, ",");
            if (!axis_add(&axes[id], id, rest, length, error))
                return false;
            rest = rest[length] ? rest + length + 1 : NULL;
        }
        runs *= MAX(axes[id].count, 1);
    }
    return runs <= MOST_RUNS ||
           error_set(error, "that is %.0f runs, over the limit of %d; split the sweep", runs,
                     MOST_RUNS);
}

/* Counts through the combinations like an odometer; false after the last. */
static bool advance(int *position, const Axis *axes)
{
    for (int id = AXIS_COUNT - 1; id >= 0; id--) {
        if (++position[id] < axes[id].count)
            return true;
        position[id] = 0;
    }
    return false;
}

/* A criterion may do without some data, but not silently. */
static void note_gaps(const Input *input, const Criteria *criteria, bool *noted)
{
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        const char *gap = noted[id] ? NULL : criterion_gap(id, &input->study.pool);
        noted[id] = true;
        if (gap)
            console_note("%s: warning: %s", input->name, gap);
    }
}

/* Returns how many combinations cannot work; `refusal` says why. */
static int add_runs(Grid *grid, const Input *input, const Axis *axes, Error *refusal)
{
    const Study *study = &input->study;
    /* The digest goes through the whole pool, and only the criteria change it. */
    int orders = MAX(axes[AXIS_CRITERIA].count, 1);
    Text *pools = NEW(Text, orders);
    int position[AXIS_COUNT] = {0};
    bool noted[CRITERION_COUNT] = {0};
    int refused = 0;
    do {
        SweepRun run = {.input = input, .settings = study->settings};
        for (int id = 0; id < AXIS_COUNT; id++)
            if (axes[id].count)
                axis_set(&run.settings, id, axes[id].items[position[id]], refusal);
        if (!settings_check(&run.settings, refusal)) {
            refused++;
            continue;
        }
        note_gaps(input, &run.settings.criteria, noted);
        Text *pool = &pools[position[AXIS_CRITERIA]];
        if (!pool->count)
            row_write_pool(pool, input->name, study, &run.settings);
        run.pool = memory_string(text_string(pool));
        PUSH(&grid->runs, run);
    } while (advance(position, axes));
    for (int i = 0; i < orders; i++)
        text_free(&pools[i]);
    free(pools);
    return refused;
}

/* The risks, the confirmations and the required patients are the same in all runs of a file. */
static bool read_input(Input *input, const Arguments *arguments, const char *path, Error *error)
{
    if (!input_read(input, arguments, path, error))
        return false;
    if (set_risks(arguments, &input->study.settings, error) &&
        input_record(input, arguments, error) && input_require(input, arguments, error))
        return true;
    input_free(input);
    return false;
}

static void read_inputs(Grid *grid, const Arguments *arguments)
{
    const Words *files = &arguments->files;
    grid->inputs = NEW(Input, files->count);
    for (int i = 0; i < files->count; i++) {
        bool repeated = false;
        for (int j = 0; j < i && !repeated; j++)
            repeated = strcmp(files->items[i], files->items[j]) == 0;
        if (repeated)
            continue;
        Error error;
        if (read_input(&grid->inputs[grid->input_count], arguments, files->items[i], &error)) {
            input_warn(&grid->inputs[grid->input_count++]);
        } else {
            console_error(&error);
            grid->unread++;
        }
    }
}

static int compare_keys(const void *left, const void *right)
{
    const SweepRun *a = *(SweepRun *const *)left, *b = *(SweepRun *const *)right;
    int order = strcmp(a->pool, b->pool);
    return order ? order : axes_compare(&a->settings, &b->settings, ALL_AXES);
}

static Outcome fill(Grid *grid, const Arguments *arguments, const Axis *axes, Error *error)
{
    read_inputs(grid, arguments);
    if (grid->input_count == 0) {
        error_set(error, "no file could be read, so there is nothing to run");
        return OUTCOME_FAILED;
    }
    int refused = 0;
    for (int i = 0; i < grid->input_count; i++)
        refused += add_runs(grid, &grid->inputs[i], axes, error);
    if (grid->runs.count == 0)
        return OUTCOME_BAD_USAGE;
    if (refused)
        console_note("leaving out %d of %d runs: %s", refused, refused + grid->runs.count,
                     error->message);
    grid->by_key = NEW(SweepRun *, grid->runs.count);
    for (int i = 0; i < grid->runs.count; i++)
        grid->by_key[i] = &grid->runs.items[i];
    qsort(grid->by_key, (size_t)grid->runs.count, sizeof(SweepRun *), compare_keys);
    return OUTCOME_DONE;
}

Outcome grid_build(Grid *grid, const Arguments *arguments, Error *error)
{
    *grid = (Grid){.tuning = arguments->values[OPTION_TUNE]};
    Axis axes[AXIS_COUNT] = {0};
    Outcome outcome =
        read_axes(axes, arguments, error) ? fill(grid, arguments, axes, error) : OUTCOME_BAD_USAGE;
    for (int id = 0; id < AXIS_COUNT; id++) {
        for (int i = 0; i < axes[id].count; i++)
            free(axes[id].items[i]);
        free(axes[id].items);
    }
    return outcome;
}

bool grid_take_row(void *context, Row *row, Error *error)
{
    (void)error;
    const Grid *grid = context;
    const SweepRun *wanted = &(SweepRun){.pool = row->pool, .settings = row->settings};
    SweepRun **found =
        bsearch(&wanted, grid->by_key, (size_t)grid->runs.count, sizeof(SweepRun *), compare_keys);
    if (found) {
        (*found)->has_row = true;
        (*found)->figures = row->figures;
    }
    free(row->pool);
    return true;
}

int grid_rows(const Grid *grid)
{
    int rows = 0;
    for (int i = 0; i < grid->runs.count; i++)
        rows += grid->runs.items[i].has_row;
    return rows;
}

void grid_free(Grid *grid)
{
    for (int i = 0; i < grid->input_count; i++)
        input_free(&grid->inputs[i]);
    for (int i = 0; i < grid->runs.count; i++)
        free(grid->runs.items[i].pool);
    free(grid->inputs);
    free(grid->runs.items);
    free(grid->by_key);
}
