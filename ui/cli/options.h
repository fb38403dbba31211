/* Every option of the command line. This one table, with the model's table of settings, feeds the
 * parser, --help and completion. All of it is static. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "model/settings.h"

/* The numbers below SETTING_COUNT are those of the settings. */
enum {
    OPTION_CRITERIA = SETTING_COUNT,
    OPTION_REQUIRE,
    OPTION_PLAN,
    OPTION_FAIL,
    OPTION_FAIL_DONOR,
    OPTION_CONFIRM,
    OPTION_LOCK,
    OPTION_UNLOCK,
    OPTION_DONE,
    OPTION_REINSTATE,
    OPTION_REINSTATE_DONOR,
    OPTION_NOTE,
    OPTION_DATE,
    OPTION_ACCEPT,
    OPTION_CHOICES,
    OPTION_MAX_NEW_CROSSMATCHES,
    OPTION_PATIENT,
    OPTION_CONFIRMATIONS,
    OPTION_VERTEX_RISK,
    OPTION_ARC_RISK,
    OPTION_GAP,
    OPTION_SAMPLES,
    OPTION_PRECISION,
    OPTION_ROUNDS,
    OPTION_POOL,
    OPTION_FORMAT,
    OPTION_SHEET,
    OPTION_VERTICES,
    OPTION_NDD,
    OPTION_PAIRS,
    OPTION_NDDS,
    OPTION_PROFILE,
    OPTION_JOBS,
    OPTION_THREADS,
    OPTION_RESULT,
    OPTION_KIND,
    OPTION_JSON,
    OPTION_OUTPUT,
    OPTION_VERTICES_OUTPUT,
    OPTION_TRACE,
    OPTION_SLIDES,
    OPTION_QUIET,
    OPTION_STEP,
    OPTION_TOUR,
    OPTION_REPLAY,
    OPTION_THEME,
    OPTION_ASCII,
    OPTION_MOUSE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COMPLETION,
    OPTION_TUNE,
    OPTION_COUNT
};

typedef unsigned long long OptionSet;
#define OPTION(id) ((OptionSet)1 << (id))
_Static_assert(OPTION_COUNT <= 64, "an OptionSet has a bit for each option");
#define SETTING_OPTIONS (OPTION(SETTING_COUNT) - 1)
/* Those from --fail to --reinstate-donor, each of which states a fact. */
#define FACT_OPTIONS (OPTION(OPTION_REINSTATE_DONOR + 1) - OPTION(OPTION_FAIL))
#define STAMP_OPTIONS (OPTION(OPTION_NOTE) | OPTION(OPTION_DATE))
/* For experiments, and so left out of the help, the completion and the manual. */
#define HIDDEN_OPTIONS OPTION(OPTION_TUNE)
#define STUDY_OPTIONS (OPTION(OPTION_PLAN) | FACT_OPTIONS | STAMP_OPTIONS | SETTING_OPTIONS)
#define RISK_OPTIONS (OPTION(OPTION_VERTEX_RISK) | OPTION(OPTION_ARC_RISK))
#define RULE_OPTIONS (OPTION(OPTION_CRITERIA) | OPTION(OPTION_REQUIRE) | RISK_OPTIONS)
#define READ_OPTIONS                                                                               \
    (OPTION(OPTION_FORMAT) | OPTION(OPTION_SHEET) | OPTION(OPTION_VERTICES) | OPTION(OPTION_NDD))
#define RESULT_OPTIONS (OPTION(OPTION_JSON) | OPTION(OPTION_OUTPUT) | OPTION(OPTION_TRACE))
#define SCREEN_OPTIONS                                                                             \
    (OPTION(OPTION_STEP) | OPTION(OPTION_TOUR) | OPTION(OPTION_THEME) | OPTION(OPTION_ASCII) |     \
     OPTION(OPTION_MOUSE))

typedef struct {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* placeholder for its value; NULL if it takes none */
    const char *help;
    bool names_file;
} Option;

Option option_at(int id);
/* Value number `index` of an option whose values have names, or NULL past the last. */
const char *option_choice(int id, int index);
/* Appends those values with `separator` between them. */
void option_list_choices(Text *text, int id, const char *separator);

#endif
