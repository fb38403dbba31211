#include "io/read_trace.h"

#include "base/guard.h"
#include "io/formats/native.h"
#include "io/read.h"
#include "io/trace_layout.h"

#include <errno.h>
#include <stdio.h>

#define NOT_A_TRACE "give a file that --trace or :export wrote"

/* So that sums of counts cannot overflow. */
enum { MOST_COUNT = 1 << 28 };

typedef struct {
    const char *path;
    FILE *file;
    char *line;
    int number; /* of that line */
    TraceHead *head;
    bool infers_task;
    const Observer *sink;
    Reader reader; /* over the line alone */
    Event event;
    Stats counted; /* from the events so far */
    bool ok;       /* once false, the functions that read a member do nothing */
} Job;

/* NULL if the map lacks it, which is a failure if it is `needed`. */
static Node member(Job *job, Node map, const char *name, bool needed)
{
    const Keys keys = {.what = "an object", .names = &name, .count = 1, .open = true};
    Node value = NULL;
    job->ok = job->ok && node_fields(&job->reader.source, map, &keys, &value, &job->reader.scratch);
    if (job->ok && needed && !value)
        job->ok = source_fail(&job->reader.source, map, "'%s' is missing; " NOT_A_TRACE, name);
    return job->ok ? value : NULL;
}

static const char *text_of(Job *job, Node node)
{
    const char *text = node_text(&job->reader.source, node, "one value", &job->reader.scratch);
    job->ok &= text != NULL;
    return text;
}

/* Null is UNKNOWN. */
static double amount(Job *job, Node map, const char *name, double most)
{
    Node node = member(job, map, name, true);
    const char *text = node_is_null(node) ? NULL : text_of(job, node);
    double number = UNKNOWN;
    if (text && !(text_to_double(text, &number) && number >= 0 && number <= most))
        job->ok = source_fail(&job->reader.source, node, "%s cannot be '%.60s'", name, text);
    return job->ok ? number : UNKNOWN;
}

static int count(Job *job, Node map, const char *name)
{
    return (int)amount(job, map, name, MOST_COUNT);
}

static double tally(Job *job, Node map, const char *name)
{
    double number = amount(job, map, name, 1e15);
    return MAX(number, 0);
}

static bool flag(Job *job, Node map, const char *name)
{
    Node node = member(job, map, name, false);
    return node && *node == 't';
}

static unsigned choice(Job *job, Node map, const char *name, const char *const *names, int choices)
{
    Node node = member(job, map, name, true);
    int index = node ? native_choice(&job->reader, node, name, names, choices) : 0;
    job->ok &= index >= 0;
    return (unsigned)MAX(index, 0);
}

static void read_matching(Job *job, Node list, Matching *matching)
{
    job->ok = job->ok && native_read_plan(&job->reader, &job->head->study.pool, list, matching);
}

static void read_failures(Job *job, Node map, Scenario *failures)
{
    job->ok = job->ok && native_read_pins(&job->reader, &job->head->study.pool, map, failures);
    if (job->ok && failures->donors.count + failures->crossmatches.count)
        job->ok = source_fail(&job->reader.source, map, "a scenario cannot withdraw donors");
}

static Bounds read_bounds(Job *job, Node line, const char *name)
{
    Node map = member(job, line, name, true);
    int lower = count(job, map, "lower");
    return (Bounds){lower, count(job, map, "upper")};
}

static void read_stats(Job *job, Node map, Stats *stats)
{
    stats->first_stage_iterations = (long)tally(job, map, "first_stage_iterations");
    stats->second_stage_iterations = (long)tally(job, map, "second_stage_iterations");
    stats->dominated = (long)tally(job, map, "dominated");
    stats->raised = (long)tally(job, map, "raised");
    stats->tree_nodes = (long)tally(job, map, "tree_nodes");
    for (int part = 0; part < PART_COUNT; part++) {
        Node numbers = member(job, map, part_names[part], true);
        stats->parts[part].seconds = tally(job, numbers, "seconds");
        stats->parts[part].calls = (long)tally(job, numbers, "calls");
        stats->parts[part].successes = (long)tally(job, numbers, "successes");
    }
    Node paper = member(job, map, "paper", false);
    stats->paper.known = stats->paper.closed = !node_is_null(paper);
    for (int figure = 0; stats->paper.known && figure < PAPER_COUNT; figure++)
        stats->paper.figures[figure] = tally(job, paper, paper_names[figure]);
}

/* The rows of an older trace lack their exchanges. */
static void read_rows(Job *job, Node list, Event *event)
{
    job->ok = job->ok && node_expect_list(&job->reader.source, list, "a list of rows");
    for (Node node = job->ok ? node_first(list) : NULL;
         job->ok && node && event->rows.count < MAX_EVENT_ROWS; node = node_next(node)) {
        RowStatus row = {.kind = choice(job, node, "type", row_kind_names, ROW_KIND_COUNT)};
        row.step = count(job, node, "step");
        row.value = count(job, node, "value");
        row.required = count(job, node, "required");
        row.before = event->kind == EVENT_RAISED ? count(job, node, "before") : 0;
        row.hits = count(job, node, "hits");
        Node exchanges = member(job, node, "exchanges", false);
        row.partial = flag(job, node, "partial") || !exchanges;
        read_matching(job, exchanges, &row.matching);
        PUSH(&event->rows, row);
    }
}

static void read_particulars(Job *job, Node line, Event *event)
{
    if (event->kind == EVENT_DOMINATED) {
        event->rule = choice(job, line, "rule", rule_names, RULE_COUNT);
        read_failures(job, member(job, line, "candidate", true), &event->candidate);
    } else if (event->kind == EVENT_REPAIR) {
        event->proof = choice(job, line, "proof", proof_names, PROOF_COUNT);
        event->improved = flag(job, line, "improved");
        read_matching(job, member(job, line, "failed", true), &event->failed);
    } else if (event->kind == EVENT_DONE) {
        event->status = choice(job, line, "status", status_names, STATUS_COUNT);
        read_matching(job, member(job, line, "repair", true), &event->repair);
    }
}

/* An older trace has statistics only at its end, so until then its events are counted. */
static void count_event(Stats *counted, Event *event)
{
    counted->seconds = event->stats.seconds;
    counted->first_stage_iterations = event->iteration;
    counted->second_stage_iterations +=
        event->kind == EVENT_SCENARIO ? MIN(event->merged, MOST_COUNT) : 0;
    counted->dominated += event->kind == EVENT_DOMINATED ? MIN(event->merged, MOST_COUNT) : 0;
    counted->raised += event->kind == EVENT_RAISED ? event->total : 0;
    event->stats = *counted;
}

static void read_event(Job *job, Node line, Event *event)
{
    const EventLayout *layout = &event_layouts[event->kind];
    event->stats.seconds = tally(job, line, "seconds");
    event->iteration = count(job, line, "iteration");
    event->step = count(job, line, "step");
    event->merged = (long)tally(job, line, "merged");
    event->plan_bounds = read_bounds(job, line, "plan_bounds");
    event->attack_bounds = read_bounds(job, line, "attack_bounds");
    event->goal =
        member(job, line, "goal", false) ? count(job, line, "goal") : event->attack_bounds.upper;
    event->value = layout->value ? count(job, line, layout->value) : 0;
    event->total = layout->total ? count(job, line, layout->total) : 0;
    event->covered = layout->covered ? count(job, line, "covered") : 0;
    if (member(job, line, "proposer", layout->proposer))
        event->proposer = choice(job, line, "proposer", proposer_names, PROPOSER_COUNT);
    Node scenario = member(job, line, "scenario", layout->scenario);
    if (scenario)
        read_failures(job, scenario, &event->scenario);
    if (layout->matching)
        read_matching(job, member(job, line, layout->matching, true), &event->matching);
    if (layout->rows)
        read_rows(job, member(job, line, "rows", true), event);
    read_particulars(job, line, event);
    Node stats = member(job, line, "stats", false);
    if (stats)
        read_stats(job, stats, &event->stats);
    else
        count_event(&job->counted, event);
}

static bool read_own_study(Job *job, Node line, Node node, Error *error)
{
    TraceHead *head = job->head;
    if (head->has_study)
        return error_set(error, "this trace has its own pool and settings; give it no FILE");
    head->task = choice(job, line, "command", task_names, COUNT_OF(task_names));
    const char *yaml = job->ok ? text_of(job, node) : NULL;
    ReadReport report;
    if (!yaml ||
        !read_study_bytes("its study", yaml, strlen(yaml), NULL, &head->study, &report, error))
        return false;
    read_report_free(&report);
    return head->has_study = true;
}

static bool read_head(Job *job, Node line, Error *error)
{
    if (job->event.kind != EVENT_START)
        return error_set(error, "a trace begins with the event 'start'; " NOT_A_TRACE);
    Node study = member(job, line, "study", false);
    job->infers_task = !study;
    if (study)
        return read_own_study(job, line, study, error);
    return job->head->has_study ||
           error_set(error, "this trace is of an older release, and lacks its pool; add the FILE "
                            "and the options that were solved, as in kepscope FILE --replay TRACE");
}

/* Only a solve starts with a plan. An attack's is the first that it tests. */
static void infer_task(TraceHead *head, const Event *event)
{
    if (event->kind == EVENT_START)
        head->task = event->matching.count || !event->value ? TASK_SOLVE : TASK_ATTACK;
    if (event->kind == EVENT_PLAN && head->task == TASK_ATTACK) {
        matching_assign(&head->study.plan, &event->matching);
        head->study.has_plan = true;
    }
}

static bool read_line(Job *job, bool first, Error *error)
{
    if (!document_is_json(job->reader.source.text.items))
        return error_set(error, "this is not an event in JSON; " NOT_A_TRACE);
    Node line = document_from_json(&job->reader.source);
    job->ok = line != NULL;
    job->event = (Event){.kind = choice(job, line, "kind", event_names, EVENT_KIND_COUNT)};
    if (!job->ok || (first && !read_head(job, line, error)))
        return false;
    if (!first && job->event.kind == EVENT_START)
        return error_set(error, "a second run starts here; give each trace a file of its own");
    if (job->event.kind == EVENT_PROGRESS)
        return true;
    read_event(job, line, &job->event);
    if (!job->ok)
        return false;
    if (job->infers_task)
        infer_task(job->head, &job->event);
    job->sink->receive(job->sink->context, &job->event);
    job->event = (Event){0};
    return true;
}

/* A source of one line has no name, and blames line 1. */
static bool relocate(const Job *job, Error *error)
{
    Error cause = *error;
    const char *rest = skip_prefix(cause.message, ":1: ");
    error_set(error, "%s", rest ? rest : cause.message);
    return error_locate(error, job->path, job->number);
}

static bool read_lines(void *context, Error *error)
{
    Job *job = context;
    bool first = true;
    size_t room = 0;
    for (ssize_t length; (length = getline(&job->line, &room, job->file)) > 0;) {
        bool whole = job->line[length - 1] == '\n';
        job->number++;
        while (length && (job->line[length - 1] == '\n' || job->line[length - 1] == '\r'))
            job->line[--length] = '\0';
        const char *past_mark = skip_prefix(job->line, "\xef\xbb\xbf");
        if (!*skip_space(job->line))
            continue;
        job->reader.source = source_borrow(past_mark ? past_mark : job->line, error);
        if (!whole && !first && !document_from_json(&job->reader.source))
            break;
        if (!read_line(job, first, error))
            return relocate(job, error);
        first = false;
    }
    if (ferror(job->file))
        return error_set(error, "%s: cannot read it: %s", job->path, strerror(errno));
    return !first || error_set(error, "%s: the file is empty; " NOT_A_TRACE, job->path);
}

bool read_trace(const char *path, TraceHead *head, const Observer *sink, Error *error)
{
    Job job = {.path = path, .file = fopen(path, "r"), .head = head, .sink = sink};
    if (!job.file)
        return error_set(error, "%s: cannot read it: %s; check the path", path, strerror(errno));
    bool ok = guard_run(read_lines, &job, error);
    fclose(job.file);
    free(job.line);
    event_free(&job.event);
    text_free(&job.reader.scratch);
    return ok;
}
