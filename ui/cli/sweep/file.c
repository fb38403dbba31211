/* The CSV file of a sweep. Rows are only ever appended, each as its run ends, so the file is also
 * the record from which an interrupted sweep goes on. */
#include "cli/console.h"
#include "cli/output.h"
#include "cli/sweep/sweep.h"
#include "io/overwrite.h"
#include "io/text/source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot(const SweepFile *file, const char *verb, Error *error)
{
    return error_set(error, "%s: cannot %s: %s", file->name, verb, strerror(errno));
}

/* Through the open stream, as closing any other descriptor of the file would drop the lock. */
static bool load(const SweepFile *file, Text *bytes, Error *error)
{
    char block[BUFSIZ];
    rewind(file->stream);
    for (size_t got;
         bytes->count <= MAX_FILE_BYTES && (got = fread(block, 1, sizeof block, file->stream));)
        text_add_bytes(bytes, block, got);
    if (bytes->count > MAX_FILE_BYTES)
        return error_set(error, "%s: it is over the limit of %d MB; go on in another file",
                         file->name, MAX_FILE_MEGABYTES);
    return !ferror(file->stream) || cannot(file, "read", error);
}

static RowTaker taker_for(Grid *grid)
{
    return (RowTaker){
        .take = grid_take_row, .context = grid, .advice = "remove it, or choose another name"};
}

/* `*length` loses a last row that was cut short. In UTF-16 that stays an error. */
static bool read_rows(SweepFile *file, const char *bytes, size_t *length, Grid *grid, Error *error)
{
    Source source = {.name = file->name, .error = error};
    RowTaker taker = taker_for(grid);
    bool torn = false;
    sweep_csv_learn_bytes(&file->dialect, bytes, *length);
    bool ok = source_load_bytes(&source, bytes, *length) &&
              sweep_csv_read(&source, &taker, &file->dialect, &torn) &&
              !(torn && file->dialect.utf16);
    while (ok && torn && *length && !strchr("\r\n", bytes[*length - 1]))
        --*length;
    text_free(&source.text);
    return ok;
}

/* A file keeps its columns, as scripts may count on them. Without that of the criteria, any row
 * is taken to have the default ones. */
static bool check_columns(const SweepFile *file, const Grid *grid, Error *error)
{
    const IntList *places = &file->dialect.places;
    if (places->items[row_criteria_column()] != UNKNOWN)
        return true;
    for (int i = 0; i < grid->runs.count; i++)
        if (!criteria_are_default(&grid->runs.items[i].settings.criteria))
            return error_set(error,
                             "%s: it has no column for the criteria; add one headed criteria, or "
                             "choose another name",
                             file->name);
    if (grid_rows(grid) < grid->runs.count)
        console_note("%s lacks the columns of the paper's figures and the criteria, and so will "
                     "its new rows",
                     file->name);
    return true;
}

/* Leaves in `opening` what must be written before the next row: at first it holds the header. */
static bool go_on(SweepFile *file, Text *opening, Grid *grid, Error *error)
{
    int descriptor = fileno(file->stream);
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(descriptor, F_SETLK, &lock) != 0 && (errno == EACCES || errno == EAGAIN))
        return error_set(error, "%s: another sweep is writing it; give each its own file",
                         file->name);
    Text bytes = {0};
    bool ok = load(file, &bytes, error);
    size_t whole = (size_t)bytes.count;
    if (bytes.count <= opening->count && memcmp(text_string(&bytes), opening->items, whole) == 0) {
        whole = 0;
    } else if (ok) {
        ok = read_rows(file, bytes.items, &whole, grid, error) && check_columns(file, grid, error);
        text_clear(opening);
        if (ok)
            sweep_csv_end_line(opening, bytes.items, whole, &file->dialect);
    }
    text_free(&bytes);
    if (ok && (ftruncate(descriptor, (off_t)whole) != 0 || fseek(file->stream, 0, SEEK_END) != 0))
        return cannot(file, "write", error);
    if (ok && grid_rows(grid))
        console_note("%s has %d of the %d runs already; remove it to run them anew", file->name,
                     grid_rows(grid), grid->runs.count);
    return ok;
}

bool sweep_file_open(SweepFile *file, const char *path, Grid *grid, Error *error)
{
    *file = (SweepFile){.name = "standard output", .stream = stdout};
    bool keeps_rows = false;
    if (output_is_file(path)) {
        struct stat status;
        keeps_rows =
            stat(path, &status) != 0 || (S_ISREG(status.st_mode) && overwrite_stream(path) < 0);
        *file = (SweepFile){.name = path, .stream = output_open(path, keeps_rows, error)};
        if (!file->stream)
            return false;
    }
    Text opening = {0};
    row_write_header(&opening);
    bool ok = (!keeps_rows || go_on(file, &opening, grid, error)) &&
              console_write(file->stream, file->name, &opening, error);
    text_free(&opening);
    return ok;
}

bool sweep_file_add(SweepFile *file, Grid *grid, const Text *row, Error *error)
{
    Text written = {0};
    RowTaker taker = taker_for(grid);
    bool ok = sweep_csv_add(&written, row, &taker, &file->dialect, error) &&
              console_write(file->stream, file->name, &written, error);
    text_free(&written);
    return ok;
}

void sweep_file_close(SweepFile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    free(file->dialect.places.items);
}
