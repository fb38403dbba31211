#include "views/dialog.h"

#include "tui/commands.h"

static Sheet build_sheet(const App *app)
{
    Sheet sheet = {.width = app->dialog_window.area.width};
    app->dialog->build(app, &sheet);
    return sheet;
}

void dialog_row(Sheet *sheet, int row)
{
    sheet_end_line(sheet);
    sheet->target = (Target){.kind = TARGET_ROW, .at = row};
}

void dialog_open(App *app, const Dialog *dialog)
{
    app->dialog = dialog;
    app->dialog_cursor = (Target){.kind = TARGET_ROW};
    app->dialog_window = (Window){.brought = app->dialog_cursor};
    if (dialog->open)
        dialog->open(app);
}

void dialog_close(App *app)
{
    app->dialog = NULL;
}

void dialog_arrange(App *app, Rect room)
{
    if (!app->dialog)
        return;
    Rect *area = &app->dialog_window.area;
    area->width = MAX(0, MIN(app->dialog->width, room.width - 4));
    Sheet sheet = build_sheet(app);
    area->height = MAX(0, MIN(sheet.extent.y, room.height - 2));
    area->x = room.x + (room.width - area->width) / 2;
    area->y = room.y + 1 + (room.height - 2 - area->height) / 3;
    sheet_free(&sheet);
}

void dialog_draw(App *app)
{
    Window *window = &app->dialog_window;
    if (!window->area.width || !window->area.height)
        return;
    Rect box = rect_inset(window->area, -2, -1);
    Sheet sheet = build_sheet(app);
    draw_box(box, true, app->dialog->title);
    window_follow(window, &sheet, app->dialog_cursor);
    window_draw(window, &sheet, app->dialog_cursor);
    draw_scrollbar(box, window->corner.y, window->area.height, sheet.extent.y);
    sheet_free(&sheet);
}

static void choose(App *app)
{
    if (app->dialog->choose)
        app->dialog->choose(app, app->dialog_cursor.at);
    else
        dialog_close(app);
}

void dialog_key(App *app, int key)
{
    ActionId action = action_of_key(key);
    Move move;
    if (app->dialog->key && app->dialog->key(app, key))
        return;
    if (action == ACTION_CANCEL || action == ACTION_QUIT) {
        dialog_close(app);
    } else if (key == KEY_RETURN) {
        choose(app);
    } else if (action_move(action, &move)) {
        Sheet sheet = build_sheet(app);
        window_move(&app->dialog_window, &sheet, move, &app->dialog_cursor);
        sheet_free(&sheet);
    }
}

/* The first click selects a row, and a second one chooses it. */
void dialog_click(App *app, Point point)
{
    Sheet sheet = build_sheet(app);
    Target before = app->dialog_cursor;
    bool hit = window_click(&app->dialog_window, &sheet, point, &app->dialog_cursor);
    sheet_free(&sheet);
    if (hit && target_equal(before, app->dialog_cursor))
        choose(app);
    else if (!rect_has(rect_inset(app->dialog_window.area, -2, -1), point.x, point.y))
        dialog_close(app);
}

SideWork dialog_side_work(const App *app)
{
    if (app->dialog == &curve_dialog)
        return app->curve_by_arcs ? SIDE_ARC_CURVE : SIDE_VERTEX_CURVE;
    return app->dialog == &weak_points_dialog ? SIDE_WEAK_POINTS : SIDE_NONE;
}

static void build_doubt(const App *app, Sheet *sheet)
{
    sheet_flow(sheet, ROLE_WARNING, "%s", app->doubt.question.message);
    sheet_flow(sheet, ROLE_TEXT, " (y/n)");
}

static bool answer_doubt(App *app, int key)
{
    if (key != 'y' && key != 'n')
        return false;
    dialog_close(app);
    if (key == 'y')
        command_run(app, app->doubt.command, app->doubt.argument, true);
    return true;
}

const Dialog doubt_dialog = {.title = "Are you sure?",
                             .width = 66,
                             .keys = {"y", "yes", "n", "no"},
                             .build = build_doubt,
                             .key = answer_doubt};
