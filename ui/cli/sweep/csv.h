/* The rows of a sweep as a spreadsheet leaves them: with any delimiter, quotes, line end, decimal
 * mark and encoding, and with columns moved or added. New rows are written to match. Files of
 * several versions may be joined, each under its own header. */
#ifndef CLI_SWEEP_CSV_H
#define CLI_SWEEP_CSV_H

#include "cli/sweep/row.h"
#include "io/text/source.h"

/* How a file writes its rows: as we do (all zero), until a spreadsheet has saved it. */
typedef struct {
    char delimiter;
    const char *line_end;
    bool decimal_commas;
    bool utf16, big_endian;
    IntList places; /* of each of our columns, or UNKNOWN, by the last header */
    int width;      /* with the columns that a person has added */
} Dialect;

/* Whoever reads rows. */
typedef struct {
    /* Takes over the row. A refusal is blamed on the row's line. */
    bool (*take)(void *context, Row *row, Error *error);
    void *context;
    const char *advice; /* for a file of another kind */
} RowTaker;

/* Hands over each row, and learns all of the dialect but its bytes; the caller frees its list.
 * `*torn` says that a last row was cut short, which is no error. */
bool sweep_csv_read(const Source *source, const RowTaker *taker, Dialect *dialect, bool *torn);
/* Learns the rest from the file's bytes. */
void sweep_csv_learn_bytes(Dialect *dialect, const char *bytes, size_t length);
/* Hands over a row that we made, and appends it in the dialect. */
bool sweep_csv_add(Text *out, const Text *row, const RowTaker *taker, const Dialect *dialect,
                   Error *error);
/* Appends a line end if those bytes lack their last. */
void sweep_csv_end_line(Text *out, const char *bytes, size_t length, const Dialect *dialect);

#endif
