#include "io/formats/uk_json_keys.h"

#include "base/memory.h"
#include "io/text/heading.h"

#include <strings.h>

static bool is_known(const char *name, const Keys *known)
{
    for (int i = 0; i < known->count; i++)
        if (strcasecmp(name, known->names[i]) == 0)
            return true;
    return false;
}

/* Whether it is a list of objects that name a recipient, whatever its key. */
static bool holds_matches(const Source *source, Node value, Text *scratch)
{
    static const char *const names[] = {"recipient", "recipient_id"};
    static const Keys keys = {.names = names, .count = 2, .open = true, .any_case = true};
    Node first = node_is_list(value) ? node_first(value) : NULL, fields[2];
    return node_is_map(first) && node_fields(source, first, &keys, fields, scratch) &&
           (fields[0] || fields[1]);
}

/* The wanted key that `name` misspells, or NULL. */
static const char *meant_by(const char *name, const char *const *wanted, int count)
{
    const char *nearest = text_nearest(name, wanted, count);
    Heading heading = heading_parse(name);
    if (!nearest && strcmp(wanted[0], "altruistic") == 0 &&
        heading_is(&heading, " patient patients pairedpatient pairedpatients pairedwith "))
        return "sources";
    return nearest;
}

bool uk_json_check_keys(const Source *source, Node map, const Keys *known, int first, int last,
                        Text *scratch)
{
    bool of_matches = strcmp(known->names[first], "matches") == 0;
    for (Node key = node_first(map); key; key = node_next(node_next(key))) {
        bool matches = of_matches && holds_matches(source, node_next(key), scratch);
        const char *name = node_text(source, key, "a key", scratch);
        if (!name)
            return false;
        if (is_known(name, known))
            continue;
        const char *meant = meant_by(name, known->names + first, last - first + 1);
        if (meant || matches)
            return source_fail(source, key, "unknown key '%.60s'; did you mean '%s'?", name,
                               meant ? meant : known->names[first]);
    }
    return true;
}

bool uk_json_is_foreign(const char *text, Node donors)
{
    static const char *const marks[] = {"matches",           "outgoing_transplants", "sources",
                                        "paired_recipients", "altruistic",           "recipients"};
    Node first = node_first(donors);
    if (first && node_is_map(donors))
        first = node_next(first);
    bool foreign = first ? !node_is_map(first) || node_first(first)
                         : !node_is_map(donors) && !node_is_list(donors);
    for (int i = 0; foreign && i < COUNT_OF(marks); i++)
        foreign = !document_has_key_in_any_case(text, marks[i]);
    return foreign;
}
