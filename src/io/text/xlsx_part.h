/* The parts of an xlsx file that all its sheets draw on: shared strings and number formats. An Xlsx
 * owns all that it holds but the error. No error names the file. */
#ifndef IO_TEXT_XLSX_PART_H
#define IO_TEXT_XLSX_PART_H

#include "base/memory.h"
#include "io/text/archive.h"
#include "io/text/xml.h"

/* How a cell shows its number: plainly, in percent, or padded with zeros to so many digits. */
enum { STYLE_PLAIN = 0, STYLE_PERCENT = -1 };

typedef struct {
    Archive *archive;
    Error *error;
    Text fields;    /* texts of cells as CSV spells them, each with its NUL */
    IntList shared; /* where each shared string starts in `fields`, or -1 */
    IntList styles;
    long allowance; /* the bytes of CSV that its sheets may still become */
} Xlsx;

typedef struct {
    char *name, *part;
    bool hidden;
    Text text;       /* as CSV with a line for each row; without items if it has no cell */
    int hidden_rows; /* of those that hold something */
    int unsaved_row; /* the first with a formula whose value was not saved, from 1; or 0 */
} Sheet;

typedef struct {
    Sheet *items;
    int count, capacity;
} SheetList;

bool xlsx_parse_part(Xlsx *xlsx, const char *part, XmlHandlers handlers);
/* Returns false. */
bool xlsx_damaged(Xlsx *xlsx, const char *cause);
/* Adds the text of a cell to the fields, and returns where it starts; -1 if it is empty. */
int xlsx_add_field(Xlsx *xlsx, const char *text);
/* Fill `shared` and `styles`. */
bool xlsx_read_strings(Xlsx *xlsx, const char *part);
bool xlsx_read_styles(Xlsx *xlsx, const char *part);

#endif
