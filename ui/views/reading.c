#include "views/reading.h"

#include "views/shared/bars.h"

#include <curses.h>

void reading_draw(const char *name, bool can_cancel)
{
    static const char *const keys[] = {"Esc", "cancel", "q", "leave kepscope", NULL};
    Rect all = {.width = COLS, .height = LINES};
    Text words = {0};
    text_printf(&words, "Reading %s…", name);
    draw_fill(all, ROLE_TEXT);
    bars_sentence(text_string(&words), ROLE_TITLE, (Rect){0, MAX(0, LINES - 3), COLS, 1});
    if (LINES > 1)
        bars_other_keys(can_cancel ? keys : keys + 2, (Rect){0, LINES - 1, COLS, 1});
    text_free(&words);
    refresh();
}
