/* Reading studies and plans in any format that we know, recognised by content. The caller
 * owns what is read. */
#ifndef IO_READ_H
#define IO_READ_H

#include "io/read_report.h"
#include "model/study.h"

/* `path` may be "-", and `options` NULL. Settings that the file lacks have their defaults.
 * On failure there is nothing to free. */
bool read_study(const char *path, const ReadOptions *options, Study *study, ReadReport *report,
                Error *error);
/* The same for bytes in memory; `name` stands for the file in messages. Opens no side files. */
bool read_study_bytes(const char *name, const char *bytes, size_t length,
                      const ReadOptions *options, Study *study, ReadReport *report, Error *error);
/* A plan in the vertex numbers of `pool`, from a native file, a result JSON, a CSV of transplants,
 * or text with one exchange a line. It is checked for all but the caps. */
bool read_plan(const char *path, const Pool *pool, Matching *plan, Error *error);
/* The same for bytes in memory. */
bool read_plan_bytes(const char *name, const char *bytes, size_t length, const Pool *pool,
                     Matching *plan, Error *error);
/* A plan as it is typed at a prompt, with semicolons between exchanges: "4 9 12; 1 -> 2". */
bool read_plan_typed(const char *typed, const Pool *pool, Matching *plan, Error *error);

/* The name of format number `index`, or NULL past the last. */
const char *read_format_name(int index);

#endif
