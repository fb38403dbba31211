#include "tui/tui.h"

#include "base/clock.h"
#include "base/guard.h"

#include "tui/files.h"
#include "tui/requests.h"
#include "tui/safety.h"
#include "tui/terminal.h"

/* A running solver has news all the time, and drawing all of it would only slow it down. */
static const double frame_seconds = 0.05;
/* A reader, or a solver that is slow to notice a cancel, is left to end with the process. */
static const double parting_seconds = 0.12;

/* A held key must not keep the screen from being drawn. */
enum { KEYS_PER_FRAME = 64 };

typedef struct {
    App *app;
    const TuiOptions *options;
} Start;

/* Returns whether keys may be left over. */
static bool take_keys(App *app)
{
    for (int taken = 0; taken < KEYS_PER_FRAME; taken++) {
        int key = app->quitting ? NO_KEY : terminal_key();
        if (key == NO_KEY)
            return false;
        requests_take_key(app, key);
        app_update(app);
        safety_keep(app);
    }
    return true;
}

/* The first screen says what this is, unless it has a warning to give. */
static void greet(App *app, bool has_file)
{
    if (!app->screen.message.message[0] && !app->screen.dialog.kind &&
        app->screen.tab == TAB_SOLVER)
        app_say(app, ROLE_TITLE,
                "kepscope plans kidney transplants that hold up when people drop out. %s",
                has_file
                    ? "/ finds a pair, Enter acts on it, 2 shows the plan, and :tour gives a tour."
                    : "Space runs this example, :tour gives a tour, and o opens a file.");
}

static bool serve(void *context, Error *error)
{
    const Start *start = context;
    App *app = start->app;
    const TuiOptions *options = start->options;
    app->background.wake = terminal_wake_descriptor();
    /* A lesson has the same steps each time. */
    app->background.threads = options->step || options->tour ? 1 : options->threads;
    theme_apply(&app->theme);
    if (!files_load(app, options->load, options->context, options->path, options->replay, error))
        return false;
    if (!app->quitting && options->tour)
        workspace_begin_tour(&app->work);
    else if (!app->quitting && options->path && !options->step && !options->replay)
        session_play(&app->work.session);
    if (!app->quitting && !options->tour && !options->replay)
        greet(app, options->path);
    for (bool keys_left = false; !app->quitting; keys_left = take_keys(app)) {
        double wait = app_update(app);
        safety_keep(app);
        screen_draw(&app->screen, &app->context);
        double next_frame = clock_seconds() + frame_seconds;
        if (!terminal_wait(keys_left ? 0 : wait, true))
            break;
        double early = next_frame - clock_seconds();
        const Workspace *work = &app->work;
        bool repairing = work->scene.what_if && (!work->scene.repair || work->scene.unproved) &&
                         !work->scene.worst && app->screen.tab <= TAB_ROUND;
        bool streaming = !work->playback.pace && !keys_left && !repairing;
        if (streaming && early > 0 && !terminal_wait(early, false))
            break;
    }
    return true;
}

/* Returns whether every thread has ended. */
static bool part(App *app)
{
    safety_end(app);
    app_free(app);
    double deadline = clock_seconds() + parting_seconds;
    while (!background_reap(&app->background)) {
        double left = deadline - clock_seconds();
        if (left <= 0)
            return false;
        terminal_wait_for_workers(left);
    }
    free(app->background.leaving.items);
    return true;
}

bool tui_run(const TuiOptions *options, Error *error)
{
    /* Static, so that what a late worker still uses stays within reach. */
    static App app;
    app = (App){.screen.prompt.list_themes = theme_names};
    Start start = {.app = &app, .options = options};
    bool ok = theme_load(&app.theme, options->theme ? options->theme : "default", error) &&
              terminal_open(options->ascii, options->mouse, error);
    if (ok) {
        ok = guard_run(serve, &start, error);
        terminal_close();
    }
    bool late = ok && !part(&app);
    terminal_pass_signal();
    /* A reader may hold a stream that exit() would wait for, and uses what the caller would free.
     */
    if (late)
        _Exit(EXIT_SUCCESS);
    return ok;
}
