/* All the state of the interface. Keys change it, app_update brings the rest into line, and the
 * views draw it. The app owns all its parts. */
#ifndef TUI_APP_H
#define TUI_APP_H

#include "study/scene.h"
#include "tui/theme.h"
#include "views/keys.h"
#include "widgets/drawing.h"
#include "widgets/field.h"
#include "widgets/window.h"

typedef enum { PANE_GRAPH, PANE_PLAN, PANE_TRACE, PANE_BOUNDS, PANE_COUNT } PaneId;
typedef enum { GRAPH_DIAGRAM, GRAPH_MATRIX, GRAPH_VERTEX, GRAPH_VIEW_COUNT } GraphView;

typedef struct Dialog Dialog;

/* The line at the bottom, while the user types a command or a name to find. */
typedef struct {
    char lead; /* ':' or '/', or 0 if it is closed */
    Field field;
    char last[FIELD_BYTES]; /* the command before, which Up brings back */
} Prompt;

/* A command that would lose something, held until the user agrees. */
typedef struct {
    Error question;
    CommandId command;
    char argument[FIELD_BYTES];
} Doubt;

typedef struct {
    Field values[SETTING_COUNT];
    bool typing; /* in the selected value; the first key replaces it */
} Form;

typedef struct {
    Text folder; /* empty, or ending in a slash */
    Names entries;
    int examples; /* the first entries */
} Picker;

typedef struct {
    Crew crew;
    Session session;
    Scene scene;
    Theme theme;
    bool quitting;

    int pace;         /* steps a second, or 0 for as fast as the solver goes */
    double next_step; /* on the clock */
    unsigned hidden;  /* the kinds of event that the trace leaves out */

    PaneId focus;
    GraphView view;
    bool zoomed;
    Target cursor;
    int subject;                /* the vertex that the cursor is on, or came from */
    Rect boxes[PANE_COUNT];     /* as last drawn; empty if the pane was not */
    Window windows[PANE_COUNT]; /* the graph's is that of its present view */
    Drawing drawing;

    const Dialog *dialog; /* or NULL */
    Window dialog_window;
    Target dialog_cursor;
    bool curve_by_arcs;
    Form form;
    Picker picker;
    Doubt doubt;
    Prompt prompt;

    Error message; /* shown until the next key, in place of the explaining sentence */
    Role message_role;
} App;

static inline TracedRun *app_run(const App *app)
{
    return session_run(&app->session);
}

static inline const Pool *app_pool(const App *app)
{
    return &app->session.study->pool;
}

/* The kinds of event that the trace shows and that stepping stops at. */
static inline unsigned app_kinds(const App *app)
{
    return ~(app->hidden | KIND(EVENT_PROGRESS));
}

/* Takes over the study and the report, in place of any that are open. */
void app_open(App *app, Study *study, ReadReport *report, const char *path, bool paused);
/* Takes in what the workers have done. Returns the seconds until it must be called again without
 * news from them, or a negative number. */
double app_update(App *app);
void app_key(App *app, int key);
void app_free(App *app);

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
void app_play(App *app);
/* Moves the cursor, and says what it is on. */
void app_select(App *app, Target target);
/* Pins or unpins a vertex or an arc. */
void app_pin(App *app, Target target, bool pinned);
bool app_is_pinned(const App *app, Target target);
void app_unpin_all(App *app);
bool app_configure(App *app, const Settings *settings, Error *error);
bool app_set_theme(App *app, const char *name, Error *error);

/* actions.c */
void action_run(App *app, ActionId action);
/* The move that a key asks for, if it asks for one. */
bool action_move(ActionId action, Move *move);

#endif
