/* The guided tour: a row of stops, each a moment of one finished solve or a game against one of its
 * plans. A tour is a plain value; all zero is none. */
#ifndef STUDY_TOUR_H
#define STUDY_TOUR_H

#include "study/game.h"
#include "study/traced.h"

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
    STOP_FIRST_CUT,
    STOP_NEXT_PLAN,
    STOP_UPPER_BOUND,
    STOP_END,
    STOP_COUNT
} TourStop;

typedef struct {
    bool on; /* set it for a run that solves, and was just begun */
    TourStop stop;
    bool reached; /* the run and the game show that stop */
} Tour;

/* To the next (+1) or the last (-1) stop that this solve has, if there is one. */
void tour_move(Tour *tour, const TracedRun *run, int direction);
/* Makes the run and the game show the present stop, as soon as the solve has ended. */
void tour_advance(Tour *tour, TracedRun *run, Game *game, Background *background);
/* The event that a stop is about, or NULL if there is none, or none yet. */
const Event *tour_event(const TracedRun *run, TourStop stop);
/* Leaves the run at its end. */
void tour_end(Tour *tour, TracedRun *run);

#endif
