#include "cli/output.h"

#include "cli/console.h"
#include "io/access.h"
#include "io/overwrite.h"
#include "io/write.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const int output_options[] = {OPTION_OUTPUT, OPTION_VERTICES_OUTPUT, OPTION_TRACE};

Form output_form(const char *path)
{
    static const struct {
        const char *extension;
        Form form;
    } forms[] = {{".yaml", FORM_YAML}, {".yml", FORM_YAML}, {".json", FORM_JSON},
                 {".csv", FORM_CSV},   {".dot", FORM_DOT},  {".gv", FORM_DOT},
                 {".html", FORM_HTML}, {".htm", FORM_HTML}};
    for (int i = 0; path && i < COUNT_OF(forms); i++)
        if (has_extension(path, forms[i].extension))
            return forms[i].form;
    return FORM_OTHER;
}

bool output_is_file(const char *path)
{
    return path && strcmp(path, "-") != 0;
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* By identity and not by name, as links and redirections give a file many names. */
static bool is_input(const char *output, const char *input)
{
    struct stat written, source;
    if (!input || stat(output, &written) != 0 || !S_ISREG(written.st_mode))
        return false;
    int failed = strcmp(input, "-") ? stat(input, &source) : fstat(STDIN_FILENO, &source);
    return !failed && same_node(&written, &source);
}

static bool replaces_input(const Arguments *arguments, const char *output)
{
    Text side = {0};
    bool same = is_input(output, arguments->values[OPTION_PLAN]) ||
                is_input(output, arguments->values[OPTION_RESULT]) ||
                is_input(output, arguments->values[OPTION_VERTICES]);
    for (int i = 0; !same && i < arguments->files.count; i++) {
        name_side_file(&side, arguments->files.items[i]);
        same = is_input(output, arguments->files.items[i]) || is_input(output, text_string(&side));
    }
    text_free(&side);
    return same;
}

static void follow_inputs(const Arguments *arguments)
{
    for (int i = 0; i < arguments->files.count; i++)
        access_follow(arguments->files.items[i]);
    access_follow(arguments->values[OPTION_PLAN]);
    access_follow(arguments->values[OPTION_RESULT]);
    access_follow(arguments->values[OPTION_VERTICES]);
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The errno of looking at the folder of `path` and asking to write there, or 0. */
static int probe_folder(const char *path, struct stat *status)
{
    Text folder = {0};
    text_printf(&folder, "%.*s.", (int)(base_name(path) - path), path);
    int fault = stat(folder.items, status) || access(folder.items, W_OK) ? errno : 0;
    text_free(&folder);
    return fault;
}

/* The files need not exist yet. */
static bool same_output(const char *a, const char *b)
{
    struct stat first, second;
    if (!output_is_file(a) || !output_is_file(b))
        return !output_is_file(a) && !output_is_file(b);
    if (stat(a, &first) == 0)
        return is_input(a, b);
    return !strcmp(base_name(a), base_name(b)) && !probe_folder(a, &first) &&
           !probe_folder(b, &second) && same_node(&first, &second);
}

static bool check_writable(const char *path, Error *error)
{
    struct stat status;
    int fault;
    if (stat(path, &status) != 0)
        fault = probe_folder(path, &status);
    else
        fault = S_ISDIR(status.st_mode) ? EISDIR : access(path, W_OK) ? errno : 0;
    return !fault ||
           error_set(error, "%s: cannot write: %s; choose another path", path, strerror(fault));
}

static bool check_contents(const Arguments *arguments, int id, Error *error)
{
    const char *path = arguments->values[id];
    bool is_study = id == OPTION_OUTPUT && output_form(path) == FORM_YAML &&
                    arguments->command->run != command_info;
    return is_study ? overwrite_check_study(path, error) : overwrite_check_report(path, error);
}

Outcome output_check(const Arguments *arguments, Error *error)
{
    follow_inputs(arguments);
    for (int i = 0; i < COUNT_OF(output_options); i++) {
        int id = output_options[i];
        const char *path = arguments->values[id];
        if (path && id != OPTION_OUTPUT && same_output(path, arguments->values[OPTION_OUTPUT])) {
            error_set(error, "--%s would go to the same place as the result; give -o another file",
                      option_at(id).name);
            return OUTCOME_BAD_USAGE;
        }
        if (!output_is_file(path))
            continue;
        if (replaces_input(arguments, path)) {
            error_set(error, "%s: --%s would overwrite an input; choose another name", path,
                      option_at(id).name);
            return OUTCOME_FAILED;
        }
        if (!check_writable(path, error) || !check_contents(arguments, id, error))
            return OUTCOME_FAILED;
    }
    return OUTCOME_DONE;
}

bool output_check_json(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_form(path);
    return !arguments_have(arguments, OPTION_JSON) || form == FORM_JSON || form == FORM_OTHER ||
           error_set(error, "--json and the extension of %s disagree; drop one of them", path);
}

bool output_write(const char *path, const Text *text, Error *error)
{
    return output_is_file(path) ? write_file(path, text, error) : console_print(text, error);
}

FILE *output_open(const char *path, bool keep, Error *error)
{
    int stream = overwrite_stream(path);
    int flags = O_CREAT | O_NOCTTY | (keep ? O_RDWR | O_APPEND : O_WRONLY);
    int descriptor = stream >= 0 ? dup(stream) : open(path, flags, access_new_mode());
    /* Only a regular file can be emptied, and not before it is known that we will write to it. */
    bool ready = descriptor >= 0 &&
                 (stream >= 0 || (access_restrict(descriptor) &&
                                  (keep || ftruncate(descriptor, 0) == 0 || errno == EINVAL)));
    FILE *file = ready ? fdopen(descriptor, keep ? "a+" : "w") : NULL;
    if (!file)
        error_set(error, "%s: cannot write: %s; choose another path", path, strerror(errno));
    if (!file && descriptor >= 0)
        close(descriptor);
    return file;
}

bool output_check_pool(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_is_file(path) ? output_form(path) : FORM_YAML;
    if (form == FORM_OTHER || form == FORM_JSON || form == FORM_HTML)
        return error_set(error,
                         "%s: a pool cannot be written under this extension; end the name "
                         "in .yaml, .csv or .dot",
                         path);
    if (form != FORM_CSV && arguments_have(arguments, OPTION_VERTICES_OUTPUT))
        return error_set(error, "--vertices-output goes with a CSV of arcs; add -o NAME.csv");
    return true;
}

static bool write_csv(const Arguments *arguments, const Pool *pool, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    const char *vertices = arguments->values[OPTION_VERTICES_OUTPUT];
    Text text = {0};
    write_arcs_csv(&text, pool);
    bool ok = output_write(path, &text, error);
    if (ok && vertices) {
        text_clear(&text);
        write_vertices_csv(&text, pool);
        ok = output_write(vertices, &text, error);
    } else if (ok) {
        console_note("%s: warning: it holds only arcs; add --vertices-output F to keep NDDs, PRA "
                     "and vertices without arcs",
                     path);
    }
    if (ok && pool->donors.count)
        console_note("%s: warning: the donors' names are lost, as a CSV has one row for "
                     "each arc between pairs; write .yaml to keep them",
                     path);
    text_free(&text);
    return ok;
}

bool output_pool(const Arguments *arguments, const Study *study, const char *comment, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_form(path);
    if (form == FORM_CSV)
        return write_csv(arguments, &study->pool, error);
    if (form == FORM_YAML && !comment)
        return write_study_file(path, study, error);
    Text text = {0};
    if (comment && form != FORM_DOT)
        text_printf(&text, "# %s\n", comment);
    if (form == FORM_DOT)
        write_dot(&text, &study->pool, study->has_plan ? &study->plan : NULL, &study->pins, NULL);
    else
        write_study_yaml(&text, study);
    bool ok = output_write(path, &text, error);
    text_free(&text);
    return ok;
}
