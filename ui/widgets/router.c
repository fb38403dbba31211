#include "widgets/router.h"

#include "base/memory.h"

enum { USED_LEVEL = 1, USED_UPRIGHT = 2, USED_BOTH = 3, BESIDE_LABEL = 4, BESIDE_ARROW = 8 };
enum {
    COST_LEVEL = 1,
    COST_UPRIGHT = 2,
    COST_BEND = 7,
    COST_CROWDING = 3, /* right next to an upright line, which is hard to read */
    COST_CROSSING = 14,
    COST_BESIDE = 5, /* it takes a place where another arrow could start or end */
    COST_NO_WAY = 400,
    BUCKETS = 64 /* more than any one step costs */
};

static const Point steps[HEADING_COUNT] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

/* Dijkstra's search with a bucket per cost. A state is a cell and the heading into it. */
typedef struct {
    Board *board;
    int *cost; /* 0 until reached */
    int *previous;
    IntList buckets[BUCKETS];
    int waiting;
} Search;

Board board_new(Point size)
{
    return (Board){.size = size, .cells = NEW(unsigned char, size.x *size.y)};
}

void board_free(Board *board)
{
    free(board->cells);
    board->cells = NULL;
}

void board_add_label(Board *board, Rect label)
{
    for (int y = label.y - 1; y <= label.y + 1; y++)
        for (int x = label.x - 1; x <= label.x + label.width; x++)
            board->cells[y * board->size.x + x] |= rect_has(label, x, y) ? USED_BOTH : BESIDE_LABEL;
}

static Point step(Point place, Heading heading)
{
    return (Point){place.x + steps[heading].x, place.y + steps[heading].y};
}

static Point place_of(const Board *board, int state)
{
    int cell = state / HEADING_COUNT;
    return (Point){cell % board->size.x, cell / board->size.x};
}

static unsigned axis_of(Heading heading)
{
    return heading == EAST || heading == WEST ? USED_LEVEL : USED_UPRIGHT;
}

static void reach(Search *search, int from, Point place, Heading heading, int cost)
{
    Point size = search->board->size;
    if (!rect_has((Rect){.width = size.x, .height = size.y}, place.x, place.y))
        return;
    int cell = place.y * size.x + place.x, state = cell * HEADING_COUNT + (int)heading;
    unsigned use = search->board->cells[cell];
    if (use & axis_of(heading) || (from < 0 && use & USED_BOTH))
        return;
    cost += axis_of(heading) == USED_LEVEL ? COST_LEVEL : COST_UPRIGHT;
    cost += (use & USED_BOTH ? COST_CROSSING : 0) + (use & BESIDE_LABEL ? COST_BESIDE : 0);
    cost += use & BESIDE_ARROW && axis_of(heading) == USED_UPRIGHT ? COST_CROWDING : 0;
    if (search->cost[state] && search->cost[state] <= cost)
        return;
    search->cost[state] = cost;
    search->previous[state] = from;
    PUSH(&search->buckets[cost % BUCKETS], state);
    search->waiting++;
}

/* Goes on from a state. Returns true instead if an arrowhead there points at `to`. */
static bool expand(Search *search, int state, Rect to)
{
    Heading heading = (Heading)(state % HEADING_COUNT);
    Point place = place_of(search->board, state), ahead = step(place, heading);
    bool crossing = search->board->cells[state / HEADING_COUNT] & USED_BOTH;
    if (!crossing && search->previous[state] >= 0 && rect_has(to, ahead.x, ahead.y))
        return true;
    reach(search, state, ahead, heading, search->cost[state]);
    for (unsigned turn = 1; !crossing && turn < HEADING_COUNT; turn += 2) {
        Heading turned = (heading + turn) % HEADING_COUNT;
        reach(search, state, step(place, turned), turned, search->cost[state] + COST_BEND);
    }
    return false;
}

static int find_end(Search *search, Rect from, Rect to)
{
    for (int x = 0; x < from.width; x++)
        for (Heading heading = 0; heading < HEADING_COUNT; heading++) {
            bool off_centre = axis_of(heading) == USED_UPRIGHT && x != from.width / 2;
            reach(search, -1, step((Point){from.x + x, from.y}, heading), heading, 3 * off_centre);
        }
    for (int cost = 0; search->waiting; cost++) {
        IntList *bucket = &search->buckets[cost % BUCKETS];
        while (bucket->count) {
            int state = bucket->items[--bucket->count];
            search->waiting--;
            if (search->cost[state] == cost && expand(search, state, to))
                return state;
        }
    }
    return -1;
}

static void lay_path(const Search *search, int end, Path *path)
{
    int count = 0;
    for (int state = end; state >= 0; state = search->previous[state])
        count++;
    RESERVE(path, count);
    path->count = count;
    Heading out = (Heading)(end % HEADING_COUNT);
    for (int state = end; state >= 0; state = search->previous[state]) {
        Heading in = (Heading)(state % HEADING_COUNT);
        path->items[--count] = (PathCell){place_of(search->board, state), in, out};
        bool crossable = in == out && state != end && count > 0;
        search->board->cells[state / HEADING_COUNT] |=
            (unsigned char)(crossable ? axis_of(in) : USED_BOTH);
        for (int side = -1; axis_of(in) == USED_UPRIGHT && side <= 1; side += 2) {
            int x = path->items[count].place.x + side;
            if (x >= 0 && x < search->board->size.x)
                search->board->cells[state / HEADING_COUNT + side] |= BESIDE_ARROW;
        }
        out = in;
    }
}

int board_route(Board *board, Rect from, Rect to, Path *path)
{
    int states = board->size.x * board->size.y * HEADING_COUNT;
    Search search = {.board = board, .cost = NEW(int, states), .previous = NEW(int, states)};
    int end = find_end(&search, from, to);
    int cost = end < 0 ? COST_NO_WAY : search.cost[end];
    path->count = 0;
    if (end >= 0)
        lay_path(&search, end, path);
    for (int i = 0; i < BUCKETS; i++)
        free(search.buckets[i].items);
    free(search.cost);
    free(search.previous);
    return cost;
}
