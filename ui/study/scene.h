/* What all the panes show: one plan, what fails and the repair, from the trace's moment, the
 * what-if or the game. A scene borrows from the session, so it is made anew after every change; it
 * owns only its failures, its changes and its table of vertices. */
#ifndef STUDY_SCENE_H
#define STUDY_SCENE_H

#include "study/session.h"

typedef enum { ARC_OTHER, ARC_PLANNED, ARC_REPAIR, ARC_SUPPOSED, ARC_PINNED } ArcState;

typedef struct {
    bool failed, pinned;                /* a failure that is not pinned is only supposed */
    const Exchange *planned, *repaired; /* that it is in, or NULL */
} VertexState;

typedef struct {
    const Pool *pool;
    const Settings *settings;
    Moment moment;
    bool what_if, game;            /* at most one */
    const Matching *plan, *repair; /* NULL if there is none */
    const Scenario *pins, *scenario;
    Scenario failures;       /* both together */
    const Scenario *pending; /* the session's pins that no round has accepted */
    const Scenario *known;   /* the donors that had withdrawn when the plan was made */
    bool has_changes;        /* it shows the repair of the pins, or a finished re-plan */
    Changes changes;
    VertexState *vertices;
    int recovered;
    bool unproved;      /* a better repair of the pins may yet be found */
    bool recovers_most; /* but it would only disturb fewer */
} Scene;

void scene_update(Scene *scene, const Session *session, const Moment *moment);
ArcState scene_arc(const Scene *scene, Arc arc);
/* Is it a planned pair that the repair leaves out? */
bool scene_lost(const Scene *scene, int vertex);
bool scene_sensitized(const Scene *scene, int vertex);
void scene_free(Scene *scene);

#endif
