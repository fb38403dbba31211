/* Plans and pins, as a native file or a result JSON gives them. */
#include "io/formats/native.h"

#include "io/formats/plans.h"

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

int native_donor(Reader *reader, const Pool *pool, Node node)
{
    const char *id = node_text(&reader->source, node, "a donor's id", &reader->scratch);
    int donor = id ? pool_find_donor(pool, id) : NO_DONOR;
    if (id && donor == NO_DONOR)
        source_fail(&reader->source, node,
                    "'%.200s' is not among the pool's donors; add it there, or correct it", id);
    return donor;
}

/* A result wraps the list of vertices in a map, beside its type. */
static bool read_exchange(Reader *reader, Draft *draft, Node node)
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
        int vertex = native_vertex(reader, draft->pool, item);
        if (vertex < 0 || !draft_extend(draft, node, vertex))
            return false;
    }
    if (!fields[1])
        return true;
    const char *type = node_text(source, fields[1], "cycle or chain", &reader->scratch);
    const char *actual = draft->open.chain ? "chain" : "cycle";
    return type && (strcmp(type, actual) == 0 ||
                    source_fail(source, node, "in this pool that '%.60s' is a %s; check the NDDs",
                                type, actual));
}

bool native_read_plan(Reader *reader, const Pool *pool, Node list, Matching *plan)
{
    bool ok = node_expect_list(&reader->source, list, "a list of exchanges");
    Draft draft = draft_begin(&reader->source, pool, plan);
    for (Node node = node_first(list); ok && node; node = node_next(node))
        ok = read_exchange(reader, &draft, node) && draft_close(&draft, node);
    draft_free(&draft);
    return ok;
}

bool native_read_donors(Reader *reader, const Pool *pool, Node list, Scenario *withdrawn)
{
    if (!node_expect_list(&reader->source, list, "a list of donors' ids"))
        return false;
    for (Node node = node_first(list); node; node = node_next(node)) {
        int donor = native_donor(reader, pool, node);
        if (donor == NO_DONOR)
            return false;
        scenario_set_donor(withdrawn, pool, donor, true);
    }
    return true;
}

/* The second item of a list of exactly two, or NULL. */
static Node second_of(Node node)
{
    Node first = node_is_list(node) ? node_first(node) : NULL;
    Node second = first ? node_next(first) : NULL;
    return second && !node_next(second) ? second : NULL;
}

bool native_read_crossmatches(Reader *reader, const Pool *pool, Node list, ArcList *crossmatches)
{
    const Source *source = &reader->source;
    if (!node_expect_list(source, list, "a list of crossmatches"))
        return false;
    for (Node node = node_first(list); node; node = node_next(node)) {
        if (!second_of(node))
            return source_fail(source, node, "this is no crossmatch; write [donor, patient]");
        int donor = native_donor(reader, pool, node_first(node));
        int patient = donor == NO_DONOR ? -1 : native_vertex(reader, pool, second_of(node));
        if (patient < 0)
            return false;
        if (!subject_is_offered(pool, subject_donor(pool, donor, patient)))
            return source_fail(
                source, node,
                "in this pool donor '%s' cannot give to patient '%s'; correct one of them",
                pool->donors.items[donor].id, pool_id(pool, patient));
        PUSH(crossmatches, (Arc){donor, patient});
    }
    return true;
}

static bool read_failed_crossmatches(Reader *reader, const Pool *pool, Node list, Scenario *pins)
{
    Scenario listed = {0};
    bool ok = native_read_crossmatches(reader, pool, list, &listed.crossmatches);
    scenario_merge(pins, pool, &listed, true);
    scenario_free(&listed);
    return ok;
}

static bool read_pinned_arc(Reader *reader, const Pool *pool, Node node, bool *pinned)
{
    Node second = second_of(node);
    if (!second)
        return source_fail(&reader->source, node, "this is no arc; write two ids, as in [1, 2]");
    int from = native_vertex(reader, pool, node_first(node));
    int to = from < 0 ? -1 : native_vertex(reader, pool, second);
    if (to < 0)
        return false;
    int arc = pool_arc(pool, from, to);
    if (arc < 0)
        return source_fail(&reader->source, node,
                           "no donor of '%s' can give to patient '%s'; correct the pin",
                           pool_id(pool, from), pool_id(pool, to));
    pinned[arc] = true;
    return true;
}

bool native_read_pins(Reader *reader, const Pool *pool, Node map, Scenario *pins)
{
    static const char *const names[] = {"vertices", "arcs", "donors", "crossmatches"};
    static const Keys keys = {
        .what = "{vertices: [...], arcs: [...]}", .names = names, .count = COUNT_OF(names)};
    const Source *source = &reader->source;
    Node fields[COUNT_OF(names)];
    if (!node_fields(source, map, &keys, fields, &reader->scratch) ||
        !node_expect_list(source, fields[0], "a list of ids") ||
        !node_expect_list(source, fields[1], "a list of arcs") ||
        !native_read_donors(reader, pool, fields[2], pins) ||
        !read_failed_crossmatches(reader, pool, fields[3], pins))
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
