/* The guided tour: a row of stops, each a moment of one finished solve or a game against one of its
 * plans. The session owns all the state. */
#ifndef STUDY_TOUR_H
#define STUDY_TOUR_H

#include "study/session.h"

typedef enum {
    STOP_POOL,
    STOP_ORDINARY,
    STOP_ORDINARY_GAME,
    STOP_ORDINARY_WORST,
    STOP_ROBUST,
    STOP_ROBUST_GAME,
    STOP_ROBUST_WORST,
    STOP_FIRST_SCENARIO,
    STOP_FIRST_REPAIR,
    STOP_LAST_SCENARIO,
    STOP_INFEASIBLE,
    STOP_UPPER_BOUND,
    STOP_END,
    STOP_COUNT
} TourStop;

/* Of a session that was just opened on a study without a plan. */
void tour_begin(Session *session);
/* To the next (+1) or the last (-1) stop that this solve has, if there is one. */
void tour_move(Session *session, int direction);
/* Makes the session show the present stop, as soon as the solve has ended. */
void tour_advance(Session *session);
/* The event that a stop is about, or NULL if there is none, or none yet. */
const Event *tour_event(const Session *session, TourStop stop);
/* Leaves the session at the end of its solve. */
void tour_end(Session *session);

#endif
