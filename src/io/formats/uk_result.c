/* `exchange_data` names the chosen entries of `output.all_cycles`. Each lists its donors `d`, with
 * their own patients `p`, in the order of giving. */
#include "io/formats/uk_result.h"

#include "io/formats/plans.h"
#include "io/text/document.h"

typedef struct {
    Reader *reader;
    const Source *source;
    const Pool *pool;
    Draft draft;
    Text name; /* of the exchange that is sought */
} Import;

bool uk_result_is(const char *text)
{
    return document_is_json(text) && document_has_key(text, "exchange_data");
}

/* `*value` is NULL if the map lacks the key. */
static bool find(Import *import, Node map, const char *key, Node *value)
{
    const Keys keys = {.what = "an object", .names = &key, .count = 1, .open = true};
    return node_fields(import->source, map, &keys, value, &import->reader->scratch);
}

static const char *id_at(Import *import, Node node)
{
    return node_text(import->source, node, "an id", &import->reader->scratch);
}

/* A pair has its patient's id, and an NDD is found through the donor. -1 with an error. */
static int read_member(Import *import, Node member)
{
    const Pool *pool = import->pool;
    Node donor_node, patient;
    if (!find(import, member, "d", &donor_node) || !find(import, member, "p", &patient))
        return -1;
    if (node_is_null(donor_node)) {
        source_fail(import->source, member,
                    "this member of an exchange has no donor \"d\"; add it");
        return -1;
    }
    const char *id = id_at(import, donor_node);
    if (!id)
        return -1;
    int donor = pool_find_donor(pool, id);
    int vertex = donor != NO_DONOR ? pool->donors.items[donor].vertex : -1;
    if (!pool->donors.count && node_is_null(patient))
        vertex = pool_find(pool, id);
    bool fits = vertex >= 0 && pool_is_ndd(pool, vertex);
    if (!node_is_null(patient) && !fits) {
        const char *patient_id = id_at(import, patient);
        if (!patient_id)
            return -1;
        int pair = pool_find(pool, patient_id);
        fits = pair >= 0 && (pair == vertex || !pool->donors.count);
        vertex = pair;
    }
    if (!fits)
        source_fail(import->source, member,
                    "the pool has no donor '%.200s' %s; check that the result is of this pool",
                    id_at(import, donor_node),
                    node_is_null(patient) ? "who is non-directed" : "with this patient");
    return fits ? vertex : -1;
}

/* A chain is listed as a cycle, and may start anywhere. An NDD alone gives to the waiting list. */
static bool read_exchange(Import *import, Node exchange)
{
    Node members;
    if (!find(import, exchange, "cycle", &members))
        return false;
    if (!node_is_list(members))
        return source_fail(import->source, exchange, "this exchange has no list \"cycle\"; add it");
    IntList vertices = {0};
    int first = 0;
    bool ok = true;
    for (Node member = node_first(members); ok && member; member = node_next(member)) {
        int vertex = read_member(import, member);
        ok = vertex >= 0;
        first = ok && pool_is_ndd(import->pool, vertex) ? vertices.count : first;
        PUSH(&vertices, vertex);
    }
    bool alone = ok && vertices.count == 1 && pool_is_ndd(import->pool, vertices.items[0]);
    for (int i = 0; ok && !alone && i < vertices.count; i++)
        ok = draft_extend(&import->draft, exchange, vertices.items[(first + i) % vertices.count]);
    free(vertices.items);
    return ok && draft_close(&import->draft, exchange);
}

static bool read_chosen(Import *import, Node chosen, Node all)
{
    bool ok = node_expect_list(import->source, chosen, "a list of the exchanges' names");
    for (Node node = node_first(chosen); ok && node; node = node_next(node)) {
        Node exchange = NULL;
        const char *name = node_text(import->source, node, "an exchange's name", &import->name);
        ok = name && find(import, all, name, &exchange) &&
             (exchange ? read_exchange(import, exchange)
                       : source_fail(import->source, node,
                                     "the exchange '%.60s' is not in all_cycles; export the result "
                                     "again",
                                     name));
    }
    return ok;
}

static bool read_root(Import *import, Node root)
{
    Node output, data, all, chosen = NULL;
    if (!root || !find(import, root, "output", &output) ||
        !find(import, output, "all_cycles", &all) || !find(import, root, "exchange_data", &data) ||
        (!data && !find(import, output, "exchange_data", &data)) ||
        !find(import, node_is_list(data) ? node_first(data) : data, "exchanges", &chosen))
        return false;
    if (!chosen)
        return source_fail(
            import->source, data,
            "the result has no list \"exchanges\" in exchange_data; export it again");
    return read_chosen(import, chosen, all);
}

bool uk_result_read_plan(Reader *reader, const Pool *pool, Matching *plan)
{
    Import import = {.reader = reader,
                     .source = &reader->source,
                     .pool = pool,
                     .draft = draft_begin(&reader->source, pool, plan)};
    bool ok = read_root(&import, document_from_json(&reader->source));
    draft_free(&import.draft);
    text_free(&import.name);
    return ok;
}
