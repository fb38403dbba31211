/* The worksheets of an xlsx file, each as the text of a CSV file. */
#ifndef IO_TEXT_XLSX_H
#define IO_TEXT_XLSX_H

#include "io/text/xlsx_part.h"

/* Fills the empty list with them, in order. The caller frees it either way. No error names the
 * file. */
bool xlsx_read(const char *bytes, size_t length, SheetList *sheets, Error *error);
void xlsx_free(SheetList *sheets);

#endif
