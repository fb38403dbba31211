/* The threads of a sweep. They only solve; the main thread writes every row and message. */
#include "base/clock.h"
#include "base/guard.h"
#include "cli/console.h"
#include "cli/sweep/sweep.h"
#include "lp/team.h"
#include "solve/solve.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum { BAR_WIDTH = 24, REDRAW_NANOSECONDS = 250000000 };

/* A run that a thread has ended. */
typedef struct {
    const SweepRun *run;
    Text row;      /* empty if the run was interrupted or failed */
    char *failure; /* or NULL */
    bool failed;
} Ended;

typedef struct {
    Grid *grid;
    SweepFile *file;
    int threads;        /* of each solve */
    int kept, failures; /* rows that were there at the start; runs that failed */
    double started;
    atomic_bool abandoned;
    atomic_int next_run;

    pthread_mutex_t lock; /* of all below */
    pthread_cond_t changed;
    Ended *ended; /* room for every run */
    int ended_count, threads_left;
} Jobs;

typedef struct {
    Jobs *jobs;
    Ended ended;
} Attempt;

static bool proceed(void *context, double *idle)
{
    Jobs *jobs = context;
    *idle = 0;
    return !console_interrupted() && !atomic_load(&jobs->abandoned);
}

static bool solve_one(void *context, Error *error)
{
    Attempt *attempt = context;
    const SweepRun *run = attempt->ended.run;
    Situation situation = situation_of(&run->input->study);
    Request request = study_request(&situation, TASK_SOLVE);
    request.settings = run->settings;
    request.prefer = NULL;
    request.threads = attempt->jobs->threads;
    request.tuning = attempt->jobs->grid->tuning;
    Observer observer = {.context = attempt->jobs, .proceed = proceed};
    Result result;
    bool solved = solve_run(&request, &observer, &result, error);
    situation_free(&situation);
    if (!solved)
        return false;
    /* A run that was cut short, if only in its tie-break, is left for the sweep that goes on. */
    double idle;
    if (proceed(attempt->jobs, &idle)) {
        text_add(&attempt->ended.row, run->pool);
        row_write_run(&attempt->ended.row, &run->settings, &result);
    }
    result_free(&result);
    return true;
}

static void *work(void *context)
{
    Jobs *jobs = context;
    double idle;
    int next;
    while (proceed(jobs, &idle) &&
           (next = atomic_fetch_add(&jobs->next_run, 1)) < jobs->grid->runs.count) {
        Attempt attempt = {.jobs = jobs, .ended = {.run = &jobs->grid->runs.items[next]}};
        if (attempt.ended.run->has_row)
            continue;
        Error error;
        attempt.ended.failed = !guard_run(solve_one, &attempt, &error);
        if (attempt.ended.failed)
            attempt.ended.failure = strdup(error.message); /* there is no guard here */
        pthread_mutex_lock(&jobs->lock);
        jobs->ended[jobs->ended_count++] = attempt.ended;
        pthread_cond_signal(&jobs->changed);
        pthread_mutex_unlock(&jobs->lock);
    }
    pthread_mutex_lock(&jobs->lock);
    jobs->threads_left--;
    pthread_cond_signal(&jobs->changed);
    pthread_mutex_unlock(&jobs->lock);
    return NULL;
}

static void add_duration(Text *line, double seconds)
{
    long whole = (long)seconds;
    text_printf(line, "%ld:%02ld:%02ld", whole / 3600, whole / 60 % 60, whole % 60);
}

static void show_progress(const Jobs *jobs, int ended)
{
    int done = jobs->kept + ended, total = jobs->grid->runs.count;
    double elapsed = clock_seconds() - jobs->started;
    Text line = {0};
    text_add(&line, "[");
    for (int i = 0; i < BAR_WIDTH; i++)
        text_add(&line, i < done * BAR_WIDTH / total ? "#" : ".");
    text_printf(&line, "] %d/%d runs  ", done, total);
    add_duration(&line, elapsed);
    if (ended) {
        text_add(&line, "  about ");
        add_duration(&line, elapsed / ended * (total - done));
        text_add(&line, " left");
    }
    console_status(text_string(&line));
    text_free(&line);
}

static void report_failure(const Ended *ended)
{
    Settings defaults = settings_default();
    AxisSet unusual = axes_differing(&ended->run->settings, &defaults);
    Text options = {0};
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        if (!(unusual & AXIS(axis)))
            continue;
        text_printf(&options, " --%s ", axis_name(axis));
        axis_format(&ended->run->settings, axis, &options);
    }
    Error error;
    error_set(&error, "%s%s: %s", ended->run->input->name, text_string(&options),
              ended->failure ? ended->failure : "out of memory");
    console_error(&error);
    text_free(&options);
}

/* Waits until more than `seen` runs have ended or it is time to redraw; false once all is over. */
static bool await(Jobs *jobs, int seen, int *ended_count)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += REDRAW_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&jobs->lock);
    if (jobs->ended_count == seen && jobs->threads_left)
        pthread_cond_timedwait(&jobs->changed, &jobs->lock, &until);
    *ended_count = jobs->ended_count;
    bool more = jobs->ended_count > seen || jobs->threads_left;
    pthread_mutex_unlock(&jobs->lock);
    return more;
}

static bool collect(void *context, Error *error)
{
    Jobs *jobs = context;
    for (int seen = 0, count; await(jobs, seen, &count);) {
        for (; seen < count; seen++) {
            Ended *ended = &jobs->ended[seen];
            jobs->failures += ended->failed;
            if (ended->failed)
                report_failure(ended);
            else if (ended->row.count &&
                     !sweep_file_add(jobs->file, jobs->grid, &ended->row, error))
                return false;
            text_free(&ended->row);
        }
        if (console_has_status())
            show_progress(jobs, seen);
    }
    return true;
}

/* Fewer threads than were asked for can still do all the work. */
static int start_threads(Jobs *jobs, pthread_t *threads, int wanted)
{
    pthread_mutex_lock(&jobs->lock);
    int count = 0;
    while (count < wanted && thread_start(&threads[count], work, jobs))
        count++;
    jobs->threads_left = count;
    pthread_mutex_unlock(&jobs->lock);
    return count;
}

bool sweep_solve(Grid *grid, SweepFile *file, int wanted, int threads, int *failures, Error *error)
{
    Jobs jobs = {.grid = grid,
                 .file = file,
                 .threads = threads,
                 .kept = grid_rows(grid),
                 .started = clock_seconds(),
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .changed = PTHREAD_COND_INITIALIZER,
                 .ended = NEW(Ended, grid->runs.count)};
    pthread_t *workers = NEW(pthread_t, wanted);
    int count = start_threads(&jobs, workers, MIN(wanted, grid->runs.count));
    bool ok = count ? guard_run(collect, &jobs, error)
                    : error_set(error, "cannot start a thread; raise the limit on processes");
    atomic_store(&jobs.abandoned, true);
    for (int i = 0; i < count; i++)
        pthread_join(workers[i], NULL);
    console_status("");
    for (int i = 0; i < jobs.ended_count; i++) {
        text_free(&jobs.ended[i].row);
        free(jobs.ended[i].failure);
    }
    free(jobs.ended);
    free(workers);
    *failures = jobs.failures;
    return ok;
}
