#include "io/text/archive.h"

#ifdef WITH_ZIP

#include "base/memory.h"
#include "io/text/source.h"

#include <zip.h>

#define DAMAGED "the workbook is damaged"
#define SAVE_AGAIN "fetch it or save it again"

enum { PIECE_BYTES = 1 << 16 };

struct Archive {
    zip_t *zip;
    zip_uint64_t allowance; /* the bytes that may still be unpacked */
    char piece[PIECE_BYTES];
};

bool archive_is_available(void)
{
    return true;
}

static bool too_large(Error *error)
{
    return error_set(error,
                     "the workbook unpacks to more than the limit of %d MB; save the pool's sheet "
                     "alone, or as CSV",
                     MAX_FILE_MEGABYTES);
}

/* By what its directory declares, which archive_read holds each file to. */
static bool check_directory(zip_t *zip, Error *error)
{
    zip_uint64_t total = 0, count = (zip_uint64_t)zip_get_num_entries(zip, 0);
    for (zip_uint64_t i = 0; i < count; i++) {
        zip_stat_t status;
        if (zip_stat_index(zip, i, 0, &status) != 0)
            return error_set(error, DAMAGED " (%s); " SAVE_AGAIN, zip_strerror(zip));
        if (status.encryption_method != ZIP_EM_NONE)
            return error_set(error, "the workbook or archive is encrypted; save a copy without a "
                                    "password");
        if (status.size > MAX_FILE_BYTES - total)
            return too_large(error);
        total += status.size;
    }
    return true;
}

Archive *archive_open(const char *bytes, size_t length, Error *error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_buffer_create(bytes, length, 0, &cause);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    /* The directory comes last, so without its end the file is no archive at all. */
    if (!zip && zip_error_code_zip(&cause) == ZIP_ER_NOZIP)
        error_set(error, "the workbook or zip archive is cut short; " SAVE_AGAIN);
    else if (!zip)
        error_set(error, DAMAGED " or cut short (%s); " SAVE_AGAIN, zip_error_strerror(&cause));
    zip_error_fini(&cause);
    if (!zip) {
        zip_source_free(source);
        return NULL;
    }
    if (!check_directory(zip, error)) {
        zip_discard(zip);
        return NULL;
    }
    Archive *archive = NEW(Archive, 1);
    archive->zip = zip;
    archive->allowance = MAX_FILE_BYTES;
    return archive;
}

bool archive_has(Archive *archive, const char *name)
{
    return zip_name_locate(archive->zip, name, ZIP_FL_NOCASE) >= 0;
}

static bool read_pieces(Archive *archive, zip_file_t *file, zip_uint64_t declared, TakePiece *take,
                        void *context, Error *error)
{
    for (zip_int64_t got = 1; got; declared -= (zip_uint64_t)got) {
        got = zip_fread(file, archive->piece, PIECE_BYTES);
        if (got < 0)
            return error_set(error, DAMAGED " (%s); " SAVE_AGAIN, zip_file_strerror(file));
        if ((zip_uint64_t)got > declared)
            return error_set(error, DAMAGED " (a part is longer than it says); " SAVE_AGAIN);
        if (!take(context, archive->piece, (size_t)got))
            return false;
    }
    return true;
}

bool archive_read(Archive *archive, const char *name, TakePiece *take, void *context, Error *error)
{
    zip_stat_t status;
    if (zip_stat(archive->zip, name, ZIP_FL_NOCASE, &status) != 0)
        return error_set(error, DAMAGED " (it lacks the part %.100s); " SAVE_AGAIN, name);
    /* Several sheets may name one part. */
    if (status.size > archive->allowance)
        return too_large(error);
    archive->allowance -= status.size;
    zip_file_t *file = zip_fopen_index(archive->zip, status.index, 0);
    if (!file)
        return error_set(error, DAMAGED " (%s); " SAVE_AGAIN, zip_strerror(archive->zip));
    bool ok = read_pieces(archive, file, status.size, take, context, error);
    zip_fclose(file);
    return ok;
}

void archive_close(Archive *archive)
{
    if (archive)
        zip_discard(archive->zip);
    free(archive);
}

#else

bool archive_is_available(void)
{
    return false;
}

Archive *archive_open(const char *bytes, size_t length, Error *error)
{
    (void)bytes, (void)length;
    error_set(error, "kepscope was built without libzip");
    return NULL;
}

bool archive_has(Archive *archive, const char *name)
{
    (void)archive, (void)name;
    return false;
}

bool archive_read(Archive *archive, const char *name, TakePiece *take, void *context, Error *error)
{
    (void)archive, (void)name, (void)take, (void)context, (void)error;
    return false;
}

void archive_close(Archive *archive)
{
    (void)archive;
}

#endif
