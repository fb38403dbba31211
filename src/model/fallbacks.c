/* It lists every packing of exchanges among the members, the largest first, and then walks a
 * decision tree: it asks about a vertex or arc of the largest packing that is still possible, until
 * one is known to hold. */
#include "model/fallbacks.h"

#include <assert.h>
#include <stdint.h>

/* Member i is element i, and the arcs follow. Four pairs have 20 cycles and 3 ways to form two
 * two-way cycles; three pairs and an NDD have 15 chains, 5 cycles and 3 ways to form one of each.
 */
enum {
    MEMBERS = MOST_FALLBACK_MEMBERS,
    ELEMENTS = MEMBERS + MEMBERS * MEMBERS,
    MOST_PACKINGS = 23
};

typedef uint32_t Bits; /* a set of elements, or of packings */

typedef struct {
    int size, cycle_cap;
    bool has_ndd; /* as member 0 */
    double risk[ELEMENTS];
    Bits possible; /* the elements that may hold */
    Bits packings[MOST_PACKINGS];
    int count;
    Bits needing[ELEMENTS]; /* the packings that have each element */
} Subgraph;

static Bits bit(int number)
{
    return (Bits)1 << number;
}

static int arc_element(int from, int to)
{
    return MEMBERS + from * MEMBERS + to;
}

static int transplants_of(Bits packing)
{
    return __builtin_popcount(packing >> MEMBERS);
}

static void add_packing(Subgraph *subgraph, Bits packing)
{
    assert(subgraph->count < MOST_PACKINGS);
    int place = subgraph->count++;
    for (; place && transplants_of(subgraph->packings[place - 1]) < transplants_of(packing);
         place--)
        subgraph->packings[place] = subgraph->packings[place - 1];
    subgraph->packings[place] = packing;
}

/* Lists the exchanges that go on from a path. A cycle starts at its lowest member. */
static void extend(Subgraph *subgraph, int first, int last, Bits path)
{
    bool chain = subgraph->has_ndd && first == 0;
    Bits closing = bit(arc_element(last, first));
    if (chain && last != first)
        add_packing(subgraph, path);
    else if (subgraph->possible & closing && transplants_of(path) < subgraph->cycle_cap)
        add_packing(subgraph, path | closing);
    for (int next = first + 1; next < subgraph->size; next++) {
        Bits step = bit(next) | bit(arc_element(last, next));
        if (!(path & step) && (subgraph->possible & step) == step)
            extend(subgraph, first, next, path | step);
    }
}

/* Four members have room for two exchanges at most. */
static void list_packings(Subgraph *subgraph)
{
    for (int first = 0; first < subgraph->size; first++)
        if (subgraph->possible & bit(first))
            extend(subgraph, first, first, bit(first));
    Bits singles[MOST_PACKINGS] = {0};
    int count = subgraph->count;
    COPY(singles, subgraph->packings, count);
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            if (!(singles[i] & singles[j]))
                add_packing(subgraph, singles[i] | singles[j]);
    for (int i = 0; i < subgraph->count; i++)
        for (Bits rest = subgraph->packings[i]; rest; rest &= rest - 1)
            subgraph->needing[__builtin_ctz(rest)] |= bit(i);
}

/* Given that the elements of `holding` hold, and that only the packings of `left` are possible. */
static double expected_given(const Subgraph *subgraph, Bits left, Bits holding)
{
    if (!left)
        return 0;
    Bits largest = subgraph->packings[__builtin_ctz(left)];
    double sum = 0, chance = 1;
    for (Bits unknown = largest & ~holding; unknown; unknown &= unknown - 1) {
        int element = __builtin_ctz(unknown);
        double risk = subgraph->risk[element];
        sum +=
            chance * risk * expected_given(subgraph, left & ~subgraph->needing[element], holding);
        chance *= 1 - risk;
        holding |= bit(element);
    }
    return sum + chance * transplants_of(largest);
}

static void set_risk(Subgraph *subgraph, int element, double risk)
{
    subgraph->risk[element] = risk;
    subgraph->possible |= risk < 1 ? bit(element) : 0;
}

double fallbacks_expected(const Hazard *hazard, int cycle_cap, const Exchange *exchange)
{
    assert(exchange->size <= MEMBERS);
    Subgraph subgraph = {
        .size = exchange->size, .cycle_cap = cycle_cap, .has_ndd = exchange->chain};
    for (int i = 0; i < exchange->size; i++) {
        set_risk(&subgraph, i, hazard_of_vertex(hazard, exchange->vertices[i]));
        for (int j = exchange->chain; j < exchange->size; j++) {
            Arc arc = {exchange->vertices[i], exchange->vertices[j]};
            if (i != j && pool_arc(hazard->pool, arc.from, arc.to) >= 0)
                set_risk(&subgraph, arc_element(i, j), hazard_of_arc(hazard, arc));
        }
    }
    list_packings(&subgraph);
    return expected_given(&subgraph, bit(subgraph.count) - 1, 0);
}
