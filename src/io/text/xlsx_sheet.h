/* The cells of an xlsx file, which become CSV as a spreadsheet would save it. What is read goes
 * into the Xlsx or the Sheet. */
#ifndef IO_TEXT_XLSX_SHEET_H
#define IO_TEXT_XLSX_SHEET_H

#include "io/text/xlsx_part.h"

/* Fills the text and the counts of a sheet, once the shared strings and the styles are known. */
bool xlsx_read_sheet(Xlsx *xlsx, Sheet *sheet);

#endif
