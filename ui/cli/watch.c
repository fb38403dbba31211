#include "cli/watch.h"

#include "base/clock.h"
#include "cli/console.h"
#include "cli/output.h"
#include "io/write.h"

#include <errno.h>
#include <signal.h>

static const double update_seconds = 0.2, first_note_seconds = 5;
enum { MOST_PENDING = 1 << 16 };

bool watch_start(Watch *watch, const Request *request, const char *trace_path, Error *error)
{
    *watch = (Watch){
        .request = request, .shows_status = console_has_status(), .started = clock_seconds()};
    watch->next_update = watch->started + update_seconds;
    watch->next_note = first_note_seconds;
    watch->planned = UNKNOWN;
    console_catch_interrupts();
    if (!trace_path)
        return true;
    watch->trace_name = output_is_file(trace_path) ? trace_path : "standard output";
    watch->trace = output_is_file(trace_path) ? output_open(trace_path, false, error) : stdout;
    /* Else text that a closed pipe refused could be tried again at the end, and raise SIGPIPE. */
    if (watch->trace)
        setvbuf(watch->trace, NULL, _IONBF, 0);
    return watch->trace != NULL;
}

/* A trace that fails does not stop the solve, whose result is still worth having. */
static void flush_trace(Watch *watch)
{
    if (watch->pending.count && !watch->trace_fault) {
        void (*usual)(int) = signal(SIGPIPE, SIG_IGN);
        if (!console_write(watch->trace, watch->trace_name, &watch->pending, &watch->trace_error))
            watch->trace_fault = errno;
        signal(SIGPIPE, usual);
    }
    text_clear(&watch->pending);
}

static void receive(void *context, Event *event)
{
    Watch *watch = context;
    watch->latest = (Event){.iteration = event->iteration,
                            .plan_bounds = event->plan_bounds,
                            .attack_bounds = event->attack_bounds,
                            .stats = event->stats};
    if (event->kind == EVENT_START || event->kind == EVENT_BEST ||
        (event->kind == EVENT_PLAN && event->iteration == 1))
        watch->planned = event->matching.count ? matching_pairs(&event->matching) : UNKNOWN;
    if (watch->trace && !watch->trace_fault)
        write_trace_line(&watch->pending, watch->study, watch->request->task, event);
    if (watch->pending.count > MOST_PENDING)
        flush_trace(watch);
    if (watch->steps)
        timeline_add(watch->steps, event);
    else
        event_free(event);
}

static void describe(const Watch *watch, Text *line)
{
    /* The first plan is the best while it is under test, and has a guarantee from the start. */
    Bounds bounds = watch->latest.iteration == 1 ? event_best_bounds(&watch->latest)
                                                 : watch->latest.plan_bounds;
    if (watch->request->task == TASK_REPAIR && watch->latest.iteration) {
        bounds = watch->latest.attack_bounds;
        text_printf(line, "%d keep their transplant", bounds.lower);
        if (bounds.lower < bounds.upper)
            text_printf(line, ", at best %d", bounds.upper);
        else
            text_add(line, ", seeking fewer changes");
        text_add(line, "; Ctrl-C keeps this repair");
    } else if (!watch->latest.iteration || watch->planned == UNKNOWN) {
        text_add(line, "seeking a first plan; Ctrl-C keeps the best so far");
    } else {
        text_printf(line, "%d planned, %d guaranteed", watch->planned, bounds.lower);
        if (bounds.lower < bounds.upper)
            text_printf(line, ", at best %d", bounds.upper);
        else
            text_add(line, ", breaking ties");
        text_add(line, "; Ctrl-C keeps this plan");
    }
}

/* With no terminal for a status line, a long run says it ever more seldom. */
static void show_status(Watch *watch, double seconds)
{
    if (!watch->shows_status && seconds < watch->next_note)
        return;
    watch->next_note *= watch->shows_status ? 1 : 4;
    Text line = {0};
    text_printf(&line, "%.1f s  ", seconds);
    describe(watch, &line);
    if (watch->shows_status)
        console_status(text_string(&line));
    else
        console_note("%s", text_string(&line));
    text_free(&line);
}

static bool proceed(void *context, double *idle)
{
    Watch *watch = context;
    *idle = 0;
    double now = clock_seconds();
    if (now >= watch->next_update) {
        watch->next_update = now + update_seconds;
        flush_trace(watch);
        show_status(watch, now - watch->started);
    }
    return !console_interrupted();
}

Observer watch_observer(Watch *watch)
{
    return (Observer){.context = watch, .receive = receive, .proceed = proceed};
}

bool watch_finish(Watch *watch, Error *error)
{
    console_status("");
    flush_trace(watch);
    text_free(&watch->pending);
    if (watch->trace && watch->trace != stdout && fclose(watch->trace) != 0 && !watch->trace_fault)
        return error_set(error, "%s: cannot write: %s", watch->trace_name, strerror(errno));
    if (watch->trace_fault == EPIPE)
        console_note("%s: warning: its reader closed it, so the trace ends early",
                     watch->trace_name);
    else if (watch->trace_fault)
        return error_set(error, "%s", watch->trace_error.message);
    return true;
}
