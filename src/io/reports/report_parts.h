/* The report of a result with further sections. The parts are borrowed, and each may be NULL. */
#ifndef IO_REPORTS_REPORT_PARTS_H
#define IO_REPORTS_REPORT_PARTS_H

#include "model/explanation.h"
#include "model/odds.h"
#include "model/study.h"
#include "model/tradeoff.h"

typedef struct {
    const Odds *odds;
    const Tradeoff *tradeoff;
    const Choices *choices;       /* with one at least */
    const Protection *protection; /* with its attack */
    const Explanation *explanation;
} ReportParts;

void report_html(Text *out, const Study *study, const Result *result, const ReportParts *parts);
/* Of the parts these two have only the choices. */
void report_text(Text *out, const Study *study, const Result *result, const ReportParts *parts);
void report_json(Text *out, const Study *study, const Result *result, const ReportParts *parts);
void report_dot(Text *out, const Pool *pool, const Result *result);

#endif
