/* Places the vertices of a small pool, by simulated annealing on a grid, so that straight arcs are
 * short, seldom cross and keep clear of other vertices. */
#include "io/reports/svg_graph.h"

#include "base/random.h"

#include <math.h>

enum { MARGIN = 32, CLEARANCE = 30, COST_CROSSING = 130, COST_GRAZING = 700, MOVES = 5000 };

static double turn(Spot a, Spot b, Spot c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool cross(Spot a, Spot b, Spot c, Spot d)
{
    return turn(a, b, c) * turn(a, b, d) < -1 && turn(c, d, a) * turn(c, d, b) < -1;
}

static double cost_of(const Pool *pool, const Spot *spots)
{
    double cost = 0;
    for (int i = 0; i < pool->arcs.count; i++) {
        Spot a = spots[pool->arcs.items[i].from], b = spots[pool->arcs.items[i].to];
        double length = hypot(b.x - a.x, b.y - a.y);
        cost += length;
        for (int v = 0; v < pool_size(pool); v++) {
            Spot c = spots[v];
            bool between = (c.x - a.x) * (c.x - b.x) + (c.y - a.y) * (c.y - b.y) < 0;
            cost += between && fabs(turn(a, b, c)) < CLEARANCE * length ? COST_GRAZING : 0;
        }
        for (int j = 0; j < i; j++)
            cost += COST_CROSSING *
                    cross(a, b, spots[pool->arcs.items[j].from], spots[pool->arcs.items[j].to]);
    }
    return cost;
}

static void swap(Spot *seats, int a, int b)
{
    Spot kept = seats[a];
    seats[a] = seats[b];
    seats[b] = kept;
}

/* Vertex v sits on seat v, and the further seats are empty. */
static void anneal(const Pool *pool, Spot *seats, int count)
{
    Random random = {.state = 1};
    double cost = cost_of(pool, seats);
    for (int move = 0; move < MOVES; move++) {
        int a = random_below(&random, pool_size(pool)), b = random_below(&random, count);
        swap(seats, a, b);
        double next = cost_of(pool, seats), heat = COST_CROSSING * (double)(MOVES - move) / MOVES;
        if (random_unit(&random) < exp((cost - next) / heat))
            cost = next;
        else
            swap(seats, a, b);
    }
}

static void centre(Spot *spots, int count)
{
    Spot low = spots[0], high = spots[0];
    for (int v = 0; v < count; v++) {
        low = (Spot){fmin(low.x, spots[v].x), fmin(low.y, spots[v].y)};
        high = (Spot){fmax(high.x, spots[v].x), fmax(high.y, spots[v].y)};
    }
    for (int v = 0; v < count; v++) {
        spots[v].x += (GRAPH_WIDTH - low.x - high.x) / 2;
        spots[v].y += (GRAPH_HEIGHT - low.y - high.y) / 2;
    }
}

/* No grid keeps the arcs of a dense pool clear of its vertices, so that sits on a ring. */
Network network_of(const Pool *pool)
{
    int size = pool_size(pool), side = (int)ceil(sqrt(1.4 * size));
    Network network = {.fits = size <= NETWORK_VERTICES};
    if (!network.fits || !size)
        return network;
    bool ring = pool->arcs.count > 2 * size + 4;
    int count = ring ? size : side * side;
    Spot *seats = NEW(Spot, count), room = {GRAPH_WIDTH - 2 * MARGIN, GRAPH_HEIGHT - 2 * MARGIN};
    for (int i = 0; i < count; i++) {
        double angle = 2 * acos(-1) * i / count;
        int row = i / side;
        seats[i] = ring ? (Spot){room.x / 2 * sin(angle), -room.y / 2 * cos(angle)}
                        : (Spot){room.x * (i % side) / (side - 1), room.y * row / (side - 1)};
    }
    if (pool->arcs.count <= 4 * size)
        anneal(pool, seats, count);
    centre(seats, size);
    COPY(network.spots, seats, size);
    free(seats);
    return network;
}
