#include "io/text/table.h"

#include "io/text/escape.h"
#include "io/text/quote.h"
#include "io/text/spelling.h"

enum { MAX_COLUMNS = 16384, TITLE_LINES = 100, HEADER_BYTES = 1 << 16 };

const char *table_cell_at(const Table *table, int place)
{
    bool there = place >= 0 && place < table->offsets.count;
    return there ? table->cells.items + table->offsets.items[place] : "";
}

const char *table_cell(const Table *table, int wanted)
{
    return table_cell_at(table, table->columns[wanted]);
}

static bool is_guarded(const char *cell)
{
    return *cell == '\'' && quote_needs_apostrophe(cell);
}

/* Trims the newest cell and undoes what write_csv_field may have done to it. */
static void finish_cell(Table *table, int offset, bool quoted)
{
    char *cell = table->cells.items + offset;
    if (!quoted || !is_guarded(cell)) {
        size_t length = (size_t)(table->cells.count - offset), blank;
        while ((blank = quote_trailing_blank(cell, length)))
            length -= blank;
        cell[length] = '\0';
        for (; (blank = quote_leading_blank(cell, length)); length -= blank)
            cell += blank;
    }
    cell += is_guarded(cell);
    escape_undo(cell);
    PUSH(&table->offsets, (int)(cell - table->cells.items));
    table->cells.count++; /* keeps the NUL */
}

static const char *skip_padding(const Table *table, const char *at)
{
    while (*at == ' ' || (*at == '\t' && table->delimiter != '\t'))
        at++;
    return at;
}

/* Returns what follows the closing quote, or NULL if there is none. */
static const char *add_quoted(Table *table, const char *at)
{
    for (;;) {
        const char *quote = strchr(++at, '"');
        if (!quote)
            return NULL;
        bool doubled = quote[1] == '"';
        text_add_bytes(&table->cells, at, (size_t)(quote - at) + doubled);
        at = quote + 1;
        if (!doubled)
            return skip_padding(table, at);
    }
}

/* Splits the row at `next` into cells. Returns what is wrong with it, or NULL. */
static const char *split_row(Table *table)
{
    const char *at = table->start = table->next;
    table->cells.count = table->offsets.count = 0;
    do {
        if (table->offsets.count == MAX_COLUMNS)
            return "the row has more cells than a spreadsheet has columns; check the line ends";
        int offset = table->cells.count;
        at = skip_padding(table, at);
        at += at[0] == '=' && at[1] == '"'; /* how exports keep a spreadsheet from typing 007 */
        bool quoted = *at == '"';
        if (quoted) {
            at = add_quoted(table, at);
            if (!at || (*at && *at != '\n' && *at != table->delimiter))
                return "a quote is not closed at the end of its cell; close it, and double any "
                       "quote inside";
        } else {
            const char *cell = at;
            while (*at && *at != '\n' && *at != table->delimiter)
                at++;
            /* What is cut short here is still too long for any use. */
            text_add_bytes(&table->cells, cell, (size_t)MIN(at - cell, HEADER_BYTES));
        }
        finish_cell(table, offset, quoted);
    } while (*at && *at++ != '\n');
    table->next = at;
    return NULL;
}

/* Which wanted column has this heading, or -1. */
static int column_named(const char *text, const Columns *wanted)
{
    if (!*text)
        return -1;
    Heading heading = heading_parse(text);
    if (wanted->classify)
        return wanted->classify(&heading);
    for (int i = 0; i < MAX_WANTED_COLUMNS && wanted->headers[i]; i++)
        if (heading_is(&heading, wanted->headers[i]))
            return i;
    return -1;
}

/* Takes the row for the header, and returns how many wanted columns it has; 0 if too few. */
static int match_header(Table *table, const Columns *wanted)
{
    int found = 0;
    for (int i = 0; i < MAX_WANTED_COLUMNS; i++)
        table->columns[i] = -1;
    for (int place = 0; place < table->offsets.count; place++) {
        int column = column_named(table_cell_at(table, place), wanted);
        if (column >= 0 && table->columns[column] < 0) {
            table->columns[column] = place;
            table->units[column] = heading_parse(table_cell_at(table, place)).unit;
            found++;
        }
    }
    for (int i = 0; i < wanted->required; i++)
        if (table->columns[i] < 0)
            return 0;
    return !wanted->suffice || wanted->suffice(table->columns) ? found : 0;
}

/* Sets `next` and the delimiter for the header. It searches a copy of the text's start, so that an
 * open quote in a title costs little. */
static bool find_header(Table *table, const char *text, const Columns *wanted)
{
    Text head = {0};
    Table trial = {0};
    text_add_bytes(&head, text, strnlen(text, HEADER_BYTES));
    int best = 0, lines = 0;
    for (const char *line = head.items; *line && !best && lines < TITLE_LINES;
         line = skip_line(line)) {
        lines += *line != '\n';
        for (const char *delimiter = TABLE_DELIMITERS; *delimiter; delimiter++) {
            trial.next = line;
            trial.delimiter = *delimiter;
            int found = split_row(&trial) ? 0 : match_header(&trial, wanted);
            if (found > best) {
                best = found;
                table->next = text + (line - head.items);
                table->delimiter = *delimiter;
            }
        }
    }
    table_free(&trial);
    text_free(&head);
    return best > 0;
}

bool table_has_header(const char *text, const Columns *wanted)
{
    return find_header(&(Table){0}, text, wanted);
}

bool table_open(Table *table, const Source *source, const Columns *wanted)
{
    *table = (Table){.source = source};
    if (!find_header(table, source->text.items, wanted) || split_row(table) ||
        !match_header(table, wanted))
        return source_fail(source, skip_space(source->text.items), "no header row was found; %s",
                           wanted->advice);
    table->header = table->start;
    table->width = table->offsets.count;
    for (int place = 0; place < table->width; place++) {
        int column = column_named(table_cell_at(table, place), wanted);
        if (column >= 0 && table->columns[column] != place && !(wanted->repeatable >> column & 1))
            return source_fail(source, table->start,
                               "the columns '%.60s' and '%.60s' mean the same; rename one",
                               table_cell(table, column), table_cell_at(table, place));
    }
    return true;
}

bool table_open_at(Table *table, const Source *source, const char *line, char delimiter)
{
    *table = (Table){
        .source = source, .header = line, .next = line, .delimiter = delimiter, .wants_all = true};
    const char *fault = split_row(table);
    table->width = table->offsets.count;
    return !fault || source_fail(source, line, "%s", fault);
}

bool table_ignores(const Table *table, int place, const Columns *wanted)
{
    const char *heading = table_cell_at(table, place);
    return *heading && column_named(heading, wanted) < 0;
}

void table_claim(Table *table, int place)
{
    table->cells.items[table->offsets.items[place]] = '\0';
}

int table_list_others(const Table *table, const Columns *wanted, Text *names)
{
    int count = 0;
    for (int place = 0; place < table->width; place++)
        if (table_ignores(table, place, wanted))
            text_printf(names, "%s'%.60s'", count++ ? ", " : "", table_cell_at(table, place));
    return count;
}

/* As happens where exports were joined, or printed on several pages. */
static bool repeats_header(const Table *table)
{
    size_t length = (size_t)(table->next - table->start);
    return strncmp(table->start, table->header, length) == 0 &&
           (table->next[-1] == '\n' || table->header[length] == '\n');
}

bool table_has_wanted_cell(const Table *row, const Table *header)
{
    for (int i = 0; i < (header->wants_all ? header->width : MAX_WANTED_COLUMNS); i++)
        if (*table_cell_at(row, header->wants_all ? i : header->columns[i]))
            return true;
    return false;
}

/* By the row as it is written, where an id of dashes has an apostrophe. */
bool table_is_rule(const Table *row)
{
    const char *end = row->start + strspn(row->start, "-: \"" TABLE_DELIMITERS);
    int dashed = 0;
    for (int place = 0; (!*end || *end == '\n') && place < row->offsets.count; place++)
        dashed += strchr(table_cell_at(row, place), '-') != NULL;
    return dashed >= 2;
}

bool table_next(Table *table)
{
    while (*table->next) {
        const char *fault = split_row(table);
        for (int place = table->width; !fault && place < table->offsets.count; place++)
            if (*table_cell_at(table, place))
                fault = "the row has more cells than the header; quote any value that holds the "
                        "delimiter";
        if (fault) {
            table->failed = true;
            return source_fail(table->source, table->start, "%s", fault);
        }
        if (table_has_wanted_cell(table, table) && !repeats_header(table))
            return true;
    }
    return false;
}

Table table_again(const Table *table)
{
    Table again;
    table_open_at(&again, table->source, table->header, table->delimiter);
    return again;
}

char table_decimal_mark(Table *table, int first_place, int last_place)
{
    if (table->mark_sought)
        return table->decimal_mark;
    bool point = false, comma = false;
    Table rows = table_again(table);
    while (table_next(&rows)) {
        for (int place = first_place; place <= last_place; place++) {
            char mark = spelling_sure_mark(table_cell_at(&rows, place));
            point |= mark == '.';
            comma |= mark == ',';
        }
    }
    table_free(&rows);
    table->mark_sought = true;
    table->decimal_mark = (char)(point == comma ? 0 : point ? '.' : ',');
    return table->decimal_mark;
}

void table_free(Table *table)
{
    text_free(&table->cells);
    free(table->offsets.items);
}
