/* The .input and .ndds files of kidney_solver. Each is a block: two counts, a line per arc, and a
 * line of -1. Pairs and NDDs are both numbered from 0. */
#include "io/formats/formats.h"

static bool read_counts(Line *line, int counts[2])
{
    return line_next(line, "") && line->count == 2 && line_numbers(line, 2, counts);
}

static bool recognise(const char *text)
{
    int counts[2];
    return read_counts(&(Line){.next = text}, counts);
}

static bool is_end_mark(const Line *line)
{
    return line->count && strcmp(line->words[0], "-1") == 0;
}

/* The pool's last `sources` vertices give, and its first `pairs` receive. */
static bool read_arc(Reader *reader, const Source *source, const Line *line, int sources, int pairs)
{
    int ends[2];
    if (line->count == 5)
        return source_fail(source, line->start,
                           "five columns mean another .input format, in which chains are dummy "
                           "cycles; convert it to a CSV of arcs");
    if (line->count != 3 || !line_numbers(line, 2, ends))
        return source_fail(source, line->start, "this is no arc; write source target weight");
    return check_number(source, line->start, ends[0], 0, sources) &&
           check_number(source, line->start, ends[1], 0, pairs) &&
           reader_add_arc(reader, source, line->start,
                          (Arc){pool_size(&reader->study.pool) - sources + ends[0], ends[1]},
                          NO_DONOR, line->words[2]);
}

/* Leaves the cursor on the line after the arcs. */
static bool read_block(Reader *reader, const Source *source, Line *line, bool ndds)
{
    const Pool *pool = &reader->study.pool;
    int counts[2], found = 0, before = pool_size(pool);
    if (!read_counts(line, counts) || counts[0] < 0 || counts[1] < 0)
        return source_fail(source, line->start, "the header is broken; write the counts of %s",
                           ndds ? "NDDs and their arcs" : "pairs and arcs");
    if (!check_counts(source, line->start, (long)before + counts[0],
                      (long)pool->arcs.count + counts[1]) ||
        !reader_add_numbered(reader, ndds ? NDD_PREFIX : "", 0, counts[0], ndds))
        return false;
    for (int ends[2]; line_next(line, "") && !is_end_mark(line); found++) {
        if (found >= counts[1] && (line->count != 3 || !line_numbers(line, 2, ends)))
            break;
        if (!read_arc(reader, source, line, counts[0], ndds ? before : counts[0]))
            return false;
    }
    return check_promise(source, line->start, "arcs", counts[1], found);
}

/* Whether a block follows the one just read, whose end mark this moves past. */
static bool block_follows(Line *line)
{
    if (!is_end_mark(line))
        return false;
    if (recognise(line->next))
        return true;
    line_next(line, "");
    return false;
}

static bool check_rest(Reader *reader, const Source *source, Line *line)
{
    if (block_follows(line))
        return source_fail(source, skip_space(line->next),
                           "a block follows that of the NDDs; keep one pool in a file");
    if (line->count)
        reader_warn_about(reader, source, "ignored what follows the arcs, from line %d on",
                          source_line(source, line->start));
    return true;
}

static bool read_input(Reader *reader)
{
    const Source *source = &reader->source, *side = &reader->side;
    const char *dot = strrchr(source->name, '.');
    if (dot && strcmp(dot, ".ndds") == 0)
        return source_fail(source, NULL,
                           "this holds only the NDDs; open the .input file beside it");
    Line line = {.next = source->text.items};
    if (!read_block(reader, source, &line, false))
        return false;
    bool appended = block_follows(&line);
    if ((appended && !read_block(reader, source, &line, true)) ||
        !check_rest(reader, source, &line) || (!appended && !reader_load_beside(reader, ".ndds")))
        return false;
    line = (Line){.next = side->text.items};
    if (side->name && (!read_block(reader, side, &line, true) || !check_rest(reader, side, &line)))
        return false;
    reader_finish_pool(reader);
    return true;
}

const Format format_input = {.name = "input", .recognise = recognise, .read = read_input};
