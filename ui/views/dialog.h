/* A dialog is a sheet in a box over the panes, and these callbacks. Scrolling, the cursor on its
 * rows and closing are the same for all. */
#ifndef VIEWS_DIALOG_H
#define VIEWS_DIALOG_H

#include "views/marks.h"

enum { DIALOG_KEY_WORDS = 11 };

struct Dialog {
    const char *title;
    int width;                          /* if there is room */
    const char *keys[DIALOG_KEY_WORDS]; /* for the footer: a key, what it does, and so on */
    void (*build)(const App *app, Sheet *sheet);
    /* The rest may be NULL. */
    void (*open)(App *app);
    bool (*key)(App *app, int key);    /* goes first; returns whether it took the key */
    void (*choose)(App *app, int row); /* Enter; without it Enter closes */
    void (*explain)(const App *app, Text *sentence);
};

extern const Dialog help_dialog, detail_dialog, statistics_dialog, filter_dialog, form_dialog,
    picker_dialog, weak_points_dialog, curve_dialog, import_dialog, doubt_dialog;

void dialog_open(App *app, const Dialog *dialog);
void dialog_close(App *app);
/* Gives the open dialog, if any, its place within `room`. */
void dialog_arrange(App *app, Rect room);
void dialog_draw(App *app);
void dialog_key(App *app, int key);
void dialog_click(App *app, Point point);
/* What the open dialog needs worked out. */
SideWork dialog_side_work(const App *app);

/* Starts a line that the cursor can select. */
void dialog_row(Sheet *sheet, int row);

#endif
