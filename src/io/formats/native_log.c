/* The rounds and what-ifs of a native file. */
#include "io/formats/native.h"

/* The first `required` of the keys must be there. */
static bool find_fields(Reader *reader, Node map, const Keys *keys, int required, Node *fields)
{
    if (!node_fields(&reader->source, map, keys, fields, &reader->scratch))
        return false;
    for (int i = 0; i < required; i++)
        if (!fields[i])
            return source_fail(&reader->source, map, "the key '%s' is missing; write %s",
                               keys->names[i], keys->what);
    return true;
}

static bool read_count(Reader *reader, Node node, int *count)
{
    const char *value = node_text(&reader->source, node, "a count", &reader->scratch);
    int pairs = reader->study.pool.pairs;
    return value && ((text_to_int(value, count) && *count >= 0 && *count <= pairs) ||
                     source_fail(&reader->source, node,
                                 "the transplants cannot be '%.60s'; use 0 to %d", value, pairs));
}

static bool read_giver(Reader *reader, Node vertex, Node donor, Giver *giver)
{
    const Pool *pool = &reader->study.pool;
    *giver = (Giver){NOBODY, NO_DONOR};
    if (vertex && (giver->vertex = native_vertex(reader, pool, vertex)) < 0)
        return false;
    if (donor && (giver->donor = native_donor(reader, pool, donor)) < 0)
        return false;
    if (donor && pool->donors.items[giver->donor].vertex != giver->vertex)
        return source_fail(&reader->source, donor,
                           "'%s' is not a donor of the vertex beside it; correct one of them",
                           pool->donors.items[giver->donor].id);
    return donor || !vertex || !pool_donor_count(pool, giver->vertex) ||
           source_fail(&reader->source, vertex, "'%s' names its donors; say which one is meant",
                       pool_id(pool, giver->vertex));
}

static bool read_cause(Reader *reader, Node node, Cause *cause)
{
    const char *name = node_text(&reader->source, node, "a cause", &reader->scratch);
    if (!name)
        return false;
    for (*cause = 0; *cause < CAUSE_COUNT; ++*cause)
        if (strcmp(name, cause_names[*cause]) == 0)
            return true;
    Text choices = {0};
    text_add_choices(&choices, cause_names, CAUSE_COUNT);
    source_fail(&reader->source, node, "the cause cannot be '%.60s'; use %s", name, choices.items);
    text_free(&choices);
    return false;
}

static bool read_change(Reader *reader, Node node, Changes *changes)
{
    enum { PATIENT, CAUSE, WAS, WAS_DONOR, NOW, NOW_DONOR, KEYS };
    static const char *const names[KEYS] = {"patient",   "cause", "was",
                                            "was-donor", "now",   "now-donor"};
    static const Keys keys = {
        .what = "{patient: ..., was: ..., now: ..., cause: ...}", .names = names, .count = KEYS};
    Node fields[KEYS];
    Change change;
    if (!find_fields(reader, node, &keys, WAS, fields))
        return false;
    change.patient = native_vertex(reader, &reader->study.pool, fields[PATIENT]);
    if (change.patient < 0 || !read_cause(reader, fields[CAUSE], &change.cause) ||
        !read_giver(reader, fields[WAS], fields[WAS_DONOR], &change.was) ||
        !read_giver(reader, fields[NOW], fields[NOW_DONOR], &change.now))
        return false;
    PUSH(changes, change);
    return true;
}

static bool read_round(Reader *reader, Node node, Round *round)
{
    enum { FAILED, BEFORE, AFTER, CHANGES, KEYS };
    static const char *const names[KEYS] = {"failed", "before", "after", "changes"};
    static const Keys keys = {.what = "{failed: ..., before: ..., after: ..., changes: [...]}",
                              .names = names,
                              .count = KEYS};
    Node fields[KEYS];
    bool ok = find_fields(reader, node, &keys, CHANGES, fields) &&
              native_read_pins(reader, &reader->study.pool, fields[FAILED], &round->failed) &&
              read_count(reader, fields[BEFORE], &round->before) &&
              read_count(reader, fields[AFTER], &round->after) &&
              node_expect_list(&reader->source, fields[CHANGES], "a list of changes");
    for (Node item = ok ? node_first(fields[CHANGES]) : NULL; ok && item; item = node_next(item))
        ok = read_change(reader, item, &round->changes);
    return ok;
}

static bool keep_what_if(Reader *reader, Node node, const Scenario *pins)
{
    Study *study = &reader->study;
    const Source *source = &reader->source;
    const char *name = node_text(source, node, "a name", &reader->scratch);
    if (name && logbook_find(&study->log, name) >= 0)
        return source_fail(source, node, "two what-ifs are named '%s'; rename one", name);
    return name && (logbook_keep(&study->log, &study->pool, name, pins, source->error) ||
                    source_blame(source, node));
}

static bool read_what_if(Reader *reader, Node node)
{
    enum { NAME, PINS, KEYS };
    static const char *const names[KEYS] = {"name", "pins"};
    static const Keys keys = {.what = "{name: ..., pins: ...}", .names = names, .count = KEYS};
    Node fields[KEYS];
    Scenario pins = {0};
    bool ok = find_fields(reader, node, &keys, PINS, fields) &&
              native_read_pins(reader, &reader->study.pool, fields[PINS], &pins) &&
              keep_what_if(reader, fields[NAME], &pins);
    scenario_free(&pins);
    return ok;
}

bool native_read_log(Reader *reader, Node rounds, Node what_ifs, Node planned_without)
{
    Study *study = &reader->study;
    Logbook *log = &study->log;
    bool ok = node_expect_list(&reader->source, rounds, "a list of rounds") &&
              node_expect_list(&reader->source, what_ifs, "a list of what-ifs") &&
              native_read_donors(reader, &study->pool, planned_without, &log->known);
    /* Before the rounds, so that a what-if keeps a pin that a later round has accepted. */
    for (Node node = node_first(what_ifs); ok && node; node = node_next(node))
        ok = read_what_if(reader, node);
    for (Node node = node_first(rounds); ok && node; node = node_next(node)) {
        PUSH(&log->rounds, (Round){0});
        Round *round = &log->rounds.items[log->rounds.count - 1];
        ok = read_round(reader, node, round);
        scenario_merge(&study->pins, &study->pool, &round->failed, true);
    }
    return ok;
}
