/* The reports of advice. Each appends to a Text that the caller owns. A function that ends in
 * _section writes text for a terminal, or with `html` a section of the HTML report. `pins` say who
 * gives on an arc. */
#ifndef IO_REPORTS_ADVICE_REPORTS_H
#define IO_REPORTS_ADVICE_REPORTS_H

#include "io/reports/json_values.h"
#include "model/explanation.h"
#include "model/odds.h"

/* It marks the choice that is the result's repair, if any. */
void choices_section(Text *out, bool html, const Pool *pool, const Choices *choices,
                     const Result *result);
/* Adds the member of that name. */
void choices_json(const Json *json, const char *key, const Choices *choices, const Scenario *pins);
/* A row for each choice. */
void choices_csv(Text *out, const Choices *choices);

/* The section has so many pairs, and so many crossmatches, from the top of the list. */
static inline int protection_rows_shown(bool html)
{
    return html ? 20 : 10;
}

/* The JSON needs the attack. The CSV has the ranked list alone. */
void protection_section(Text *out, bool html, const Pool *pool, const Protection *protection);
void protection_json(Text *out, const Pool *pool, const Protection *protection);
void protection_csv(Text *out, const Pool *pool, const Protection *protection);
/* The odds for a terminal. `protection` may be NULL. */
void odds_text(Text *out, const Pool *pool, const Result *result, const Odds *odds,
               const Protection *protection);
/* Opens an object with the members that describe the point. */
void rated_point_json(const Json *inner, const RatedPoint *rated, const Scenario *pins);

void explanation_section(Text *out, bool html, const Pool *pool, const Scenario *pins,
                         const Explanation *explanation);
void explanation_json(Text *out, const Pool *pool, const Scenario *pins,
                      const Explanation *explanation);
/* One row. */
void explanation_csv(Text *out, const Pool *pool, const Explanation *explanation);

/* What comes before item number `index` of a JSON list with an item on each line, and after the
 * last of so many. */
static inline const char *json_tall_item(int index)
{
    return index ? ",\n    " : "[\n    ";
}

static inline const char *json_tall_end(int count)
{
    return count ? "\n  ]" : "[]";
}

#endif
