/* The CSV file of a sweep. Rows are only ever appended, each as its run ends, so the file is also
 * the record from which an interrupted sweep goes on. */
#include "cli/console.h"
#include "cli/output.h"
#include "cli/sweep.h"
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
        ok = sweep_csv_read(file->name, bytes.items, &whole, grid, &file->dialect, error);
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
    bool ok = sweep_csv_add(&written, row, grid, &file->dialect, error) &&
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
