/* Bracket lists: the counts of vertices, NDDs, pairs and arcs, a list of successor lists, a list of
 * weight lists, and perhaps a flat list of PRA. Vertices are numbered from 1, NDDs last. */
#include "io/formats/formats.h"

enum { VERTICES, NDDS, PAIRS, ARCS, COUNTS };

typedef struct {
    Reader *reader;
    const Source *source;
    const char *at;
    char word[WORD_BYTES]; /* the number that was read last */
    ArcList arcs;          /* as listed; each is added when its weight is read */
    int next_arc;          /* the first that still waits */
    int misfits;           /* lists of weights that are not as long as their list of successors */
} Scanner;

static bool read_counts(Line *line, int counts[COUNTS])
{
    return line_next(line, "") && line->count == COUNTS && line_numbers(line, COUNTS, counts);
}

static bool recognise(const char *text)
{
    Line line = {.next = text};
    int counts[COUNTS];
    return read_counts(&line, counts) && *skip_space(line.next) == '[';
}

static bool take(Scanner *scanner, char mark)
{
    scanner->at = skip_space(scanner->at);
    bool there = *scanner->at == mark;
    scanner->at += there;
    return there;
}

static bool complain(const Scanner *scanner, const char *wanted)
{
    if (!*scanner->at)
        return source_fail(scanner->source, scanner->at,
                           "the lists end too soon; the file is truncated, so fetch it again");
    return source_fail(scanner->source, scanner->at, "the list is broken; write %s here", wanted);
}

static bool take_number(Scanner *scanner)
{
    scanner->at = skip_space(scanner->at);
    size_t length = strspn(scanner->at, "0123456789+-.eE");
    if (length == 0 || length >= sizeof scanner->word)
        return complain(scanner, "a number");
    memcpy(scanner->word, scanner->at, length);
    scanner->word[length] = '\0';
    scanner->at += length;
    return true;
}

/* Reads item number `index` of a list that belongs to the vertex `owner`. */
typedef bool ReadItem(Scanner *scanner, int owner, int index);

/* Returns the number of items, or -1 with an error. */
static int read_list(Scanner *scanner, ReadItem *read_item, int owner)
{
    if (!take(scanner, '[')) {
        complain(scanner, "an opening bracket");
        return -1;
    }
    for (int count = 0;; count++) {
        if (take(scanner, ']'))
            return count;
        if (count && !take(scanner, ',')) {
            complain(scanner, "a comma or a closing bracket");
            return -1;
        }
        if (!read_item(scanner, owner, count))
            return -1;
    }
}

static bool read_successor(Scanner *scanner, int owner, int index)
{
    (void)index;
    int to, size = pool_size(&scanner->reader->study.pool);
    if (!take_number(scanner) ||
        !(text_to_int(scanner->word, &to) || complain(scanner, "a whole number")) ||
        !check_number(scanner->source, scanner->at, to, 1, size))
        return false;
    PUSH(&scanner->arcs, (Arc){owner, to - 1});
    return check_counts(scanner->source, scanner->at, 0, scanner->arcs.count);
}

static bool check_vertex(const Scanner *scanner, int index)
{
    return check_number(scanner->source, scanner->at, index + 1, 1,
                        pool_size(&scanner->reader->study.pool));
}

static bool read_successors(Scanner *scanner, int owner, int index)
{
    (void)owner;
    return check_vertex(scanner, index) && read_list(scanner, read_successor, index) >= 0;
}

static bool skip_weight(Scanner *scanner, int owner, int index)
{
    (void)owner, (void)index;
    return take_number(scanner);
}

static bool add_next_arc(Scanner *scanner, const char *weight)
{
    return reader_add_arc(scanner->reader, scanner->source, scanner->at,
                          scanner->arcs.items[scanner->next_arc++], NO_DONOR, weight);
}

static bool read_weight(Scanner *scanner, int owner, int index)
{
    return skip_weight(scanner, owner, index) && add_next_arc(scanner, scanner->word);
}

/* In a list of another length than the successors', nothing tells which weight is whose. */
static bool read_weights(Scanner *scanner, int owner, int index)
{
    (void)owner;
    const char *start = scanner->at;
    int weights = read_list(scanner, skip_weight, index), end = scanner->next_arc;
    while (end < scanner->arcs.count && scanner->arcs.items[end].from == index)
        end++;
    if (weights == end - scanner->next_arc) {
        scanner->at = start;
        return read_list(scanner, read_weight, index) >= 0;
    }
    scanner->misfits++;
    bool ok = weights >= 0;
    while (ok && scanner->next_arc < end)
        ok = add_next_arc(scanner, NULL);
    return ok;
}

static bool read_level(Scanner *scanner, int owner, int index)
{
    (void)owner;
    return check_vertex(scanner, index) && take_number(scanner) &&
           read_pra(scanner->source, scanner->at, scanner->word, PRA_PERCENT,
                    &scanner->reader->study.pool.vertices.items[index]);
}

static void settle_flags(Reader *reader, int pairs)
{
    Vertex *vertices = reader->study.pool.vertices.items;
    for (int v = 0; v < pairs; v++)
        if (vertices[v].pra != 0 && vertices[v].pra != 1)
            return;
    for (int v = 0; v < pairs; v++)
        vertices[v].pra *= 100;
    reader_warn(reader,
                "the last list flags sensitized patients; read 1 as PRA 100 %% and 0 as 0 %%");
}

static bool read_levels(Scanner *scanner, const int *counts)
{
    if (!*skip_space(scanner->at))
        return true;
    int found = read_list(scanner, read_level, 0);
    if (found < 0 ||
        (found != counts[VERTICES] &&
         !check_promise(scanner->source, scanner->at, "PRA values", counts[PAIRS], found)))
        return false;
    settle_flags(scanner->reader, counts[PAIRS]);
    scanner->at = skip_space(scanner->at);
    return !*scanner->at || complain(scanner, "nothing more");
}

static bool read_lists(Scanner *scanner, ReadItem *read_item, int vertices)
{
    int found = read_list(scanner, read_item, 0);
    return found >= 0 && check_promise(scanner->source, scanner->at, "lists", vertices, found);
}

static bool read_arcs(Scanner *scanner, const int *counts)
{
    if (!read_lists(scanner, read_successors, counts[VERTICES]))
        return false;
    /* The header may also count an unlisted dummy arc from every pair into every NDD. */
    int listed = scanner->arcs.count;
    if ((listed + counts[PAIRS] * counts[NDDS] != counts[ARCS] &&
         !check_promise(scanner->source, scanner->at, "arcs", counts[ARCS], listed)) ||
        !read_lists(scanner, read_weights, counts[VERTICES]))
        return false;
    if (scanner->misfits)
        reader_warn(scanner->reader,
                    "ignored %d list%s of weights with more or fewer items than successors",
                    scanner->misfits, plural(scanner->misfits));
    return true;
}

static bool read_bracket(Reader *reader)
{
    const Source *source = &reader->source;
    Line line = {.next = source->text.items};
    int counts[COUNTS];
    if (!read_counts(&line, counts) || counts[NDDS] < 0 || counts[PAIRS] < 0 ||
        (long)counts[NDDS] + counts[PAIRS] != counts[VERTICES])
        return source_fail(source, line.start,
                           "the header is broken; write the counts of vertices, NDDs, pairs and "
                           "arcs, the first being the sum of the next two");
    Scanner scanner = {.reader = reader, .source = source, .at = line.next};
    bool ok = check_counts(source, line.start, counts[VERTICES], counts[ARCS]) &&
              reader_add_numbered(reader, "", 1, counts[PAIRS], false) &&
              reader_add_numbered(reader, "", 1 + counts[PAIRS], counts[NDDS], true) &&
              read_arcs(&scanner, counts) && read_levels(&scanner, counts);
    free(scanner.arcs.items);
    if (!ok)
        return false;
    reader->report.had_scores = true;
    reader_finish_pool(reader);
    return true;
}

const Format format_bracket = {.name = "bracket", .recognise = recognise, .read = read_bracket};
