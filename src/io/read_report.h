/* What a reader is told, and what it says, besides the study. The options borrow their strings. */
#ifndef IO_READ_REPORT_H
#define IO_READ_REPORT_H

#include <stdbool.h>

typedef struct {
    const char *format;   /* its name, or NULL to go by content */
    const char *vertices; /* CSV: the path of a table of vertices, or NULL */
    const char *ndds;     /* CSV: comma-separated ids, or NULL */
} ReadOptions;

/* What a reader has to say besides the study. It owns its warnings. */
typedef struct {
    const char *format;
    bool native;     /* saving may overwrite the file */
    bool had_scores; /* scores or weights were read past */
    struct {
        char **items;
        int count, capacity;
    } warnings;
} ReadReport;

void read_report_free(ReadReport *report);

#endif
