/* libyaml needs seconds to get through a pool at the limits, so a quick look at the text comes
 * first. It knows only the usual layouts; the limits are enforced again as the pool is built. */
#include "io/formats/native.h"

typedef struct {
    long items, most;
    int lists, maps; /* open brackets */
    size_t longest;  /* scalar */
} Tally;

/* Moves past a scalar, or as much of it as is surely one, and notes its length. */
static const char *tally_scalar(Tally *tally, const char *start)
{
    const char *at = start + 1;
    size_t length = 0;
    if (*start == '"' || *start == '\'') {
        bool escapes = false;
        for (; *at && *at != '\n' && *at != *start; at++) {
            escapes |= *at == '\\';
            at += *start == '"' && at[0] == '\\' && at[1];
        }
        length = escapes ? 0 : (size_t)(at - start - 1);
        at += *at == *start;
    } else {
        at += strcspn(at, ",[]{}:#\n");
        while (at[-1] == ' ' || at[-1] == '\t')
            at--;
        length = (size_t)(at - start);
    }
    tally->longest = MAX(tally->longest, length);
    return at;
}

static bool is_over(const Tally *tally)
{
    return tally->items > tally->most || tally->longest > MAX_ID_BYTES ||
           tally->lists + tally->maps > MAX_NESTING;
}

/* Counts a line's items, each by the dash, bracket or comma before it. */
static void tally_line(Tally *tally, const char *at)
{
    while (*at && *at != '\n' && *at != '#' && !is_over(tally)) {
        if (*at == '[' || (*at == ',' && tally->lists > 0 && tally->maps <= 0))
            tally->items += *skip_space(at + 1) != ']';
        bool dash = at[0] == '-' && at[1] == ' ';
        tally->items += dash && !tally->lists;
        if (tally->lists)
            tally->maps += (*at == '{') - (*at == '}');
        tally->lists += (*at == '[') - (*at == ']' && tally->lists);
        at = dash || strchr(" ,[]{}:?\t", *at) ? at + 1 : tally_scalar(tally, at);
    }
}

bool native_check_size(const Source *source)
{
    Tally vertices = {.most = MAX_VERTICES}, arcs = {.most = MAX_ARCS}, *section = NULL;
    for (const char *at = source->text.items; *at; at = skip_line(at)) {
        if (skip_prefix(at, "pairs:") || skip_prefix(at, "ndds:"))
            section = &vertices;
        else if (skip_prefix(at, "arcs:"))
            section = &arcs;
        else if (!strchr(" -#]\n", *at))
            section = NULL;
        if (!section)
            continue;
        tally_line(section, at);
        if (section->longest > MAX_ID_BYTES)
            return source_fail(source, at, "an id is over the limit of %d bytes; shorten it",
                               MAX_ID_BYTES);
        /* Brackets that seem too deep are left to the parser, which finds out at once. */
        if (is_over(section))
            return check_counts(source, at, vertices.items, arcs.items);
    }
    return true;
}
