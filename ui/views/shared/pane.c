#include "views/shared/pane.h"

enum { NARROWEST_WITH_MARGIN = 45 };

void pane_place(Pane *pane, const PaneKind *kind, Rect box, bool focused)
{
    pane->kind = kind;
    pane->box = box;
    pane->focused = focused;
    pane->window.area =
        rect_inset(box, 1 + (box.width >= NARROWEST_WITH_MARGIN ? kind->margin : 0), 1);
    pane->rows.area = rect_inset(box, 1, 1);
    if (!pane->state)
        pane->state = NEW(char, kind->state_size);
}

static Sheet build_sheet(Pane *pane, const Context *context)
{
    Sheet sheet = {.width = pane->window.area.width};
    if (pane->kind->build)
        pane->kind->build(pane, context, &sheet);
    return sheet;
}

static Listing build_table(Pane *pane, const Context *context)
{
    Listing table = {0};
    pane->kind->fill(context, &table);
    listing_arrange(&table, &pane->rows, context->cursor, context->subject);
    return table;
}

/* Returns false if there is no row to draw. */
static bool draw_table(Pane *pane, const Context *context)
{
    Listing table = build_table(pane, context);
    bool has_rows = table.rows.count > 0;
    if (has_rows) {
        listing_draw(&table, &pane->rows, pane->focused);
        draw_scrollbar(pane->box, pane->rows.top, pane->rows.area.height - 1, table.shown.count);
    }
    if (pane->rows.filter[0]) {
        Text note = {0};
        text_printf(&note, " %d of %d rows hold '%s'; Esc shows all ", table.shown.count,
                    table.rows.count, pane->rows.filter);
        draw_cut(pane->box, 1, pane->box.height - 1, pane->box.width - 2, ROLE_WARNING,
                 text_string(&note));
        text_free(&note);
    }
    listing_free(&table);
    return has_rows;
}

static void draw_sheet(Pane *pane, const Context *context)
{
    Window *window = &pane->window;
    Sheet sheet = build_sheet(pane, context);
    /* The answer at the top of a pane stays in sight while the cursor is elsewhere. */
    if (pane->kind->follows)
        window_follow(window, &sheet, context->cursor);
    else if (!pane->focused)
        window->corner = (Point){0, 0};
    /* What a new failure breaks comes first. */
    int failures = scenario_size(context->scene->pending) + scenario_size(&context->game->moves);
    if (failures > pane->failures)
        window->corner.y = 0;
    pane->failures = failures;
    window_draw(window, &sheet, context->cursor);
    draw_scrollbar(pane->box, window->corner.y, window->area.height, sheet.extent.y);
    sheet_free(&sheet);
}

void pane_draw(Pane *pane, const Context *context)
{
    const PaneKind *kind = pane->kind;
    if (pane->box.width <= 2 || pane->box.height <= 2)
        return;
    Text title = {0};
    if (kind->title)
        kind->title(pane, context, &title);
    draw_box(pane->box, pane->focused, title.count ? text_string(&title) : kind->name);
    text_free(&title);
    if (kind->legend)
        mark_legend(context->scene, pane->box, kind->draw != NULL);
    if (kind->draw)
        kind->draw(pane, context);
    else if (!kind->fill || !draw_table(pane, context))
        draw_sheet(pane, context);
}

Target pane_target(Pane *pane, const Context *context)
{
    if (!pane->kind->fill)
        return context->cursor;
    Listing table = build_table(pane, context);
    Target selected = listing_selected(&table, &pane->rows);
    listing_free(&table);
    return selected;
}

/* The cursor goes with a row that is a person or a crossmatch. This frees the table. */
static ViewRequest follow_row(Pane *pane, Listing *table, bool moved)
{
    Target selected = listing_selected(table, &pane->rows);
    listing_free(table);
    bool follows = moved && selected.kind != TARGET_ROW;
    return (ViewRequest){.kind = follows ? REQUEST_SELECT : REQUEST_NOTHING, .target = selected};
}

ViewRequest pane_move(Pane *pane, const Context *context, Move move)
{
    if (pane->kind->move)
        return pane->kind->move(pane, context, move);
    if (pane->kind->fill) {
        Listing table = build_table(pane, context);
        return follow_row(pane, &table, listing_move(&table, &pane->rows, move));
    }
    Sheet sheet = build_sheet(pane, context);
    /* An adversary who may fail no arc has no use for a cursor on one. */
    bool skips_arcs = context->scene->game && !context->game->supposing &&
                      game_arc_budget(context->game) == 0,
         has_stops = false;
    for (int i = 0; i < sheet.spans.count; i++) {
        Span *span = &sheet.spans.items[i];
        span->stop &= !skips_arcs || span->target.kind != TARGET_ARC;
        has_stops |= span->stop;
    }
    ViewRequest request = {.kind = has_stops ? REQUEST_SELECT : REQUEST_NOTHING,
                           .target = context->cursor};
    window_move(&pane->window, &sheet, move, &request.target);
    sheet_free(&sheet);
    return request;
}

ViewRequest pane_click(Pane *pane, const Context *context, Point point)
{
    ViewRequest request = {.kind = REQUEST_NOTHING, .target = context->cursor};
    if (pane->kind->click)
        return rect_has(pane->window.area, point.x, point.y)
                   ? pane->kind->click(pane, context, point)
                   : request;
    if (pane->kind->fill) {
        Listing table = build_table(pane, context);
        return follow_row(pane, &table, listing_click(&table, &pane->rows, point));
    }
    Sheet sheet = build_sheet(pane, context);
    if (window_click(&pane->window, &sheet, point, &request.target))
        request.kind = REQUEST_SELECT;
    sheet_free(&sheet);
    return request;
}

ViewRequest pane_scroll(Pane *pane, const Context *context, Move move)
{
    if (pane->kind->move || pane->kind->fill)
        return pane_move(pane, context, move);
    pane->window.corner.y += move_lines(move, 0, 0);
    return request_of(REQUEST_NOTHING);
}

void pane_forget(Pane *pane)
{
    if (pane->state && pane->kind->release)
        pane->kind->release(pane->state);
    free(pane->state);
    *pane = (Pane){0};
}
