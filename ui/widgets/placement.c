#include "widgets/placement.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>

enum {
    COST_STEP = 4,
    COST_BEND = 1,
    COST_ZIGZAG = 10,
    COST_CROSSING = 12,
    COST_DETOUR = 16,
    MOVES = 1500
};

static int turn(Point a, Point b, Point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool cross(Point a, Point b, Point c, Point d)
{
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

static bool touches(Arc arc, int u, int v)
{
    return arc.from == u || arc.to == u || arc.from == v || arc.to == v;
}

/* Of an arrow between two seats, given who else sits where. It is best straight, and else round
 * one corner with nobody in the way. */
static int cost_of_way(Point a, Point b, const Point *seats, int count)
{
    bool high = false, low = false;
    for (int w = 0; w < count; w++) {
        Point c = seats[w];
        int across = (c.x - a.x) * (c.x - b.x), down = (c.y - a.y) * (c.y - b.y);
        if (across > 0 || down > 0 || (c.x == a.x && c.y == a.y) || (c.x == b.x && c.y == b.y))
            continue;
        high |= c.y == a.y || c.x == b.x;
        low |= c.x == a.x || c.y == b.y;
    }
    bool bent = a.x != b.x && a.y != b.y;
    return COST_STEP * (abs(a.x - b.x) + abs(a.y - b.y)) + COST_BEND * bent +
           (high && low ? (bent ? COST_ZIGZAG : COST_DETOUR) : 0);
}

/* All of the cost that depends on where u and v sit; v may be -1. */
static int cost_around(const Pool *pool, const Point *seats, int u, int v)
{
    int cost = 0;
    for (int i = 0; i < pool->arcs.count; i++) {
        Arc arc = pool->arcs.items[i];
        Point a = seats[arc.from], b = seats[arc.to];
        cost += cost_of_way(a, b, seats, pool_size(pool));
        for (int j = 0; touches(arc, u, v) && j < pool->arcs.count; j++) {
            Arc other = pool->arcs.items[j];
            if (j < i || !touches(other, u, v))
                cost += COST_CROSSING * cross(a, b, seats[other.from], seats[other.to]);
        }
    }
    return cost;
}

/* Simulated annealing: move a vertex to any seat, and whoever sat there to the one it left. */
void placement_find(const Pool *pool, Point grid, int seed, Point *seats)
{
    Random random = {.state = (uint64_t)seed};
    int count = pool_size(pool);
    for (int v = 0; v < count; v++)
        seats[v] = (Point){v % grid.x, v / grid.x};
    for (int move = 0; count && move < MOVES; move++) {
        int u = random_below(&random, count), v = count - 1;
        Point old = seats[u], seat;
        seat.x = random_below(&random, grid.x);
        seat.y = random_below(&random, grid.y);
        while (v >= 0 && (seats[v].x != seat.x || seats[v].y != seat.y))
            v--;
        int before = cost_around(pool, seats, u, v);
        seats[v < 0 ? u : v] = old;
        seats[u] = seat;
        double heat = COST_CROSSING * (double)(MOVES - move) / MOVES;
        if (random_unit(&random) >= exp((before - cost_around(pool, seats, u, v)) / heat)) {
            seats[v < 0 ? u : v] = seat;
            seats[u] = old;
        }
    }
}
