/* Writing studies, results and traces. Each writer appends to a Text that the caller owns, and
 * keeps ids as plain text in its format. */
#ifndef IO_WRITE_H
#define IO_WRITE_H

#include "io/extension.h"
#include "io/read.h"
#include "model/odds.h"
#include "model/tradeoff.h"
#include "trace/event.h"

void write_study_yaml(Text *out, const Study *study);
void write_arcs_csv(Text *out, const Pool *pool);
void write_vertices_csv(Text *out, const Pool *pool);
/* The graph with a plan, failures and a repair; each of the three may be NULL. */
void write_dot(Text *out, const Pool *pool, const Matching *plan, const Scenario *failures,
               const Matching *repair);

void write_info_text(Text *out, const Study *study, const ReadReport *report);
void write_info_json(Text *out, const Study *study, const ReadReport *report);

void write_result_text(Text *out, const Pool *pool, const Result *result);
void write_result_json(Text *out, const Pool *pool, const Result *result);
/* One row per transplant. */
void write_result_csv(Text *out, const Pool *pool, const Result *result);
/* Text, JSON, CSV, DOT, SVG or HTML, as the extension of `path` says; text for any other. */
void write_result_for(Text *out, const char *path, const Pool *pool, const Result *result);

/* The same for a result of a study, of which these use the name, the pool and the logbook. If the
 * result is a solve's and the study has a plan, they list the changes from that plan. */
void write_report_text(Text *out, const Study *study, const Result *result);
void write_report_json(Text *out, const Study *study, const Result *result);
void write_report_csv(Text *out, const Study *study, const Result *result);
/* One page for a committee, without scripts or links. */
void write_report_html(Text *out, const Study *study, const Result *result);
void write_report_for(Text *out, const char *path, const Study *study, const Result *result);

/* Where the study's round stands, with nothing that is only supposed. The CSV has a row for each
 * planned transplant. */
void write_status_text(Text *out, const Study *study);
void write_status_json(Text *out, const Study *study);
void write_status_csv(Text *out, const Study *study);
void write_status_html(Text *out, const Study *study);
void write_status_for(Text *out, const char *path, const Study *study);

/* The odds of the plan of a solve or an attack, beside its guarantee. The CSV has a row for each
 * planned patient, and the HTML is the result's report with a section more. */
void write_odds_text(Text *out, const Study *study, const Result *result, const Odds *odds);
void write_odds_json(Text *out, const Study *study, const Result *result, const Odds *odds);
void write_odds_csv(Text *out, const Study *study, const Result *result, const Odds *odds);
void write_odds_html(Text *out, const Study *study, const Result *result, const Odds *odds);
void write_odds_for(Text *out, const char *path, const Study *study, const Result *result,
                    const Odds *odds);

/* Plans side by side, of which there must be one. The CSV has a row for each. The HTML is the
 * report on the last of them, with a section more. */
void write_tradeoff_text(Text *out, const Study *study, const Tradeoff *tradeoff);
void write_tradeoff_json(Text *out, const Study *study, const Tradeoff *tradeoff);
void write_tradeoff_csv(Text *out, const Tradeoff *tradeoff);
void write_tradeoff_for(Text *out, const char *path, const Study *study, const Tradeoff *tradeoff);
/* The report with a section for each of the two that is not NULL. */
void write_full_html(Text *out, const Study *study, const Result *result, const Odds *odds,
                     const Tradeoff *tradeoff);

/* One line of JSON. */
void write_event_json(Text *out, const Pool *pool, const Event *event);
/* The same, but the first event also holds as much of the study as a replay needs: no medical data
 * and no log. */
void write_trace_line(Text *out, const Study *study, Task task, const Event *event);
/* One quoted CSV field that no spreadsheet takes for a formula, with its control and
 * direction-override characters spelt out. */
void write_csv_field(Text *out, const char *field);

/* Refuses a name such as x.pdf, which promises a format that the functions above do not write. */
bool write_check_extension(const char *path, Error *error);
/* Replaces the file whole or not at all, and keeps its owner, mode and ACL. */
bool write_file(const char *path, const Text *contents, Error *error);
/* Writes the native format, and refuses to overwrite a file of another. */
bool write_study_file(const char *path, const Study *study, Error *error);

#endif
