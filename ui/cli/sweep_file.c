/* The CSV file of a sweep. Rows are only ever appended, each as its run ends, so the file is also
 * the record from which an interrupted sweep goes on. */
#include "cli/console.h"
#include "cli/output.h"
#include "cli/sweep.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* The table is made from the text of the rows, so it is the same after going on. */
static bool note_row(Grid *grid, char *line)
{
    Figures figures;
    if (!row_parse(line, &figures))
        return false;
    SweepRun *run = grid_find(grid, line);
    if (run) {
        run->has_row = true;
        run->figures = figures;
    }
    return true;
}

/* `whole` is set to the bytes before a last line that was cut short. The header may recur, as it
 * does when the files of several machines are joined. */
static bool read_rows(const SweepFile *file, const char *header, Grid *grid, off_t *whole,
                      Error *error)
{
    char *line = NULL;
    size_t room = 0;
    bool ok = true;
    ssize_t length;
    for (int number = 1; ok && (length = getline(&line, &room, file->stream)) > 0; number++) {
        bool is_header = strncmp(line, header, (size_t)length) == 0;
        if (number == 1 && !is_header)
            ok = error_set(error,
                           "%s: it is not the CSV of a sweep; remove it, or choose another "
                           "name",
                           file->name);
        else if (line[length - 1] != '\n')
            break;
        else if (!is_header && !note_row(grid, line))
            ok = error_set(error, "%s:%d: this is not a row of a sweep; remove the line",
                           file->name, number);
        *whole += length;
    }
    free(line);
    if (ok && ferror(file->stream))
        return error_set(error, "%s: cannot read: %s", file->name, strerror(errno));
    return ok;
}

static bool go_on(const SweepFile *file, const char *header, Grid *grid, off_t *whole, Error *error)
{
    int descriptor = fileno(file->stream);
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(descriptor, F_SETLK, &lock) != 0 && (errno == EACCES || errno == EAGAIN))
        return error_set(error, "%s: another sweep is writing it; give each its own file",
                         file->name);
    rewind(file->stream);
    if (!read_rows(file, header, grid, whole, error))
        return false;
    if (ftruncate(descriptor, *whole) != 0 || fseek(file->stream, 0, SEEK_END) != 0)
        return error_set(error, "%s: cannot write: %s", file->name, strerror(errno));
    if (grid_rows(grid))
        console_note("%s has %d of the %d runs already; remove it to run them anew", file->name,
                     grid_rows(grid), grid->runs.count);
    return true;
}

bool sweep_file_open(SweepFile *file, const char *path, Grid *grid, Error *error)
{
    *file = (SweepFile){.name = "standard output", .stream = stdout};
    bool keeps_rows = false;
    if (output_is_file(path)) {
        struct stat status;
        keeps_rows = stat(path, &status) != 0 || S_ISREG(status.st_mode);
        *file = (SweepFile){.name = path, .stream = fopen(path, keeps_rows ? "a+" : "w")};
        if (!file->stream)
            return error_set(error, "%s: cannot write: %s", path, strerror(errno));
    }
    Text header = {0};
    row_write_header(&header);
    off_t whole = 0;
    bool ok = (!keeps_rows || go_on(file, text_string(&header), grid, &whole, error)) &&
              (whole > 0 || console_write(file->stream, file->name, &header, error));
    text_free(&header);
    return ok;
}

bool sweep_file_add(SweepFile *file, Grid *grid, Text *row, Error *error)
{
    return console_write(file->stream, file->name, row, error) &&
           (note_row(grid, row->items) || error_set(error, "a row cannot be read back"));
}

void sweep_file_close(SweepFile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
}
