/* An open study and the work on it: its history, and the side questions that the present state
 * raises. It knows nothing of the screen. A session owns all its parts but the crew. */
#ifndef STUDY_SESSION_H
#define STUDY_SESSION_H

#include "io/read.h"
#include "study/curve.h"
#include "study/history.h"

/* For questions that nobody is waiting to stop, unless the settings have a limit. */
enum { SIDE_SECONDS = 10 };

typedef enum { SIDE_NONE, SIDE_WEAK_POINTS, SIDE_VERTEX_CURVE, SIDE_ARC_CURVE } SideWork;

typedef struct {
    Crew *crew;
    Study *study; /* its pool and name count; the rest is as it was opened */
    ReadReport report;
    char *path; /* where it was read or last saved, or NULL */
    History history;
    long runs, saved_run;
    Scenario saved_pins;

    bool tracing;    /* the user has turned from the pins to the trace */
    bool want_worst; /* on top of the pins */
    bool holding;
    Matching held; /* the plan that the pins apply to while the solve goes on */
    Inquiry repairs[POLICY_COUNT], worst, ordinary, weak_points;
    Curve curve;
} Session;

/* Takes over the study and the report. The first run is paused. */
void session_open(Session *session, Crew *crew, Study *study, ReadReport *report, const char *path);
void session_close(Session *session);

static inline TracedRun *session_run(const Session *session)
{
    return session->history.items[session->history.now].run;
}

static inline const Scenario *session_pins(const Session *session)
{
    return &session->history.items[session->history.now].pins;
}

/* Do the pins ask something that the run does not answer? */
bool session_has_what_if(const Session *session);
/* Is that, or the worst case, what the panes show in place of the trace? */
bool session_shows_what_if(const Session *session);
/* The plan that what-if questions are about, or NULL if there is none yet. */
const Matching *session_plan(const Session *session);
/* The result that the panes show, or NULL while it is being worked out. */
const Result *session_result(const Session *session);

/* What is known of the guarantee of an ordinary maximum plan, or NULL. */
const Result *session_ordinary(const Session *session);

/* Each is a step to undo. A new run starts paused. */
void session_pin(Session *session, const Scenario *pins, const char *change);
void session_replan(Session *session);
/* A given plan stays if the caps allow it; otherwise the best plan is sought anew. */
void session_configure(Session *session, const Settings *settings);
bool session_undo(Session *session, int direction);

bool session_unsaved(const Session *session);
bool session_save(Session *session, const char *path, Error *error);

/* Starts, collects and drops side questions, so that they fit the present state. */
void session_inquire(Session *session, SideWork side);

#endif
