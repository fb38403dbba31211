/* What an analyst does to a session in a match round. Each is a step to undo, and one that fails
 * changes nothing. The session owns all the state. */
#ifndef STUDY_ROUNDS_H
#define STUDY_ROUNDS_H

#include "model/update.h"
#include "study/scene.h"

/* Records a fact with today's date, as study_record does, but refuses one that is known already.
 * Any fact but a failure makes the present plan the agreed one. `remark` may be NULL. */
bool round_record(Session *session, FactKind kind, Subject subject, Text *remark, Error *error);
/* Takes back a failure that no round has accepted, or all of them. */
bool round_unpin(Session *session, Subject subject, Error *error);
bool round_unpin_all(Session *session, Error *error);
/* Attaches a note to the failure that was just pinned, or else to the last entry of the log. */
bool round_note(Session *session, const char *note, Error *error);
/* Takes in a fresh export of the pool. On success the caller frees `update`. */
bool round_update(Session *session, const Pool *fresh, PoolUpdate *update, Error *error);

/* Logs the changes that the scene shows as a round, whose failures then stay out, and examines the
 * plan that they lead to. */
bool round_accept(Session *session, const Scene *scene, Error *error);
/* Makes a copy of `plan` the agreed one. The pins stay. */
bool round_set_plan(Session *session, const Matching *plan, Error *error);

/* Keeps the pending pins under a name, in place of any what-if of that name. */
bool round_keep(Session *session, const char *name, Error *error);
/* Puts a what-if's pins in place of the pending ones. */
bool round_recall(Session *session, const char *name, Error *error);
bool round_drop(Session *session, const char *name, Error *error);

#endif
