/* A sheet of a workbook in place of a CSV file. The source then holds the sheet as CSV, with the
 * row's number for a line's, and is freed as any other. */
#ifndef IO_TEXT_WORKBOOK_H
#define IO_TEXT_WORKBOOK_H

#include "io/text/source.h"
#include "io/text/xlsx.h"

/* Whether a sheet, given as CSV, is the table that is wanted. */
typedef bool SheetTest(const char *text);

/* As source_load, but of a workbook it takes the sheet that workbook_choose does. */
bool workbook_load_table(Source *source, const char *sheet, SheetTest *fits);
/* The same after source_fetch, in place of source_decode. */
bool workbook_decode_table(Source *source, const char *sheet, SheetTest *fits);

/* These take a source that is fetched but not decoded. */
bool workbook_is(const Source *source);
/* Fills the empty list, which the caller frees either way. */
bool workbook_open(const Source *source, SheetList *sheets);
/* The sheet that `name` names. If that is NULL, the first visible one that `fits` (NULL: any), or
 * failing that the first that holds anything. NULL with an error if there is none. */
Sheet *workbook_choose(const Source *source, const SheetList *sheets, const char *name,
                       SheetTest *fits);
/* Moves the sheet's text into the source. */
bool workbook_take(Source *source, Sheet *sheet);

#endif
