#include "attack/fast/load_heap.h"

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

void load_heap_start(LoadHeap *heap)
{
    heap->sorted = 0;
    for (int at = heap->count / 2 - 1; at >= 0; at--)
        sift_down(heap->items, heap->count, at);
}

Loaded load_heap_at(LoadHeap *heap, int place)
{
    while (heap->sorted <= place) {
        int last = heap->count - ++heap->sorted;
        Loaded top = heap->items[0];
        heap->items[0] = heap->items[last];
        heap->items[last] = top;
        if (last)
            sift_down(heap->items, last, 0);
    }
    return heap->items[heap->count - 1 - place];
}

float load_heap_sum(LoadHeap *heap, int first, int length)
{
    double sum = 0;
    for (int i = first; i < heap->count && i < first + length; i++)
        sum += load_heap_at(heap, i).load;
    return (float)sum;
}
