#include "io/formats/plans.h"

#include "model/verify.h"

Draft draft_begin(const Source *source, const Pool *pool, Matching *plan)
{
    return (Draft){
        .source = source, .pool = pool, .plan = plan, .owners = NEW(int, pool_size(pool))};
}

bool draft_extend(Draft *draft, const char *at, int vertex)
{
    Exchange *open = &draft->open;
    if (open->size == 0)
        open->chain = pool_is_ndd(draft->pool, vertex);
    if (open->size == (open->chain ? MAX_EXCHANGE : MAX_CYCLE_CAP))
        return source_fail(draft->source, at, "a %s is over the limit of %d pairs; shorten it",
                           open->chain ? "chain" : "cycle", exchange_pairs(open));
    open->vertices[open->size++] = vertex;
    return true;
}

/* It is checked against the pool, and against the exchange that it overlaps, if any. */
bool draft_close(Draft *draft, const char *at)
{
    static const Settings widest = {.cycle_cap = MAX_CYCLE_CAP, .chain_cap = MAX_CHAIN_CAP};
    Matching *plan = draft->plan;
    Exchange both[2] = {draft->open};
    Matching checked = {.items = both, .count = 1};
    if (draft->open.size == 0)
        return true;
    PUSH(plan, draft->open);
    draft->open = (Exchange){0};
    for (int i = 0; i < both[0].size; i++) {
        int *owner = &draft->owners[both[0].vertices[i]];
        if (*owner && *owner != plan->count) {
            both[1] = plan->items[*owner - 1];
            checked.count = 2;
        }
        *owner = plan->count;
    }
    return verify_matching(draft->pool, &widest, &checked, draft->source->error) ||
           source_blame(draft->source, at);
}

void draft_free(Draft *draft)
{
    free(draft->owners);
    draft->owners = NULL;
}
