#include "io/formats/csv_grid.h"

/* Two pairs that can give to each other are an ordinary pool, and no matrix without a diagonal. */
enum { FEWEST_PATIENTS = 3 };

void grid_count(Grid *grid, Arc arc)
{
    if (arc.from >= 0)
        grid->roles[arc.from] |= ROLE_GIVES;
    grid->roles[arc.to] |= ROLE_RECEIVES;
    grid->rows++;
    grid->own_rows += arc.from == arc.to;
}

static bool has_only_flags(const Pool *pool)
{
    for (int i = 0; i < pool->offers.count; i++)
        if (pool->offers.items[i].score != 0 && pool->offers.items[i].score != 1)
            return false;
    return true;
}

static bool is_matrix(const Grid *grid, const Pool *pool)
{
    long patients = 0, donors = 0, paired_donors = 0;
    for (int v = 0; v < pool_size(pool); v++) {
        if (grid->roles[v] == ROLE_RECEIVES)
            return false;
        patients += grid->roles[v] == (ROLE_GIVES | ROLE_RECEIVES);
        donors += grid->roles[v] != 0;
    }
    for (int d = 0; d < pool->donors.count; d++)
        paired_donors += (grid->roles[pool->donors.items[d].vertex] & ROLE_RECEIVES) != 0;
    donors = pool->donors.count ? pool->donors.count : donors;
    paired_donors = pool->donors.count ? paired_donors : patients;
    if (grid->own_rows)
        return grid->rows == donors * patients;
    return patients >= FEWEST_PATIENTS && grid->rows == donors * patients - paired_donors &&
           has_only_flags(pool);
}

/* Returns how many it dropped. */
static int drop_impossible(const Grid *grid, Pool *pool, bool zeros)
{
    int kept = 0, next = 0, before = pool->arcs.count;
    for (int a = 0; a < before; a++) {
        bool empty = next < grid->unscored.count && grid->unscored.items[next] == a;
        next += empty;
        if (empty || (zeros && pool->offers.count && pool->offers.items[a].score == 0))
            continue;
        if (pool->offers.count)
            pool->offers.items[kept] = pool->offers.items[a];
        pool->arcs.items[kept++] = pool->arcs.items[a];
    }
    pool->arcs.count = kept;
    pool->offers.count = pool->offers.count ? kept : 0;
    return before - kept;
}

void grid_settle(const Grid *grid, Reader *reader)
{
    Pool *pool = &reader->study.pool;
    int unscored = grid->unscored.count;
    if (unscored == grid->rows)
        return;
    if (!is_matrix(grid, pool)) {
        if (unscored)
            reader_warn(
                reader,
                "gave the score 1 to %d transplant%s with an empty score; remove any row that is "
                "not a possible transplant",
                unscored, plural(unscored));
        return;
    }
    /* Where negative scores mark the impossible, and not only within a pair, 0 is a score. */
    bool zeros = reader->odd[ODD_NEGATIVE].count <= grid->own_negatives;
    int dropped = drop_impossible(grid, pool, zeros);
    if (dropped)
        reader_warn(reader,
                    "the table lists every combination of donor and patient, so %d row%s with %s "
                    "score %s read as impossible",
                    dropped, plural(dropped), zeros ? "a zero or empty" : "an empty",
                    dropped == 1 ? "is" : "are");
}
