#include "attack/fast/ranking.h"

static void sift_down(Loaded *heap, int count, int at)
{
    Loaded moving = heap[at];
    for (int child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1].load > heap[child].load;
        if (heap[child].load <= moving.load)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moving;
}

void ranking_start(Ranking *ranking)
{
    ranking->sorted = 0;
    for (int at = ranking->count / 2 - 1; at >= 0; at--)
        sift_down(ranking->items, ranking->count, at);
}

Loaded ranking_at(Ranking *ranking, int place)
{
    while (ranking->sorted <= place) {
        int last = ranking->count - ++ranking->sorted;
        Loaded top = ranking->items[0];
        ranking->items[0] = ranking->items[last];
        ranking->items[last] = top;
        if (last)
            sift_down(ranking->items, last, 0);
    }
    return ranking->items[ranking->count - 1 - place];
}

float ranking_sum(Ranking *ranking, int first, int length)
{
    double sum = 0;
    for (int i = first; i < ranking->count && i < first + length; i++)
        sum += ranking_at(ranking, i).load;
    return (float)sum;
}
