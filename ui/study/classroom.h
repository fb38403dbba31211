/* The two changes to a session that a class makes: to the pool, and to the solver's next step. Each
 * is a step to undo, and a failure changes nothing. Nothing is kept. */
#ifndef STUDY_CLASSROOM_H
#define STUDY_CLASSROOM_H

#include "study/session.h"

/* Refuses a study with pins or a log, which name people and arcs that an edit might take away. */
bool classroom_may_edit(const Session *session, Error *error);
/* Takes over the pool in place of the study's, and seeks the plan anew. `change` is its name. */
void classroom_set_pool(Session *session, Pool *pool, const char *change);
/* Runs the solver again as far as the step that is shown, where it then tries the scenario. Earlier
 * proposals stay. */
bool classroom_propose(Session *session, const Scenario *scenario, Error *error);

#endif
