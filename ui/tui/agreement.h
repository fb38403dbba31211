/* The keys and commands of a match round: each changes the session, and says what came of it and
 * what to do next. A failure leaves the study as it was. */
#ifndef TUI_AGREEMENT_H
#define TUI_AGREEMENT_H

#include "tui/app.h"

void agreement_accept(App *app);
/* The text of a plan, one exchange a line or a CSV. */
bool agreement_enter_plan(App *app, const char *text, Error *error);
bool agreement_adopt(App *app, const Matching *plan, Error *error);
/* What follows `:plan`, as words and as it was typed: a file, exchanges, or nothing to ask for
 * them. */
bool agreement_plan_command(App *app, char *const *words, int count, const char *typed,
                            Error *error);
/* For the commands that take a required patient's id, a note, or the name of a what-if. */
bool agreement_command(App *app, CommandId id, const char *name, Error *error);

#endif
