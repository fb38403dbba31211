/* An open study with all the work on it. Only this module and the application see it whole; every
 * other part is handed the pieces that it needs. A workspace owns all its parts but the background;
 * all zero is a closed one. */
#ifndef STUDY_WORKSPACE_H
#define STUDY_WORKSPACE_H

#include "study/scene.h"
#include "study/tour.h"

typedef struct {
    Session session;
    Analyses analyses;
    Playback playback;
    Game game; /* while it is on, the Solver tab shows it */
    Tour tour;
    int way;           /* the way to repair that is selected, or LAST_WAY */
    long way_revision; /* of the session; after a change the first way is selected */
    Scene scene;
} Workspace;

/* What is on the screen, and so has to be worked out. */
typedef struct {
    bool solver; /* the Solver tab, and not one of those that show only what is real */
    unsigned needs;
    int patient; /* for NEED_EXPLANATION */
} Demand;

typedef struct {
    double wait; /* seconds until it is due again without news from a worker, or negative */
    bool ended;  /* the run has just come to its end */
} Update;

/* Takes over the study and the report, in place of any that are open. The pace and the filter of
 * the playback stay. The first run is paused. */
void workspace_open(Workspace *workspace, Background *background, Study *study, ReadReport *report,
                    const char *path, Fingerprint fingerprint);
void workspace_close(Workspace *workspace);
/* Call it after every change. It takes in what the workers have done, asks what the present state
 * raises, and makes the scene anew. It never blocks. */
Update workspace_update(Workspace *workspace, Demand demand);
/* For a study that was just opened. Every tour has the same steps, so it runs on one thread. */
void workspace_begin_tour(Workspace *workspace);
/* Stops the search for the worst case, or else the run. Returns false if neither is under way. */
bool workspace_stop(Workspace *workspace);

#endif
