/* An open study and its history. It knows nothing of the screen, nor of the analyses that are made
 * of it. A session owns all its parts but the background, and must stay where it is. */
#ifndef STUDY_SESSION_H
#define STUDY_SESSION_H

#include "io/read.h"
#include "study/replay.h"
#include "study/saved.h"
#include "study/setup.h"

typedef struct {
    Background *background;
    ReadReport report;
    History history;
    Saved saved;
    Simulation simulation;
    long runs, revision; /* how many runs it has begun, and how many changes it has seen */
    /* The present state with the plan that questions are about. While a solve goes on that is one
     * which it has come by, or none. */
    Study study;
    Situation situation;
} Session;

/* Takes over the study and the report; all zero is no session. The first run is paused. */
void session_open(Session *session, Background *background, Study *study, ReadReport *report,
                  const char *path, Fingerprint fingerprint);
/* For a session that was just opened on the replay's study: takes over the replay as its run. */
void session_replay(Session *session, Replay *replay);
void session_close(Session *session);

static inline const State *session_state(const Session *session)
{
    return &session->history.items[session->history.now];
}

static inline TracedRun *session_run(const Session *session)
{
    return session_state(session)->run;
}

/* A worker may borrow it, as it outlives those that were dismissed before the run ended. */
static inline const Pool *session_pool(const Session *session)
{
    return &session_run(session)->study->pool;
}

/* As the engine takes them. */
static inline const Scenario *session_pins(const Session *session)
{
    return &session->situation.pins;
}

static inline const Logbook *session_log(const Session *session)
{
    return &session->study.log;
}

static inline const IntList *session_required(const Session *session)
{
    return &session->study.required;
}

/* NULL if there is none yet. */
static inline const Matching *session_plan(const Session *session)
{
    return session->situation.plan;
}

static inline Setup session_setup(const Session *session)
{
    return (Setup){.settings = session->study.settings, .simulation = session->simulation};
}

/* Makes the run's plan that of the session. Until a solve has ended, `meanwhile` stands in for it;
 * that may be NULL, or the session's own. */
void session_follow_plan(Session *session, const Matching *meanwhile);

/* Are the pins those that the run began with? */
bool session_run_is_current(const Session *session);
/* Do the pins ask something that the run does not answer? */
bool session_has_what_if(const Session *session);
/* Does the run replace a plan at the user's wish, and has nothing been pinned since? */
bool session_has_replan(const Session *session);
/* Is there a failure that is not accepted, or a required patient whom the plan lacks? */
bool session_needs_repair(const Session *session);

/* Lets the present run go on, at the pace of the playback. */
void session_play(Session *session);

/* Each of the rest is a step to undo; `change` is its name. The first two take over the study. This
 * one is for a changed copy of the present state's, and keeps the run. */
void session_amend(Session *session, Study *study, const char *change);
/* Makes the study's plan the agreed one, and examines it. */
void session_examine(Session *session, Study *study, const char *change);
/* For a study with another pool and no plan, of which the best is then sought. It is taken over. */
void session_start_over(Session *session, Study *study, const char *change);
/* Begins the run again with one more proposal, and pauses it there. */
void session_propose(Session *session, const Proposal *proposal);
/* Keeps as many transplants of the present plan as an equally good one can. */
void session_replan(Session *session);
/* Follows a run that was stopped with a paused one that starts from its scenarios and bounds; false
 * if it was not stopped. A re-plan or a new time limit that asks the same starts from them too. */
bool session_resume(Session *session);
/* An agreed plan stays and is examined anew, and caps that it does not fit are refused. Without
 * one the best plan is sought. The new run plays, unless the old one had not begun. Other risks
 * alone leave the run as it is, unless its criteria depend on them. */
bool session_configure(Session *session, const Settings *settings, Error *error);
/* Makes the patient of that id one whom new plans and repairs must include, or no longer. An agreed
 * plan stays; without one the best plan is sought anew. */
bool session_require(Session *session, const char *id, bool required, Error *error);
/* Goes back (-1) or on (+1). Returns that change in words, or NULL if there is none. */
const char *session_undo(Session *session, int direction);

bool session_unsaved(const Session *session);
/* What a save would write: during a solve, the best plan proved so far. The caller frees it. */
Study session_to_save(const Session *session);
/* A study that is not as this session left it gets a backup, of which `notice` then tells. */
bool session_save(Session *session, const char *path, Text *notice, Error *error);

#endif
