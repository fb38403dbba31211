/* The one call that moves a session on. It never blocks, and keeps nothing. */
#ifndef STUDY_UPDATE_H
#define STUDY_UPDATE_H

#include "study/questions.h"
#include "study/scene.h"

typedef struct {
    double wait; /* seconds until it is due again without news from a worker, or negative */
    bool ended;  /* the run has just come to its end */
} Update;

/* Takes in what the workers have done, asks what the present state raises, and makes the scene
 * anew. */
Update session_update(Session *session, SideWork side, Scene *scene);

#endif
