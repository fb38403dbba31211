#include "widgets/short_ids.h"

#include "base/memory.h"
#include "base/text.h"
#include "widgets/draw.h"

#include <ctype.h>

/* Each is tried on the ids that the one before left alike. */
typedef enum { CUT_END, CUT_DIFFERENCE, CUT_DIFFERENCE_AND_END, CUT_NUMBER } Cut;

typedef struct {
    int vertex;
    const char *id;
    size_t telling; /* bytes up to the end of its last difference from those that end alike */
    char *label;
} Entry;

static void relabel(Entry *entry, Cut cut, int width)
{
    Text label = {0}, start = {0};
    text_add_bytes(&start, entry->id, entry->telling);
    if (draw_width(entry->id) <= width) {
        text_add(&label, entry->id);
    } else if (cut == CUT_NUMBER) {
        text_printf(&label, "#%d", entry->vertex + 1);
    } else if (cut == CUT_END || !entry->id[entry->telling]) {
        text_printf(&label, "…%s", draw_tail(entry->id, width - 1));
    } else {
        const char *end =
            draw_tail(entry->id + entry->telling, cut == CUT_DIFFERENCE ? 0 : (width - 1) / 2);
        int room = width - 1 - draw_width(end);
        bool fits = draw_width(text_string(&start)) <= room;
        text_printf(&label, "%s%s…%s", fits ? "" : "…",
                    draw_tail(text_string(&start), room - !fits), end);
    }
    free(entry->label);
    entry->label = memory_string(text_string(&label));
    text_free(&label);
    text_free(&start);
}

static size_t shared_end(const char *a, const char *b)
{
    size_t in_a = strlen(a), in_b = strlen(b), shared = 0;
    while (shared < MIN(in_a, in_b) && a[in_a - 1 - shared] == b[in_b - 1 - shared])
        shared++;
    return shared;
}

/* It never ends inside a character, nor inside a number, which would read as another. */
static void find_differences(Entry *alike, int count)
{
    size_t shared = strlen(alike[0].id);
    for (int i = 1; i < count; i++)
        shared = MIN(shared, shared_end(alike[0].id, alike[i].id));
    for (int i = 0; i < count; i++) {
        const unsigned char *id = (const unsigned char *)alike[i].id;
        size_t end = strlen(alike[i].id) - shared;
        while ((id[end] & 0xc0) == 0x80 || (end && isdigit(id[end - 1]) && isdigit(id[end])))
            end++;
        alike[i].telling = end;
    }
}

static int compare_labels(const void *left, const void *right)
{
    return strcmp(((const Entry *)left)->label, ((const Entry *)right)->label);
}

static void part_alike(Entry *entries, int count, Cut cut, int width)
{
    qsort(entries, (size_t)count, sizeof *entries, compare_labels);
    for (int first = 0, end = 1; first < count; first = end++) {
        while (end < count && compare_labels(&entries[first], &entries[end]) == 0)
            end++;
        if (end - first > 1 && cut == CUT_DIFFERENCE)
            find_differences(entries + first, end - first);
        for (int i = first; end - first > 1 && i < end; i++)
            relabel(&entries[i], cut, width);
    }
}

static char **make_labels(const Pool *pool, int width)
{
    int count = pool_size(pool);
    Entry *entries = NEW(Entry, count);
    for (int v = 0; v < count; v++) {
        entries[v] =
            (Entry){.vertex = v, .id = pool_id(pool, v), .telling = strlen(pool_id(pool, v))};
        relabel(&entries[v], CUT_END, width);
    }
    for (Cut cut = CUT_DIFFERENCE; cut <= CUT_NUMBER; cut++)
        part_alike(entries, count, cut, width);
    char **labels = NEW(char *, count + 1);
    for (int i = 0; i < count; i++)
        labels[entries[i].vertex] = entries[i].label;
    free(entries);
    return labels;
}

const char *short_id(ShortIds *ids, int vertex, int width)
{
    width = MAX(NARROWEST_ID, MIN(width, WIDEST_ID));
    if (!ids->by_width[width])
        ids->by_width[width] = make_labels(ids->pool, width);
    return ids->by_width[width][vertex];
}

void short_ids_free(ShortIds *ids)
{
    for (int width = 0; width <= WIDEST_ID; width++) {
        for (char **label = ids->by_width[width]; label && *label; label++)
            free(*label);
        free(ids->by_width[width]);
    }
    *ids = (ShortIds){0};
}
