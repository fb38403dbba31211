#include "io/read_result.h"

#include "base/guard.h"
#include "io/formats/native.h"

#include <limits.h>

typedef enum {
    FIELD_VERSION,
    FIELD_COMMAND,
    FIELD_STATUS,
    FIELD_SETTINGS,
    FIELD_DETERMINISTIC,
    FIELD_PLANNED,
    FIELD_GUARANTEE,
    FIELD_UPPER_BOUND,
    FIELD_RECOVERED,
    FIELD_PLAN,
    FIELD_PINS,
    FIELD_SCENARIO,
    FIELD_REPAIR,
    FIELD_LOST,
    FIELD_SENSITIZED,
    FIELD_CONFIRMED, /* the results of earlier releases lack those from here on */
    FIELD_LOCKED,
    FIELD_COUNT
} Field;

static const char *const field_names[FIELD_COUNT] = {
    "kepscope",  "command",     "status",     "settings",  "deterministic", "planned",
    "guarantee", "upper_bound", "recovered",  "plan",      "pins",          "scenario",
    "repair",    "lost",        "sensitized", "confirmed", "locked"};

enum { RESULT_VERSION = 1 };

#define NOT_A_RESULT "give the output of solve --json or attack --json"

typedef struct {
    Reader reader;
    const Pool *pool;
    Result *result;
    Node fields[FIELD_COUNT];
    bool misfit;
} Job;

static const char *scalar(Job *job, Node node)
{
    return node_text(&job->reader.source, node, "one value", &job->reader.scratch);
}

/* Later versions may add members, so others are allowed; but none of these may be missing. */
static bool read_members(Job *job, Node map, const char *const *names, int count, Node *values)
{
    const Keys keys = {.what = "an object", .names = names, .count = count, .open = true};
    if (!node_fields(&job->reader.source, map, &keys, values, &job->reader.scratch))
        return false;
    for (int i = 0; i < count; i++)
        if (!values[i])
            return source_fail(&job->reader.source, map, "'%s' is missing; " NOT_A_RESULT,
                               names[i]);
    return true;
}

static bool read_count(Job *job, Node node, const char *name, int *count)
{
    const char *value = scalar(job, node);
    double number;
    if (!value)
        return false;
    if (!text_to_double(value, &number) || number < 0 || number >= INT_MAX || number != (int)number)
        return source_fail(&job->reader.source, node, "%s cannot be '%.60s'; use a count", name,
                           value);
    *count = (int)number;
    return true;
}

static bool read_field(Job *job, Field field, int *count)
{
    return read_count(job, job->fields[field], field_names[field], count);
}

/* Before any other member is missed, as other files have others. */
static bool read_kind(Job *job, Node root)
{
    const Source *source = &job->reader.source;
    int version = 0;
    if (!read_members(job, root, field_names, FIELD_COMMAND + 1, job->fields) ||
        !read_field(job, FIELD_VERSION, &version))
        return false;
    if (version != RESULT_VERSION)
        return source_fail(source, job->fields[FIELD_VERSION],
                           "this is version %d of the result, and we read version %d; use the "
                           "kepscope that wrote it",
                           version, RESULT_VERSION);
    const char *command = scalar(job, job->fields[FIELD_COMMAND]);
    if (!command)
        return false;
    job->result->task = strcmp(command, "solve") == 0 ? TASK_SOLVE : TASK_ATTACK;
    return job->result->task == TASK_SOLVE || strcmp(command, "attack") == 0 ||
           source_fail(source, job->fields[FIELD_COMMAND],
                       "a result of '%.60s' cannot be rechecked; " NOT_A_RESULT, command);
}

static bool read_status(Job *job)
{
    const char *name = scalar(job, job->fields[FIELD_STATUS]);
    for (Status status = 0; name && status < STATUS_COUNT; status++) {
        job->result->status = status;
        if (strcmp(name, status_names[status]) == 0)
            return true;
    }
    return name &&
           source_fail(
               &job->reader.source, job->fields[FIELD_STATUS],
               "status cannot be '%.60s'; use optimal, time-limit, interrupted or within-gap",
               name);
}

/* Numbers go by their value, as a program that has rewritten the file may spell 3 as 3.0. */
static bool read_setting(Job *job, Node node, SettingId id, const char *unit, Settings *settings)
{
    const char *value = scalar(job, node);
    if (!value)
        return false;
    Text plain = {0};
    double number;
    if (text_to_double(value, &number))
        text_printf(&plain, "%.17g%s", number, unit);
    else
        text_add(&plain, value);
    bool ok = settings_set(settings, id, text_string(&plain), job->reader.source.error) ||
              source_blame(&job->reader.source, node);
    text_free(&plain);
    return ok;
}

static bool read_settings(Job *job)
{
    enum { ARC_PERCENT = 5, ARC_BUDGET, COUNT };
    static const char *const names[COUNT] = {"cycle_cap",  "chain_cap",   "vertex_budget", "policy",
                                             "sensitized", "arc_percent", "arc_budget"};
    static const SettingId ids[] = {SETTING_CYCLE_CAP, SETTING_CHAIN_CAP, SETTING_VERTEX_BUDGET,
                                    SETTING_POLICY, SETTING_SENSITIZED};
    Settings *settings = &job->result->settings, asked = settings_default();
    Node values[COUNT];
    if (!read_members(job, job->fields[FIELD_SETTINGS], names, COUNT, values))
        return false;
    for (int i = 0; i < COUNT_OF(ids); i++)
        if (!read_setting(job, values[i], ids[i], "", settings))
            return false;
    if (!node_is_null(values[ARC_PERCENT]) &&
        !read_setting(job, values[ARC_PERCENT], SETTING_ARC_BUDGET, "%", &asked))
        return false;
    job->result->arc_percent = asked.arc_percent;
    return read_count(job, values[ARC_BUDGET], names[ARC_BUDGET], &settings->arc_budget);
}

static bool read_sensitized(Job *job)
{
    static const char *const names[] = {"total", "planned", "recovered"};
    Sensitized *sensitized = &job->result->sensitized;
    Node values[COUNT_OF(names)];
    sensitized->known = !node_is_null(job->fields[FIELD_SENSITIZED]);
    return !sensitized->known ||
           (read_members(job, job->fields[FIELD_SENSITIZED], names, COUNT_OF(names), values) &&
            read_count(job, values[0], names[0], &sensitized->total) &&
            read_count(job, values[1], names[1], &sensitized->planned) &&
            read_count(job, values[2], names[2], &sensitized->recovered));
}

static bool read_numbers(Job *job)
{
    Result *result = job->result;
    return (node_is_null(job->fields[FIELD_DETERMINISTIC]) ||
            read_field(job, FIELD_DETERMINISTIC, &result->deterministic)) &&
           read_field(job, FIELD_PLANNED, &result->planned) &&
           read_field(job, FIELD_GUARANTEE, &result->guarantee) &&
           read_field(job, FIELD_UPPER_BOUND, &result->upper_bound) &&
           read_field(job, FIELD_RECOVERED, &result->recovered) && read_sensitized(job);
}

/* So that a file that is merely broken is not said to be of another pool. */
static bool check_exchanges(Job *job, Node list)
{
    static const char *const names[] = {"type", "vertices"};
    const Source *source = &job->reader.source;
    if (!node_expect_list(source, list, "a list of exchanges"))
        return false;
    for (Node node = node_first(list); node; node = node_next(node)) {
        Node values[COUNT_OF(names)];
        if (!read_members(job, node, names, COUNT_OF(names), values) ||
            !node_expect_list(source, values[1], "a list of ids"))
            return false;
        const char *type = scalar(job, values[0]);
        if (!type)
            return false;
        if (strcmp(type, "cycle") != 0 && strcmp(type, "chain") != 0)
            return source_fail(source, values[0], "type cannot be '%.60s'; use cycle or chain",
                               type);
    }
    return true;
}

static bool check_failures(Job *job, Node map)
{
    static const char *const names[] = {"vertices", "arcs"};
    Node values[COUNT_OF(names)];
    return read_members(job, map, names, COUNT_OF(names), values) &&
           node_expect_list(&job->reader.source, values[0], "a list of ids") &&
           node_expect_list(&job->reader.source, values[1], "a list of arcs");
}

static bool find_fields(Job *job, Node root)
{
    const Keys keys = {
        .what = "an object", .names = field_names, .count = FIELD_COUNT, .open = true};
    return read_members(job, root, field_names, FIELD_CONFIRMED, job->fields) &&
           node_fields(&job->reader.source, root, &keys, job->fields, &job->reader.scratch);
}

static bool check_lists(Job *job)
{
    const Node *fields = job->fields;
    return check_exchanges(job, fields[FIELD_PLAN]) && check_failures(job, fields[FIELD_PINS]) &&
           check_failures(job, fields[FIELD_SCENARIO]) &&
           check_exchanges(job, fields[FIELD_REPAIR]) &&
           check_exchanges(job, fields[FIELD_LOCKED]) &&
           (!fields[FIELD_CONFIRMED] || check_failures(job, fields[FIELD_CONFIRMED])) &&
           node_expect_list(&job->reader.source, fields[FIELD_LOST], "a list of ids");
}

static bool read_lists(Job *job)
{
    Reader *reader = &job->reader;
    Result *result = job->result;
    const Node *fields = job->fields;
    if (!native_read_plan(reader, job->pool, fields[FIELD_PLAN], &result->plan) ||
        !native_read_pins(reader, job->pool, fields[FIELD_PINS], &result->pins) ||
        !native_read_pins(reader, job->pool, fields[FIELD_SCENARIO], &result->scenario) ||
        !native_read_plan(reader, job->pool, fields[FIELD_REPAIR], &result->repair) ||
        !native_read_pins(reader, job->pool, fields[FIELD_CONFIRMED], &result->confirmed) ||
        !native_read_plan(reader, job->pool, fields[FIELD_LOCKED], &result->locked))
        return false;
    if (result->scenario.donors.count || result->scenario.crossmatches.count)
        return source_fail(&reader->source, fields[FIELD_SCENARIO],
                           "a scenario cannot withdraw donors; move them to the pins");
    for (Node node = node_first(fields[FIELD_LOST]); node; node = node_next(node)) {
        int vertex = native_vertex(reader, job->pool, node);
        if (vertex < 0)
            return false;
        PUSH(&result->lost, vertex);
    }
    return true;
}

static bool read_all(void *context, Error *error)
{
    (void)error;
    Job *job = context;
    Source *source = &job->reader.source;
    if (!source_load(source))
        return false;
    if (!document_is_json(source->text.items))
        return source_fail(source, skip_space(source->text.items),
                           "this is not a JSON object; " NOT_A_RESULT);
    Node root = document_from_json(source);
    if (!root || !read_kind(job, root) || !find_fields(job, root) || !read_status(job) ||
        !read_settings(job) || !read_numbers(job) || !check_lists(job))
        return false;
    job->misfit = !read_lists(job);
    return true;
}

ResultReading read_result(const char *path, const Pool *pool, Result *result, Error *error)
{
    *result = (Result){.settings = settings_default(), .deterministic = UNKNOWN};
    Job job = {.reader.source = {.name = path, .error = error}, .pool = pool, .result = result};
    bool readable = guard_run(read_all, &job, error);
    text_free(&job.reader.source.text);
    text_free(&job.reader.scratch);
    return !readable ? RESULT_UNREADABLE : job.misfit ? RESULT_MISFIT : RESULT_READ;
}
