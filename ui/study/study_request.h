/* The request that asks the engine about a study as it stands. It borrows the situation. */
#ifndef STUDY_STUDY_REQUEST_H
#define STUDY_STUDY_REQUEST_H

#include "model/situation.h"
#include "solve/solve.h"

/* A solve prefers the agreed plan, and the other tasks examine it. */
static inline Request study_request(const Situation *situation, Task task)
{
    return (Request){.task = task,
                     .pool = situation->pool,
                     .settings = situation->study->settings,
                     .plan = task == TASK_SOLVE ? NULL : situation->plan,
                     .prefer = task == TASK_SOLVE ? situation->plan : NULL,
                     .pins = &situation->pins,
                     .required = &situation->study->required,
                     .confirmed = &situation->confirmed,
                     .locked = &situation->locked};
}

#endif
