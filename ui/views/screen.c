#include "views/screen.h"

#include "views/bars.h"
#include "views/cover_table.h"
#include "views/explain.h"
#include "views/guide.h"

#define NCURSES_NOMACROS
#include <curses.h>

enum { FULL_WIDTH = 80, FULL_HEIGHT = 24, TOUR_PANE_LINES = 14 };

static const PaneKind *const graph_kinds[GRAPH_VIEW_COUNT] = {
    [GRAPH_DIAGRAM] = &diagram_pane, [GRAPH_MATRIX] = &matrix_pane, [GRAPH_VERTEX] = &vertex_pane};
static const PaneKind *const pane_kinds[PANE_COUNT] = {
    [PANE_PLAN] = &plan_pane, [PANE_TRACE] = &trace_pane, [PANE_BOUNDS] = &bounds_pane};

static const PaneKind *kind_of(const Screen *screen, PaneId id)
{
    return id == PANE_GRAPH ? graph_kinds[screen->view] : pane_kinds[id];
}

static Pane *pane_of(Screen *screen, PaneId id)
{
    Pane *pane = id == PANE_GRAPH ? &screen->graphs[screen->view] : &screen->panes[id];
    if (!pane->state)
        pane->state = NEW(char, kind_of(screen, id)->state_size);
    return pane;
}

static int sentence_lines(void)
{
    return LINES >= 12 ? 2 : LINES >= 7;
}

/* What the header, the sentence and the footer leave. */
static Rect body(void)
{
    return (Rect){.y = 1, .width = COLS, .height = MAX(0, LINES - 2 - sentence_lines())};
}

/* The message, or else what the view in front has to explain. */
static Role word_sentence(const Screen *screen, const Context *context, Text *words)
{
    const Dialog *dialog = &screen->dialog;
    const char *message = screen->message.message;
    Role role = *message ? screen->message_role : ROLE_TEXT;
    if (*message)
        text_printf(words, "%s%s", role == ROLE_ERROR ? "Error: " : "", message);
    else if (screen->prompt.lead)
        prompt_explain(&screen->prompt, words);
    else if (!dialog->kind && (!context->session->tour.on || context->scene->game))
        role = explain_scene(words, context);
    else if (dialog->kind && dialog->kind->explain)
        dialog->kind->explain(dialog, context, words);
    return role;
}

static void draw_sentence(const Screen *screen, const Context *context, Rect area)
{
    Text words = {0};
    Role role = word_sentence(screen, context, &words);
    bars_sentence(text_string(&words), role, area);
    text_free(&words);
}

/* It keeps clear of a sentence that has grown. */
static void arrange_dialog(Screen *screen, const Context *context, Rect room)
{
    Text words = {0};
    word_sentence(screen, context, &words);
    int more = bars_sentence_lines(text_string(&words), COLS) - sentence_lines();
    room.height -= MAX(0, MIN(more, room.height / 3));
    dialog_arrange(&screen->dialog, context, room);
    text_free(&words);
}

/* The guide is on top, and leaves no room for the trace. A table goes below the other panes, or if
 * it must in their place. */
static void arrange_tour(Screen *screen, const Context *context, Rect all, Rect *boxes)
{
    int guide = MIN(guide_height(all.width), all.height), rest = all.height - guide;
    int plan = all.width < FULL_WIDTH ? 0 : MAX(39, MIN(all.width * 2 / 5, 70));
    int high = rest >= 2 * TOUR_PANE_LINES  ? rest - TOUR_PANE_LINES
               : guide_shows_table(context) ? 0
                                            : rest;
    screen->guide = (Rect){0, all.y, all.width, guide};
    boxes[PANE_GRAPH] = (Rect){0, all.y + guide, all.width - plan, high};
    boxes[PANE_PLAN] = (Rect){all.width - plan, all.y + guide, plan, high};
    screen->table = (Rect){0, all.y + guide + high, all.width, rest - high};
    screen->focus = screen->focus == PANE_PLAN && plan ? PANE_PLAN : PANE_GRAPH;
}

void screen_arrange(Screen *screen, const Context *context)
{
    Rect all = body(), boxes[PANE_COUNT] = {0};
    screen->guide = screen->table = (Rect){0};
    if (context->session->tour.on) {
        arrange_tour(screen, context, all, boxes);
    } else if (screen->zoomed || COLS < FULL_WIDTH || LINES < FULL_HEIGHT) {
        boxes[screen->focus] = all;
    } else {
        int low = all.height * 7 / 20, high = all.height - low;
        int plan = MAX(39, MIN(all.width * 2 / 5, 70)), bounds = MAX(25, all.width * 7 / 25);
        boxes[PANE_GRAPH] = (Rect){0, all.y, all.width - plan, high};
        boxes[PANE_PLAN] = (Rect){all.width - plan, all.y, plan, high};
        boxes[PANE_TRACE] = (Rect){0, all.y + high, all.width - bounds, low};
        boxes[PANE_BOUNDS] = (Rect){all.width - bounds, all.y + high, bounds, low};
    }
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        Pane *pane = pane_of(screen, id);
        int margin = boxes[id].width > 44 ? kind_of(screen, id)->margin : 0;
        pane->box = boxes[id];
        pane->window.area = rect_inset(boxes[id], 1 + margin, 1);
    }
    if (screen->dialog.kind)
        arrange_dialog(screen, context, all);
}

static Sheet build_sheet(Screen *screen, const Context *context, PaneId id)
{
    Pane *pane = pane_of(screen, id);
    Sheet sheet = {.width = pane->window.area.width};
    kind_of(screen, id)->build(pane, context, &sheet);
    return sheet;
}

static void draw_pane(Screen *screen, const Context *context, PaneId id)
{
    const PaneKind *kind = kind_of(screen, id);
    Pane *pane = pane_of(screen, id);
    Window *window = &pane->window;
    if (pane->box.width <= 2 || pane->box.height <= 2)
        return;
    Text title = {0};
    kind->title(pane, context, &title);
    draw_box(pane->box, id == screen->focus && !screen->dialog.kind, text_string(&title));
    text_free(&title);
    if (id == PANE_GRAPH)
        mark_legend(context->scene, pane->box, screen->view == GRAPH_MATRIX);
    if (kind->draw) {
        kind->draw(pane, context);
        return;
    }
    Sheet sheet = build_sheet(screen, context, id);
    /* The verdict stays in sight while the cursor is elsewhere. */
    if (id == PANE_GRAPH)
        window_follow(window, &sheet, context->cursor);
    else if (screen->focus != id)
        window->corner = (Point){0, 0};
    window_draw(window, &sheet, context->cursor);
    draw_scrollbar(pane->box, window->corner.y, window->area.height, sheet.extent.y);
    sheet_free(&sheet);
}

static void draw_tour(const Screen *screen, const Context *context)
{
    const Event *event = context->scene->moment.event;
    if (screen->guide.width > 2 && screen->guide.height > 2)
        guide_draw(context, screen->guide);
    if (screen->table.width <= 4 || screen->table.height <= 2)
        return;
    Window window = {.area = rect_inset(screen->table, 2, 1)};
    Sheet sheet = {.width = window.area.width};
    draw_box(screen->table, false, "The rows to cover");
    if (event && event->rows.count)
        cover_table(&sheet, context, event);
    else
        sheet_flow(&sheet, ROLE_DIM, "The steps of the proof show their table here.");
    window_draw(&window, &sheet, (Target){0});
    sheet_free(&sheet);
}

void screen_draw(Screen *screen, const Context *context)
{
    Rect footer = {.y = LINES - 1, .width = COLS, .height = 1};
    screen_arrange(screen, context);
    draw_fill((Rect){.width = COLS, .height = LINES}, ROLE_TEXT);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        draw_pane(screen, context, id);
    draw_tour(screen, context);
    if (screen->dialog.kind)
        dialog_draw(&screen->dialog, context);
    bars_header(context, (Rect){.width = COLS, .height = 1});
    draw_sentence(screen, context, (Rect){0, footer.y - sentence_lines(), COLS, sentence_lines()});
    if (screen->prompt.lead)
        prompt_draw(&screen->prompt, footer);
    else if (LINES > 1 && screen->dialog.kind)
        bars_other_keys(screen->dialog.kind->keys, footer);
    else if (LINES > 1 && context->session->tour.on)
        bars_other_keys(guide_keys(context), footer);
    else if (LINES > 1)
        bars_keys(context, footer);
    refresh();
}

/* The bounds have no rows of their own, so a move there goes through the trace. */
static PaneId mover_of(PaneId id)
{
    return id == PANE_BOUNDS ? PANE_TRACE : id;
}

static ViewRequest move_in(Screen *screen, const Context *context, PaneId id, Move way)
{
    if (kind_of(screen, id)->move)
        return kind_of(screen, id)->move(pane_of(screen, id), context, way);
    Sheet sheet = build_sheet(screen, context, id);
    /* An adversary who may fail no arc has no use for a cursor on one. */
    bool skips_arcs = context->scene->game && game_arc_budget(&context->session->game) == 0;
    for (int i = 0; skips_arcs && i < sheet.spans.count; i++)
        sheet.spans.items[i].stop &= sheet.spans.items[i].target.kind != TARGET_ARC;
    ViewRequest request = {.kind = REQUEST_SELECT, .target = context->cursor};
    window_move(&pane_of(screen, id)->window, &sheet, way, &request.target);
    sheet_free(&sheet);
    return request;
}

ViewRequest screen_key(Screen *screen, const Context *context, int key)
{
    ActionId action = action_of_key(key);
    Move way;
    if (action != ACTION_REPAINT && screen->prompt.lead)
        return prompt_key(&screen->prompt, context, key);
    if (action != ACTION_REPAINT && screen->dialog.kind)
        return dialog_key(&screen->dialog, context, key);
    if (action_move(action, &way))
        return move_in(screen, context, mover_of(screen->focus), way);
    return (ViewRequest){.kind = action == ACTION_COUNT ? REQUEST_PASS : REQUEST_ACTION,
                         .action = action};
}

ViewRequest screen_paste(Screen *screen, const char *text)
{
    Dialog *dialog = &screen->dialog;
    if (dialog->kind && dialog->kind->paste)
        return dialog->kind->paste(dialog, text);
    Field *field =
        dialog->kind && dialog->kind->paste_into ? dialog->kind->paste_into(dialog) : NULL;
    bool opens = !field && !screen->prompt.lead;
    if (opens) {
        dialog->opener = NULL;
        prompt_open(&screen->prompt, ":");
        text += *text == ':';
    }
    ViewRequest request = request_of(REQUEST_NOTHING);
    if (!field_paste(field ? field : &screen->prompt.field, text))
        request =
            request_with_text(REQUEST_ERROR, "what was pasted is too long for a line; to read a "
                                             "pool, save it and use :open; P takes a plan");
    request.closes = opens;
    return request;
}

/* Gives the focus to the pane at that point, if there is one. */
static bool focus_at(Screen *screen, Point point)
{
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (rect_has(pane_of(screen, id)->box, point.x, point.y)) {
            screen->focus = id;
            return true;
        }
    return false;
}

ViewRequest screen_click(Screen *screen, const Context *context, Point point)
{
    if (screen->dialog.kind)
        return dialog_click(&screen->dialog, context, point);
    ViewRequest request = {.kind = REQUEST_NOTHING, .target = context->cursor};
    if (!focus_at(screen, point))
        return request;
    const PaneKind *kind = kind_of(screen, screen->focus);
    Pane *pane = pane_of(screen, screen->focus);
    if (kind->click && rect_has(pane->window.area, point.x, point.y))
        return kind->click(pane, context, point);
    if (!kind->build)
        return request;
    Sheet sheet = build_sheet(screen, context, screen->focus);
    if (window_click(&pane->window, &sheet, point, &request.target))
        request.kind = REQUEST_SELECT;
    sheet_free(&sheet);
    return request;
}

ViewRequest screen_scroll(Screen *screen, const Context *context, Point point, Move way)
{
    if (screen->dialog.kind)
        return dialog_key(&screen->dialog, context, way == MOVE_UP ? KEY_UP : KEY_DOWN);
    if (!focus_at(screen, point))
        return request_of(REQUEST_NOTHING);
    PaneId id = mover_of(screen->focus);
    if (kind_of(screen, id)->move)
        return move_in(screen, context, id, way);
    pane_of(screen, id)->window.corner.y += move_lines(way, 0, 0);
    return request_of(REQUEST_NOTHING);
}

void screen_show_view(Screen *screen, GraphView view)
{
    screen->view = view;
    screen->focus = PANE_GRAPH;
    screen->graphs[view].window = (Window){0};
}

void screen_show_cursor(Screen *screen)
{
    screen->focus = PANE_GRAPH;
    screen->graphs[screen->view].window.brought = (Target){0};
}

static void forget_panes(Pane *panes, const PaneKind *const *kinds, int count)
{
    for (int i = 0; i < count; i++) {
        if (panes[i].state && kinds[i]->release)
            kinds[i]->release(panes[i].state);
        free(panes[i].state);
        panes[i] = (Pane){0};
    }
}

void screen_forget(Screen *screen)
{
    forget_panes(screen->graphs, graph_kinds, GRAPH_VIEW_COUNT);
    forget_panes(screen->panes, pane_kinds, PANE_COUNT);
    dialog_close(&screen->dialog);
}
