/* A study without its medical data and its history, as a trace carries it: teachers pass traces
 * around. The caller owns the result. */
#ifndef IO_REPORTS_BARE_STUDY_H
#define IO_REPORTS_BARE_STUDY_H

#include "model/study.h"

/* Has the name, the ids of the pairs and NDDs, the arcs, the settings, the plan, the required
 * patients, and what is pinned, confirmed or locked now. Vertices keep their numbers. */
Study bare_study(const Study *study);

#endif
