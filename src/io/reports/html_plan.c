/* The plan in inline SVG. Each exchange is a small drawing of its own, so that a plan of any size
 * flows over lines and pages. Every mark differs in shape as well as colour, for a grey printer. */
#include "io/reports/html_page.h"

enum { LETTER = 8, MOST_LETTERS = 12, BOX_HEIGHT = 24, GAP = 26, MARGIN = 3, RETURN_DEPTH = 13 };

typedef struct {
    const Page *page;
    const Scenario *withdrawn; /* by which the donors are named */
    const Scenario *failures;  /* to mark */
    const bool *is_new;        /* per patient: the transplant is */
} Pen;

static int letter_count(const char *string)
{
    int count = 0;
    for (; *string; string++)
        count += (*string & 0xc0) != 0x80;
    return count;
}

/* Long ids tend to share their start, so it is the end that is kept. */
static const char *last_letters(const char *id)
{
    if (letter_count(id) > MOST_LETTERS)
        while (letter_count(id) >= MOST_LETTERS || (*id & 0xc0) == 0x80)
            id++;
    return id;
}

static int box_width(const Pen *pen, int vertex)
{
    const char *id = pool_id(pen->page->pool, vertex), *shown = last_letters(id);
    /* Letters of three bytes or more are mostly twice as wide. */
    int letters = MAX(letter_count(shown), 2 * (int)strlen(shown) / 3) + (shown != id);
    return LETTER * MAX(letters, 3) + 14;
}

static void add_box(const Pen *pen, int vertex, int x)
{
    const Page *page = pen->page;
    const char *id = pool_id(page->pool, vertex), *shown = last_letters(id);
    int width = box_width(pen, vertex);
    bool failed = scenario_has_vertex(pen->failures, vertex);
    bool sensitized = pool_is_sensitized(page->pool, vertex, page->result->settings.sensitized);
    text_printf(page->out,
                "<g class=\"%s%s\"><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>"
                "<text x=\"%d\" y=\"%d\">%s",
                failed ? "failed" : "vertex", sensitized ? " sensitized" : "", x, MARGIN, width,
                BOX_HEIGHT, pool_is_ndd(page->pool, vertex) ? 0 : BOX_HEIGHT / 2, x + width / 2,
                MARGIN + BOX_HEIGHT / 2 + 4, shown == id ? "" : "&#8230;");
    html_text(page->out, shown);
    text_add(page->out, "</text></g>");
}

static Giver giver_on(const Pen *pen, Arc arc)
{
    return (Giver){arc.from, scenario_giver(pen->withdrawn, pen->page->pool, arc)};
}

static const char *arc_class(const Pen *pen, Arc arc)
{
    if (scenario_has_arc(pen->failures, arc) ||
        scenario_bars_donor(pen->failures, giver_on(pen, arc).donor, arc.to))
        return "failed";
    return pen->is_new && pen->is_new[arc.to] ? "new" : "arc";
}

static void add_arrow(const Pen *pen, Arc arc, int x)
{
    int y = MARGIN + BOX_HEIGHT / 2;
    text_printf(pen->page->out,
                "<g class=\"%s\"><path d=\"M%d %dh%d\"/><path class=\"head\" d=\"M%d "
                "%dl-8-4v8z\"/></g>",
                arc_class(pen, arc), x + 1, y, GAP - 9, x + GAP - 1, y);
}

static void add_return(const Pen *pen, Arc arc, int from, int to)
{
    int y = MARGIN + BOX_HEIGHT + 1;
    text_printf(pen->page->out,
                "<g class=\"%s\"><path d=\"M%d %dv%dH%dv%d\"/><path class=\"head\" d=\"M%d "
                "%dl-4 8h8z\"/></g>",
                arc_class(pen, arc), from, y, RETURN_DEPTH, to, 7 - RETURN_DEPTH, to, y);
}

/* The boxes have room for neither donors nor long ids. */
static void add_caption(const Pen *pen, const Exchange *exchange)
{
    const Page *page = pen->page;
    bool needed = page->pool->donors.count > 0;
    for (int i = 0; i < exchange->size; i++)
        needed |= letter_count(pool_id(page->pool, exchange->vertices[i])) > MOST_LETTERS;
    bool locked = plan_holds(&page->situation.locked, exchange);
    if (!needed && !locked)
        return;
    text_add(page->out, "<figcaption>");
    for (int step = 0; needed && step < exchange_pairs(exchange); step++) {
        Arc arc = exchange_arc(exchange, step);
        text_add(page->out, step ? "<br>" : "");
        phrase_transplant(&page->phrase, giver_on(pen, arc), arc.to);
    }
    if (locked)
        text_add(page->out, needed ? "<br><b>locked</b>" : "<b>locked</b>");
    text_add(page->out, "</figcaption>");
}

static void add_exchange(const Pen *pen, const Exchange *exchange)
{
    Text *out = pen->page->out;
    const int *vertices = exchange->vertices;
    int last = exchange->size - 1, width = 2 * MARGIN + last * GAP, x = MARGIN;
    int height = 2 * MARGIN + BOX_HEIGHT + RETURN_DEPTH;
    for (int i = 0; i <= last; i++)
        width += box_width(pen, vertices[i]);
    text_printf(out, "<figure><svg width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">", width,
                height, width, height);
    for (int i = 0; i <= last; i++) {
        add_box(pen, vertices[i], x);
        x += box_width(pen, vertices[i]);
        if (i < last)
            add_arrow(pen, exchange_arc(exchange, i), x);
        x += GAP;
    }
    if (!exchange->chain)
        add_return(pen, exchange_arc(exchange, last),
                   width - MARGIN - box_width(pen, vertices[last]) / 2,
                   MARGIN + box_width(pen, vertices[0]) / 2);
    text_add(out, "</svg>");
    add_caption(pen, exchange);
    text_add(out, "</figure>\n");
}

static int by_shape(const void *left, const void *right)
{
    const Exchange *a = left, *b = right;
    if (a->chain != b->chain)
        return a->chain - b->chain;
    return a->size != b->size ? a->size - b->size : a->vertices[0] - b->vertices[0];
}

/* Draws the exchanges that have a marked vertex, or those that have none, like beside like. */
static void add_group(const Pen *pen, const char *heading, const Matching *matching,
                      const bool *marked, bool with)
{
    Matching group = {0};
    for (int i = 0; i < matching->count; i++)
        if ((exchange_count(&matching->items[i], marked) > 0) == with)
            PUSH(&group, matching->items[i]);
    if (!group.count)
        return;
    qsort(group.items, (size_t)group.count, sizeof(Exchange), by_shape);
    if (heading)
        text_printf(pen->page->out, "<h3>%s</h3>\n", heading);
    text_add(pen->page->out, "<div>\n");
    for (int i = 0; i < group.count; i++) {
        if (i && group.items[i].chain != group.items[i - 1].chain)
            text_add(pen->page->out, "</div>\n<div>\n");
        add_exchange(pen, &group.items[i]);
    }
    text_add(pen->page->out, "</div>\n");
    matching_free(&group);
}

static void add_legend(const Page *page, const Matching *plan)
{
    Text *out = page->out;
    int chains = 0;
    for (int i = 0; i < plan->count; i++)
        chains += plan->items[i].chain;
    int cycles = plan->count - chains;
    text_printf(out, "<p>%d transplant%s", matching_pairs(plan), plural(matching_pairs(plan)));
    if (cycles)
        text_printf(out, " in %d cycle%s", cycles, plural(cycles));
    if (chains)
        text_printf(out, " %s %d chain%s", cycles ? "and" : "in", chains, plural(chains));
    text_add(out, ".</p>\n");
    text_add(out, "<p class=\"note\">An arrow leads from a pair's donor to the next pair's "
                  "patient.");
    text_add(out, page->pool->ndds ? " A square box is a non-directed or bridge donor." : "");
    text_add(out, page->result->sensitized.total ? " Shaded pairs are highly sensitized." : "");
    text_add(out, changes_crossmatches(&page->changes) ? " Thick green arrows are new." : "");
    text_add(out, scenario_size(&page->pending) ? " What is dashed and red has failed." : "");
    text_add(out, "</p>\n");
}

void html_plan(const Page *page)
{
    const Result *result = page->result;
    bool repaired = result->task == TASK_REPAIR;
    const Matching *plan = html_subject(page);
    const Matching *former = repaired ? &result->plan : &page->study->plan;
    bool *changed = NEW(bool, pool_size(page->pool)), *touched = NEW(bool, pool_size(page->pool));
    for (int i = 0; i < page->changes.count; i++) {
        const Change *change = &page->changes.items[i];
        changed[change->patient] = touched[change->patient] = true;
        if (change->was.vertex != NOBODY)
            touched[change->was.vertex] = true;
    }
    Pen before = {page, &page->study->log.known, &result->pins, NULL};
    Pen now = {page, &result->pins, &result->pins, changed};
    text_printf(page->out, "<section id=\"plan\">\n<h2>The %splan</h2>\n",
                repaired              ? "repaired "
                : page->changes.count ? "new "
                                      : "");
    add_legend(page, plan);
    if (page->changes.count) {
        add_group(&before, "Exchanges that change, as they were", former, touched, true);
        add_group(&now, "What takes their place", plan, touched, true);
    }
    add_group(result->task == TASK_ATTACK ? &before : &now,
              page->changes.count ? "Unchanged" : NULL, plan, touched, false);
    text_add(page->out, "</section>\n");
    free(changed);
    free(touched);
}
