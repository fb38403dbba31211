#include "views/screen.h"

#include "views/dialog.h"
#include "views/pane.h"

#define NCURSES_NOMACROS
#include <curses.h>

enum { FULL_WIDTH = 80, FULL_HEIGHT = 24, WHEEL_LINES = 3 };

static const Pane *pane_of(const App *app, PaneId id)
{
    static const Pane *const graphs[GRAPH_VIEW_COUNT] = {[GRAPH_DIAGRAM] = &diagram_pane,
                                                         [GRAPH_MATRIX] = &matrix_pane,
                                                         [GRAPH_VERTEX] = &vertex_pane};
    static const Pane *const others[PANE_COUNT] = {
        [PANE_PLAN] = &plan_pane, [PANE_TRACE] = &trace_pane, [PANE_BOUNDS] = &bounds_pane};
    return id == PANE_GRAPH ? graphs[app->view] : others[id];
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

void screen_arrange(App *app)
{
    Rect all = body(), *boxes = app->boxes;
    CLEAR(boxes, PANE_COUNT);
    if (app->zoomed || COLS < FULL_WIDTH || LINES < FULL_HEIGHT) {
        boxes[app->focus] = all;
    } else {
        int low = all.height * 7 / 20, high = all.height - low;
        int plan = MAX(39, MIN(all.width * 2 / 5, 70)), bounds = MAX(25, all.width * 7 / 25);
        boxes[PANE_GRAPH] = (Rect){0, all.y, all.width - plan, high};
        boxes[PANE_PLAN] = (Rect){all.width - plan, all.y, plan, high};
        boxes[PANE_TRACE] = (Rect){0, all.y + high, all.width - bounds, low};
        boxes[PANE_BOUNDS] = (Rect){all.width - bounds, all.y + high, bounds, low};
    }
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        int margin = boxes[id].width > 44 ? pane_of(app, id)->margin : 0;
        app->windows[id].area = rect_inset(boxes[id], 1 + margin, 1);
    }
    dialog_arrange(app, all);
}

static Sheet build_sheet(App *app, PaneId id)
{
    Sheet sheet = {.width = app->windows[id].area.width};
    pane_of(app, id)->build(app, &sheet);
    return sheet;
}

static void draw_pane(App *app, PaneId id)
{
    const Pane *pane = pane_of(app, id);
    Rect box = app->boxes[id];
    Window *window = &app->windows[id];
    Text title = {0};
    pane->title(app, &title);
    draw_box(box, id == app->focus && !app->dialog, text_string(&title));
    text_free(&title);
    if (id == PANE_GRAPH)
        mark_legend(app, box);
    if (pane->draw) {
        pane->draw(app, box);
        return;
    }
    Sheet sheet = build_sheet(app, id);
    /* The verdict stays in sight while the cursor is elsewhere. */
    if (id == PANE_GRAPH)
        window_follow(window, &sheet, app->cursor);
    else if (app->focus != id)
        window->corner = (Point){0, 0};
    window_draw(window, &sheet, app->cursor);
    draw_scrollbar(box, window->corner.y, window->area.height, sheet.extent.y);
    sheet_free(&sheet);
}

void screen_draw(App *app)
{
    screen_arrange(app);
    draw_fill((Rect){.width = COLS, .height = LINES}, ROLE_TEXT);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (app->boxes[id].width > 2 && app->boxes[id].height > 2)
            draw_pane(app, id);
    if (app->dialog)
        dialog_draw(app);
    bars_header(app, (Rect){.width = COLS, .height = 1});
    bars_sentence(app, (Rect){0, LINES - 1 - sentence_lines(), COLS, sentence_lines()});
    if (LINES > 1 || app->prompt.lead)
        bars_footer(app, (Rect){.y = LINES - 1, .width = COLS, .height = 1});
    refresh();
}

void screen_move(App *app, PaneId id, Move move)
{
    if (pane_of(app, id)->move) {
        pane_of(app, id)->move(app, move);
        return;
    }
    Sheet sheet = build_sheet(app, id);
    Target cursor = app->cursor;
    window_move(&app->windows[id], &sheet, move, &cursor);
    sheet_free(&sheet);
    app_select(app, cursor);
}

void screen_show_view(App *app, GraphView view)
{
    app->view = view;
    app->focus = PANE_GRAPH;
    app->windows[PANE_GRAPH] = (Window){0};
}

static void click_pane(App *app, PaneId id, Point point)
{
    const Pane *pane = pane_of(app, id);
    if (pane->click && rect_has(app->windows[id].area, point.x, point.y))
        pane->click(app, point);
    if (!pane->build)
        return;
    Sheet sheet = build_sheet(app, id);
    Target cursor = app->cursor;
    if (window_click(&app->windows[id], &sheet, point, &cursor))
        app_select(app, cursor);
    sheet_free(&sheet);
}

static void wheel_pane(App *app, PaneId id, Move move)
{
    for (int i = 0; i < WHEEL_LINES; i++)
        if (pane_of(app, id)->move)
            pane_of(app, id)->move(app, move);
        else
            app->windows[id].corner.y += move_lines(move, 0, 0);
}

void screen_mouse(App *app)
{
    MEVENT event;
    if (getmouse(&event) != OK || app->prompt.lead)
        return;
    Point point = {event.x, event.y};
    bool wheel = event.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED),
         up = event.bstate & BUTTON4_PRESSED;
    if (!wheel && !(event.bstate & BUTTON1_PRESSED))
        return;
    if (app->dialog && wheel)
        dialog_key(app, up ? KEY_UP : KEY_DOWN);
    else if (app->dialog)
        dialog_click(app, point);
    else
        for (PaneId id = 0; id < PANE_COUNT; id++) {
            if (!rect_has(app->boxes[id], point.x, point.y))
                continue;
            app->focus = id;
            if (wheel)
                wheel_pane(app, id, up ? MOVE_UP : MOVE_DOWN);
            else
                click_pane(app, id, point);
        }
}
