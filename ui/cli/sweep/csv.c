#include "cli/sweep/csv.h"

#include "io/text/table.h"
#include "io/write.h"

#include <ctype.h>
#include <limits.h>

static const Columns marks = {.headers = {" file ", " digest "},
                              .required = 2,
                              .advice = "the columns file and digest belong there"};

/* A cursor over rows. It borrows the source and owns the rest. */
typedef struct {
    const Source *source;
    Table table;
    IntList places;     /* of each of our columns, or UNKNOWN */
    int width;          /* of the last header */
    const char **cells; /* of the current row, in our order */
} Cursor;

/* Whatever the case, and whatever parts the words. */
static bool is_heading(const char *cell, const char *name, size_t length)
{
    size_t i = 0;
    while (i < length && (name[i] == '_' ? cell[i] && strchr("_- ", cell[i])
                                         : tolower((unsigned char)cell[i]) == name[i]))
        i++;
    return i == length && !cell[i];
}

/* The current row is a header. */
static bool find_columns(Cursor *cursor)
{
    Table *table = &cursor->table;
    Text header = {0};
    row_write_header(&header);
    cursor->places.count = 0;
    cursor->width = table->offsets.count;
    table->header = table->start;
    table->width = INT_MAX; /* the next header may be wider */
    bool ok = true;
    for (const char *name = header.items; ok && *name;) {
        size_t length = strcspn(name, ",\n");
        int place = 0;
        while (place < cursor->width && !is_heading(table_cell_at(table, place), name, length))
            place++;
        ok = place < cursor->width || !row_needs_column(cursor->places.count) ||
             source_fail(cursor->source, table->start, "the column %.*s is missing; put it back",
                         (int)length, name);
        PUSH(&cursor->places, place < cursor->width ? place : UNKNOWN);
        name += length + 1;
    }
    text_free(&header);
    return ok;
}

/* Close the cursor whatever it returns. */
static bool cursor_open(Cursor *cursor, const Source *source, const char *advice)
{
    *cursor = (Cursor){.source = source};
    if (!table_has_header(source->text.items, &marks))
        return source_fail(source, NULL, "it is not the CSV of a sweep; %s", advice);
    if (!table_open(&cursor->table, source, &marks) || !find_columns(cursor))
        return false;
    cursor->cells = NEW(const char *, cursor->places.count);
    return true;
}

/* The header may recur, as it does when the files of several machines are joined. */
static bool cursor_next(Cursor *cursor)
{
    Table *table = &cursor->table;
    while (!table->failed && table_next(table)) {
        if (!is_heading(table_cell(table, 1), "digest", strlen("digest"))) {
            for (int i = 0; i < cursor->places.count; i++)
                cursor->cells[i] = table_cell_at(table, cursor->places.items[i]);
            return true;
        }
        table->failed = !find_columns(cursor);
    }
    return false;
}

static void cursor_close(Cursor *cursor)
{
    table_free(&cursor->table);
    free(cursor->places.items);
    free((void *)cursor->cells);
}

/* Only what starts as our rows do is taken for one that was cut short, and not for a note. */
static bool may_be_torn(const Cursor *cursor)
{
    return *cursor->table.start == '"' && !strchr(cursor->table.start, '\n');
}

/* A row may be shorter than its header, as one of an earlier version is. */
static bool check_width(const Cursor *cursor, Error *error)
{
    const Table *table = &cursor->table;
    for (int place = cursor->width; place < table->offsets.count; place++)
        if (*table_cell_at(table, place))
            return error_set(error, "it has more cells than the header");
    for (int i = 0; may_be_torn(cursor) && i < cursor->places.count; i++)
        if (cursor->places.items[i] >= table->offsets.count)
            return error_set(error, "it ends too soon");
    return true;
}

/* The closing table is made from the text of the rows, so it is the same after going on. */
static bool hand_over(const Cursor *cursor, const RowTaker *taker)
{
    Row row;
    Error fault;
    return (check_width(cursor, &fault) && row_parse(cursor->cells, &row, &fault) &&
            taker->take(taker->context, &row, &fault)) ||
           source_fail(cursor->source, cursor->table.start,
                       "this is not a row of a sweep (%s); remove the line", fault.message);
}

/* A file that was read as text has no zero byte unless it is UTF-16. */
void sweep_csv_learn_bytes(Dialect *dialect, const char *bytes, size_t length)
{
    const char *zero = memchr(bytes, '\0', length);
    dialect->utf16 = zero != NULL;
    dialect->big_endian = zero && (bytes[0] == '\0' || bytes[0] == '\xfe');
    const char *carriage = memchr(bytes, '\r', length);
    dialect->line_end = !carriage ? "\n" : memchr(bytes, '\n', length) ? "\r\n" : "\r";
}

bool sweep_csv_read(const Source *source, const RowTaker *taker, Dialect *dialect, bool *torn)
{
    Cursor cursor;
    bool ok = cursor_open(&cursor, source, taker->advice);
    *torn = false;
    if (ok) {
        while (ok && cursor_next(&cursor)) {
            ok = hand_over(&cursor, taker);
            dialect->decimal_commas |= ok && row_has_decimal_commas(cursor.cells);
        }
        ok = ok && !cursor.table.failed;
        *torn = !ok && may_be_torn(&cursor) && cursor.table.start != cursor.table.header;
        dialect->delimiter = cursor.table.delimiter;
        dialect->width = cursor.width;
        ASSIGN(&dialect->places, &cursor.places);
    }
    cursor_close(&cursor);
    return ok || *torn;
}

static void add_unit(Text *out, unsigned unit, bool big_endian)
{
    const char bytes[] = {(char)(unit & 0xff), (char)(unit >> 8), (char)(unit & 0xff)};
    text_add_bytes(out, bytes + big_endian, 2);
}

static void add_encoded(Text *out, const char *line, const Dialect *dialect)
{
    if (!dialect->utf16) {
        text_add(out, line);
        return;
    }
    for (const char *end = line + strlen(line); line < end;) {
        unsigned code = '?';
        int size = text_decode(line, (size_t)(end - line), &code);
        if (code > 0xffff) {
            add_unit(out, 0xd800 + ((code - 0x10000) >> 10), dialect->big_endian);
            code = 0xdc00 + (code & 0x3ff);
        }
        add_unit(out, code, dialect->big_endian);
        line += MAX(size, 1);
    }
}

void sweep_csv_end_line(Text *out, const char *bytes, size_t length, const Dialect *dialect)
{
    char last = bytes[length - 1 - (dialect->utf16 && !dialect->big_endian)];
    if (last != '\n' && last != '\r')
        add_encoded(out, dialect->line_end, dialect);
}

/* The first column is the file's name, and no other has a point unless it is a number. */
static void add_cell(Text *line, const char *cell, int column, const Dialect *dialect)
{
    const char *point = dialect->decimal_commas ? strchr(cell, '.') : NULL;
    const char *quote = dialect->delimiter == ',' ? "\"" : "";
    if (column == 0)
        write_csv_field(line, cell);
    else if (point)
        text_printf(line, "%s%.*s,%s%s", quote, (int)(point - cell), cell, point + 1, quote);
    else
        text_add(line, cell);
}

static void add_row(Text *out, const Cursor *cursor, const Dialect *dialect)
{
    Text line = {0};
    for (int place = 0; place < dialect->width; place++) {
        text_add_bytes(&line, &dialect->delimiter, place > 0);
        for (int column = 0; column < dialect->places.count; column++)
            if (dialect->places.items[column] == place)
                add_cell(&line, cursor->cells[column], column, dialect);
    }
    text_add(&line, dialect->line_end);
    add_encoded(out, text_string(&line), dialect);
    text_free(&line);
}

bool sweep_csv_add(Text *out, const Text *row, const RowTaker *taker, const Dialect *dialect,
                   Error *error)
{
    Source alone = {.name = "a new row", .error = error};
    row_write_header(&alone.text);
    text_add(&alone.text, text_string(row));
    Cursor cursor;
    bool ok = cursor_open(&cursor, &alone, taker->advice) && cursor_next(&cursor) &&
              hand_over(&cursor, taker);
    if (ok && dialect->width)
        add_row(out, &cursor, dialect);
    else if (ok)
        text_add(out, text_string(row));
    cursor_close(&cursor);
    text_free(&alone.text);
    return ok;
}
