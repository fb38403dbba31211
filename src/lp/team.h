/* The threads of one solve. Member 0 is the caller. The others are started when they are first
 * needed, and each has a Run and a GLPK of its own, so what a member makes with an LP only that
 * member may use or free. A team owns its threads and their runs, and borrows the caller's. */
#ifndef LP_TEAM_H
#define LP_TEAM_H

#include "lp/lp.h"

#include <pthread.h>
#include <stdatomic.h>

/* The one way to start a thread. It has a stack that is large enough for a solve, and leaves the
 * signals from outside to the main thread. Returns false if the system has no more. */
bool thread_start(pthread_t *thread, void *(*work)(void *context), void *context);

enum { MOST_MEMBERS = 64 };

typedef struct {
    Team *team;
    int number;
    pthread_t thread;
    Run run;
} Member;

struct Team {
    Run *run;
    int wanted, size; /* 0 until the threads are started */
    Member *members;
    Observer observer;
    atomic_bool stopped, failed;
    Error error;            /* of the first to fail */
    atomic_int busy;        /* members at the job, without the caller */
    pthread_mutex_t shared; /* of team_lock */
    pthread_mutex_t lock;   /* of all below */
    pthread_cond_t posted;
    void (*job)(void *context, int member);
    void *context;
    long jobs;
};

/* Until it is freed, it is the `team` of the run. This needs no guard. */
void team_init(Team *team, Run *run, int threads);
void team_free(Team *team);

/* One lock for what the members share. A member that raises lets go of it. */
void team_lock(Run *run);
void team_unlock(Run *run);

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
