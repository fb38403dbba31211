/* What is worked out about a session's plan besides its run: repairs, odds, comparisons and so on.
 * Nothing tells these to start or stop. After every change they are all asked again, and a query
 * knows when its question is the same. Analyses own their queries; all zero is none. */
#ifndef STUDY_ANALYSES_H
#define STUDY_ANALYSES_H

#include "study/curve.h"
#include "study/game.h"
#include "study/session.h"
#include "study/what_ifs.h"

/* Each is worked out only while it is on the screen. */
enum {
    NEED_REPAIRS = 1 << 0,
    NEED_WORST = 1 << 1,
    NEED_GUARANTEE = 1 << 2,
    NEED_WAYS = 1 << 3,
    NEED_EXPLANATION = 1 << 4,
    NEED_PROTECTION = 1 << 5,
    NEED_ODDS = 1 << 6,
    NEED_VERTEX_CURVE = 1 << 7,
    NEED_ARC_CURVE = 1 << 8,
    NEED_PLANS = 1 << 9,
    NEED_WHAT_IFS = 1 << 10
};

typedef struct {
    Query repairs[POLICY_COUNT]; /* of the pins */
    Query worst;                 /* on top of the pins, with no time limit of its own */
    Query guarantee;             /* the same within a time limit, unless the run has it */
    Query ordinary;              /* the guarantee of an ordinary maximum plan */
    Query ways;                  /* to repair */
    Query explanation;           /* of one patient's place in the plan */
    Query protection;            /* what to confirm first */
    Query odds;
    Query plans; /* side by side */
    Curve curve;
    WhatIfCases what_ifs;
} Analyses;

/* Starts, collects, pauses and drops them, so that they fit the session and the `needs`. The
 * explanation is of `patient`. */
void analyses_ask(Analyses *analyses, const Session *session, unsigned needs, int patient);
/* The same for the queries of a game. */
void analyses_ask_game(Game *game, const Session *session);
void analyses_free(Analyses *analyses, Background *background);

/* What is known of the guarantee of an ordinary maximum plan, or NULL. */
const Result *analyses_ordinary(const Analyses *analyses, const TracedRun *run);
/* The guarantee of the session's plan on top of the pins, or NULL. */
const Result *analyses_guarantee(const Analyses *analyses, const Session *session);

/* Each of these is final or as far as it has come, and NULL before its first report. */
const Choices *analyses_ways(const Analyses *analyses);
const Protection *analyses_protection(const Analyses *analyses);
const Odds *analyses_odds(const Analyses *analyses);
const Tradeoff *analyses_plans(const Analyses *analyses);

#endif
