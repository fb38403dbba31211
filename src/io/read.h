/* Reading studies and plans in any format that we know, recognised by content. */
#ifndef IO_READ_H
#define IO_READ_H

#include "model/study.h"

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

/* `path` may be "-", and `options` NULL. Settings that the file lacks have their defaults.
 * On failure there is nothing to free. */
bool read_study(const char *path, const ReadOptions *options, Study *study, ReadReport *report,
                Error *error);
/* The same for bytes in memory; `name` stands for the file in messages. Opens no side files. */
bool read_study_bytes(const char *name, const char *bytes, size_t length,
                      const ReadOptions *options, Study *study, ReadReport *report, Error *error);
/* The plan of a native file or a result JSON, in the vertex numbers of `pool`. */
bool read_plan(const char *path, const Pool *pool, Matching *plan, Error *error);
void read_report_free(ReadReport *report);

/* The name of format number `index`, or NULL past the last. */
const char *read_format_name(int index);

#endif
