/* What the panes of a tab show: one plan, what fails and the repair. On the Solver tab that may be
 * a moment of the trace, a what-if or a game; on the others it is only what is real. A scene
 * borrows from what it was made of, so it is made anew after every change. It owns only its
 * failures, its changes, its table of vertices and the result of a way to repair. */
#ifndef STUDY_SCENE_H
#define STUDY_SCENE_H

#include "study/analyses.h"
#include "study/playback.h"

typedef enum { ARC_OTHER, ARC_PLANNED, ARC_REPAIR, ARC_SUPPOSED, ARC_PINNED } ArcState;

/* For the way to repair that keeps the most patients, whichever number it will have. */
enum { LAST_WAY = -1 };

typedef struct {
    bool failed, pinned;                /* a failure that is not pinned is only supposed */
    const Exchange *planned, *repaired; /* that it is in, or NULL */
} VertexState;

typedef struct {
    const Pool *pool;
    const Settings *settings;
    Moment moment;
    bool real;                     /* it holds nothing that is supposed */
    bool what_if, game;            /* at most one */
    bool worst;                    /* the what-if has the worst case on top of the pins */
    const Matching *plan, *repair; /* NULL if there is none */
    const Scenario *pins, *scenario;
    Scenario failures;       /* both together */
    const Scenario *pending; /* the session's pins that no round has accepted */
    const Scenario *known;   /* the donors that had withdrawn when the plan was made */
    /* Of the run or the what-if, or NULL while it is being worked out. A repair shows before it is
     * proved best, with a status that says so. */
    const Result *result;
    int way;          /* of a real what-if: the number of the way to repair that it shows */
    Result of_way;    /* what `result` then points to */
    bool has_changes; /* it shows the repair of the pins, or a finished re-plan */
    Changes changes;
    VertexState *vertices;
    int recovered;
    bool unproved;   /* a better repair of the pins may yet be found */
    bool acceptable; /* but it would only disturb fewer, or the user has chosen this one */
} Scene;

/* What the Solver tab shows. */
void scene_of_solver(Scene *scene, const Session *session, const Analyses *analyses,
                     const Playback *playback, const Game *game);
/* The agreed plan and the pins, with way number `way` of `ways`, which may be NULL. */
void scene_of_round(Scene *scene, const Session *session, const Query *ways, int way);
void scene_free(Scene *scene);

/* The study of which the scene's result is one, all borrowed. It has a plan only if the result is a
 * re-plan, and then the one that was replaced. */
Study scene_study(const Scene *scene, const Session *session);
/* An exchange that a repair leaves as it is counts as planned. */
ArcState scene_arc(const Scene *scene, Arc arc);
/* Is the vertex in an exchange of the repair that the plan lacks? */
bool scene_rearranged(const Scene *scene, int vertex);
/* Is it a planned pair that the repair leaves out? */
bool scene_lost(const Scene *scene, int vertex);
bool scene_sensitized(const Scene *scene, int vertex);

#endif
