#include "views/strips.h"

#include "views/marks.h"

/* More lines than this from one vertex hide more than they show; the » marks remain. */
enum { MOST_RAYS = 12, MOST_LEADING = 4 };

typedef struct {
    Sheet *sheet;
    const Context *context;
    const Scene *scene;
    int subject;   /* or -1 */
    int slot;      /* cells for a node and the arrow after it */
    int leading;   /* empty lines between rows */
    Point *places; /* where each vertex first stands; x is 0 until it does */
} Strips;

static void add_heading(Strips *strips, const char *name, int count)
{
    sheet_end_line(strips->sheet);
    if (strips->sheet->pen.y)
        strips->sheet->pen.y += strips->leading;
    sheet_put(strips->sheet, ROLE_TITLE, "%s", name);
    sheet_put(strips->sheet, ROLE_DIM, " %d", count);
    sheet_end_line(strips->sheet);
}

static void add_node(Strips *strips, int vertex)
{
    const Scene *scene = strips->scene;
    Label node = mark_node(strips->context, vertex, strips->subject, "");

    if (!strips->places[vertex].x)
        strips->places[vertex] = (Point){strips->sheet->pen.x + 1, strips->sheet->pen.y};
    sheet_item(strips->sheet, mark_role(scene, vertex), vertex_target(vertex), true, node.text);
}

/* From the pen up to, not including, `end`. */
static void add_line(Strips *strips, Arc arc, int end, const char *first, const char *last)
{
    Sheet *sheet = strips->sheet;
    ArcState state = scene_arc(strips->scene, arc);
    Text line = {0};
    int cells = end - sheet->pen.x - 1 - draw_width(first);
    text_add(&line, first);
    for (int i = 0; i < cells; i++)
        text_add(&line, arc_marks[state].sign && i == cells / 2 ? arc_marks[state].sign
                                                                : arc_marks[state].level);
    text_add(&line, last ? last : arc_marks[state].corners[3]);
    sheet_item(sheet, arc_marks[state].role, arc_target(arc), true, text_string(&line));
    text_free(&line);
}

/* Moves the pen to the next row of strips unless `size` more nodes fit. */
static void make_room(Strips *strips, int size, int height)
{
    Sheet *sheet = strips->sheet;
    if (sheet->pen.x && sheet->pen.x + size * strips->slot - 2 > sheet->width)
        sheet->pen = (Point){0, sheet->pen.y + height + strips->leading};
}

static void add_exchange(Strips *strips, const Exchange *exchange)
{
    Sheet *sheet = strips->sheet;
    make_room(strips, exchange->size, 2);
    Point start = sheet->pen;
    for (int i = 0; i < exchange->size; i++) {
        add_node(strips, exchange->vertices[i]);
        if (i + 1 < exchange->size)
            add_line(strips, exchange_arc(exchange, i), start.x + (i + 1) * strips->slot, "", "▶");
    }
    if (!exchange->chain) {
        sheet->pen = (Point){start.x + 1, start.y + 1};
        add_line(strips, exchange_arc(exchange, exchange->size - 1),
                 start.x + (exchange->size - 1) * strips->slot + 2, "▲", NULL);
    }
    sheet->pen = (Point){start.x + exchange->size * strips->slot, start.y};
}

/* Those exchanges that the plan has, or those that it lacks. */
static void add_exchanges(Strips *strips, const char *name, const Matching *matching, bool planned)
{
    IntList chosen = {0};
    for (int i = 0; matching && i < matching->count; i++) {
        const Exchange *in_plan = strips->scene->vertices[matching->items[i].vertices[0]].planned;
        if ((in_plan && exchange_equal(in_plan, &matching->items[i])) == planned)
            PUSH(&chosen, i);
    }
    if (chosen.count)
        add_heading(strips, name, chosen.count);
    for (int i = 0; i < chosen.count; i++)
        add_exchange(strips, &matching->items[chosen.items[i]]);
    free(chosen.items);
}

static void add_failed_arcs(Strips *strips)
{
    const ArcList *arcs = &strips->scene->failures.arcs;
    if (arcs->count)
        add_heading(strips, "Failed arcs", arcs->count);
    for (int i = 0; i < arcs->count; i++)
        add_exchange(strips, &(Exchange){.chain = true,
                                         .size = 2,
                                         .vertices = {arcs->items[i].from, arcs->items[i].to}});
}

static void add_unmatched(Strips *strips)
{
    const Scene *scene = strips->scene;
    int count = 0;
    for (int v = 0; v < pool_size(scene->pool); v++)
        count += !scene->vertices[v].planned;
    if (count)
        add_heading(strips, "Unmatched vertices", count);
    for (int v = 0; v < pool_size(scene->pool); v++)
        if (!scene->vertices[v].planned) {
            make_room(strips, 1, 1);
            int start = strips->sheet->pen.x;
            add_node(strips, v);
            strips->sheet->pen.x = start + strips->slot;
        }
}

static void add_rays(Strips *strips)
{
    const Pool *pool = strips->scene->pool;
    int v = strips->subject;
    for (int other = 0; other < pool_size(pool); other++) {
        bool out =
            pool_arc(pool, v, other) >= 0 && scene_arc(strips->scene, (Arc){v, other}) == ARC_OTHER;
        bool in =
            pool_arc(pool, other, v) >= 0 && scene_arc(strips->scene, (Arc){other, v}) == ARC_OTHER;
        /* A level ray would seem to join the exchanges that it passes. */
        if ((out || in) && strips->places[other].y != strips->places[v].y)
            PUSH(&strips->sheet->rays,
                 (Ray){.from = strips->places[v], .to = strips->places[other], .role = ROLE_ARC});
    }
    strips->sheet->most_rays = MOST_RAYS;
}

static void add_sections(Strips *strips)
{
    CLEAR(strips->places, pool_size(strips->scene->pool));
    add_exchanges(strips, "Planned exchanges", strips->scene->plan, true);
    add_exchanges(strips, "New in the repair", strips->scene->repair, false);
    add_failed_arcs(strips);
    add_unmatched(strips);
}

/* Spreads the rows as far as the window holds them all, which leaves the rays room. */
static void spread_sections(Strips *strips, int height)
{
    Sheet *sheet = strips->sheet;
    int width = sheet->width;
    add_sections(strips);
    if (sheet->extent.y >= height)
        return;
    for (strips->leading = MOST_LEADING; strips->leading >= 0; strips->leading--) {
        sheet_free(sheet);
        sheet->width = width;
        add_sections(strips);
        if (sheet->extent.y <= height)
            break;
    }
}

void strips_build(const Context *context, Sheet *sheet, int height)
{
    const Scene *scene = context->scene;
    const Pool *pool = scene->pool;
    Strips strips = {.sheet = sheet,
                     .context = context,
                     .scene = scene,
                     .subject = context->cursor.kind ? context->subject : -1,
                     .places = NEW(Point, pool_size(pool))};
    for (int v = 0; v < pool_size(pool); v++)
        strips.slot = MAX(strips.slot, MIN(draw_width(pool_id(pool, v)), NODE_ID_CELLS));
    strips.slot += sheet->width < 60 ? 4 : 6;
    spread_sections(&strips, height);
    if (strips.subject >= 0)
        add_rays(&strips);
    free(strips.places);
}
