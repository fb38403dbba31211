/* The threads of one solve. Member 0 is the caller. The others are started when they are first
 * needed, and each has a Run and a GLPK of its own, so what a member makes with an LP only that
 * member may use or free. A team owns its threads and their runs, and borrows the caller's. */
#ifndef LP_TEAM_H
#define LP_TEAM_H

#include "trace/run.h"

enum { MOST_MEMBERS = 64 };

typedef struct Team Team;

Team *team_new(Run *run, int threads);
void team_free(Team *team);

/* Were further threads asked for? */
bool team_may_grow(const Team *team);
/* Starts the threads. There are fewer than were asked for if the system or GLPK has no more. */
int team_size(Team *team);
/* A member's run pauses and stops with the caller's, and sends no events. */
Run *team_run(Team *team, int member);

/* Has every member do the job, and waits for all. Their counts go to the caller's statistics. If
 * one raises, the others are stopped and this raises in turn. */
void team_work(Team *team, void (*job)(void *context, int member), void *context);
/* For a job in which members wait for each other: sleeps, the longer the more naps it has taken,
 * and says whether to go on. */
bool team_nap(Team *team, int member, int naps);

#endif
