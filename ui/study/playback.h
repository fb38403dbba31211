/* Playing the present run of a session: running, pausing, stepping and stopping. The session owns
 * all the state. */
#ifndef STUDY_PLAYBACK_H
#define STUDY_PLAYBACK_H

#include "study/session.h"

/* The kinds of event that the trace shows and that stepping stops at. */
static inline unsigned playback_kinds(const Session *session)
{
    return ~(session->playback.hidden | KIND(EVENT_PROGRESS));
}

/* Runs, pauses, or goes on after a stop. This and the next return false if there is no step left to
 * show. */
bool playback_toggle(Session *session);
/* To the next (+1) or the last (-1) event of these kinds. */
bool playback_step(Session *session, unsigned kinds, int direction);
/* Turns to the trace, at its first `count` events. */
void playback_show(Session *session, int count);
/* Faster (+1) or slower (-1). */
void playback_change_pace(Session *session, int direction);
/* Stops the search for the worst case, or else the run. Returns false if neither is under way. */
bool playback_cancel(Session *session);
/* Makes the step of a paced run that is due. Returns the seconds until the next, or -1. */
double playback_advance(Session *session);

#endif
