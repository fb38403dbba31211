/* What a finished pool tells of its donors, scores and risks. */
#include "model/pool.h"

#include <stddef.h>

int pool_offer_count(const Pool *pool, int arc)
{
    return pool->first_offer ? pool->first_offer[arc + 1] - pool->first_offer[arc] : 1;
}

Offer pool_offer(const Pool *pool, int arc, int rank)
{
    return pool->first_offer ? pool->offers.items[pool->first_offer[arc] + rank]
                             : (Offer){.donor = NO_DONOR, .score = DEFAULT_SCORE};
}

double pool_score(const Pool *pool, int arc)
{
    return pool_offer(pool, arc, 0).score;
}

int pool_giver(const Pool *pool, int arc, const bool *withdrawn)
{
    for (int rank = 0; rank < pool_offer_count(pool, arc); rank++) {
        int donor = pool_offer(pool, arc, rank).donor;
        if (donor == NO_DONOR || !withdrawn || !withdrawn[donor])
            return donor;
    }
    return NO_DONOR;
}

const char *pool_giver_id(const Pool *pool, Arc arc)
{
    if (!pool_donor_count(pool, arc.from))
        return pool_id(pool, arc.from);
    int number = pool_arc(pool, arc.from, arc.to);
    return number < 0 ? "" : pool->donors.items[pool_giver(pool, number, NULL)].id;
}

bool pool_has_scores(const Pool *pool)
{
    for (int i = 0; i < pool->offers.count; i++)
        if (pool->offers.items[i].score != DEFAULT_SCORE)
            return true;
    return false;
}

bool pool_has_vertex_risks(const Pool *pool)
{
    for (int v = 0; v < pool_size(pool); v++)
        if (risk_given(pool->vertices.items[v].risk))
            return true;
    return false;
}

bool pool_has_arc_risks(const Pool *pool)
{
    for (int i = 0; i < pool->offers.count; i++)
        if (risk_given(pool->offers.items[i].risk))
            return true;
    return false;
}

int pool_find_donor(const Pool *pool, const char *id)
{
    return donors_find(&pool->donors, id);
}

int pool_donor_count(const Pool *pool, int vertex)
{
    return pool->first_donor ? pool->first_donor[vertex + 1] - pool->first_donor[vertex] : 0;
}

int pool_donor(const Pool *pool, int vertex, int index)
{
    return pool->vertex_donors[pool->first_donor[vertex] + index];
}

double pool_donor_age(const Pool *pool, int vertex, int donor)
{
    if (donor == NO_DONOR && pool_donor_count(pool, vertex) == 1)
        donor = pool_donor(pool, vertex, 0);
    return donor == NO_DONOR ? pool->vertices.items[vertex].donor_age
                             : pool->donors.items[donor].age;
}
