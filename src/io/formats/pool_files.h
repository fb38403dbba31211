/* The texts that a pool is read from: its file or one sheet of its workbook, and perhaps a table of
 * vertices from another file or sheet. They become the reader's source and side file. */
#ifndef IO_FORMATS_POOL_FILES_H
#define IO_FORMATS_POOL_FILES_H

#include "io/formats/reader.h"

/* Takes a reader whose source is fetched but not decoded. NULL with an error. */
const Format *pool_files_open(Reader *reader);

#endif
