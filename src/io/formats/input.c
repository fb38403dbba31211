/* Lists of numbered arcs under two counts: the .input and .ndds files of kidney_solver and of the
 * Canadian generator, and the same with commas, as the Porto simulator writes it. A block has the
 * counts, a line per arc, and perhaps a line of -1. Pairs and NDDs are numbered apart. */
#include "io/formats/formats.h"
#include "io/formats/headerless.h"

typedef struct {
    const Source *source;
    const char *separators; /* besides blanks */
    Line line;
    int pairs;
    int first_pair; /* its number, 0 or 1 */
} Cursor;

static bool read_counts(Line *line, const char *separators, int counts[2])
{
    return line_next(line, separators) && line->count == 2 && line_numbers(line, 2, counts);
}

static bool recognise_input(const char *text)
{
    int counts[2];
    return read_counts(&(Line){.next = text}, "", counts);
}

/* A spreadsheet may have saved it with quotes, or with semicolons and decimal commas. */
static const char *separators_of(const char *text)
{
    text = skip_space(text);
    return text[strcspn(text, ";\n")] == ';' ? ";\"" : ",\"";
}

static bool recognise_counted(const char *text)
{
    Line line = {.next = text};
    int numbers[2];
    return read_counts(&line, separators_of(text), numbers) &&
           line_next(&line, separators_of(text)) && line.count == 3 &&
           line_numbers(&line, 2, numbers);
}

static bool is_end_mark(const Line *line)
{
    return line->count && strcmp(line->words[0], "-1") == 0;
}

/* 1 if the block's first `columns` columns have vertex number counts[0] and no 0; else 0. */
static int first_number(const Cursor *cursor, const int counts[2], int columns)
{
    Line line = cursor->line;
    bool last = false;
    for (int a = 0, ends[2];
         a < counts[1] && line_next(&line, cursor->separators) && line_numbers(&line, 2, ends);
         a++) {
        for (int i = 0; i < columns; i++) {
            if (ends[i] == 0)
                return 0;
            last |= ends[i] == counts[0];
        }
    }
    return last;
}

/* The pool's last `sources` vertices give, and are numbered from `first`. */
static bool read_arc(Reader *reader, const Cursor *cursor, int sources, int first)
{
    const Source *source = cursor->source;
    const Line *line = &cursor->line;
    int ends[2];
    if (line->count == 5)
        return source_fail(source, line->start,
                           "five columns mean another .input format, in which chains are dummy "
                           "cycles; convert it to a CSV of arcs");
    if (line->count != 3 || !line_numbers(line, 2, ends))
        return source_fail(source, line->start, "this is no arc; write source%s target%s weight",
                           *cursor->separators ? "," : "", *cursor->separators ? "," : "");
    if (!check_number(source, line->start, ends[0], first, sources) ||
        !check_number(source, line->start, ends[1], cursor->first_pair, cursor->pairs))
        return false;
    Arc arc = {pool_size(&reader->study.pool) - sources + ends[0] - first,
               ends[1] - cursor->first_pair};
    return reader_add_arc(reader, source, line->start, arc, NO_DONOR, line->words[2]);
}

/* Leaves the cursor on the line after the arcs. */
static bool read_block(Reader *reader, Cursor *cursor, bool ndds)
{
    const Pool *pool = &reader->study.pool;
    const Source *source = cursor->source;
    Line *line = &cursor->line;
    int counts[2], found = 0;
    if (!read_counts(line, cursor->separators, counts) || counts[0] < 0 || counts[1] < 0)
        return source_fail(source, line->start, "the header is broken; write the counts of %s",
                           ndds ? "NDDs and their arcs" : "pairs and arcs");
    if (!check_counts(source, line->start, (long)pool_size(pool) + counts[0],
                      (long)pool->arcs.count + counts[1]))
        return false;
    if (!ndds) {
        cursor->pairs = counts[0];
        cursor->first_pair = first_number(cursor, counts, 2);
    }
    int first = ndds && cursor->first_pair ? first_number(cursor, counts, 1) : cursor->first_pair;
    if (!reader_add_numbered(reader, ndds ? NDD_PREFIX : "", first, counts[0], ndds))
        return false;
    for (int ends[2]; line_next(line, cursor->separators) && !is_end_mark(line); found++) {
        if (found >= counts[1] && (line->count != 3 || !line_numbers(line, 2, ends)))
            break;
        if (!read_arc(reader, cursor, counts[0], first))
            return false;
    }
    return check_promise(source, line->start, "arcs", counts[1], found);
}

/* Whether a block follows the one just read, whose end mark this moves past. */
static bool block_follows(Cursor *cursor)
{
    int counts[2];
    if (!is_end_mark(&cursor->line))
        return false;
    if (read_counts(&(Line){.next = cursor->line.next}, cursor->separators, counts))
        return true;
    line_next(&cursor->line, cursor->separators);
    return false;
}

static bool check_rest(Reader *reader, Cursor *cursor)
{
    const Source *source = cursor->source;
    const Line *line = &cursor->line;
    if (block_follows(cursor))
        return source_fail(source, skip_space(line->next),
                           "a block follows that of the NDDs; keep one pool in a file");
    if (line->count)
        reader_warn_about(reader, source, "ignored what follows the arcs, from line %d on",
                          source_line(source, line->start));
    return true;
}

/* An .ndds file is looked for only if no block of NDDs is appended. */
static bool read_blocks(Reader *reader, const char *separators)
{
    Cursor cursor = {.source = &reader->source,
                     .separators = separators,
                     .line.next = reader->source.text.items};
    if (!read_block(reader, &cursor, false))
        return false;
    bool appended = block_follows(&cursor);
    if ((appended && !read_block(reader, &cursor, true)) || !check_rest(reader, &cursor) ||
        (!appended && !reader_load_beside(reader, ".ndds")))
        return false;
    cursor.source = &reader->side;
    cursor.line = (Line){.next = reader->side.text.items};
    if (reader->side.name && (!read_block(reader, &cursor, true) || !check_rest(reader, &cursor)))
        return false;
    reader_finish_pool(reader);
    return true;
}

/* The first arc of a bare list of two columns looks like the counts. */
static bool starts_with_two_arcs(const char *text)
{
    Line line = {.next = text};
    int first[2], second[2];
    return read_counts(&line, "", first) && read_counts(&line, "", second) && second[0] >= 0;
}

static bool read_input(Reader *reader)
{
    const Source *source = &reader->source;
    const char *dot = strrchr(source->name, '.');
    if (dot && strcmp(dot, ".ndds") == 0)
        return source_fail(source, NULL,
                           "this holds only the NDDs; open the .input file beside it");
    if (starts_with_two_arcs(source->text.items) && headerless_refuse(source))
        return false;
    return read_blocks(reader, "");
}

static bool read_counted(Reader *reader)
{
    return read_blocks(reader, separators_of(reader->source.text.items));
}

const Format format_input = {.name = "input", .recognise = recognise_input, .read = read_input};
const Format format_counted_arcs = {
    .name = "counted-arcs", .recognise = recognise_counted, .read = read_counted};
