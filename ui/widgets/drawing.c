#include "widgets/drawing.h"

#include "base/memory.h"
#include "widgets/placement.h"

#include <limits.h>

/* The space between labels. */
static const Point least_gap = {3, 3}, most_gap = {14, 7};

enum { ALWAYS_VERTICES = 16, ALWAYS_ARCS = 40, CELLS_PER_VERTEX = 30, CELLS_PER_ARC = 18 };

bool drawing_suits(const Pool *pool, Point room)
{
    int vertices = pool_size(pool), arcs = pool->arcs.count;
    if (vertices <= ALWAYS_VERTICES && arcs <= ALWAYS_ARCS)
        return true;
    return vertices <= DRAWING_VERTICES && arcs <= DRAWING_ARCS &&
           room.y >= 4 * (least_gap.y + 1) &&
           room.x * room.y >= CELLS_PER_VERTEX * vertices + CELLS_PER_ARC * MIN(arcs, ALWAYS_ARCS);
}

bool drawing_is_crowded(const Pool *pool)
{
    return pool->arcs.count > ALWAYS_ARCS;
}

/* With seats to spare, since a full grid cannot follow the graph's shape. */
static Point choose_grid(int vertices, int label, Point room)
{
    int seats = vertices + vertices / 2;
    Point grid = {MIN(vertices > ALWAYS_VERTICES ? 6 : 5, MAX(2, room.x / (label + least_gap.x))),
                  1};
    while (grid.x * grid.y < seats)
        grid.y++;
    int rows_in_room = (room.y + 1) / (least_gap.y + 1);
    if (grid.y > rows_in_room && grid.x * rows_in_room >= vertices)
        grid.y = MAX(1, rows_in_room);
    return grid;
}

/* Spreads the seats that are taken over the room, and returns the size of the board. */
static Point place_labels(Drawing *drawing, const Point *seats, int count, const int *widths,
                          int label)
{
    Point low = {INT_MAX, INT_MAX}, high = {0, 0}, room = drawing->room;
    for (int v = 0; v < count; v++) {
        low = (Point){MIN(low.x, seats[v].x), MIN(low.y, seats[v].y)};
        high = (Point){MAX(high.x, seats[v].x), MAX(high.y, seats[v].y)};
    }
    Point span = {high.x - low.x, high.y - low.y}, pitch;
    pitch.x = (room.x - label - 2) / MAX(1, span.x);
    pitch.x = label + MAX(least_gap.x, MIN(most_gap.x, pitch.x - label));
    pitch.y = 1 + MAX(least_gap.y, MIN(most_gap.y, (room.y - 3) / MAX(1, span.y) - 1));
    Point used = {span.x * pitch.x + label, span.y * pitch.y + 1};
    Point size = {MAX(room.x, used.x + 2), MAX(room.y, used.y + 2)};
    for (int v = 0; v < count; v++)
        drawing->labels[v] = (Rect){.x = (size.x - used.x) / 2 + (seats[v].x - low.x) * pitch.x +
                                         label / 2 - widths[v] / 2,
                                    .y = (size.y - used.y) / 2 + (seats[v].y - low.y) * pitch.y,
                                    .width = widths[v],
                                    .height = 1};
    return size;
}

/* Returns the cost. Short arcs go first, so that they stay straight. */
static int route_rank(Drawing *drawing, const Pool *pool, Board *board, int rank)
{
    int cost = 0;
    for (int length = 1; length <= 2 * DRAWING_VERTICES; length++)
        for (int i = 0; i < pool->arcs.count; i++) {
            Arc arc = pool->arcs.items[i];
            Point from = drawing->seats[arc.from], to = drawing->seats[arc.to];
            if (drawing->ranks[i] == rank && abs(from.x - to.x) + abs(from.y - to.y) == length)
                cost += board_route(board, drawing->labels[arc.from], drawing->labels[arc.to],
                                    &drawing->paths[i]);
        }
    return cost;
}

static int route_arcs(Drawing *drawing, const Pool *pool)
{
    Board board = board_new(drawing->size);
    for (int v = 0; v < pool_size(pool); v++)
        board_add_label(&board, drawing->labels[v]);
    int cost = route_rank(drawing, pool, &board, 1);
    cost += route_rank(drawing, pool, &board, 2);
    board_free(&board);
    return cost;
}

void drawing_choose(Drawing *drawing, const Pool *pool, const unsigned char *ranks)
{
    if (memcmp(drawing->ranks, ranks, (size_t)pool->arcs.count) == 0)
        return;
    COPY(drawing->ranks, ranks, pool->arcs.count);
    route_arcs(drawing, pool);
}

/* Returns the cost. */
static int lay_out(Drawing *drawing, const Pool *pool, const Point *seats, const int *widths,
                   int label)
{
    COPY(drawing->seats, seats, pool_size(pool));
    memset(drawing->ranks, !drawing_is_crowded(pool), sizeof drawing->ranks);
    drawing->size = place_labels(drawing, seats, pool_size(pool), widths, label);
    return route_arcs(drawing, pool);
}

/* Placements are judged by routing them in the least room, where that is quick. */
Drawing drawing_make(const Pool *pool, const int *widths, Point room)
{
    Drawing drawing = {.room = room};
    Point best[DRAWING_VERTICES] = {0};
    int count = pool_size(pool), label = 0, least = INT_MAX;
    for (int v = 0; v < count; v++)
        label = MAX(label, widths[v]);
    Point grid = choose_grid(count, label, room);
    /* A try takes time with the square of the arcs, and a resize must not stall. */
    int tries = MAX(1, MIN(12, 3000 / (1 + pool->arcs.count * pool->arcs.count)));
    for (int seed = 0; count && seed < tries; seed++) {
        Point seats[DRAWING_VERTICES];
        Drawing trial = {0};
        placement_find(pool, grid, seed, seats);
        int cost = lay_out(&trial, pool, seats, widths, label);
        drawing_free(&trial);
        if (cost < least)
            COPY(best, seats, count);
        least = MIN(least, cost);
    }
    if (count)
        lay_out(&drawing, pool, best, widths, label);
    return drawing;
}

void drawing_free(Drawing *drawing)
{
    for (int i = 0; i < DRAWING_ARCS; i++)
        free(drawing->paths[i].items);
    *drawing = (Drawing){0};
}
