/* The rounds and what-ifs of a native file. */
#include "io/formats/native.h"

#include <strings.h>

bool native_fields(Reader *reader, Node map, const Keys *keys, int required, Node *fields)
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

/* In a study with facts, an update may have named the donors since. */
static bool read_giver(Reader *reader, Node vertex, Node donor, bool has_facts, Giver *giver)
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
    return donor || !vertex || !pool_donor_count(pool, giver->vertex) || has_facts ||
           source_fail(&reader->source, vertex, "'%s' names its donors; say which one is meant",
                       pool_id(pool, giver->vertex));
}

int native_choice(Reader *reader, Node node, const char *what, const char *const *names, int count)
{
    const char *name = node_text(&reader->source, node, "one word", &reader->scratch);
    if (!name)
        return -1;
    for (int i = 0; i < count; i++)
        if (strcasecmp(name, names[i]) == 0)
            return i;
    Text choices = {0};
    text_add_choices(&choices, names, count);
    source_fail(&reader->source, node, "%s cannot be '%.60s'; use %s", what, name, choices.items);
    text_free(&choices);
    return -1;
}

static bool read_cause(Reader *reader, Node node, Cause *cause)
{
    int choice = native_choice(reader, node, "the cause", cause_names, CAUSE_COUNT);
    *cause = (Cause)MAX(choice, 0);
    return choice >= 0;
}

/* Leaves the flag as it is if there is no node. */
static bool read_flag(Reader *reader, Node node, const char *key, bool *flag)
{
    static const char *const names[] = {"false", "true"};
    int choice = node ? native_choice(reader, node, key, names, COUNT_OF(names)) : *flag;
    *flag = choice > 0;
    return choice >= 0;
}

bool native_read_stamp(Reader *reader, Node date_node, Node note_node, char date[DATE_BYTES],
                       char **note)
{
    const Source *source = &reader->source;
    Text day = {0};
    Stamp stamp = {0};
    bool ok = true;
    if (!node_is_null(date_node)) {
        stamp.date = node_text(source, date_node, "a date", &day);
        ok = stamp.date && (stamp_check(stamp, source->error) || source_blame(source, date_node));
    }
    if (ok && !node_is_null(note_node)) {
        stamp.note = node_text(source, note_node, "a note", &reader->scratch);
        ok = stamp.note && (stamp_check(stamp, source->error) || source_blame(source, note_node));
    }
    if (ok)
        stamp_store(stamp, date, note);
    text_free(&day);
    return ok;
}

static bool read_change(Reader *reader, Node node, bool has_facts, Changes *changes)
{
    enum { PATIENT, CAUSE, WAS, WAS_DONOR, NOW, NOW_DONOR, CONFIRMED, KEYS };
    static const char *const names[KEYS] = {"patient", "cause",     "was",      "was-donor",
                                            "now",     "now-donor", "confirmed"};
    static const Keys keys = {
        .what = "{patient: ..., was: ..., now: ..., cause: ...}", .names = names, .count = KEYS};
    Node fields[KEYS];
    Change change = {0};
    if (!native_fields(reader, node, &keys, WAS, fields))
        return false;
    change.patient = native_vertex(reader, &reader->study.pool, fields[PATIENT]);
    if (change.patient < 0 || !read_cause(reader, fields[CAUSE], &change.cause) ||
        !read_giver(reader, fields[WAS], fields[WAS_DONOR], has_facts, &change.was) ||
        !read_giver(reader, fields[NOW], fields[NOW_DONOR], has_facts, &change.now) ||
        !read_flag(reader, fields[CONFIRMED], names[CONFIRMED], &change.confirmed))
        return false;
    PUSH(changes, change);
    return true;
}

static bool read_round(Reader *reader, Node node, bool has_facts, Round *round)
{
    enum { FAILED, BEFORE, AFTER, CHANGES, DATE, NOTE, UNPROVED, KEYS };
    static const char *const names[KEYS] = {"failed", "before", "after",   "changes",
                                            "date",   "note",   "unproved"};
    static const Keys keys = {.what = "{failed: ..., before: ..., after: ..., changes: [...]}",
                              .names = names,
                              .count = KEYS};
    Node fields[KEYS];
    bool ok = native_fields(reader, node, &keys, CHANGES, fields) &&
              native_read_pins(reader, &reader->study.pool, fields[FAILED], &round->failed) &&
              read_count(reader, fields[BEFORE], &round->before) &&
              read_count(reader, fields[AFTER], &round->after) &&
              native_read_stamp(reader, fields[DATE], fields[NOTE], round->date, &round->note) &&
              read_flag(reader, fields[UNPROVED], names[UNPROVED], &round->unproved) &&
              node_expect_list(&reader->source, fields[CHANGES], "a list of changes");
    for (Node item = ok ? node_first(fields[CHANGES]) : NULL; ok && item; item = node_next(item))
        ok = read_change(reader, item, has_facts, &round->changes);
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
    bool ok = native_fields(reader, node, &keys, PINS, fields) &&
              native_read_pins(reader, &reader->study.pool, fields[PINS], &pins) &&
              keep_what_if(reader, fields[NAME], &pins);
    scenario_free(&pins);
    return ok;
}

bool native_read_log(Reader *reader, Node rounds, Node what_ifs, Node planned_without,
                     bool has_facts)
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
        ok = read_round(reader, node, has_facts, round);
    }
    return ok;
}
