/* Changes, rounds and facts in JSON. Each adds a member, as those of json_values.h do. */
#ifndef IO_REPORTS_JSON_LOG_H
#define IO_REPORTS_JSON_LOG_H

#include "io/reports/json_values.h"

/* The changes, or with `tests` only the crossmatches that they call for. */
void json_changes(const Json *json, const char *key, const Changes *changes, bool tests);
void json_rounds(const Json *json, const Logbook *log);
void json_facts(const Json *json, const Logbook *log);

#endif
