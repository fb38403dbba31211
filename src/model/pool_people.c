/* What a pool knows of its people beyond their arcs, and how they move to another pool with it. */
#include "model/pool.h"

const Tissue *pool_patient_tissue(const Pool *pool, int vertex)
{
    return tissues_get(&pool->patient_tissues, pool_is_ndd(pool, vertex) ? -1 : vertex);
}

const Tissue *pool_donor_tissue(const Pool *pool, int donor)
{
    return tissues_get(&pool->donor_tissues, donor);
}

bool pool_has_tissue(const Pool *pool)
{
    bool found = false;
    for (int v = 0; !found && v < pool_size(pool); v++)
        found = !tissue_is_empty(pool_patient_tissue(pool, v));
    for (int d = 0; !found && d < pool->donors.count; d++)
        found = !tissue_is_empty(pool_donor_tissue(pool, d));
    return found;
}

int pool_copy_vertex_alone(Pool *to, const Pool *from, int vertex, const char *id, bool ndd,
                           Error *error)
{
    int copy = pool_add_vertex(to, id ? id : pool_id(from, vertex), ndd, error);
    if (copy < 0)
        return -1;
    Vertex fields = from->vertices.items[vertex];
    fields.id = to->vertices.items[copy].id;
    fields.ndd = ndd;
    if (ndd) {
        fields.has_pra = false;
        fields.pra = 0;
        fields.patient = BLOOD_UNKNOWN;
    } else {
        tissues_set(&to->patient_tissues, copy, pool_patient_tissue(from, vertex));
    }
    to->vertices.items[copy] = fields;
    return copy;
}

int pool_copy_donor(Pool *to, const Pool *from, int donor, int vertex, Error *error)
{
    Donor fields = from->donors.items[donor];
    int copy = pool_add_donor(to, fields.id, vertex, error);
    if (copy == NO_DONOR)
        return NO_DONOR;
    fields.id = to->donors.items[copy].id;
    fields.vertex = vertex;
    to->donors.items[copy] = fields;
    tissues_set(&to->donor_tissues, copy, pool_donor_tissue(from, donor));
    return copy;
}

int pool_copy_vertex(Pool *to, const Pool *from, int vertex, Error *error)
{
    int copy = pool_copy_vertex_alone(to, from, vertex, NULL, pool_is_ndd(from, vertex), error);
    for (int i = 0; copy >= 0 && i < pool_donor_count(from, vertex); i++)
        if (pool_copy_donor(to, from, pool_donor(from, vertex, i), copy, error) == NO_DONOR)
            return -1;
    return copy;
}
