/* How the Solver tab follows a session's run: running, pausing, stepping and stopping, and whether
 * it shows the trace, the pins or the worst case. A playback is a plain value. */
#ifndef STUDY_PLAYBACK_H
#define STUDY_PLAYBACK_H

#include "study/session.h"

typedef struct {
    int pace;         /* steps a second, or 0 for as fast as the solver goes */
    double next_step; /* on the clock */
    unsigned hidden;  /* the kinds of event that the trace leaves out */
    bool tracing;     /* the user has turned from the pins to the trace */
    bool want_worst;  /* on top of the pins */
    long revision;    /* of the session; any change turns back to the pins */
} Playback;

/* The kinds of event that the trace shows and that stepping stops at. */
static inline unsigned playback_kinds(const Playback *playback)
{
    return ~(playback->hidden | KIND(EVENT_PROGRESS));
}

/* Runs, pauses, or goes on after a stop. This and the next return false if there is no step left to
 * show. */
bool playback_toggle(Playback *playback, Session *session);
/* To the next (+1) or the last (-1) event of these kinds. */
bool playback_step(Playback *playback, TracedRun *run, unsigned kinds, int direction);
/* Turns to the trace, at its first `count` events. */
void playback_show(Playback *playback, TracedRun *run, int count);
/* Faster (+1) or slower (-1). */
void playback_change_pace(Playback *playback, TracedRun *run, int direction);
/* Turns to the worst case on top of the pins, or back. */
void playback_toggle_worst(Playback *playback);
/* Takes notice of changes to the session, and starts a run that is waiting to be played. */
void playback_follow(Playback *playback, const Session *session);
/* Makes the step of a paced run that is due. Returns the seconds until the next, or -1. */
double playback_advance(Playback *playback, TracedRun *run);

#endif
