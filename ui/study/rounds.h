/* What an analyst does to a session in a match round, besides pinning. Each is a step to undo, and
 * one that fails changes nothing. The session owns all the state. */
#ifndef STUDY_ROUNDS_H
#define STUDY_ROUNDS_H

#include "study/session.h"

/* Logs the changes that the panes show as a round, whose failures then stay out for good, and
 * examines the plan that they lead to. A repair is refused until it is proved to recover most. */
bool session_accept(Session *session, Error *error);
/* Makes a copy of `plan` the agreed one. The pins stay. */
bool session_set_plan(Session *session, const Matching *plan, Error *error);

/* Pins or unpins one donor, by id. */
bool session_withdraw(Session *session, const char *id, bool withdrawn, Error *error);

/* Keeps the pending pins under a name, in place of any what-if of that name. */
bool session_keep(Session *session, const char *name, Error *error);
/* Puts a what-if's pins in place of the pending ones. */
bool session_recall(Session *session, const char *name, Error *error);
bool session_drop(Session *session, const char *name, Error *error);

#endif
