/* The interface as a whole: a workspace, the screen that shows it, and the changes that several
 * keys and commands share. The app owns all its parts. */
#ifndef TUI_APP_H
#define TUI_APP_H

#include "study/recovery.h"
#include "study/workspace.h"
#include "tui/theme.h"
#include "views/screen.h"

/* How the copy of unsaved work stands. */
typedef struct {
    bool on, warned;
    bool offered; /* the recovery holds `leftover`, and the user has not yet said what to do with it
                   */
    Leftover leftover;
    long revision; /* of the session when it was last copied */
    bool finished; /* a solve had then found its plan */
} CopyState;

typedef struct {
    Background background;
    Workspace work;
    Recovery recovery;
    CopyState copy;
    ShortIds ids;
    long shown_run;  /* whose pool the ids and the views know */
    Context context; /* what the views may read of these, and the cursor */
    Screen screen;
    Theme theme;
    bool quitting;
} App;

/* Takes over the study and the report, in place of any that are open. Its run is paused. */
void app_open(App *app, Study *study, ReadReport *report, const char *path,
              Fingerprint fingerprint);
/* Takes in what the workers have done, and arranges the screen. Returns the seconds until it must
 * be called again without news from them, or a negative number. */
double app_update(App *app);
void app_free(App *app);

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* Says the error, unless `ok`, which it returns. */
bool app_report(App *app, bool ok, const Error *error);
/* Moves the cursor, and on the Solver tab says what it is on. */
void app_select(App *app, Target target);
/* Turns to a pane, and brings the scene up to date with its tab. */
void app_show(App *app, PaneId pane);
bool app_configure(App *app, const Setup *setup, Error *error);
bool app_set_theme(App *app, const char *name, Error *error);

#endif
