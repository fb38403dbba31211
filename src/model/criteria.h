/* What makes one plan better than another. One table describes the criteria for the parser, the
 * help, the interface, the solver and the verifier. An order of criteria is a plain value. */
#ifndef MODEL_CRITERIA_H
#define MODEL_CRITERIA_H

#include "base/text.h"
#include "model/matching.h"

typedef enum {
    CRITERION_GUARANTEE,
    CRITERION_TRANSPLANTS,
    CRITERION_SENSITIZED,
    CRITERION_SCORE,
    CRITERION_EXPECTED,
    CRITERION_TWO_WAYS,
    CRITERION_THREE_WAYS,
    CRITERION_BACK_ARCS,
    CRITERION_UK_SCORE,
    CRITERION_EXPECTED_FALLBACKS,
    CRITERION_COUNT
} CriterionId;

/* Real values are optimal to this share of themselves. */
#define CRITERIA_PRECISION 1e-6

/* What a plan's values depend on. It borrows its parts. */
typedef struct {
    const Pool *pool;
    const Scenario *pins; /* these say who gives, and fail for certain */
    Risks risks;
    double sensitized;
    const Scenario *confirmed; /* or NULL; these cannot fail */
    const Matching *locked;    /* or NULL; nor can these */
    int cycle_cap, chain_cap;
} Appraiser;

/* But for the guarantee, a plan's value is the sum over its exchanges, and never negative. */
typedef struct {
    const char *name, *help;
    bool fewest; /* is best */
    bool real;   /* it is no count */
    /* Each may be NULL. An exchange is worth the sum over its patients and arcs, unless there is
     * `of_exchange`: then that sum plus `most` is only a bound, for the solver. */
    double (*of_patient)(const Appraiser *appraiser, int vertex);
    double (*of_arc)(const Appraiser *appraiser, Arc arc);
    double (*of_exchange)(const Appraiser *appraiser, const Exchange *exchange);
    double most;
    /* Each may be NULL. `check` refuses a pool without the data that it takes. `gap` says what
     * stands in for data that it can do without, or returns NULL. */
    bool (*check)(const Appraiser *appraiser, Error *error);
    const char *(*gap)(const Pool *pool);
} Criterion;

extern const Criterion criterion_table[CRITERION_COUNT];

/* All zero is the default, guarantee+transplants, so read it through the functions below. */
typedef struct {
    int count;
    CriterionId order[CRITERION_COUNT];
} Criteria;

typedef struct {
    const char *name, *help;
    Criteria criteria;
} Preset;

enum { PRESET_COUNT = 1 };
extern const Preset preset_table[PRESET_COUNT];

int criteria_count(const Criteria *criteria);
CriterionId criteria_at(const Criteria *criteria, int level);
/* Its level, or -1. */
int criteria_find(const Criteria *criteria, CriterionId id);
bool criteria_are_default(const Criteria *criteria);
/* Does any of them count scores? */
bool criteria_use_scores(const Criteria *criteria);
/* Does any of them depend on the risks? */
bool criteria_use_risks(const Criteria *criteria);
bool criteria_equal(const Criteria *a, const Criteria *b);
/* The same order with that criterion first. */
Criteria criteria_led_by(const Criteria *criteria, CriterionId id);

/* Name number `index` among the criteria and then the presets, or NULL past the last. */
const char *criteria_word(int index);
/* Reads "uk+guarantee". A repeat changes nothing and is dropped. Leaves the criteria as they were
 * if the value is bad. */
bool criteria_set(Criteria *criteria, const char *value, Error *error);
/* Appends them as criteria_set reads them. */
void criteria_format(const Criteria *criteria, Text *text);

/* Refuses criteria that cannot be told from this pool, and names what is missing. */
bool criteria_check(const Criteria *criteria, const Appraiser *appraiser, Error *error);
/* What the pool lacks for that criterion and what stands in for it, or NULL. */
const char *criterion_gap(CriterionId id, const Pool *pool);

double criterion_of_exchange(CriterionId id, const Appraiser *appraiser, const Exchange *exchange);
/* -1 if the data are missing, and for the guarantee. The plan must be of the pool. */
double criterion_of_plan(CriterionId id, const Appraiser *appraiser, const Matching *plan);
/* Appends a value for a person: "58", "22.23", or "unknown" if it is negative. */
void criterion_format_value(double value, Text *text);

#endif
