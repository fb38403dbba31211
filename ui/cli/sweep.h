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
/* `cells` are a row's, in the order of the header, as we or a spreadsheet wrote them. Appends the
 * key as we write it. The error says which cell is wrong. */
bool row_parse(const char *const *cells, Text *key, Figures *figures, Error *error);
bool row_has_decimal_commas(const char *const *cells);

/* How a file writes its rows: as we do (all zero), until a spreadsheet has saved it. */
typedef struct {
    char delimiter;
    const char *line_end;
    bool decimal_commas;
    bool utf16, big_endian;
    IntList places; /* of each of our columns */
    int width;      /* with the columns that a person has added */
} Dialect;

/* Marks the runs that have rows in these bytes, and learns their dialect, whose list the caller
 * frees. `*length` loses a last row that was cut short. */
bool sweep_csv_read(const char *name, const char *bytes, size_t *length, Grid *grid,
                    Dialect *dialect, Error *error);
/* Marks the run of a row that we made, and appends the row in the dialect. */
bool sweep_csv_add(Text *out, const Text *row, Grid *grid, const Dialect *dialect, Error *error);
/* Appends a line end if those bytes lack their last. */
void sweep_csv_end_line(Text *out, const char *bytes, size_t length, const Dialect *dialect);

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

/* Solves the runs without a row on `wanted` threads, until Ctrl-C. Reports and counts failures. */
bool sweep_solve(Grid *grid, SweepFile *file, int wanted, int *failures, Error *error);

/* The grid must have a row. */
void sweep_write_table(Text *out, const Grid *grid);

#endif
