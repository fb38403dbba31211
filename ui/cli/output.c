#include "cli/output.h"

#include "cli/console.h"
#include "io/access.h"
#include "io/backup.h"
#include "io/overwrite.h"
#include "io/reports/slides.h"
#include "io/write.h"
#include "model/situation.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const int input_options[] = {OPTION_PLAN, OPTION_RESULT, OPTION_VERTICES, OPTION_POOL,
                                    OPTION_REPLAY};
static const int output_options[] = {OPTION_OUTPUT, OPTION_VERTICES_OUTPUT, OPTION_TRACE,
                                     OPTION_SLIDES};

Form output_form(const char *path)
{
    static const struct {
        const char *extension;
        Form form;
    } forms[] = {{".yaml", FORM_YAML}, {".yml", FORM_YAML}, {".json", FORM_JSON},
                 {".csv", FORM_CSV},   {".dot", FORM_DOT},  {".gv", FORM_DOT},
                 {".html", FORM_HTML}, {".htm", FORM_HTML}, {".svg", FORM_SVG}};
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

static bool is_part_of(const char *output, const char *input)
{
    Text side = {0};
    name_side_file(&side, input ? input : "");
    bool same = is_input(output, input) || is_input(output, text_string(&side));
    text_free(&side);
    return same;
}

static bool replaces_input(const Arguments *arguments, const char *output)
{
    bool same = false;
    for (int i = 0; !same && i < COUNT_OF(input_options); i++)
        same = is_part_of(output, arguments->values[input_options[i]]);
    for (int i = 0; !same && i < arguments->files.count; i++)
        same = is_part_of(output, arguments->files.items[i]);
    return same;
}

static void follow_inputs(const Arguments *arguments)
{
    for (int i = 0; i < arguments->files.count; i++)
        access_follow(arguments->files.items[i]);
    for (int i = 0; i < COUNT_OF(input_options); i++)
        access_follow(arguments->values[input_options[i]]);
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

/* The others refuse every extension that they do not know, and a trace goes under any name. */
static bool falls_back_on_text(const Arguments *arguments, int id)
{
    const Command *command = arguments->command;
    return id == OPTION_VERTICES_OUTPUT ||
           (id == OPTION_OUTPUT && command->run != command_chart &&
            command->run != command_convert && command->run != command_generate);
}

static bool check_extension(const Arguments *arguments, int id, Error *error)
{
    const char *path = arguments->values[id];
    if (id == OPTION_SLIDES)
        return (output_form(path) == FORM_HTML ||
                error_set(error, "%s: --slides writes a web page; give it a name in .html",
                          path)) &&
               (!arguments->values[OPTION_TRACE] ||
                !same_output(path, arguments->values[OPTION_TRACE]) ||
                error_set(error, "--slides and --trace would go to the same file; name another"));
    if (!falls_back_on_text(arguments, id))
        return true;
    bool draws = id == OPTION_OUTPUT && arguments->command->options & OPTION(OPTION_TRACE);
    if (output_form(path) == FORM_SVG && !draws)
        return error_set(error,
                         "%s: this output cannot be written as .svg; solve, attack and "
                         "repair draw their results, and chart draws a sweep",
                         path);
    return write_check_extension(path, error);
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
        if (path && !check_extension(arguments, id, error))
            return OUTCOME_BAD_USAGE;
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

bool output_slides(const char *path, const Study *study, Task task, const Timeline *steps,
                   Error *error)
{
    Situation situation = situation_of(study);
    Story story = timeline_story(steps, &situation, task);
    Text page = {0};
    slides_of_run(&page, &story);
    bool ok = output_write(path, &page, error);
    text_free(&page);
    situation_free(&situation);
    return ok;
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

bool output_back_up(const char *path, const Study *next, Error *error)
{
    Text notice = {0};
    bool ok = backup_study(path, next, &notice, error);
    if (notice.count)
        console_note("%s", text_string(&notice));
    text_free(&notice);
    return ok;
}

bool output_study(const char *path, const Study *study, Error *error)
{
    return output_back_up(path, study, error) && write_study_file(path, study, error);
}
