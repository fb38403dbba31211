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
    for (int naps = 0; team->run->asking && !team->stopped; naps++)
        nap(naps, MOST_DOUBLINGS);
    return !team->stopped;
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

/* With no job the members end. */
static void post(Team *team, void (*job)(void *context, int member), void *context)
{
    pthread_mutex_lock(&team->lock);
    team->job = job;
    team->context = context;
    team->jobs++;
    pthread_cond_broadcast(&team->posted);
    pthread_mutex_unlock(&team->lock);
}

void team_free(Team *team)
{
    post(team, NULL, NULL);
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

/* After its part the caller looks out for the time limit and a cancel. */
static bool call_job(void *context, Error *error)
{
    (void)error;
    const Member *member = context;
    Team *team = member->team;
    team->job(team->context, member->number);
    for (int naps = 0; !member->number && team->busy && team->run->status == STATUS_OPTIMAL; naps++)
        team_nap(team, 0, naps);
    const Run *run = team_run(team, member->number);
    if (run->status != STATUS_OPTIMAL && !run->halted)
        team->stopped = true;
    return true;
}

static void do_job(Member *member)
{
    Team *team = member->team;
    Error error;
    if (guard_run(call_job, member, &error))
        return;
    if (team_run(team, member->number)->holds_lock)
        team_unlock(team_run(team, member->number));
    if (!atomic_exchange(&team->failed, true))
        team->error = error;
    team->stopped = true;
}

static void *serve(void *context)
{
    Member *member = context;
    Team *team = member->team;
    lp_open();
    for (long done = 0;; done++) {
        pthread_mutex_lock(&team->lock);
        while (team->jobs == done)
            pthread_cond_wait(&team->posted, &team->lock);
        pthread_mutex_unlock(&team->lock);
        if (!team->job)
            break;
        do_job(member);
        team->busy--;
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
    return !run_stopped(team_run(team, member)) && !team->stopped;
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

void team_work(Team *team, void (*job)(void *context, int member), void *context)
{
    team->busy = team_size(team) - 1;
    post(team, job, context);
    do_job(&team->members[0]);
    while (team->busy)
        nap(0, 0);
    if (team->failed)
        guard_raise(team->error.message);
    for (int m = 1; m < team->size; m++) {
        take_counts(&team->run->stats, &team->members[m].run.stats);
        if (team->members[m].run.refusal)
            run_refuse(team->run, team->members[m].run.refusal);
    }
}
