/* sweep: every combination of settings on many files. */
#include "cli/sweep/sweep.h"

#include "cli/console.h"
#include "cli/output.h"

/* The table keeps out of the way of the rows, so that standard output is never a mixture. */
static bool show_table(const Arguments *arguments, const Grid *grid, Error *error)
{
    bool rows_in_file = output_is_file(arguments->values[OPTION_OUTPUT]);
    if (grid_rows(grid) == 0 || (!rows_in_file && arguments_have(arguments, OPTION_QUIET)))
        return true;
    Text table = {0};
    sweep_write_table(&table, grid);
    bool ok = rows_in_file ? console_print(&table, error)
                           : console_write(stderr, "standard error", &table, error);
    text_free(&table);
    return ok;
}

static Outcome run_grid(const Arguments *arguments, Grid *grid, int jobs, int threads, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    SweepFile file;
    int failures = 0;
    console_catch_interrupts();
    bool ok = sweep_file_open(&file, path, grid, error) &&
              sweep_solve(grid, &file, jobs, threads, &failures, error);
    sweep_file_close(&file);
    if (!ok || !show_table(arguments, grid, error))
        return OUTCOME_FAILED;
    bool stopped = grid_rows(grid) + failures < grid->runs.count;
    if (stopped)
        console_note("interrupted after %d of %d runs; %s", grid_rows(grid), grid->runs.count,
                     output_is_file(path) ? "the same command goes on from there"
                                          : "to go on, give -o a file that holds these rows");
    if (!grid->unread && !failures)
        return stopped ? OUTCOME_STOPPED : OUTCOME_DONE;
    error_set(error, "rows are missing (unread files: %d, failed runs: %d); see the messages above",
              grid->unread, failures);
    return OUTCOME_FAILED;
}

Outcome command_sweep(const Arguments *arguments, Error *error)
{
    int jobs = 1;
    if (!arguments_number(arguments, OPTION_JOBS, 1, MOST_THREADS, &jobs, error))
        return OUTCOME_BAD_USAGE;
    int threads =
        MAX(arguments->threads / (arguments_have(arguments, OPTION_THREADS) ? 1 : jobs), 1);
    Form form = output_form(arguments->values[OPTION_OUTPUT]);
    if (form != FORM_CSV && form != FORM_OTHER) {
        error_set(error, "sweep writes CSV; end the name of -o in .csv");
        return OUTCOME_BAD_USAGE;
    }
    Grid grid;
    Outcome outcome = grid_build(&grid, arguments, error);
    if (outcome == OUTCOME_DONE)
        outcome = run_grid(arguments, &grid, jobs, threads, error);
    grid_free(&grid);
    return outcome;
}
