/* A kind of dialog is a file and these callbacks: a sheet in a box over the panes. Scrolling, the
 * cursor on its rows and closing are the same for all. An open dialog owns its state; all zero is
 * none. */
#ifndef VIEWS_SHARED_DIALOG_H
#define VIEWS_SHARED_DIALOG_H

#include "views/shared/marks.h"

enum { DIALOG_KEY_WORDS = 11 };

typedef struct DialogKind DialogKind;

typedef struct {
    const DialogKind *kind;
    const DialogKind *opener; /* that it was opened from and gives way to, or NULL */
    const char *title;        /* in its state, or NULL */
    Window window;
    Target cursor;

    void *state; /* `state_size` bytes, all zero at first */
} Dialog;

struct DialogKind {
    const char *title;                  /* unless the dialog has its own */
    int width;                          /* if there is room */
    const char *keys[DIALOG_KEY_WORDS]; /* for the footer: a key, what it does, and so on */
    void (*build)(const Dialog *dialog, const Context *context, Sheet *sheet);
    /* The rest may be left out. */

    size_t state_size;
    void (*open)(Dialog *dialog, const Context *context);
    void (*release)(void *state); /* frees what the state owns */
    ViewRequest (*key)(Dialog *dialog, const Context *context, int key); /* goes first */
    ViewRequest (*choose)(Dialog *dialog,
                          const Context *context); /* Enter; without it Enter closes */
    Field *(*paste_into)(Dialog *dialog);
    ViewRequest (*paste)(Dialog *dialog, const char *text); /* for more than a line */
    void (*explain)(const Dialog *dialog, const Context *context, Text *sentence);
};

extern const DialogKind help_dialog, filter_dialog, form_dialog, picker_dialog, import_dialog,
    plan_entry_dialog, terms_dialog;

/* In place of any that is open. */
void dialog_open(Dialog *dialog, const DialogKind *kind, const Context *context);
void dialog_close(Dialog *dialog);
/* Closes it, and returns to its opener if it has one. */
void dialog_leave(Dialog *dialog, const Context *context);
/* Scrolls back, and puts the cursor on the first row. */
void dialog_to_top(Dialog *dialog);
/* Gives it its place within `room`. */
void dialog_arrange(Dialog *dialog, const Context *context, Rect room);
void dialog_draw(Dialog *dialog, const Context *context);
ViewRequest dialog_key(Dialog *dialog, const Context *context, int key);
ViewRequest dialog_click(Dialog *dialog, const Context *context, Point point);

/* A `key` callback that lets the keys which step through the trace, and explain it, work. */
ViewRequest dialog_step(Dialog *dialog, const Context *context, int key);
/* Starts a line that the cursor can select. */
void dialog_row(Sheet *sheet, int row);

#endif
