/* The JSON of kep_solver and the Glasgow generator, and kep_solver's YAML, which all list donors. A
 * pair takes the id of its recipient. Schemas 2 and 3 rename the keys, allow lists for maps, and
 * give PRA in percent. */
#include "io/formats/uk_json.h"

#include "io/formats/formats.h"
#include "io/formats/uk_json_keys.h"
#include "io/formats/uk_json_size.h"
#include "io/text/spelling.h"

enum { NEWEST_SCHEMA = 3 };
enum { ID, BLOOD_TYPE, BLOOD_GROUP, ARRIVAL, DEPARTURE, ABSENCES, COMMON_KEYS };
#define COMMON_NAMES "id", "bloodtype", "bloodgroup", "arrival", "departure", "temporary_departures"

/* Where the file has the pool's donor of the same number. */
typedef struct {
    Node node, matches;
} Place;

typedef struct {
    Reader *reader;
    const Source *source;
    Text *scratch;
    int schema;
    struct {
        Place *items;
        int count, capacity;
    } places;
    int ndds, skipped, unpaired;
    Node first_skipped;
    bool timed; /* it is made for a simulation over time */
} Import;

/* Reads a donor or a recipient, given its key in a map or NULL in a list. */
typedef bool ReadPerson(Import *import, Node key, Node person);

static bool recognise_json(const char *text)
{
    return document_is_json(text) &&
           (document_has_key_in_any_case(text, "data") ||
            document_has_key_in_any_case(text, "donors")) &&
           !document_has_key(text, "arcs");
}

static bool recognise_yaml(const char *text)
{
    /* A table's cells may hold anything, but its header is no key. */
    const char *start = document_start(text);
    return (*start == '{' || start[strcspn(start, ":\n")] == ':') &&
           (document_has_key_in_any_case(text, "schema") ||
            document_has_key_in_any_case(text, "matches")) &&
           (document_has_key_in_any_case(text, "donors") ||
            document_has_key_in_any_case(text, "data")) &&
           !document_has_key(text, "arcs");
}

/* Whether it is more than null or an empty list. */
static bool has_content(Node node)
{
    return !node_is_null(node) && (!node_is_list(node) || node_first(node));
}

static void note_times(Import *import, const Node *fields)
{
    for (int key = ARRIVAL; key <= ABSENCES; key++)
        import->timed |= has_content(fields[key]);
}

static bool fields_of(Import *import, Node map, const char *const *names, int count, Node *fields)
{
    const Keys keys = {
        .what = "an object", .names = names, .count = count, .open = true, .any_case = true};
    return node_fields(import->source, map, &keys, fields, import->scratch);
}

/* The keys from `first` to `last` are names of one thing, which the file must not lose to a slip.
 */
static bool check_spelling(Import *import, Node map, const char *const *names, int count,
                           const Node *fields, int first, int last)
{
    for (int key = first; key <= last; key++)
        if (fields[key])
            return true;
    const Keys known = {.names = names, .count = count};
    return uk_json_check_keys(import->source, map, &known, first, last, import->scratch);
}

/* In JSON the numbers 7 and 7.0 are the same. */
static const char *text_of(Import *import, Node node, const char *what)
{
    const char *text = node_text(import->source, node, what, import->scratch);
    char *point = text && *node != '"' ? strchr(import->scratch->items, '.') : NULL;
    if (point && !point[1 + strspn(point + 1, "0")])
        *point = '\0';
    return text;
}

/* The text of `node`, or NULL with an error that is blamed on `owner` if there is no node. */
static const char *id_of(Import *import, Node node, Node owner)
{
    if (!node_is_null(node))
        return text_of(import, node, "an id");
    source_fail(import->source, node ? node : owner, "an id is missing; add it");
    return NULL;
}

/* For a value that never refuses a file. Empty if there is none. */
static const char *detail_of(Import *import, Node node)
{
    if (node_is_map(node) || node_is_list(node))
        return node_is_map(node) ? "{...}" : "[...]";
    return node_is_null(node) ? "" : node_text(import->source, node, "one value", import->scratch);
}

static Blood group_of(Import *import, const Node *fields)
{
    Node node = fields[BLOOD_TYPE] ? fields[BLOOD_TYPE] : fields[BLOOD_GROUP];
    return read_blood(import->reader, import->source, node, detail_of(import, node));
}

static bool read_people(Import *import, Node people, ReadPerson *read_person)
{
    bool keyed = node_is_map(people);
    bool ok = keyed || node_expect_list(import->source, people, "an object or a list");
    for (Node node = node_first(people); ok && node; node = node_next(node)) {
        Node key = keyed ? node : NULL;
        node = keyed ? node_next(node) : node;
        ok = node_is_map(node) ? read_person(import, key, node)
                               : source_fail(import->source, node,
                                             "this is no donor or recipient; "
                                             "write an object here");
    }
    return ok;
}

static bool join_pair(Import *import, Donor *donor, Node recipient)
{
    Pool *pool = &import->reader->study.pool;
    if (node_next(recipient))
        return source_fail(import->source, recipient,
                           "donor '%.200s' has several recipients, which the model cannot hold; "
                           "keep one",
                           donor->id);
    const char *id = id_of(import, recipient, NULL);
    if (!id)
        return false;
    donor->vertex = pool_find(pool, id);
    if (donor->vertex >= 0) {
        if (pool->vertices.items[donor->vertex].donor != donor->blood)
            pool->vertices.items[donor->vertex].donor = BLOOD_UNKNOWN;
        return true;
    }
    donor->vertex = pool_size(pool);
    Vertex *pair = reader_add_vertex(import->reader, import->source, recipient, id);
    if (pair)
        pair->donor = donor->blood;
    return pair != NULL;
}

static bool read_donor(Import *import, Node key, Node node)
{
    enum {
        ALTRUISTIC = COMMON_KEYS,
        SOURCES,
        PAIRED,
        RECIPIENTS,
        MATCHES,
        OUTGOING,
        DAGE,
        AGE,
        KEYS
    };
    static const char *const names[KEYS] = {COMMON_NAMES,           "altruistic", "sources",
                                            "paired_recipients",    "recipients", "matches",
                                            "outgoing_transplants", "dage",       "age"};
    Node fields[KEYS];
    if (!fields_of(import, node, names, KEYS, fields) ||
        !check_spelling(import, node, names, KEYS, fields, ALTRUISTIC, RECIPIENTS) ||
        !check_spelling(import, node, names, KEYS, fields, MATCHES, OUTGOING))
        return false;
    const char *id = id_of(import, key ? key : fields[ID], node);
    /* An NDD gets its vertex once all pairs have their ids. */
    Donor *donor = id ? reader_add_donor(import->reader, node, id, -1) : NULL;
    if (!donor)
        return false;
    Node recipients = fields[SOURCES]  ? fields[SOURCES]
                      : fields[PAIRED] ? fields[PAIRED]
                                       : fields[RECIPIENTS];
    Node matches = fields[MATCHES] ? fields[MATCHES] : fields[OUTGOING];
    Node age = fields[DAGE] ? fields[DAGE] : fields[AGE];
    PUSH(&import->places, (Place){.node = node, .matches = matches});
    note_times(import, fields);
    donor->blood = group_of(import, fields);
    donor->age = read_age(import->reader, import->source, age, detail_of(import, age));
    if (!node_expect_list(import->source, recipients, "a list with the donor's own recipient") ||
        !node_expect_list(import->source, matches, "a list of matches"))
        return false;
    Node recipient = node_first(recipients), flag = fields[ALTRUISTIC];
    if (flag && spelling_is_one_of(detail_of(import, flag), recipient ? "|true|" : "|false|"))
        return source_fail(import->source, flag, "donor '%.200s' %s; correct one or the other",
                           donor->id,
                           recipient ? "is altruistic but has a recipient"
                                     : "is not altruistic but has no recipient");
    return recipient ? join_pair(import, donor, recipient)
                     : check_counts(import->source, node, ++import->ndds, 0);
}

static bool read_recipient(Import *import, Node key, Node node)
{
    enum { CPRA = COMMON_KEYS, PRA, KEYS };
    static const char *const names[KEYS] = {COMMON_NAMES, "cPRA", "pra"};
    Pool *pool = &import->reader->study.pool;
    Node fields[KEYS];
    if (!fields_of(import, node, names, KEYS, fields) ||
        (!fields[PRA] && !check_spelling(import, node, names, KEYS, fields, CPRA, CPRA)))
        return false;
    const char *id = id_of(import, key ? key : fields[ID], node);
    note_times(import, fields);
    int pair = id ? pool_find(pool, id) : -1;
    if (pair < 0) {
        import->unpaired++;
        return id != NULL;
    }
    Vertex *vertex = &pool->vertices.items[pair];
    if (vertex->has_pra || vertex->patient)
        return source_fail(import->source, node, "recipient '%s' is listed twice; keep one", id);
    Node pra = fields[CPRA] ? fields[CPRA] : fields[PRA];
    vertex->patient = group_of(import, fields);
    if (node_is_null(pra))
        return true;
    const char *value = text_of(import, pra, "a number");
    return value && read_pra(import->source, pra, value,
                             import->schema == 1 ? PRA_FRACTION : PRA_PERCENT, vertex);
}

static bool add_ndds(Import *import)
{
    Donor *donors = import->reader->study.pool.donors.items;
    for (int d = 0; d < import->places.count; d++)
        if (donors[d].vertex < 0 &&
            !reader_add_ndd(import->reader, import->places.items[d].node, &donors[d]))
            return false;
    return true;
}

static bool read_match(Import *import, int donor, Node match)
{
    enum { RECIPIENT, SCORE, RECIPIENT_ID, COMPATIBLE, KEYS };
    static const char *const names[KEYS] = {"recipient", "score", "recipient_id", "compatible"};
    const Pool *pool = &import->reader->study.pool;
    Node fields[KEYS];
    if (!fields_of(import, match, names, KEYS, fields) ||
        !check_spelling(import, match, names, KEYS, fields, SCORE, SCORE))
        return false;
    bool compatible = true;
    if (fields[COMPATIBLE] && !spelling_to_flag(detail_of(import, fields[COMPATIBLE]), &compatible))
        return source_fail(import->source, match, "'compatible' must be true or false; correct it");
    if (!compatible)
        return true;
    Node recipient = fields[RECIPIENT] ? fields[RECIPIENT] : fields[RECIPIENT_ID];
    const char *id = id_of(import, recipient, match);
    if (!id)
        return false;
    import->reader->report.had_scores |= fields[SCORE] != NULL;
    Arc arc = {pool->donors.items[donor].vertex, pool_find(pool, id)};
    if (arc.to >= 0 && !pool_is_ndd(pool, arc.to))
        return reader_add_arc(import->reader, import->source, match, arc, donor,
                              detail_of(import, fields[SCORE]));
    if (import->skipped++ == 0)
        import->first_skipped = recipient;
    return true;
}

static bool read_matches(Import *import)
{
    for (int d = 0; d < import->places.count; d++)
        for (Node match = node_first(import->places.items[d].matches); match;
             match = node_next(match))
            if (!read_match(import, d, match))
                return false;
    return true;
}

static void warn(Import *import)
{
    const Pool *pool = &import->reader->study.pool;
    int shared = 0;
    for (int v = 0; v < pool_size(pool); v++)
        shared += pool_donor_count(pool, v) > 1;
    if (shared)
        reader_warn(import->reader,
                    "%d recipient%s several donors; a recipient and all their donors are one pair, "
                    "and fail together",
                    shared, shared == 1 ? " has" : "s have");
    if (import->schema > 1)
        reader_warn_of_fractions(import->reader, import->source);
    if (import->timed)
        reader_warn(import->reader, "ignored arrivals, departures and failing transplants; "
                                    "everyone is read as present at once");
    if (import->unpaired)
        reader_warn(import->reader, "left out %d recipient%s without a donor", import->unpaired,
                    plural(import->unpaired));
    if (import->skipped)
        reader_warn(import->reader,
                    "skipped %d match%s whose recipient is in no pair ('%s', line %d)",
                    import->skipped, import->skipped == 1 ? "" : "es",
                    id_of(import, import->first_skipped, NULL),
                    source_line(import->source, import->first_skipped));
}

static bool read_root(Import *import, Node root)
{
    enum { SCHEMA, DATA, DONORS, RECIPIENTS, FAILING, KEYS };
    static const char *const names[KEYS] = {"schema", "data", "donors", "recipients",
                                            "failing_transplants"};
    Node fields[KEYS];
    if (!fields_of(import, root, names, KEYS, fields))
        return false;
    if (uk_json_is_foreign(root, fields[DATA] ? fields[DATA] : fields[DONORS]))
        return source_fail(import->source, NULL, NOT_A_POOL);
    if (!check_spelling(import, root, names, KEYS, fields, RECIPIENTS, RECIPIENTS))
        return false;
    import->timed = has_content(fields[FAILING]);
    const char *schema = fields[SCHEMA] ? text_of(import, fields[SCHEMA], "a number") : "1";
    if (!schema)
        return false;
    if (!text_to_int(schema, &import->schema) || import->schema < 1 ||
        import->schema > NEWEST_SCHEMA)
        return source_fail(import->source, fields[SCHEMA],
                           "schema '%.60s' is not known; export the pool in schema 1 to %d", schema,
                           NEWEST_SCHEMA);
    /* Without a schema, nothing would tell whether the PRA that goes with "donors" is in percent.
     */
    Node donors = import->schema == 1 && fields[DATA] ? fields[DATA]
                  : fields[SCHEMA]                    ? fields[DONORS]
                                                      : NULL;
    if (!donors)
        return source_fail(import->source, root,
                           "the donors are missing; list them under \"data\", or under \"donors\" "
                           "with a \"schema\" from 1 to 3");
    return read_people(import, donors, read_donor) &&
           read_people(import, fields[RECIPIENTS], read_recipient) && add_ndds(import) &&
           read_matches(import);
}

bool uk_json_read_document(Reader *reader, Node root)
{
    Import import = {.reader = reader, .source = &reader->source, .scratch = &reader->scratch};
    bool ok = root && read_root(&import, root);
    if (ok) {
        reader_finish_pool(reader);
        warn(&import);
    }
    free(import.places.items);
    return ok;
}

static bool read_json(Reader *reader)
{
    return uk_json_check_size(&reader->source) &&
           uk_json_read_document(reader, document_from_json(&reader->source));
}

static bool read_yaml(Reader *reader)
{
    return uk_json_read_document(reader, document_from_yaml(&reader->source));
}

const Format format_uk_json = {.name = "uk-json", .recognise = recognise_json, .read = read_json};
const Format format_uk_yaml = {.name = "uk-yaml", .recognise = recognise_yaml, .read = read_yaml};
