/* The side questions of a session. Nothing tells them to start or stop: after every change they
 * are all asked again, and an inquiry knows when its question is the same. The session owns them.
 */
#ifndef STUDY_QUESTIONS_H
#define STUDY_QUESTIONS_H

#include "study/session.h"

/* What is worked out only while somebody looks at it. */
typedef enum {
    SIDE_NONE,
    SIDE_WEAK_POINTS,
    SIDE_VERTEX_CURVE,
    SIDE_ARC_CURVE,
    SIDE_WHAT_IFS,
    SIDE_ODDS,
    SIDE_RIVALS
} SideWork;

/* Starts, collects and drops them, so that they fit the present state and the run's `moment`. */
void questions_ask(Session *session, const Moment *moment, SideWork side);
/* What is known of the guarantee of an ordinary maximum plan, or NULL. */
const Result *questions_ordinary(const Session *session);
/* The guarantee of the session's plan on top of the pins, to set beside its odds, or NULL. */
const Result *questions_guarantee(const Session *session);
/* Why there can be no odds, or NULL. */
const char *questions_odds_error(const Session *session);

#endif
