#include "study/element.h"

#include "base/text.h"

bool element_in(const Scenario *failures, Element element)
{
    return element.is_arc ? scenario_has_arc(failures, (Arc){element.at, element.to})
                          : scenario_has_vertex(failures, element.at);
}

void element_set(Scenario *failures, Element element, bool fails)
{
    if (element.is_arc)
        (fails ? scenario_add_arc : scenario_remove_arc)(failures, (Arc){element.at, element.to});
    else
        (fails ? scenario_add_vertex : scenario_remove_vertex)(failures, element.at);
}

/* The vertex that the first `length` bytes name, or -1. */
static int find_vertex(const Pool *pool, const char *name, size_t length)
{
    Text id = {0};
    text_add_bytes(&id, name, length);
    int vertex = pool_find(pool, text_string(&id));
    text_clear(&id);
    for (size_t i = 0; i < length; i++)
        if (name[i] != '\\' || i + 1 == length || name[i + 1] != ':')
            text_add_bytes(&id, name + i, 1);
    if (vertex < 0)
        vertex = pool_find(pool, text_string(&id));
    text_free(&id);
    return vertex;
}

/* How long the separator is that starts at `value[at]`, or 0. */
static size_t separator_length(const char *value, size_t at)
{
    if (value[at] == ':')
        return value[at - 1] != '\\';
    return strncmp(value + at, "->", 2) == 0 ? 2 : 0;
}

bool element_parse(const Pool *pool, const char *value, Element *element, Error *error)
{
    size_t length = strlen(value);
    int vertex = find_vertex(pool, value, length);
    int readings = vertex >= 0;
    Arc arc = {0}, absent = {.from = -1};
    for (size_t at = 1; at < length; at++) {
        size_t rest = at + separator_length(value, at);
        if (rest == at)
            continue;
        Arc ends = {.from = find_vertex(pool, value, at),
                    .to = find_vertex(pool, value + rest, length - rest)};
        if (ends.from < 0 || ends.to < 0)
            continue;
        if (pool_arc(pool, ends.from, ends.to) < 0) {
            absent = ends;
            continue;
        }
        arc = ends;
        readings++;
    }
    if (readings > 1)
        return error_set(error,
                         "--fail '%s' can be read in %d ways; write an arc as 'U->V', and a colon "
                         "within an id as '\\:'",
                         value, readings);
    if (readings == 0 && absent.from >= 0)
        return error_set(error, "there is no arc from '%s' to '%s' to fail; name the donor first",
                         pool_id(pool, absent.from), pool_id(pool, absent.to));
    if (readings == 0)
        return error_set(error, "there is no vertex or arc '%s' to fail; give one id, or U:V",
                         value);
    *element = vertex >= 0 ? (Element){.at = vertex}
                           : (Element){.is_arc = true, .at = arc.from, .to = arc.to};
    return true;
}
