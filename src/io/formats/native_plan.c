/* Plans and pins, as a native file or a result JSON gives them. */
#include "io/formats/native.h"

#include "model/verify.h"

int native_vertex(Reader *reader, const Pool *pool, Node node)
{
    const char *id = node_text(&reader->source, node, "an id", &reader->scratch);
    int vertex = id ? pool_find(pool, id) : -1;
    if (id && vertex < 0)
        source_fail(&reader->source, node,
                    "'%.200s' is not among the pool's pairs or NDDs; add it there, or correct it",
                    id);
    return vertex;
}

/* A result wraps the list of vertices in a map, beside its type. */
static bool read_exchange(Reader *reader, const Pool *pool, Node node, Exchange *exchange)
{
    static const char *const names[] = {"vertices", "type"};
    static const Keys keys = {.what = "an exchange", .names = names, .count = 2, .open = true};
    const Source *source = &reader->source;
    Node fields[2] = {node, NULL};
    if (node_is_map(node) && !node_fields(source, node, &keys, fields, &reader->scratch))
        return false;
    if (!node_is_list(fields[0]) || !node_first(fields[0]))
        return source_fail(source, node, "this is no exchange; write a list of ids, as in [1, 2]");
    for (Node item = node_first(fields[0]); item; item = node_next(item)) {
        int vertex = native_vertex(reader, pool, item);
        if (vertex < 0)
            return false;
        if (exchange->size == 0)
            exchange->chain = pool_is_ndd(pool, vertex);
        if (exchange->size == (exchange->chain ? MAX_EXCHANGE : MAX_CYCLE_CAP))
            return source_fail(source, node, "a %s is over the limit of %d pairs; shorten it",
                               exchange->chain ? "chain" : "cycle", exchange_pairs(exchange));
        exchange->vertices[exchange->size++] = vertex;
    }
    if (!fields[1])
        return true;
    const char *type = node_text(source, fields[1], "cycle or chain", &reader->scratch);
    const char *actual = exchange->chain ? "chain" : "cycle";
    return type && (strcmp(type, actual) == 0 ||
                    source_fail(source, node, "in this pool that '%.60s' is a %s; check the NDDs",
                                type, actual));
}

/* Checks the newest exchange against the pool, and against the one that it overlaps, if any. */
static bool check_newest(const Pool *pool, const Matching *plan, int *owners, Error *error)
{
    static const Settings widest = {.cycle_cap = MAX_CYCLE_CAP, .chain_cap = MAX_CHAIN_CAP};
    Exchange both[2] = {plan->items[plan->count - 1]};
    Matching checked = {.items = both, .count = 1};
    for (int i = 0; i < both[0].size; i++) {
        int *owner = &owners[both[0].vertices[i]];
        if (*owner && *owner != plan->count) {
            both[1] = plan->items[*owner - 1];
            checked.count = 2;
        }
        *owner = plan->count;
    }
    return verify_matching(pool, &widest, &checked, error);
}

bool native_read_plan(Reader *reader, const Pool *pool, Node list, Matching *plan)
{
    const Source *source = &reader->source;
    bool ok = node_expect_list(source, list, "a list of exchanges");
    int *owners = NEW(int, pool_size(pool));
    for (Node node = node_first(list); ok && node; node = node_next(node)) {
        PUSH(plan, (Exchange){0});
        ok = read_exchange(reader, pool, node, &plan->items[plan->count - 1]) &&
             (check_newest(pool, plan, owners, source->error) || source_blame(source, node));
    }
    free(owners);
    return ok;
}

static bool read_pinned_arc(Reader *reader, const Pool *pool, Node node, bool *pinned)
{
    Node first = node_is_list(node) ? node_first(node) : NULL;
    Node second = first ? node_next(first) : NULL;
    if (!second || node_next(second))
        return source_fail(&reader->source, node, "this is no arc; write two ids, as in [1, 2]");
    int from = native_vertex(reader, pool, first);
    int to = from < 0 ? -1 : native_vertex(reader, pool, second);
    if (to < 0)
        return false;
    int arc = pool_arc(pool, from, to);
    if (arc < 0)
        return source_fail(&reader->source, node,
                           "the pool has no arc from '%s' to '%s'; correct the pin",
                           pool_id(pool, from), pool_id(pool, to));
    pinned[arc] = true;
    return true;
}

bool native_read_pins(Reader *reader, const Pool *pool, Node map, Scenario *pins)
{
    static const char *const names[] = {"vertices", "arcs"};
    static const Keys keys = {.what = "{vertices: [...], arcs: [...]}", .names = names, .count = 2};
    const Source *source = &reader->source;
    Node fields[2];
    if (!node_fields(source, map, &keys, fields, &reader->scratch) ||
        !node_expect_list(source, fields[0], "a list of ids") ||
        !node_expect_list(source, fields[1], "a list of arcs"))
        return false;
    for (Node node = node_first(fields[0]); node; node = node_next(node)) {
        int vertex = native_vertex(reader, pool, node);
        if (vertex < 0)
            return false;
        scenario_add_vertex(pins, vertex);
    }
    /* Added in the pool's order, in which a scenario's sorted list grows only at its end. */
    bool ok = true, *pinned = NEW(bool, pool->arcs.count);
    for (Node node = node_first(fields[1]); ok && node; node = node_next(node))
        ok = read_pinned_arc(reader, pool, node, pinned);
    for (int a = 0; a < pool->arcs.count; a++)
        if (pinned[a])
            scenario_add_arc(pins, pool->arcs.items[a]);
    free(pinned);
    return ok;
}
