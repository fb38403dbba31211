#include "io/read.h"

#include "base/guard.h"
#include "io/formats/formats.h"
#include "io/formats/native.h"
#include "io/formats/plans.h"
#include "io/formats/pool_files.h"
#include "io/formats/uk_result.h"
#include "io/text/workbook.h"

typedef struct {
    Reader reader;
    const char *bytes; /* or NULL to load the file */
    size_t length;
    const Pool *pool; /* that a plan is for */
} Job;

const char *read_format_name(int index)
{
    const Format *format = format_at(index);
    return format ? format->name : NULL;
}

static bool fetch(Job *job)
{
    Source *source = &job->reader.source;
    if (!job->bytes && strcmp(source->name, "-") != 0)
        job->reader.path = source->name;
    return source_fetch(source, job->bytes, job->length);
}

static void warn_of_encoding(Reader *reader, const Source *source)
{
    if (source->legacy)
        reader_warn_about(
            reader, source,
            "line %d is not UTF-8 and was read as Windows-1252; if ids look wrong, save "
            "the file as UTF-8",
            source_line(source, source->legacy));
}

static bool study_job(void *context, Error *error)
{
    Job *job = context;
    Reader *reader = &job->reader;
    (void)error;
    const Format *format = fetch(job) ? pool_files_open(reader) : NULL;
    if (!format)
        return false;
    reader->report.format = format->name;
    reader->study.settings = settings_default();
    warn_of_encoding(reader, &reader->source);
    if (!format->read(reader))
        return false;
    warn_of_encoding(reader, &reader->side);
    return true;
}

static bool read_native_plan(Reader *reader, const Pool *pool)
{
    static const char *const names[] = {"plan"};
    static const Keys keys = {
        .what = "a native file or a result JSON", .names = names, .count = 1, .open = true};
    Node root = native_open(reader), plan;
    if (!root || !node_fields(&reader->source, root, &keys, &plan, &reader->scratch))
        return false;
    if (node_is_null(plan))
        return source_fail(&reader->source, NULL,
                           "the file has no plan; give a saved study that has one, or the output "
                           "of solve --json");
    return native_read_plan(reader, pool, plan, &reader->study.plan);
}

static bool plan_job(void *context, Error *error)
{
    Job *job = context;
    Reader *reader = &job->reader;
    const Source *source = &reader->source;
    (void)error;
    if (!fetch(job) || !workbook_decode_table(&reader->source, NULL, plan_is_table))
        return false;
    if (uk_result_is(source->text.items))
        return uk_result_read_plan(reader, job->pool, &reader->study.plan);
    if (!*source->sheet && format_native.recognise(source->text.items))
        return read_native_plan(reader, job->pool);
    if (plan_is_table(source->text.items))
        return plan_read_table(source, job->pool, &reader->study.plan);
    return plan_read_lines(source, job->pool, false, &reader->study.plan) ||
           format_refuse_comment(source);
}

static bool typed_plan_job(void *context, Error *error)
{
    Job *job = context;
    Reader *reader = &job->reader;
    (void)error;
    text_add(&reader->source.text, job->bytes);
    return plan_read_lines(&reader->source, job->pool, true, &reader->study.plan);
}

/* Messages quote the file, which must not get to drive the terminal. */
static bool make_printable(void *context, Error *error)
{
    Text *scratch = context;
    text_add_printable(scratch, error->message);
    return error_set(error, "%s", text_string(scratch));
}

/* Leaves the study and the report, or after a failure nothing. */
static bool run(Job *job, bool (*work)(void *, Error *), const char *name, Error *error)
{
    Reader *reader = &job->reader;
    reader->source = (Source){.name = name, .error = error};
    bool ok = guard_run(work, job, error);
    text_free(&reader->source.text);
    text_free(&reader->side.text);
    text_free(&reader->side_path);
    if (!ok) {
        study_free(&reader->study);
        read_report_free(&reader->report);
        text_clear(&reader->scratch);
        guard_run(make_printable, &reader->scratch, error);
    }
    text_free(&reader->scratch);
    return ok;
}

static bool run_study(Job *job, const char *name, const ReadOptions *options, Study *study,
                      ReadReport *report, Error *error)
{
    if (options)
        job->reader.options = *options;
    bool ok = run(job, study_job, name, error);
    *study = job->reader.study;
    *report = job->reader.report;
    return ok;
}

bool read_study(const char *path, const ReadOptions *options, Study *study, ReadReport *report,
                Error *error)
{
    return run_study(&(Job){0}, path, options, study, report, error);
}

bool read_study_bytes(const char *name, const char *bytes, size_t length,
                      const ReadOptions *options, Study *study, ReadReport *report, Error *error)
{
    Job job = {.bytes = bytes ? bytes : "", .length = length};
    return run_study(&job, name, options, study, report, error);
}

static bool run_plan(Job *job, bool (*work)(void *, Error *), const char *name, Matching *plan,
                     Error *error)
{
    bool ok = run(job, work, name, error);
    *plan = job->reader.study.plan;
    return ok;
}

bool read_plan(const char *path, const Pool *pool, Matching *plan, Error *error)
{
    return run_plan(&(Job){.pool = pool}, plan_job, path, plan, error);
}

bool read_plan_bytes(const char *name, const char *bytes, size_t length, const Pool *pool,
                     Matching *plan, Error *error)
{
    Job job = {.bytes = bytes ? bytes : "", .length = length, .pool = pool};
    return run_plan(&job, plan_job, name, plan, error);
}

bool read_plan_typed(const char *typed, const Pool *pool, Matching *plan, Error *error)
{
    return run_plan(&(Job){.bytes = typed, .pool = pool}, typed_plan_job, "the plan", plan, error);
}
