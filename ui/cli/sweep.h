/* The parts of `sweep`: the grid of runs, their CSV rows, the threads that solve them and the
 * closing table. A Grid owns its inputs and runs; a SweepFile owns the open file. */
#ifndef CLI_SWEEP_H
#define CLI_SWEEP_H

#include "cli/input.h"
#include "model/result.h"

#include <stdio.h>

/* What the closing table needs of a row. A number that the row lacks is UNKNOWN. */
typedef struct {
    bool optimal;
    double guarantee, sensitized_share, seconds, plans, scenarios;
    double part_seconds[PART_COUNT];
} Figures;

typedef struct {
    const Input *input;
    Settings settings;
    char *key; /* the start of its row, which tells it from any other run */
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
} Grid;

/* Reports each file that it cannot read, and goes on. Free the grid whatever it returns. */
Outcome grid_build(Grid *grid, const Arguments *arguments, Error *error);
SweepRun *grid_find(const Grid *grid, const char *key);
int grid_rows(const Grid *grid);
void grid_free(Grid *grid);

void row_write_header(Text *out);
/* A row is these three in turn; the first two are its key. */
void row_write_pool(Text *out, const Input *input);
void row_write_settings(Text *out, const Settings *settings);
void row_write_result(Text *out, const Result *result);
/* Cuts a line down to its key and reads its figures. Fails if it is no row. */
bool row_parse(char *line, Figures *figures);

typedef struct {
    const char *name;
    FILE *stream;
} SweepFile;

/* Opens -o, or standard output, and marks the runs whose rows are there already. */
bool sweep_file_open(SweepFile *file, const char *path, Grid *grid, Error *error);
/* Spoils `row`. */
bool sweep_file_add(SweepFile *file, Grid *grid, Text *row, Error *error);
void sweep_file_close(SweepFile *file);

/* Solves the runs without a row on `wanted` threads, until Ctrl-C. Reports and counts failures. */
bool sweep_solve(Grid *grid, SweepFile *file, int wanted, int *failures, Error *error);

/* The grid must have a row. */
void sweep_write_table(Text *out, const Grid *grid);

#endif
