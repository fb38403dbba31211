/* What to solve and how. Settings are a plain value. One table describes them for the command
 * line, the native file and the interface. */
#ifndef MODEL_SETTINGS_H
#define MODEL_SETTINGS_H

#include "base/text.h"
#include "model/criteria.h"

typedef enum {
    POLICY_FULL,
    POLICY_FIRST_STAGE_ONLY,
    POLICY_BACK_ARCS,
    POLICY_KEEP_INTACT,
    POLICY_COUNT
} Policy;

typedef enum {
    METHOD_FAST,
    METHOD_BASIC,
    METHOD_FBSA_MB,
    METHOD_FBSA_ME,
    METHOD_HSA_MB,
    METHOD_HSA_ME,
    METHOD_BENDERS_PICEF,
    METHOD_COUNT
} Method;

typedef enum { FIRST_STAGE_BENDERS, FIRST_STAGE_PICEF, FIRST_STAGE_COUNT } FirstStage;

extern const char *const policy_names[POLICY_COUNT];
extern const char *const method_names[METHOD_COUNT];
extern const char *const first_stage_names[FIRST_STAGE_COUNT];

typedef struct {
    int cycle_cap, chain_cap;
    int vertex_budget, arc_budget;
    double arc_percent; /* if positive, the arc budget is this share of `deterministic` instead */
    Policy policy;
    Method method;
    FirstStage first_stage;
    int switch_after;  /* the paper's TR */
    double time_limit; /* seconds; 0 is none */
    int seed;
    double sensitized; /* the least PRA, in percent, that counts as sensitized */
    /* These two are not in the table, whose settings are the columns of a sweep and the keys of
     * the first native version. */
    Risks risks; /* for odds, and the criterion `expected` */
    Criteria criteria;
} Settings;

typedef enum {
    SETTING_CYCLE_CAP,
    SETTING_CHAIN_CAP,
    SETTING_VERTEX_BUDGET,
    SETTING_ARC_BUDGET,
    SETTING_POLICY,
    SETTING_METHOD,
    SETTING_FIRST_STAGE,
    SETTING_SWITCH_AFTER,
    SETTING_TIME_LIMIT,
    SETTING_SEED,
    SETTING_SENSITIZED,
    SETTING_COUNT
} SettingId;

typedef struct {
    const char *name;     /* the long option, and the key in a file */
    char letter;          /* the short option, or 0 */
    const char *argument; /* placeholder for usage lines */
    const char *help;
    const char *accepts;        /* the values in words; NULL if there are `choices` */
    const char *const *choices; /* the values by name, or NULL */
    int choice_count;
} Setting;

extern const Setting setting_table[SETTING_COUNT];

Settings settings_default(void);
/* The setting of that name, or -1 with an error that suggests the right one. */
int settings_find(const char *name, Error *error);
/* Leaves the settings as they were if the value is bad. */
bool settings_set(Settings *settings, SettingId id, const char *value, Error *error);
/* Appends the value as settings_set reads it. */
void settings_format(const Settings *settings, SettingId id, Text *text);
/* Refuses combinations that cannot work together. */
bool settings_check(const Settings *settings, Error *error);
/* The same, for an attack on a given plan. */
bool settings_check_method(const Settings *settings, Error *error);
bool settings_equal(const Settings *a, const Settings *b);
/* It borrows the pool and the pins. */
Appraiser settings_appraiser(const Settings *settings, const Pool *pool, const Scenario *pins);
/* The arc budget as a count. */
int settings_arc_count(const Settings *settings, int deterministic);
/* Appends "any 2 vertices and 1 arc fail", or with `more` "any 2 more vertices ...". `arcs` is the
 * count that a percentage comes to, or negative if that is not yet known. */
void settings_describe_budget(const Settings *settings, int arcs, bool more, Text *text);

#endif
