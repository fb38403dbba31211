/* The parts of `sweep`: the grid of runs, their file, the threads that solve them and the
 * closing table. A Grid owns its inputs and runs; a SweepFile owns the open file. */
#ifndef CLI_SWEEP_H
#define CLI_SWEEP_H

#include "cli/input.h"
#include "cli/sweep/axes.h"
#include "cli/sweep/csv.h"

#include <stdio.h>

typedef struct {
    const Input *input;
    Settings settings;
    char *pool; /* as in its Row */
    bool has_row;
    Figures figures;
} SweepRun;

typedef struct {
    Input *inputs;
    int input_count;
    int unread; /* files that could not be read */
    struct {
        SweepRun *items;
        int count, capacity;
    } runs;
    SweepRun **by_key;
    const char *tuning; /* as in a Request */
} Grid;

/* Reports each file that it cannot read, and goes on. Free the grid whatever it returns. */
Outcome grid_build(Grid *grid, const Arguments *arguments, Error *error);
/* For a RowTaker whose context is the grid: marks the run of that row, if it has one. */
bool grid_take_row(void *context, Row *row, Error *error);
int grid_rows(const Grid *grid);
void grid_free(Grid *grid);

typedef struct {
    const char *name;
    FILE *stream;
    Dialect dialect;
} SweepFile;

/* Opens -o, or standard output, and marks the runs whose rows are there already. Close the file
 * whatever it returns. */
bool sweep_file_open(SweepFile *file, const char *path, Grid *grid, Error *error);
bool sweep_file_add(SweepFile *file, Grid *grid, const Text *row, Error *error);
void sweep_file_close(SweepFile *file);

/* Solves the runs without a row, `wanted` at a time and each on so many `threads`, until Ctrl-C.
 * Reports and counts failures. */
bool sweep_solve(Grid *grid, SweepFile *file, int wanted, int threads, int *failures, Error *error);

/* The grid must have a row. */
void sweep_write_table(Text *out, const Grid *grid);

#endif
