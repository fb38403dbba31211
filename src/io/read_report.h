/* What a reader is told, and what it says, besides the study. The options borrow their strings. */
#ifndef IO_READ_REPORT_H
#define IO_READ_REPORT_H

#include "base/text.h"

typedef struct {
    const char *format;   /* its name, or NULL to go by content */
    const char *vertices; /* CSV: the path of a table of vertices, or NULL */
    const char *ndds;     /* CSV: comma-separated ids, or NULL */
    const char *sheet;    /* a workbook's sheet, or NULL for the first that fits; else not used */
} ReadOptions;

/* What a reader has to say besides the study. It owns its strings, but for `format`. */
typedef struct {
    const char *format;
    bool native;     /* saving may overwrite the file */
    bool had_scores; /* the file gives scores or weights, which the pool keeps */
    struct {
        char **items;
        int count, capacity;
    } warnings;
    char *side;     /* the name of a side file, with which the warnings about it start; or NULL */
    char *bad_risk; /* or NULL: the error for whoever needs a risk that was ignored */
    char *sheet;    /* the name of the workbook's sheet that was read, or NULL */
    struct {
        char **items;
        int count, capacity;
    } columns; /* what the columns of a sheet of people were taken for, as "meaning: 'heading'" */
} ReadReport;

/* Appends "FILE: warning: ..." for warning number `index`. FILE is `name`, or the side file. */
void read_report_describe(const ReadReport *report, int index, const char *name, Text *line);
void read_report_free(ReadReport *report);

#endif
