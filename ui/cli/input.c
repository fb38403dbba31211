#include "cli/input.h"

#include "cli/console.h"
#include "model/verify.h"

#include <sys/stat.h>

const EmbeddedFile *input_built_in(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode)
               ? NULL
               : embedded_find(embedded_pools, path);
}

/* A NULL path is the example, whatever files there are. */
bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error)
{
    ReadOptions options = {.format = arguments->values[OPTION_FORMAT],
                           .vertices = arguments->values[OPTION_VERTICES],
                           .ndds = arguments->ndds.items};
    const EmbeddedFile *pool =
        path ? input_built_in(path) : embedded_find(embedded_pools, "example");
    *input = (Input){.name = !path ? "example" : strcmp(path, "-") ? path : "standard input"};
    if (pool)
        return read_study_bytes(pool->name, pool->bytes, pool->length, &options, &input->study,
                                &input->report, error);
    return read_study(path, &options, &input->study, &input->report, error);
}

static bool apply_options(Input *input, const Arguments *arguments, Error *error)
{
    Study *study = &input->study;
    if (!arguments_settings(arguments, &study->settings, error))
        return error_locate(error, input->name, 0);
    for (int i = 0; i < arguments->fails.count; i++)
        if (!pin_add(&study->pins, &study->pool, arguments->fails.items[i], error))
            return error_locate(error, input->name, 0);
    if (!arguments->values[OPTION_PLAN])
        return true;
    matching_free(&study->plan);
    study->has_plan = true;
    return read_plan(arguments->values[OPTION_PLAN], &study->pool, &study->plan, error) &&
           input_check_plan(input, arguments, error);
}

bool input_open(Input *input, const Arguments *arguments, Error *error)
{
    const char *path = arguments->files.count ? arguments->files.items[0] : NULL;
    if (!input_read(input, arguments, path, error))
        return false;
    if (apply_options(input, arguments, error))
        return true;
    input_free(input);
    return false;
}

bool input_check_plan(const Input *input, const Arguments *arguments, Error *error)
{
    const Study *study = &input->study;
    const char *source = arguments->values[OPTION_PLAN];
    return verify_matching(&study->pool, &study->settings, &study->plan, error) ||
           error_locate(error, source ? source : input->name, 0);
}

void input_warn(const Input *input)
{
    for (int i = 0; i < input->report.warnings.count; i++)
        console_note("%s: warning: %s", input->name, input->report.warnings.items[i]);
}

void input_free(Input *input)
{
    study_free(&input->study);
    read_report_free(&input->report);
}
