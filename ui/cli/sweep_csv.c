/* The rows of a sweep as a spreadsheet leaves them: with any delimiter, quotes, line end, decimal
 * mark and encoding, and with columns moved or added. New rows are written to match. */
#include "cli/sweep.h"
#include "io/text/table.h"
#include "io/write.h"

#include <ctype.h>

static const Columns marks = {.headers = {" file ", " digest "},
                              .required = 2,
                              .advice = "remove the file, or choose another name"};

/* A cursor over rows. It owns its parts. */
typedef struct {
    Source source;
    Table table;
    IntList places;     /* of each of our columns */
    const char **cells; /* of the current row, in our order */
} Cursor;

static const char *cell_at(const Table *table, int place)
{
    return place < table->offsets.count ? table->cells.items + table->offsets.items[place] : "";
}

/* Whatever the case, and whatever parts the words. */
static bool is_heading(const char *cell, const char *name, size_t length)
{
    size_t i = 0;
    while (i < length && (name[i] == '_' ? cell[i] && strchr("_- ", cell[i])
                                         : tolower((unsigned char)cell[i]) == name[i]))
        i++;
    return i == length && !cell[i];
}

static bool find_columns(Cursor *cursor)
{
    const Table *table = &cursor->table;
    Text header = {0};
    row_write_header(&header);
    bool ok = true;
    for (const char *name = header.items; ok && *name;) {
        size_t length = strcspn(name, ",\n");
        int place = 0;
        while (place < table->width && !is_heading(cell_at(table, place), name, length))
            place++;
        PUSH(&cursor->places, place);
        ok = place < table->width ||
             source_fail(&cursor->source, table->start,
                         "the column %.*s is missing; put it back, or choose another name",
                         (int)length, name);
        name += length + 1;
    }
    text_free(&header);
    cursor->cells = NEW(const char *, cursor->places.count);
    return ok;
}

/* Close the cursor whatever it returns. */
static bool cursor_open(Cursor *cursor, const char *name, const char *bytes, size_t length,
                        Error *error)
{
    *cursor = (Cursor){.source = {.name = name, .error = error}};
    if (!source_load_bytes(&cursor->source, bytes, length))
        return false;
    if (!table_has_header(cursor->source.text.items, &marks))
        return error_set(
            error, "%s: it is not the CSV of a sweep; remove it, or choose another name", name);
    return table_open(&cursor->table, &cursor->source, &marks) && find_columns(cursor);
}

/* The header may recur, as it does when the files of several machines are joined. */
static bool cursor_next(Cursor *cursor)
{
    do {
        if (!table_next(&cursor->table))
            return false;
    } while (is_heading(table_cell(&cursor->table, 1), "digest", strlen("digest")));
    for (int i = 0; i < cursor->places.count; i++)
        cursor->cells[i] = cell_at(&cursor->table, cursor->places.items[i]);
    return true;
}

static void cursor_close(Cursor *cursor)
{
    text_free(&cursor->source.text);
    table_free(&cursor->table);
    free(cursor->places.items);
    free((void *)cursor->cells);
}

/* The closing table is made from the text of the rows, so it is the same after going on. */
static bool note_row(const Cursor *cursor, Grid *grid)
{
    Text key = {0};
    Figures figures;
    Error fault;
    bool ok = row_parse(cursor->cells, &key, &figures, &fault);
    SweepRun *run = ok ? grid_find(grid, key.items) : NULL;
    if (run) {
        run->has_row = true;
        run->figures = figures;
    }
    text_free(&key);
    return ok || source_fail(&cursor->source, cursor->table.start,
                             "this is not a row of a sweep (%s); remove the line", fault.message);
}

/* A file that was read as text has no zero byte unless it is UTF-16. */
static void learn_encoding(Dialect *dialect, const char *bytes, size_t length)
{
    const char *zero = memchr(bytes, '\0', length);
    dialect->utf16 = zero != NULL;
    dialect->big_endian = zero && (bytes[0] == '\0' || bytes[0] == '\xfe');
    const char *carriage = memchr(bytes, '\r', length);
    dialect->line_end = !carriage ? "\n" : memchr(bytes, '\n', length) ? "\r\n" : "\r";
}

/* Only what starts as our rows do is taken for one that was cut short, and not for a note. */
static bool drop_torn_row(const Cursor *cursor, const Dialect *dialect, const char *bytes,
                          size_t *length)
{
    const char *row = cursor->table.start;
    if (*row != '"' || strchr(row, '\n') || dialect->utf16)
        return false;
    while (*length && !strchr("\r\n", bytes[*length - 1]))
        --*length;
    return true;
}

bool sweep_csv_read(const char *name, const char *bytes, size_t *length, Grid *grid,
                    Dialect *dialect, Error *error)
{
    Cursor cursor;
    bool ok = cursor_open(&cursor, name, bytes, *length, error);
    if (ok) {
        learn_encoding(dialect, bytes, *length);
        dialect->delimiter = cursor.table.delimiter;
        dialect->width = cursor.table.width;
        ASSIGN(&dialect->places, &cursor.places);
        while (ok && cursor_next(&cursor)) {
            ok = note_row(&cursor, grid);
            dialect->decimal_commas |= ok && row_has_decimal_commas(cursor.cells);
        }
        ok = (ok && !cursor.table.failed) || drop_torn_row(&cursor, dialect, bytes, length);
    }
    cursor_close(&cursor);
    return ok;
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

bool sweep_csv_add(Text *out, const Text *row, Grid *grid, const Dialect *dialect, Error *error)
{
    Text alone = {0};
    row_write_header(&alone);
    text_add(&alone, text_string(row));
    Cursor cursor;
    bool ok = cursor_open(&cursor, "a new row", alone.items, (size_t)alone.count, error) &&
              cursor_next(&cursor) && note_row(&cursor, grid);
    if (ok && dialect->width)
        add_row(out, &cursor, dialect);
    else if (ok)
        text_add(out, text_string(row));
    cursor_close(&cursor);
    text_free(&alone);
    return ok;
}
