#include "lp/team.h"

#include "base/guard.h"
#include "lp/lp.h"
#include "lp/threads.h"

#include <stdatomic.h>
#include <time.h>

/* Naps double after so many. The caller must soon see a cancel, but the others may be waiting for a
 * caller that is paused. */
enum { NAP_NANOSECONDS = 20000, EQUAL_NAPS = 16, CALLER_DOUBLINGS = 6, MOST_DOUBLINGS = 13 };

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
    atomic_bool stopped;
    atomic_int busy;      /* members at the job, without the caller */
    pthread_mutex_t lock; /* of all below */
    pthread_cond_t posted;
    void (*job)(void *context, int member);
    void *context;
    long jobs;
    bool dismissed, failed;
    Error error;
};

static void nap(int naps, int most_doublings)
{
    int doublings = MIN(naps / EQUAL_NAPS, most_doublings);
    nanosleep(&(struct timespec){.tv_nsec = (long)NAP_NANOSECONDS << doublings}, NULL);
}

/* The members pause with the caller. */
static bool may_go_on(void *context, double *idle)
{
    Team *team = context;
    *idle = 0;
    for (int naps = 0; team->run->asking && !atomic_load(&team->stopped); naps++)
        nap(naps, MOST_DOUBLINGS);
    return !atomic_load(&team->stopped);
}

Team *team_new(Run *run, int threads)
{
    Team *team = NEW(Team, 1);
    team->run = run;
    team->wanted = lp_allows_threads() ? MAX(MIN(threads, MOST_MEMBERS), 1) : 1;
    team->observer = (Observer){.context = team, .proceed = may_go_on};
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->posted, NULL);
    return team;
}

void team_free(Team *team)
{
    pthread_mutex_lock(&team->lock);
    team->dismissed = true;
    pthread_cond_broadcast(&team->posted);
    pthread_mutex_unlock(&team->lock);
    for (int m = 1; m < team->size; m++)
        pthread_join(team->members[m].thread, NULL);
    pthread_cond_destroy(&team->posted);
    pthread_mutex_destroy(&team->lock);
    free(team->members);
    free(team);
}

static bool call_job(void *context, Error *error)
{
    (void)error;
    const Member *member = context;
    member->team->job(member->team->context, member->number);
    if (member->run.refusal)
        atomic_store(&member->team->stopped, true);
    return true;
}

static void do_guarded(Member *member, bool (*work)(void *context, Error *error))
{
    Team *team = member->team;
    Error error;
    if (guard_run(work, member, &error))
        return;
    pthread_mutex_lock(&team->lock);
    if (!team->failed)
        team->error = error;
    team->failed = true;
    pthread_mutex_unlock(&team->lock);
    atomic_store(&team->stopped, true);
}

/* Returns false once the team is dismissed. */
static bool await_job(Team *team, long done)
{
    pthread_mutex_lock(&team->lock);
    while (team->jobs == done && !team->dismissed)
        pthread_cond_wait(&team->posted, &team->lock);
    bool posted = !team->dismissed;
    pthread_mutex_unlock(&team->lock);
    return posted;
}

static void *serve(void *context)
{
    Member *member = context;
    lp_open();
    for (long done = 0; await_job(member->team, done); done++) {
        do_guarded(member, call_job);
        atomic_fetch_sub(&member->team->busy, 1);
    }
    lp_close();
    return NULL;
}

bool team_may_grow(const Team *team)
{
    return team->wanted > 1;
}

int team_size(Team *team)
{
    if (team->size)
        return team->size;
    team->members = NEW(Member, team->wanted);
    for (; team->size < team->wanted; team->size++) {
        Member *member = &team->members[team->size];
        *member =
            (Member){.team = team, .number = team->size, .run = run_begin(&team->observer, 0, 0)};
        member->run.tuning = team->run->tuning;
        Random seeds = {.state = team->run->random.state ^ (uint64_t)team->size};
        member->run.random.state = random_next(&seeds);
        if (team->size && !lp_start_thread(&member->thread, serve, member))
            break;
    }
    return team->size;
}

Run *team_run(Team *team, int member)
{
    return member ? &team->members[member].run : team->run;
}

bool team_nap(Team *team, int member, int naps)
{
    nap(naps, member ? MOST_DOUBLINGS : CALLER_DOUBLINGS);
    return !run_stopped(team_run(team, member)) && !atomic_load(&team->stopped);
}

/* Seconds are left out, so that the parts still add up to the time on the clock. */
static void take_counts(Stats *to, Stats *from)
{
    to->second_stage_iterations += from->second_stage_iterations;
    to->dominated += from->dominated;
    to->tree_nodes += from->tree_nodes;
    for (int part = 0; part < PART_COUNT; part++) {
        to->parts[part].calls += from->parts[part].calls;
        to->parts[part].successes += from->parts[part].successes;
    }
    *from = (Stats){0};
}

/* The caller does its part, and then looks out for the time limit and a cancel. */
static bool lead(void *context, Error *error)
{
    Member *caller = context;
    Team *team = caller->team;
    call_job(caller, error);
    for (int naps = 0; atomic_load(&team->busy) && team_nap(team, 0, naps); naps++)
        continue;
    if (team->run->status != STATUS_OPTIMAL && !team->run->halted)
        atomic_store(&team->stopped, true);
    return true;
}

void team_work(Team *team, void (*job)(void *context, int member), void *context)
{
    atomic_store(&team->busy, team_size(team) - 1);
    pthread_mutex_lock(&team->lock);
    team->job = job;
    team->context = context;
    team->jobs++;
    pthread_cond_broadcast(&team->posted);
    pthread_mutex_unlock(&team->lock);
    do_guarded(&team->members[0], lead);
    while (atomic_load(&team->busy))
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    if (team->failed)
        guard_raise(team->error.message);
    for (int m = 1; m < team->size; m++) {
        take_counts(&team->run->stats, &team->members[m].run.stats);
        if (team->members[m].run.refusal)
            run_refuse(team->run, team->members[m].run.refusal);
    }
}
