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
    bool flag;
    if (!*cell)
        return CELL_EMPTY;
    if (spelling_to_number(cell, &number))
        return number == 0 ? CELL_ZERO : number == 1 ? CELL_YES : CELL_SCORE;
    if (spelling_to_flag(cell, &flag))
        return flag ? CELL_YES : CELL_NO;
    if (spelling_is_missing(cell) || spelling_is_one_of(cell, "|\u2013|\u2014|"))
        return CELL_EMPTY;
    if (spelling_is_one_of(cell, "|compatible|incompatible|"))
        return skip_prefix(cell, "in") ? CELL_NO : CELL_YES;
    return spelling_is_one_of(cell, "|negative|positive|neg|pos|+|") ? CELL_AMBIGUOUS : CELL_OTHER;
}

bool matrix_refuse_ambiguous(const Table *row, const char *cell)
{
    return source_fail(row->source, row->start,
                       "'%.60s' may mean either that the transplant is possible or that it is not, "
                       "as a negative crossmatch is good news; write yes where the donor can give, "
                       "and no elsewhere",
                       cell);
}

MatrixRole matrix_role(const char *id)
{
    static const MatrixRole roles[] = {{DOWN_DONORS, "donor"},       {DOWN_PATIENTS, "patient"},
                                       {DOWN_PATIENTS, "recipient"}, {DOWN_DONORS, "d"},
                                       {DOWN_PATIENTS, "p"},         {DOWN_PATIENTS, "r"}};
    for (int i = 0; i < COUNT_OF(roles); i++) {
        const char *after = (*id | ' ') == *roles[i].rest ? skip_prefix(id, roles[i].rest) : NULL;
        const char *rest = after ? after + strspn(after, " _-.#") : NULL;
        if (rest && *rest && (rest > after || isdigit((unsigned char)*rest)))
            return (MatrixRole){roles[i].side, rest};
    }
    return (MatrixRole){DOWN_UNSAID, id};
}

MatrixRows matrix_rows_by_roles(const char *row, const char *column)
{
    MatrixRows down = matrix_role(row).side, across = matrix_role(column).side;
    if (down || !across)
        return down;
    return across == DOWN_DONORS ? DOWN_PATIENTS : DOWN_DONORS;
}

bool matrix_same_but_for_role(const char *row, const char *column)
{
    MatrixRole down = matrix_role(row), across = matrix_role(column);
    return down.side != across.side && strcasecmp(down.rest, across.rest) == 0;
}

bool matrix_renamed_by_r(const char *row, const char *column)
{
    if (isdigit((unsigned char)*row) && *column && strchr("XxVv", *column))
        column++;
    while (*row && (*row == *column || (*column == '.' && !isalnum((unsigned char)*row)))) {
        row++;
        column++;
    }
    return !*row && !*column;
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
    for (int place = 0; *id && place < header->width; place++) {
        const char *column = table_cell_at(header, place);
        if (place != corner && (strcasecmp(id, column) == 0 || matrix_renamed_by_r(id, column) ||
                                matrix_same_but_for_role(id, column)))
            return true;
    }
    return false;
}

/* Rows of marks must follow, up to one whose id is that of a column. A number in the corner would
 * make it the first line of a list. If `lenient`, a corner that names donors and patients makes up
 * for one of the two, so that the reader can say what is wrong with the matrix. */
static bool is_header(const Source *source, const char *line, char delimiter, bool lenient)
{
    Table header, row = {0};
    double number;
    bool found = false, fits = table_open_at(&header, source, line, delimiter);
    int corner = matrix_corner(&header), columns = 0;
    for (int place = 0; place < header.width; place++)
        columns += place != corner && *table_cell_at(&header, place);
    const char *words = table_cell_at(&header, corner);
    fits = fits && (lenient ? names_both(words) : !spelling_to_number(words, &number));
    fits = fits && columns >= 2 && table_open_at(&row, source, line, delimiter);
    for (int rows = 0; fits && !found && rows < ROWS_SEARCHED && table_next(&row); rows++) {
        bool marks = is_mostly_marks(&row, corner, columns);
        bool paired =
            (marks || lenient) && has_column(&header, corner, table_cell_at(&row, corner));
        found = paired || (marks && lenient);
        fits = marks || lenient;
    }
    table_free(&header);
    table_free(&row);
    return found;
}

static const char *find_line(const Source *head, char *delimiter, bool lenient)
{
    const char *line = head->text.items;
    for (int lines = 0; *line && lines < TITLE_LINES; line = skip_line(line)) {
        lines += *line != '\n';
        for (const char *tried = TABLE_DELIMITERS; *tried; tried++) {
            *delimiter = *tried;
            if (is_header(head, line, *tried, lenient))
                return line;
        }
    }
    return NULL;
}

/* It searches a copy of the text's start, so that a large file of another kind costs little. */
const char *matrix_find_header(const char *text, char *delimiter)
{
    Error ignored;
    Source head = {.name = "", .error = &ignored};
    text_add_bytes(&head.text, text, strnlen(text, HEAD_BYTES));
    const char *line = find_line(&head, delimiter, false);
    line = line ? line : find_line(&head, delimiter, true);
    const char *found = line ? text + (line - head.text.items) : NULL;
    text_free(&head.text);
    return found;
}
