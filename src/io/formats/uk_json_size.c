#include "io/formats/uk_json_size.h"

#include "io/formats/reader.h"

#include <stdio.h>

/* Counts the different recipients that donors list under `key`. */
static bool check_pairs(const Source *source, const char *key)
{
    Pool seen = {0};
    bool ok = true;
    for (const char *at = source->text.items; ok && (at = strstr(at, key)); at++) {
        const char *list = at + strlen(key);
        list += strspn(list, ": \t\n");
        if (*list != '[')
            continue;
        char id[MAX_ID_BYTES + 1];
        list += strspn(list, "[\" \t\n");
        snprintf(id, sizeof id, "%.*s", (int)strcspn(list, "\"].,\\ \t\n"), list);
        if (*id && pool_find(&seen, id) < 0)
            ok = pool_add_vertex(&seen, id, false, source->error) >= 0 || source_blame(source, at);
    }
    pool_free(&seen);
    return ok;
}

static bool check_matches(const Source *source)
{
    long matches = 0;
    const char *at = source->text.items;
    while (matches <= MAX_ARCS && (at = strstr(at + 1, "\"recipient\"")))
        matches++;
    return check_counts(source, at, 0, matches);
}

bool uk_json_check_size(const Source *source)
{
    bool first_schema = strstr(source->text.items, "\"sources\"");
    return check_pairs(source, first_schema ? "\"sources\"" : "\"paired_recipients\"") &&
           check_matches(source);
}
