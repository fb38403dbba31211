/* libyaml needs seconds to reach the five millionth arc, so list items are counted here first. The
 * count knows only the usual layouts; the limits are enforced again as the pool is built. */
#include "io/native.h"

typedef struct {
    long items;
    int lists, maps; /* open brackets */
} Tally;

static const char *skip_quoted(const char *at)
{
    char quote = *at++;
    while (*at && *at != '\n' && *at != quote)
        at += quote == '"' && at[0] == '\\' && at[1] ? 2 : 1;
    return *at == quote ? at + 1 : at;
}

/* Counts a line's items, each by the dash before it or the comma after it. */
static const char *tally_line(Tally *tally, const char *at)
{
    at += strspn(at, " ");
    tally->items += at[0] == '-' && at[1] == ' ' && !tally->lists;
    for (char before = ' '; *at && *at != '\n'; before = at[-1]) {
        bool starts_word = before == ' ' || before == '[' || before == ',';
        if (*at == '#' && before == ' ')
            break;
        if ((*at == '"' || *at == '\'') && starts_word) {
            at = skip_quoted(at);
            continue;
        }
        if (*at == ',' && tally->lists > 0 && tally->maps <= 0) {
            tally->items += *skip_space(at + 1) != ']';
        } else if (*at == '[' && starts_word) {
            tally->items += *skip_space(at + 1) != ']';
            tally->lists++;
        } else if (*at == ']' && tally->lists) {
            tally->lists--;
        } else if (tally->lists) {
            tally->maps += (*at == '{') - (*at == '}');
        }
        at++;
    }
    return skip_line(at);
}

bool native_check_size(const Source *source)
{
    Tally vertices = {0}, arcs = {0}, *section = NULL;
    for (const char *at = source->text.items; *at;) {
        if (skip_prefix(at, "pairs:") || skip_prefix(at, "ndds:"))
            section = &vertices;
        else if (skip_prefix(at, "arcs:"))
            section = &arcs;
        else if (!strchr(" -#]\n", *at))
            section = NULL;
        const char *next = section ? tally_line(section, at) : skip_line(at);
        if (!check_counts(source, at, vertices.items, arcs.items))
            return false;
        at = next;
    }
    return true;
}
