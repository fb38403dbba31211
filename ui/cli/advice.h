/* What repair, explain and protect share in asking for advice and handing it on. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "advice/advice.h"
#include "cli/input.h"
#include "cli/output.h"
#include "model/odds.h"

/* It passes on Ctrl-C, and shows progress on a terminal until console_status(""). */
AdviceObserver advice_observer(void);
/* Takes the seconds off the request's time limit, if it has one. */
void advice_spend(Request *request, double seconds);
/* By --json, or else by -o. */
Form advice_form(const Arguments *arguments);
/* Refuses an -o of a form that advice does not have. */
bool advice_check_output(const Arguments *arguments, Error *error);
/* Writes the text to -o, or prints it if that fails, and says how the command ends. */
Outcome advice_deliver(const Arguments *arguments, const Text *text, Status status, Error *error);

/* For simulate, whose text and HTML say what to confirm first. It leaves the list empty for another
 * form. The caller frees it. */
bool odds_find_list(const Arguments *arguments, const Request *request, Protection *list,
                    Error *error);
/* The report of the odds, in the form that --json or -o asks for. */
void odds_write(Text *out, const Arguments *arguments, const Study *study, const Result *result,
                const Odds *odds, const Protection *list);

/* The rest is for repair. The caller frees the choices. */

/* Refuses a bad --max-new-crossmatches, and an -o that would lose the choices. */
bool choices_check_usage(const Arguments *arguments, Error *error);
/* Finds the choices if an option asks for them, and otherwise leaves none. Their time comes off the
 * request's limit. It fails if no choice does what the options demand. */
bool choices_find(const Arguments *arguments, const Input *input, Request *request,
                  Choices *choices, Error *error);
/* If the options select a choice, it replaces the result's repair. The result's status then covers
 * the choices too. */
void choices_settle(const Arguments *arguments, const Input *input, const Choices *choices,
                    Result *result);
/* The report of a repair with its choices, in the form that --json or the path asks for. */
void choices_write(Text *out, const Arguments *arguments, const char *path, const Study *study,
                   const Result *result, const Choices *choices);

#endif
