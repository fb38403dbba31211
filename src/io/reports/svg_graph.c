#include "io/reports/svg_graph.h"

#include "io/reports/html_text.h"
#include "model/situation.h"

#include <math.h>

enum { RADIUS = 18, LINE_PITCH = 43, NODE_PITCH = 100, NODE_LETTERS = 6, HEAD = 11 };

/* In the order in which arcs lie on one another. */
typedef enum { LOOK_OTHER, LOOK_BROKEN, LOOK_PLAN, LOOK_REPAIR, LOOK_FAILED, LOOK_COUNT } Look;

static const char *const classes[LOOK_COUNT] = {"other", "broken", "plan", "repair", "failed"};

/* Each look differs in its line too, so that it survives a black and white print. */
const char svg_graph_style[] =
    ".other{color:#a6a6a6;stroke-width:1.2}.plan{color:#0072b2;stroke-width:3.5}"
    ".broken{color:#79aed0;stroke-width:3.5}.repair{color:#00875f;stroke-width:6}"
    ".failed{color:#c44a00;stroke-width:3}"
    ".line{stroke:currentColor;fill:none}.head{fill:currentColor}.core{stroke:#fff;stroke-width:2}"
    ".broken .line{stroke-dasharray:3 4}.failed .line{stroke-dasharray:9 5}"
    ".node{stroke:currentColor;fill:#fff}.repair .node{stroke-width:3.5;fill:#dff3ea}"
    ".plan .node{fill:#e2f0f9}.failed .node{fill:#fde6d6}.broken .node{stroke-dasharray:3 4}"
    ".id{text-anchor:middle;font-weight:bold}.tiny{text-anchor:middle;font-size:10px}"
    ".cross{text-anchor:middle;font-size:24px;font-weight:bold;fill:#c44a00}"
    ".note{font-size:14px;fill:#555}";

int svg_letters(const char *words)
{
    int letters = 0;
    for (; *words; words++)
        letters += ((unsigned char)*words & 0xc0) != 0x80;
    return letters;
}

void svg_short_id(Text *label, const Pool *pool, int vertex, int letters)
{
    const char *id = pool_id(pool, vertex);
    bool cut = svg_letters(id) > letters;
    while (cut && (svg_letters(id) >= letters || ((unsigned char)*id & 0xc0) == 0x80))
        id++;
    text_printf(label, "%s%s", cut ? "…" : "", id);
}

void svg_text(Text *out, Spot at, const char *class, const char *words)
{
    text_printf(out, "<text x=\"%.0f\" y=\"%.0f\" class=\"%s\">", at.x, at.y, class);
    html_text(out, words);
    text_add(out, "</text>\n");
}

static const Exchange *exchange_of(const Matching *matching, int vertex)
{
    int index = matching ? plan_find(matching, vertex) : -1;
    return index < 0 ? NULL : &matching->items[index];
}

static bool uses(const Matching *matching, Arc arc)
{
    const Exchange *exchange = exchange_of(matching, arc.from);
    for (int i = 0; exchange && i < exchange_pairs(exchange); i++)
        if (exchange_arc(exchange, i).from == arc.from)
            return exchange_arc(exchange, i).to == arc.to;
    return false;
}

/* An exchange that a repair leaves as it is counts as planned. */
static Look vertex_look(const Picture *picture, int vertex)
{
    const Exchange *repaired = exchange_of(picture->repair, vertex);
    if (scenario_has_vertex(picture->failures, vertex))
        return LOOK_FAILED;
    if (repaired)
        return plan_holds(picture->plan, repaired) ? LOOK_PLAN : LOOK_REPAIR;
    if (!exchange_of(picture->plan, vertex))
        return LOOK_OTHER;
    return picture->repair ? LOOK_BROKEN : LOOK_PLAN;
}

static Look arc_look(const Picture *picture, Arc arc)
{
    if (scenario_has_arc(picture->failures, arc))
        return LOOK_FAILED;
    if (uses(picture->repair, arc))
        return vertex_look(picture, arc.from);
    if (!uses(picture->plan, arc))
        return LOOK_OTHER;
    return picture->repair ? LOOK_BROKEN : LOOK_PLAN;
}

/* Between two centres, and `aside` of their line, so that opposite arcs stay apart. */
static void add_arrow(Text *out, Spot from, Spot to, double aside, Look look)
{
    double length = hypot(to.x - from.x, to.y - from.y), wing = look ? 7 : 4;
    Spot along = {(to.x - from.x) / length, (to.y - from.y) / length}, across = {-along.y, along.x};
    from = (Spot){from.x + aside * across.x, from.y + aside * across.y};
    Spot tip = {from.x + (length - RADIUS - 2) * along.x, from.y + (length - RADIUS - 2) * along.y};
    Spot neck = {tip.x - HEAD * along.x, tip.y - HEAD * along.y};
    text_printf(out, "<g class=\"%s\">", classes[look]);
    for (int core = 0; core <= (look == LOOK_REPAIR); core++)
        text_printf(out, "<path class=\"%s\" d=\"M%.0f %.0fL%.0f %.0f\"/>", core ? "core" : "line",
                    from.x + (RADIUS - 3) * along.x, from.y + (RADIUS - 3) * along.y, neck.x,
                    neck.y);
    text_printf(out, "<path class=\"head\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/></g>\n", tip.x,
                tip.y, neck.x + wing * across.x, neck.y + wing * across.y, neck.x - wing * across.x,
                neck.y - wing * across.y);
    if (look == LOOK_FAILED)
        svg_text(out, (Spot){from.x + length / 2 * along.x, from.y + length / 2 * along.y + 8},
                 "cross", "✕");
}

static void add_node(Text *out, const Picture *picture, int vertex, Spot at, Look look)
{
    Text label = {0};
    svg_short_id(&label, picture->pool, vertex, NODE_LETTERS);
    text_printf(out,
                "<g class=\"%s\"><rect class=\"node\" x=\"%.0f\" y=\"%.0f\" width=\"%d\" "
                "height=\"%d\" rx=\"%d\"/></g>",
                classes[look], at.x - RADIUS, at.y - RADIUS, 2 * RADIUS, 2 * RADIUS,
                pool_is_ndd(picture->pool, vertex) ? 2 : RADIUS);
    bool tiny = svg_letters(text_string(&label)) > 3;
    svg_text(out, (Spot){at.x, at.y + (tiny ? 4 : 6)}, tiny ? "tiny" : "id", text_string(&label));
    if (look == LOOK_FAILED)
        svg_text(out, (Spot){at.x + RADIUS + 3, at.y - RADIUS + 5}, "cross", "✕");
    text_free(&label);
}

static void add_network(Text *out, const Network *network, const Picture *picture)
{
    const Pool *pool = picture->pool;
    for (Look look = 0; look < LOOK_COUNT; look++)
        for (int a = 0; a < pool->arcs.count; a++) {
            Arc arc = pool->arcs.items[a];
            if (arc_look(picture, arc) == look)
                add_arrow(out, network->spots[arc.from], network->spots[arc.to],
                          pool_arc(pool, arc.to, arc.from) < 0 ? 0 : 7, look);
        }
    for (int v = 0; v < pool_size(pool); v++)
        add_node(out, picture, v, network->spots[v], vertex_look(picture, v));
}

/* A cycle ends with its first pair again. */
static void add_exchange(Text *out, const Picture *picture, const Exchange *exchange, double y)
{
    int arcs = exchange_pairs(exchange);
    double pitch = fmin(NODE_PITCH, (GRAPH_WIDTH - 2.0 * RADIUS - 8) / arcs);
    for (int i = 0; i <= arcs; i++) {
        Spot at = {RADIUS + 4 + i * pitch, y};
        int vertex = exchange->vertices[i % exchange->size];
        if (i < arcs)
            add_arrow(out, at, (Spot){at.x + pitch, y}, 0,
                      arc_look(picture, exchange_arc(exchange, i)));
        add_node(out, picture, vertex, at, vertex_look(picture, vertex));
    }
}

/* Returns the y below them. */
static int add_exchanges(Text *out, const Picture *picture, const Matching *list,
                         const char *heading, int y, int most)
{
    Text words = {0};
    text_printf(&words, "%s: %d", heading, list->count);
    if (list->count > most)
        text_printf(&words, ", of which the first %d", most);
    svg_text(out, (Spot){0, y + 12}, "note", text_string(&words));
    text_free(&words);
    for (int i = 0; i < MIN(list->count, most); i++)
        add_exchange(out, picture, &list->items[i], y + (i + 1) * LINE_PITCH - 2);
    return y + MIN(list->count, most) * LINE_PITCH + RADIUS + 8;
}

static void add_changes(Text *out, const Picture *picture)
{
    enum { LINES = GRAPH_HEIGHT / LINE_PITCH - 1 };
    const Matching *plan = picture->plan, *repair = picture->repair;
    Matching before = {0}, after = {0};
    /* Those that fail come first, then those that only make way. */
    for (int hit = 1; hit >= 0; hit--)
        for (int i = 0; i < plan->count; i++)
            if ((exchange_hits(&plan->items[i], picture->failures) > 0) == hit &&
                (hit || (repair && !plan_holds(repair, &plan->items[i]))))
                PUSH(&before, plan->items[i]);
    for (int i = 0; repair && i < repair->count; i++)
        if (!plan_holds(plan, &repair->items[i]))
            PUSH(&after, repair->items[i]);
    Picture planned = *picture;
    planned.repair = NULL;
    int shown = MIN(before.count, LINES - MIN(after.count, LINES / 2));
    int y = before.count
                ? add_exchanges(out, &planned, &before, "Exchanges that fail or change", 0, shown)
                : add_exchanges(out, &planned, plan, "Exchanges of the plan", 0,
                                after.count ? LINES / 2 : LINES);
    if (after.count)
        add_exchanges(out, picture, &after, "New exchanges of the repair", y,
                      before.count ? LINES - shown : LINES / 2);
    matching_free(&before);
    matching_free(&after);
}

static void add_legend(Text *out)
{
    static const char *const words[LOOK_COUNT] = {"unused", "given up", "plan", "repair", "fails"};
    for (Look look = 0; look < LOOK_COUNT; look++) {
        Spot at = {112.0 * (int)look - RADIUS, GRAPH_HEIGHT + 18};
        add_arrow(out, at, (Spot){at.x + 76, at.y}, 0, look);
        svg_text(out, (Spot){at.x + 60, at.y + 5}, "note", words[look]);
    }
    svg_text(out, (Spot){0, GRAPH_HEIGHT + 46}, "note",
             "A circle is a pair, and a square a non-directed donor.");
}

void svg_graph(Text *out, const Network *network, const Picture *picture)
{
    if (network->fits)
        add_network(out, network, picture);
    else
        add_changes(out, picture);
    add_legend(out);
}
