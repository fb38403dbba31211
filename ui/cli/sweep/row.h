/* The CSV row of one run: which pool, which settings, the result, and then the columns that came
 * after the first release, which a file may lack. Writers append to the caller's text. */
#ifndef CLI_SWEEP_ROW_H
#define CLI_SWEEP_ROW_H

#include "model/study.h"

/* What the closing tables and the charts need of a row. A number that it lacks is UNKNOWN. */
typedef struct {
    bool optimal;
    double guarantee, upper_bound, sensitized_share, seconds, plans, scenarios;
    double part_seconds[PART_COUNT];
    double paper[PAPER_COUNT];
} Figures;

/* It owns `pool`. That and the axes of the settings tell one run from any other. */
typedef struct {
    char *pool; /* the first cells, as row_write_pool writes them */
    Settings settings;
    Figures figures;
} Row;

void row_write_header(Text *out);
/* Whether a file must have the column of that number; and the number of the criteria's. */
bool row_needs_column(int column);
int row_criteria_column(void);

/* A row is these two in turn. `settings` are as they were given. */
void row_write_pool(Text *out, const char *name, const Study *study, const Settings *settings);
void row_write_run(Text *out, const Settings *settings, const Result *result);

/* `cells` are a row's, in the order of the header, as we or a spreadsheet wrote them. The error
 * says which cell is wrong, and there is then nothing to free. */
bool row_parse(const char *const *cells, Row *row, Error *error);
bool row_has_decimal_commas(const char *const *cells);

#endif
