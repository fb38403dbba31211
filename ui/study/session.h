/* An open study and the work on it: its history, and the side questions that the present state
 * raises. It knows nothing of the screen. Call session_update after every change. A session owns
 * all its parts but the background. */
#ifndef STUDY_SESSION_H
#define STUDY_SESSION_H

#include "io/read.h"
#include "study/comparison.h"
#include "study/curve.h"
#include "study/element.h"
#include "study/forecast.h"
#include "study/game.h"
#include "study/history.h"
#include "study/rivalry.h"
#include "study/setup.h"

/* How runs are played. */
typedef struct {
    int pace;         /* steps a second, or 0 for as fast as the solver goes */
    double next_step; /* on the clock */
    unsigned hidden;  /* the kinds of event that the trace leaves out */
} Playback;

/* Where the guided tour stands. */
typedef struct {
    bool on;
    int stop;
    bool reached; /* the session shows that stop */
} Tour;

typedef struct {
    Background *background;
    Study *study; /* its pool and name count; the rest is as it was opened */
    ReadReport report;
    char *path; /* where it was read or last saved, or NULL */
    History history;
    long runs, saved_run;
    Scenario saved_pins;
    Matching saved_plan;
    Logbook saved_log;
    IntList saved_required;
    Playback playback;

    bool tracing;    /* the user has turned from the pins to the trace */
    bool want_worst; /* on top of the pins */
    bool holding;
    Matching held; /* the plan that the pins apply to while the solve goes on */
    Inquiry repairs[POLICY_COUNT], worst, ordinary, weak_points;
    Curve curve;
    Comparison comparison;
    Simulation simulation;
    Forecast forecast;
    Rivalry rivalry;
    Game game; /* while it is on, the panes show it */
    Tour tour;
} Session;

/* Takes over the study and the report, in place of any that are open; all zero is no session. The
 * playback stays as it was set. The first run is paused. */
void session_open(Session *session, Background *background, Study *study, ReadReport *report,
                  const char *path);
void session_close(Session *session);

static inline const State *session_state(const Session *session)
{
    return &session->history.items[session->history.now];
}

static inline TracedRun *session_run(const Session *session)
{
    return session_state(session)->run;
}

static inline const Scenario *session_pins(const Session *session)
{
    return &session_state(session)->pins;
}

static inline const Logbook *session_log(const Session *session)
{
    return &session_state(session)->log;
}

static inline const IntList *session_required(const Session *session)
{
    return &session_state(session)->required;
}

/* Those of the run, with the present risks. */
Settings session_settings(const Session *session);

static inline Setup session_setup(const Session *session)
{
    return (Setup){.settings = session_settings(session), .simulation = session->simulation};
}

/* Do the pins ask something that the run does not answer? */
bool session_has_what_if(const Session *session);
/* Is that, or the worst case, what the panes show in place of the trace? */
bool session_shows_what_if(const Session *session);
/* The plan that what-if questions are about, or NULL if there is none yet. */
const Matching *session_plan(const Session *session);
/* The result that the panes show, or NULL while it is being worked out. A repair shows before it is
 * proved best, with a status that says so. */
const Result *session_result(const Session *session);
/* That result is a repair of the pins, and none recovers more. One may yet disturb fewer. */
bool session_recovers_most(const Session *session);

/* The study of which that is a result, all borrowed. It has a plan only if the result is a re-plan,
 * and then the one that was replaced. */
Study session_study(const Session *session);

/* Lets the present run go on at the chosen pace. */
void session_play(Session *session);
/* Turns to the worst case on top of the pins, or back. Returns false if there is no plan yet. */
bool session_toggle_worst(Session *session);

/* Turns from the trace or the worst case to the repair of the pins, or else to a finished plan. */
void session_show_outcome(Session *session);

/* Each of these is a step to undo. The first two return false if they would change nothing; `name`
 * is the element's, for the words of session_undo. What a round has accepted is never unpinned. */
bool session_pin(Session *session, Element element, bool pinned, const char *name);
bool session_unpin_all(Session *session);
/* Keeps as many transplants of the present plan as an equally good one can. */
void session_replan(Session *session);
/* Goes on with other pins and another logbook; false if both are the same. */
bool session_change(Session *session, const Scenario *pins, const Logbook *log, const char *change);
/* Makes a valid plan the agreed one, with this logbook, and examines it. */
void session_examine(Session *session, const Matching *plan, const Logbook *log,
                     const char *change);
/* Follows a run that was stopped with a paused one that starts from its scenarios and bounds; false
 * if it was not stopped. A re-plan or a new time limit that asks the same starts from them too. */
bool session_resume(Session *session);
/* An agreed plan stays and is examined anew, and caps that it does not fit are refused. Without
 * one the best plan is sought. The new run plays, unless the old one had not begun. Other risks
 * alone leave the run as it is, unless its criteria depend on them. */
bool session_configure(Session *session, const Settings *settings, Error *error);
/* Makes the patient of that id one whom new plans must include, or no longer. An agreed plan stays;
 * without one the best plan is sought anew. */
bool session_require(Session *session, const char *id, bool required, Error *error);
/* Goes back (-1) or on (+1). Returns that change in words, or NULL if there is none. */
const char *session_undo(Session *session, int direction);

bool session_unsaved(const Session *session);
/* During a solve it saves the best plan proved so far. */
bool session_save(Session *session, const char *path, Error *error);

#endif
