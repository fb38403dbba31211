/* The files in a zip archive that lies in memory, through libzip. An Archive borrows the bytes.
 * Nothing is ever unpacked whole, and no error names the archive.
 *
 * libzip is optional, in the way that xml.h describes for expat. */
#ifndef IO_TEXT_ARCHIVE_H
#define IO_TEXT_ARCHIVE_H

#include "base/text.h"

typedef struct Archive Archive;

/* Takes the next piece of a file; one of length 0 is the last. False if it has set the error. */
typedef bool TakePiece(void *context, const char *bytes, size_t length);

bool archive_is_available(void);
/* NULL with an error, also if it would unpack to more than MAX_FILE_BYTES. */
Archive *archive_open(const char *bytes, size_t length, Error *error);
/* The case of a name does not matter. */
bool archive_has(Archive *archive, const char *name);
bool archive_read(Archive *archive, const char *name, TakePiece *take, void *context, Error *error);
void archive_close(Archive *archive);

#endif
