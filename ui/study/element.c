#include "study/element.h"

#include "base/text.h"

#include <strings.h>

bool element_in(const Scenario *failures, Element element)
{
    if (!element.is_arc)
        return scenario_has_vertex(failures, element.at);
    return scenario_has_arc(&(Scenario){.arcs = failures->arcs}, (Arc){element.at, element.to});
}

void element_set(Scenario *failures, Element element, bool fails)
{
    if (element.is_arc)
        (fails ? scenario_add_arc : scenario_remove_arc)(failures, (Arc){element.at, element.to});
    else
        (fails ? scenario_add_vertex : scenario_remove_vertex)(failures, element.at);
}

bool element_id_holds(const Pool *pool, int vertex, const char *part)
{
    const char *id = pool_id(pool, vertex);
    while (*id && strncasecmp(id, part, strlen(part)) != 0)
        id++;
    return *id;
}

/* The one vertex whose id holds `part`, or -1. */
static int find_by_part(const Pool *pool, const char *part)
{
    int found = -1, count = 0;
    for (int v = 0; v < pool_size(pool); v++)
        if (element_id_holds(pool, v, part)) {
            found = v;
            count++;
        }
    return count == 1 ? found : -1;
}

typedef struct {
    const Pool *pool;
    const char *text;
    const char *const *signs; /* that may part an arc's ends, up to a NULL */
    bool spaced;              /* spaces around a sign belong to no id */
    bool by_part;
} Grammar;

/* The vertex that the first `length` bytes name, or -1. */
static int find_vertex(const Grammar *grammar, const char *name, size_t length)
{
    Text id = {0};
    text_add_bytes(&id, name, length);
    int vertex = pool_find(grammar->pool, text_string(&id));
    text_clear(&id);
    for (size_t i = 0; i < length; i++)
        if (name[i] != '\\' || i + 1 == length || name[i + 1] != ':')
            text_add_bytes(&id, name + i, 1);
    if (vertex < 0)
        vertex = pool_find(grammar->pool, text_string(&id));
    if (vertex < 0 && length && grammar->by_part)
        vertex = find_by_part(grammar->pool, text_string(&id));
    text_free(&id);
    return vertex;
}

/* How long the separator is that starts at `at`, or 0. */
static size_t separator_length(const Grammar *grammar, const char *at)
{
    if ((*at == ':' && at[-1] == '\\') || (grammar->spaced && at[-1] == ' '))
        return 0;
    size_t length = grammar->spaced ? strspn(at, " ") : 0;
    for (const char *const *sign = grammar->signs; *sign; sign++)
        if (strncmp(at + length, *sign, strlen(*sign)) == 0) {
            length += strlen(*sign);
            return length + (grammar->spaced ? strspn(at + length, " ") : 0);
        }
    return length;
}

static void read_arcs(const Grammar *grammar, Readings *readings)
{
    const char *text = grammar->text;
    for (size_t at = 1; *text && text[at]; at++) {
        const char *rest = text + at + separator_length(grammar, text + at);
        if (rest == text + at)
            continue;
        Element arc = {.is_arc = true,
                       .at = find_vertex(grammar, text, at),
                       .to = find_vertex(grammar, rest, strlen(rest))};
        if (arc.at < 0 || arc.to < 0)
            continue;
        if (pool_arc(grammar->pool, arc.at, arc.to) < 0) {
            readings->absent = arc;
        } else if (!readings->count || !readings->element.is_arc ||
                   readings->element.at != arc.at || readings->element.to != arc.to) {
            readings->element = arc;
            readings->count++;
        }
    }
}

Readings element_read(const Pool *pool, const char *text, bool by_part)
{
    static const char *const plain[] = {":", "->", NULL}, *const shown[] = {":", "->", "→", ">",
                                                                            NULL};
    Grammar grammar = {.pool = pool, .text = text, .signs = plain};
    int vertex = find_vertex(&grammar, text, strlen(text));
    Readings readings = {.count = vertex >= 0, .element = {.at = vertex}};
    read_arcs(&grammar, &readings);
    /* The looser spellings never make a tie with the plain ones, on which scripts rely. */
    grammar.signs = shown;
    grammar.spaced = true;
    if (!readings.count)
        read_arcs(&grammar, &readings);
    grammar.by_part = true;
    if (by_part && !readings.count && !readings.absent.is_arc)
        read_arcs(&grammar, &readings);
    return readings;
}

bool element_parse(const Pool *pool, const char *value, Element *element, Error *error)
{
    Readings readings = element_read(pool, value, false);
    *element = readings.element;
    if (readings.count > 1)
        return error_set(
            error,
            "--fail '%s' can be read in %d ways; write a crossmatch as 'U->V', and a colon "
            "within an id as '\\:'",
            value, readings.count);
    if (readings.count == 0 && readings.absent.is_arc)
        return error_set(error,
                         "no donor of '%s' can give to patient '%s', so there is no such "
                         "crossmatch; name the donor first",
                         pool_id(pool, readings.absent.at), pool_id(pool, readings.absent.to));
    return readings.count == 1 ||
           error_set(error, "there is no pair or crossmatch '%s' to fail; give one id, or U:V",
                     value);
}
