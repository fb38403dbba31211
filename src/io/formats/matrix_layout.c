#include "io/formats/matrix_layout.h"

#include "io/text/spelling.h"

#include <ctype.h>
#include <strings.h>

#define DONOR_WORDS "|donor|donors|from|source|sources|"
#define PATIENT_WORDS "|patient|patients|recipient|recipients|to|target|targets|"

enum { TITLE_LINES = 20, HEAD_BYTES = 1 << 21, ROWS_SEARCHED = 500 };

MatrixCell matrix_cell(const char *cell)
{
    double number;
    if (spelling_to_number(cell, &number))
        return number == 0 ? CELL_NO : number == 1 ? CELL_YES : CELL_SCORE;
    if (spelling_is_missing(cell) || spelling_is_one_of(cell, "|no|n|false|\u2013|\u2014|"))
        return CELL_NO;
    return spelling_is_one_of(cell, "|x|yes|y|true|\u2713|\u2714|") ? CELL_YES : CELL_OTHER;
}

/* Where the first word starts that is one of `words`, or the `sign`; NULL if there is none. */
static const char *find_word(const char *text, const char *words, const char *sign)
{
    for (const char *at = text; *at;) {
        char word[WORD_BYTES] = "";
        size_t length = 0;
        for (; isalpha((unsigned char)at[length]) && length + 1 < sizeof word; length++)
            word[length] = at[length];
        if (length ? spelling_is_one_of(word, words) : sign && skip_prefix(at, sign))
            return at;
        at += MAX(length, 1);
    }
    return NULL;
}

/* "Donor \ Patient" names the rows first, unless it says otherwise: "patients across, donors down".
 */
MatrixRows matrix_rows(const char *corner)
{
    const char *donors = find_word(corner, DONOR_WORDS, NULL);
    const char *patients = find_word(corner, PATIENT_WORDS, NULL);
    const char *down = find_word(corner, "|down|row|rows|", "\u2193");
    const char *across = find_word(corner, "|across|column|columns|", "\u2192");
    if (!donors && !patients)
        return DOWN_UNSAID;
    bool both = donors && patients, donors_first = both ? donors < patients : donors != NULL;
    bool across_first = across && (down ? across < down : !both);
    return donors_first != across_first ? DOWN_DONORS : DOWN_PATIENTS;
}

static bool names_both(const char *cell)
{
    return find_word(cell, DONOR_WORDS, NULL) && find_word(cell, PATIENT_WORDS, NULL);
}

int matrix_corner(const Table *header)
{
    int corner = 0, count = 0;
    for (int place = 0; place < header->width; place++) {
        if (names_both(table_cell_at(header, place))) {
            corner = place;
            count++;
        }
    }
    return count == 1 ? corner : 0;
}

static bool is_mostly_marks(const Table *row, int corner, int columns)
{
    int others = 0;
    for (int place = 0; place < row->width; place++)
        others += place != corner && matrix_cell(table_cell_at(row, place)) == CELL_OTHER;
    return 2 * others < columns;
}

static bool has_column(const Table *header, int corner, const char *id)
{
    for (int place = 0; *id && place < header->width; place++)
        if (place != corner && strcasecmp(table_cell_at(header, place), id) == 0)
            return true;
    return false;
}

/* Rows of marks must follow, up to one whose id is that of a column. A number in the corner would
 * make it the first line of a list. */
static bool is_header(const Source *source, const char *line, char delimiter)
{
    Table header, row = {0};
    double number;
    bool found = false, fits = table_open_at(&header, source, line, delimiter);
    int corner = matrix_corner(&header), columns = 0;
    for (int place = 0; place < header.width; place++)
        columns += place != corner && *table_cell_at(&header, place);
    fits = fits && !spelling_to_number(table_cell_at(&header, corner), &number);
    fits = fits && columns >= 2 && table_open_at(&row, source, line, delimiter);
    for (int rows = 0; fits && !found && rows < ROWS_SEARCHED && table_next(&row); rows++) {
        fits = is_mostly_marks(&row, corner, columns);
        found = fits && has_column(&header, corner, table_cell_at(&row, corner));
    }
    table_free(&header);
    table_free(&row);
    return found;
}

/* It searches a copy of the text's start, so that a large file of another kind costs little. */
const char *matrix_find_header(const char *text, char *delimiter)
{
    Error ignored;
    Source head = {.name = "", .error = &ignored};
    text_add_bytes(&head.text, text, strnlen(text, HEAD_BYTES));
    const char *found = NULL, *line = head.text.items;
    for (int lines = 0; *line && !found && lines < TITLE_LINES; line = skip_line(line)) {
        lines += *line != '\n';
        for (const char *tried = TABLE_DELIMITERS; *tried && !found; tried++) {
            *delimiter = *tried;
            if (is_header(&head, line, *tried))
                found = text + (line - head.text.items);
        }
    }
    text_free(&head.text);
    return found;
}
