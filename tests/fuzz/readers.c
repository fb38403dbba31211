/* The libFuzzer targets: one per reader, chosen by the name of the program (see fuzz.mk). Beyond
 * crashes and leaks, they look for a study that changes when it is saved and opened, a plan that is
 * no matching, and a message that is not one printable line. */
#include "model/verify.h"
#include "support/files.h"
#include "support/zipping.h"

#include <stdint.h>
#include <stdio.h>

int LLVMFuzzerInitialize(int *count, char ***words);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static const char *target;

static void require(bool holds, const Error *error)
{
    if (!holds) {
        fprintf(stderr, "%s\n", error->message);
        abort();
    }
}

static void check_message(const Error *error)
{
    Text printable = {0};
    text_add_printable(&printable, error->message);
    require(printable.count && strcmp(printable.items, error->message) == 0, error);
    text_free(&printable);
}

static void check_plan(const Pool *pool, const Matching *plan)
{
    Error error;
    const Settings widest = {.cycle_cap = MAX_CYCLE_CAP, .chain_cap = MAX_CHAIN_CAP};
    require(verify_matching(pool, &widest, plan, &error), &error);
}

static void check_study(const Study *study, const ReadReport *report)
{
    Error error;
    Text text = {0};
    require(survives_yaml(study, &error) && survives_csv(study_source(study), &error), &error);
    check_plan(&study->pool, &study->plan);
    write_info_text(&text, study, report);
    write_info_json(&text, study, report);
    write_dot(&text, &study->pool, &study->plan, &study->pins, NULL);
    text_free(&text);
}

static void check_read_plan(bool ok, const Pool *pool, Matching *plan, const Error *error)
{
    if (ok)
        check_plan(pool, plan);
    else
        check_message(error);
    matching_free(plan);
}

/* As a file, and as typed at the prompt. */
static void fuzz_plan(const char *sample, const char *bytes, size_t length)
{
    Study study;
    ReadReport report;
    Matching plan;
    Error error;
    Text typed = {0};
    const Pool *pool = &study.pool;
    require(read_study(sample, NULL, &study, &report, &error), &error);
    check_read_plan(read_plan_bytes("fuzzed", bytes, length, pool, &plan, &error), pool, &plan,
                    &error);
    text_add_bytes(&typed, bytes, length);
    check_read_plan(read_plan_typed(typed.items, pool, &plan, &error), pool, &plan, &error);
    text_free(&typed);
    study_free(&study);
    read_report_free(&report);
}

/* Copies a sample to where the fuzzed side file lies beside it. */
static const char *beside(const char *sample)
{
    Text text = file_contents(sample);
    const char *path = scratch_file("pool", text.items);
    text_free(&text);
    return path;
}

/* A checksum stops nearly every change to a whole workbook, so this packs the bytes as its parts:
 * a sheet, the shared strings, the styles and a second sheet, with a form feed after each. */
static bool read_as_parts(const char *bytes, size_t length, Study *study, ReadReport *report,
                          Error *error)
{
    Text text = {0};
    text_add_bytes(&text, bytes, length);
    const char *parts[4] = {text.items};
    char *end = text.items;
    for (int i = 1; i < 4 && (end = strchr(end, '\f')); i++) {
        *end++ = '\0';
        parts[i] = end;
    }
    Text book = workbook_of(
        &(Book){.sheets = {parts[0], parts[3]}, .strings = parts[1], .styles = parts[2]});
    bool ok =
        read_study_bytes("fuzzed", book.items, (size_t)book.count, NULL, study, report, error);
    text_free(&book);
    text_free(&text);
    return ok;
}

static bool read_fuzzed(const char *bytes, size_t length, Study *study, ReadReport *report,
                        Error *error)
{
    if (strcmp(target, "sheet") == 0)
        return read_as_parts(bytes, length, study, report, error);
    if (strcmp(target, "vertices") == 0) {
        const ReadOptions options = {.vertices = scratch_bytes("vertices", bytes, length)};
        return read_study(SAMPLES "pool.csv", &options, study, report, error);
    }
    bool dat = strcmp(target, "dat") == 0;
    if (dat || strcmp(target, "ndds") == 0) {
        scratch_bytes(dat ? "pool.dat" : "pool.ndds", bytes, length);
        const char *path = beside(dat ? SAMPLES "pool.wmd" : SAMPLES "pool.input");
        return read_study(path, NULL, study, report, error);
    }
    const ReadOptions options = {.format = strcmp(target, "any") == 0 ? NULL : target};
    return read_study_bytes("fuzzed", bytes, length, &options, study, report, error);
}

int LLVMFuzzerInitialize(int *count, char ***words)
{
    (void)count;
    const char *slash = strrchr(**words, '/');
    target = slash ? slash + 1 : **words;
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Study study = {0};
    ReadReport report = {0};
    Error error;
    if (strcmp(target, "plan") == 0)
        fuzz_plan(length % 2 ? SAMPLES "pool.yaml" : SAMPLES "two-donors.json", (const char *)bytes,
                  length);
    else if (read_fuzzed((const char *)bytes, length, &study, &report, &error))
        check_study(&study, &report);
    else
        check_message(&error);
    study_free(&study);
    read_report_free(&report);
    return 0;
}
