/* The pool of a native file: its vertices, donors and arcs. */
#include "io/formats/native.h"

/* For a vertex, in place of the number of its only donor. */
enum { SEVERAL_DONORS = -2 };

/* The text of an optional value, which is empty if there is none; or NULL with an error. */
static const char *value_of(Reader *reader, Node node)
{
    return node_is_null(node) ? ""
                              : node_text(&reader->source, node, "one value", &reader->scratch);
}

static bool read_group(Reader *reader, Node node, Blood *blood)
{
    const char *value = value_of(reader, node);
    if (value)
        *blood = read_blood(reader, &reader->source, node, value);
    return value != NULL;
}

static bool read_years(Reader *reader, Node node, double *age)
{
    const char *value = value_of(reader, node);
    if (value)
        *age = read_age(reader, &reader->source, node, value);
    return value != NULL;
}

static bool read_own_risk(Reader *reader, Node node, Risk *risk)
{
    const char *value = value_of(reader, node);
    return value && (!*value || risk_parse(value, risk) ||
                     source_fail(&reader->source, node, "the risk cannot be '%.60s'; %s", value,
                                 RISK_ADVICE));
}

static bool read_vertex(Reader *reader, Node node, bool ndd)
{
    enum { ID, DONOR, AGE, RISK, PATIENT, PRA, FIELDS };
    static const char *const names[FIELDS] = {"id", "donor", "donor-age", "risk", "patient", "pra"};
    const Keys keys = {.what = "a vertex", .names = names, .count = ndd ? PATIENT : FIELDS};
    const Source *source = &reader->source;
    Node fields[FIELDS] = {node};
    if (node_is_map(node) && !node_fields(source, node, &keys, fields, &reader->scratch))
        return false;
    if (!fields[ID])
        return source_fail(source, node, "this vertex has no id; add one, as in {id: 1}");
    const char *id = node_text(source, fields[ID], "an id", &reader->scratch);
    Vertex *vertex = id ? reader_add_vertex(reader, source, fields[ID], id) : NULL;
    if (!vertex)
        return false;
    vertex->ndd = ndd;
    if (!read_group(reader, fields[DONOR], &vertex->donor) ||
        !read_years(reader, fields[AGE], &vertex->donor_age) ||
        !read_own_risk(reader, fields[RISK], &vertex->risk) ||
        !read_group(reader, fields[PATIENT], &vertex->patient))
        return false;
    const char *pra = value_of(reader, fields[PRA]);
    return pra && (!*pra || read_pra(source, fields[PRA], pra, PRA_PERCENT, vertex));
}

static bool read_vertices(Reader *reader, Node list, bool ndd)
{
    bool ok = node_expect_list(&reader->source, list, "a list of ids, as in [1, 2]");
    for (Node node = node_first(list); ok && node; node = node_next(node))
        ok = read_vertex(reader, node, ndd);
    return ok;
}

static bool read_donor(Reader *reader, Node node)
{
    enum { ID, VERTEX, AGE, BLOOD, FIELDS };
    static const char *const names[FIELDS] = {"id", "vertex", "age", "blood"};
    static const Keys keys = {
        .what = "a donor, as in {id: D1, vertex: 1}", .names = names, .count = FIELDS};
    const Source *source = &reader->source;
    Node fields[FIELDS];
    if (!node_fields(source, node, &keys, fields, &reader->scratch))
        return false;
    if (!fields[ID] || !fields[VERTEX])
        return source_fail(source, node, "this donor has no %s; write it as in {id: D1, vertex: 1}",
                           names[fields[ID] ? VERTEX : ID]);
    int vertex = native_vertex(reader, &reader->study.pool, fields[VERTEX]);
    const char *id = vertex < 0 ? NULL : node_text(source, fields[ID], "an id", &reader->scratch);
    Donor *donor = id ? reader_add_donor(reader, fields[ID], id, vertex) : NULL;
    return donor && read_years(reader, fields[AGE], &donor->age) &&
           read_group(reader, fields[BLOOD], &donor->blood);
}

static bool read_donors(Reader *reader, Node list)
{
    bool ok = node_expect_list(&reader->source, list, "a list of donors");
    for (Node node = node_first(list); ok && node; node = node_next(node))
        ok = read_donor(reader, node);
    return ok;
}

static bool find_giver(Reader *reader, Node node, int from, int *donor)
{
    const Pool *pool = &reader->study.pool;
    const char *id = node_text(&reader->source, node, "an id", &reader->scratch);
    if (!id)
        return false;
    *donor = pool_find_donor(pool, id);
    return (*donor != NO_DONOR && pool->donors.items[*donor].vertex == from) ||
           source_fail(&reader->source, node,
                       "'%.200s' is no donor of '%s'; list it under donors, or correct it", id,
                       pool_id(pool, from));
}

/* `donor` is the one who gives unless the arc names another. */
static bool read_arc(Reader *reader, Node node, int from, int donor)
{
    enum { TO, DONOR, SCORE, RISK, FIELDS };
    static const char *const names[FIELDS] = {"to", "donor", "score", "risk"};
    static const Keys keys = {.what = "an arc", .names = names, .count = FIELDS};
    const Source *source = &reader->source;
    const Pool *pool = &reader->study.pool;
    Node fields[FIELDS] = {node};
    if (node_is_map(node) && !node_fields(source, node, &keys, fields, &reader->scratch))
        return false;
    if (!fields[TO])
        return source_fail(source, node, "this arc has no patient; add one, as in {to: 2}");
    int to = native_vertex(reader, pool, fields[TO]);
    if (to < 0 || (fields[DONOR] && !find_giver(reader, fields[DONOR], from, &donor)))
        return false;
    if (donor == SEVERAL_DONORS)
        return source_fail(source, node,
                           "'%s' has several donors; say who gives, as in {to: 2, donor: D1}",
                           pool_id(pool, from));
    Risk risk = {0};
    if (!read_own_risk(reader, fields[RISK], &risk))
        return false;
    const char *score = value_of(reader, fields[SCORE]);
    return score && reader_add_risky_arc(reader, source, node, (Arc){from, to}, donor, score, risk);
}

static bool read_arcs_from(Reader *reader, Node key, const int *only_donors, bool *listed)
{
    const Source *source = &reader->source;
    const Pool *pool = &reader->study.pool;
    Node list = node_next(key);
    int from = native_vertex(reader, pool, key);
    if (from < 0 || !node_expect_list(source, list, "a list of patients, as in [1, 2]"))
        return false;
    if (listed[from])
        return source_fail(source, key, "the arcs of '%s' are given twice; join the two lists",
                           pool_id(pool, from));
    listed[from] = true;
    for (Node node = node_first(list); node; node = node_next(node))
        if (!read_arc(reader, node, from, only_donors[from]))
            return false;
    return true;
}

/* A new array with each vertex's donor, NO_DONOR or SEVERAL_DONORS. */
static int *find_only_donors(const Pool *pool)
{
    int *only = NEW(int, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        only[v] = NO_DONOR;
    for (int d = 0; d < pool->donors.count; d++) {
        int *donor = &only[pool->donors.items[d].vertex];
        *donor = *donor == NO_DONOR ? d : SEVERAL_DONORS;
    }
    return only;
}

static bool read_arcs(Reader *reader, Node map)
{
    if (!node_is_map(map) && !node_is_null(map) && (!node_is_list(map) || node_first(map)))
        return source_fail(&reader->source, map,
                           "arcs is not a map; give each donor its patients, as in 1: [2, 3]");
    bool ok = true, *listed = NEW(bool, pool_size(&reader->study.pool));
    int *only_donors = find_only_donors(&reader->study.pool);
    for (Node key = node_first(map); ok && key; key = node_next(node_next(key)))
        ok = read_arcs_from(reader, key, only_donors, listed);
    free(only_donors);
    free(listed);
    return ok;
}

bool native_read_pool(Reader *reader, Node pairs, Node ndds, Node donors, Node arcs)
{
    if (!read_vertices(reader, pairs, false) || !read_vertices(reader, ndds, true) ||
        !read_donors(reader, donors) || !read_arcs(reader, arcs))
        return false;
    reader_finish_pool(reader);
    reader_warn_of_fractions(reader, &reader->source);
    return true;
}
