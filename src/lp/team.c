#include "lp/team.h"

#include "base/guard.h"

#include <signal.h>
#include <time.h>

/* Naps double after so many. The caller must soon see a cancel, but the others may be waiting for a
 * caller that is paused. */
enum { NAP_NANOSECONDS = 20000, EQUAL_NAPS = 16, CALLER_DOUBLINGS = 6, MOST_DOUBLINGS = 13 };

/* Some C libraries give a thread far less than the main one, and the searches recurse. */
enum { STACK_BYTES = 16 << 20 };

bool thread_start(pthread_t *thread, void *(*work)(void *context), void *context)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t blocked, before;
    sigfillset(&blocked);
    static const int own_faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGPROF};
    for (size_t i = 0; i < sizeof own_faults / sizeof *own_faults; i++)
        sigdelset(&blocked, own_faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    bool started = pthread_create(thread, &attributes, work, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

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

void team_init(Team *team, Run *run, int threads)
{
    *team = (Team){.run = run,
                   .wanted = lp_allows_threads() ? MAX(MIN(threads, MOST_MEMBERS), 1) : 1,
                   .observer = {.context = team, .proceed = may_go_on},
                   .shared = PTHREAD_MUTEX_INITIALIZER,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .posted = PTHREAD_COND_INITIALIZER};
    run->team = team;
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
    team->run->team = NULL;
    free(team->members);
}

void team_lock(Run *run)
{
    pthread_mutex_lock(&run->team->shared);
    run->holds_lock = true;
}

void team_unlock(Run *run)
{
    run->holds_lock = false;
    pthread_mutex_unlock(&run->team->shared);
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
    if (team_run(team, member->number)->holds_lock)
        team_unlock(team_run(team, member->number));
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

int team_size(Team *team)
{
    if (team->size)
        return team->size;
    team->members = NEW(Member, team->wanted);
    for (; team->size < team->wanted; team->size++) {
        Member *member = &team->members[team->size];
        *member =
            (Member){.team = team, .number = team->size, .run = run_begin(&team->observer, 0, 0)};
        member->run.team = team;
        member->run.tuning = team->run->tuning;
        Random seeds = {.state = team->run->random.state ^ (uint64_t)team->size};
        member->run.random.state = random_next(&seeds);
        if (team->size && !thread_start(&member->thread, serve, member))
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
    for (int naps = 0; team->busy; naps++)
        if (!team_nap(team, 0, naps))
            break;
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
