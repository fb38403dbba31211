#include "views/shared/dialog.h"

static const ViewRequest closing = {.kind = REQUEST_NOTHING, .closes = true};

static Sheet build_sheet(const Dialog *dialog, const Context *context)
{
    Sheet sheet = {.width = dialog->window.area.width};
    dialog->kind->build(dialog, context, &sheet);
    return sheet;
}

void dialog_row(Sheet *sheet, int row)
{
    sheet_end_line(sheet);
    sheet->target = (Target){.kind = TARGET_ROW, .at = row};
}

ViewRequest dialog_step(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    ActionId action = action_of_key(key);
    if (action == ACTION_TERMS && dialog->kind == &terms_dialog)
        return closing;
    bool works = action >= ACTION_RUN && action <= ACTION_BACK_ITERATION;
    return (ViewRequest){.kind = works ? REQUEST_ACTION : REQUEST_PASS, .action = action};
}

void dialog_to_top(Dialog *dialog)
{
    dialog->cursor = (Target){.kind = TARGET_ROW};
    dialog->window = (Window){.area = dialog->window.area, .brought = dialog->cursor};
}

void dialog_open(Dialog *dialog, const DialogKind *kind, const Context *context)
{
    const DialogKind *opener = dialog->kind;
    dialog_close(dialog);
    *dialog = (Dialog){.kind = kind, .opener = opener, .state = NEW(char, kind->state_size)};
    dialog_to_top(dialog);
    if (kind->open)
        kind->open(dialog, context);
}

void dialog_leave(Dialog *dialog, const Context *context)
{
    const DialogKind *opener = dialog->opener;
    dialog_close(dialog);
    if (opener)
        dialog_open(dialog, opener, context);
}

void dialog_close(Dialog *dialog)
{
    if (dialog->kind && dialog->kind->release)
        dialog->kind->release(dialog->state);
    free(dialog->state);
    *dialog = (Dialog){0};
}

void dialog_arrange(Dialog *dialog, const Context *context, Rect room)
{

    Rect *area = &dialog->window.area;
    area->width = MAX(0, MIN(dialog->kind->width, room.width - 4));

    Sheet sheet = build_sheet(dialog, context);
    area->height = MAX(0, MIN(sheet.extent.y, room.height - 2));
    area->x = room.x + (room.width - area->width) / 2;
    area->y = room.y + 1 + (room.height - 2 - area->height) / 3;
    sheet_free(&sheet);
}

void dialog_draw(Dialog *dialog, const Context *context)
{
    Window *window = &dialog->window;
    if (!window->area.width || !window->area.height)
        return;
    Rect box = rect_inset(window->area, -2, -1);
    Sheet sheet = build_sheet(dialog, context);
    draw_box(box, true, dialog->title ? dialog->title : dialog->kind->title);
    window_follow(window, &sheet, dialog->cursor);
    window_draw(window, &sheet, dialog->cursor);
    draw_scrollbar(box, window->corner.y, window->area.height, sheet.extent.y);
    sheet_free(&sheet);
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    return dialog->kind->choose ? dialog->kind->choose(dialog, context) : closing;
}

ViewRequest dialog_key(Dialog *dialog, const Context *context, int key)
{
    ActionId action = action_of_key(key);
    ViewRequest own =
        dialog->kind->key ? dialog->kind->key(dialog, context, key) : request_of(REQUEST_PASS);
    Move move;
    if (own.kind != REQUEST_PASS)
        return own;
    if (action == ACTION_CANCEL || action == ACTION_QUIT)
        return closing;
    if (key == KEY_RETURN)
        return choose(dialog, context);
    if (action_move(action, &move)) {
        Sheet sheet = build_sheet(dialog, context);
        window_move(&dialog->window, &sheet, move, &dialog->cursor);
        sheet_free(&sheet);
    }
    return request_of(REQUEST_NOTHING);
}

/* The first click selects a row, and a second one chooses it. */
ViewRequest dialog_click(Dialog *dialog, const Context *context, Point point)
{
    Sheet sheet = build_sheet(dialog, context);
    Target before = dialog->cursor;
    bool hit = window_click(&dialog->window, &sheet, point, &dialog->cursor);
    sheet_free(&sheet);
    if (hit && target_equal(before, dialog->cursor))
        return choose(dialog, context);
    bool inside = rect_has(rect_inset(dialog->window.area, -2, -1), point.x, point.y);
    return inside ? request_of(REQUEST_NOTHING) : closing;
}
