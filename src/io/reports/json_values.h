/* What the JSON documents share. Each function with a key adds a member to an object that has
 * one already. A Json borrows its text and pool. */
#ifndef IO_REPORTS_JSON_VALUES_H
#define IO_REPORTS_JSON_VALUES_H

#include "model/study.h"

typedef struct {
    Text *out;
    const Pool *pool;
    const char *gap; /* what follows the comma between members */
} Json;

void json_key(const Json *json, const char *key);
void json_count(const Json *json, const char *key, long count);
void json_word(const Json *json, const char *key, const char *word);
void json_flag(const Json *json, const char *key, bool flag);
/* Null unless positive. */
void json_amount(const Json *json, const char *key, double amount);
/* Null if negative. */
void json_value(const Json *json, const char *key, double value);
void json_ids(const Json *json, const int *vertices, int count);
/* With `withdrawn`, each exchange names the donors who are left to give. */
void json_matching(const Json *json, const char *key, const Matching *matching,
                   const Scenario *withdrawn);
void json_scenario(const Json *json, const char *key, const Scenario *scenario);
void json_risks(const Json *json, const Risks *risks);
void json_settings(const Json *json, const Settings *settings, int arc_budget);
/* The value of the plan at each level. */
void json_criteria(const Json *json, const Result *result);
/* What the result took as confirmed and locked, and how many transplants are done. */
void json_certainties(const Json *json, const Study *study, const Result *result);
void json_stats(const Json *json, const Stats *stats);
Json json_begin(Text *out, const Pool *pool);

#endif
