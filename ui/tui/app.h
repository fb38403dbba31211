/* The interface as a whole: a session, the screen that shows it, and the changes that several keys
 * and commands share. The app owns all its parts. */
#ifndef TUI_APP_H
#define TUI_APP_H

#include "tui/theme.h"
#include "views/screen.h"

typedef struct {
    Background background;
    Session session;
    Scene scene;
    ShortIds ids;
    Context context; /* what the views may read of these, and the cursor */
    Screen screen;
    Theme theme;
    bool quitting;
} App;

/* Takes over the study and the report, in place of any that are open. Its run is paused. */
void app_open(App *app, Study *study, ReadReport *report, const char *path);
/* Takes in what the workers have done. Returns the seconds until it must be called again without
 * news from them, or a negative number. */
double app_update(App *app);
void app_free(App *app);

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* Moves the cursor, and says what it is on. */
void app_select(App *app, Target target);
/* Pins or unpins a vertex or an arc. In a game, this and the next change its moves instead. */
void app_pin(App *app, Target target, bool pinned);
void app_unpin_all(App *app);
bool app_configure(App *app, const Setup *setup, Error *error);
bool app_set_theme(App *app, const char *name, Error *error);

#endif
