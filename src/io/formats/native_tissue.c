/* The section `tissue` of a native file. It explains the arcs and does not change them. */
#include "io/formats/native.h"

enum { ID, ANTIGENS, ACCEPTS, FIELDS };

static bool read_values(Reader *reader, const Node *fields, Tissue *tissue)
{
    const Source *source = &reader->source;
    for (int field = ANTIGENS; field < FIELDS; field++) {
        if (node_is_null(fields[field]))
            continue;
        const char *value =
            node_text(source, fields[field], "codes with blanks between them", &reader->scratch);
        if (!value)
            return false;
        if (field == ANTIGENS ? !tissue_add_antigens(tissue, value, LOCUS_NONE, source->error)
                              : !read_accepted_groups(value, tissue, source->error))
            return source_blame(source, fields[field]);
    }
    return true;
}

static bool read_entry(Reader *reader, Node node, bool patient)
{
    const char *const names[FIELDS] = {"id", patient ? "unacceptable" : "hla", "accepts"};
    const Keys keys = {.what = "a map with an id", .names = names, .count = ACCEPTS + patient};
    const Source *source = &reader->source;
    Pool *pool = &reader->study.pool;
    Node fields[FIELDS] = {0};
    if (!node_fields(source, node, &keys, fields, &reader->scratch))
        return false;
    if (!fields[ID])
        return source_fail(source, node, "this entry has no id; add one, as in {id: 1}");
    int index = (patient ? native_vertex : native_donor)(reader, pool, fields[ID]);
    if (index < 0)
        return false;
    if (patient && pool_is_ndd(pool, index))
        return source_fail(source, node,
                           "'%s' is a non-directed donor and has no patient; remove the entry",
                           pool_id(pool, index));
    TissueList *list = patient ? &pool->patient_tissues : &pool->donor_tissues;
    if (!tissue_is_empty(tissues_get(list, index)))
        return source_fail(source, node, "the tissue type of '%s' is given twice; keep one",
                           patient ? pool_id(pool, index) : pool->donors.items[index].id);
    Tissue tissue = {0};
    bool ok = read_values(reader, fields, &tissue);
    tissues_set(list, index, &tissue);
    tissue_free(&tissue);
    return ok;
}

bool native_read_tissue(Reader *reader, Node map)
{
    enum { DONORS, PATIENTS, LISTS };
    static const char *const names[LISTS] = {"donors", "patients"};
    static const Keys keys = {
        .what = "{donors: [...], patients: [...]}", .names = names, .count = LISTS};
    Node lists[LISTS];
    bool ok = node_fields(&reader->source, map, &keys, lists, &reader->scratch);
    for (int list = 0; ok && list < LISTS; list++) {
        ok = node_expect_list(&reader->source, lists[list], "a list of maps, each with an id");
        for (Node node = node_first(lists[list]); ok && node; node = node_next(node))
            ok = read_entry(reader, node, list == PATIENTS);
    }
    return ok;
}
