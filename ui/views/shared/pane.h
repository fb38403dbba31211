/* A kind of pane is a file and these callbacks. It builds a sheet or fills a table, and the
 * functions below then pan it and move the cursor; or it draws, moves and takes clicks by itself. A
 * pane owns its state. */
#ifndef VIEWS_SHARED_PANE_H
#define VIEWS_SHARED_PANE_H

#include "views/shared/marks.h"
#include "widgets/listing.h"

typedef struct PaneKind PaneKind;

typedef struct {
    const PaneKind *kind;
    Rect box; /* as last arranged; empty if it does not show */
    bool focused;
    Window window;
    ListingView rows;
    int failures; /* how many the user had chosen when it was last drawn */
    void *state;  /* `state_size` bytes, all zero for each new study */
} Pane;

struct PaneKind {
    const char *name;
    void (*build)(Pane *pane, const Context *context, Sheet *sheet); /* shows if there is no row */
    /* The rest may be left out. */
    void (*fill)(const Context *context, Listing *table);
    void (*draw)(Pane *pane, const Context *context);
    void (*title)(const Pane *pane, const Context *context, Text *title); /* else its name */
    void (*explain)(Pane *pane, const Context *context, Text *sentence);
    const char *const *keys; /* for the footer: a key, what it does, and so on up to a NULL */
    ViewRequest (*key)(Pane *pane, const Context *context, int key); /* goes first */
    ViewRequest (*move)(const Pane *pane, const Context *context, Move move);
    ViewRequest (*click)(const Pane *pane, const Context *context, Point point);
    unsigned needs; /* the analyses that it shows */
    size_t state_size;
    void (*release)(void *state); /* frees what the state owns, which is about one pool */
    int margin;                   /* between the frame and the sides of its window */
    bool follows;                 /* it pans to the cursor, wherever that was moved */
    bool legend;                  /* its frame says what the marks mean */
};

/* The cells that are left for a title after `start`. */
static inline int title_room(const Pane *pane, const Text *start)
{
    return pane->box.width - 4 - draw_width(text_string(start));
}

/* Makes the state if there is none. An empty box hides the pane. */
void pane_place(Pane *pane, const PaneKind *kind, Rect box, bool focused);
void pane_draw(Pane *pane, const Context *context);
/* The selected row of a table, or else the cursor. */
Target pane_target(Pane *pane, const Context *context);
ViewRequest pane_move(Pane *pane, const Context *context, Move move);
ViewRequest pane_click(Pane *pane, const Context *context, Point point);
/* One line of the wheel, up or down. */
ViewRequest pane_scroll(Pane *pane, const Context *context, Move move);
/* Frees the state, and goes back to the top. */
void pane_forget(Pane *pane);

#endif
