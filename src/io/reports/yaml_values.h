/* What the parts of the native file's writer share. Each appends to a Text that the caller owns. */
#ifndef IO_REPORTS_YAML_VALUES_H
#define IO_REPORTS_YAML_VALUES_H

#include "model/study.h"

/* Appends `before` as it is, and then the value, quoted if need be. */
void yaml_scalar(Text *out, const char *before, const char *value);
/* Makes the number that was written from `start` on one that every YAML reader takes as such. */
void yaml_point(Text *out, int start);
/* ", key: number" */
void yaml_number(Text *out, const char *key, double number);
void yaml_ids(Text *out, const Pool *pool, const int *vertices, int count);

/* The sections pairs, ndds, donors and arcs, and the oldest version that can hold them. */
void yaml_add_pool(Text *out, const Pool *pool);
int yaml_pool_version(const Pool *pool);
/* The same for the sections from the plan on. */
void yaml_add_round(Text *out, const Study *study);
int yaml_round_version(const Study *study);

typedef enum { LOG_ROUNDS, LOG_WHAT_IFS, LOG_FACTS, LOG_PART_COUNT } LogPart;

/* One item of those lists. */
int yaml_entry_count(const Logbook *log, LogPart part);
void yaml_add_entry(Text *out, const Study *study, LogPart part, int index);

#endif
