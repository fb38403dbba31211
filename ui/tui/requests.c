#include "tui/requests.h"

#include "tui/actions.h"
#include "tui/agreement.h"
#include "tui/commands.h"
#include "tui/facts.h"
#include "tui/files.h"
#include "tui/lesson.h"
#include "tui/search.h"
#include "tui/terminal.h"

#include <curses.h>

enum { WHEEL_LINES = 3 };

/* Whoever chose a failure from a list wants to see what follows from it. */
static void record(App *app, FactKind fact, Subject subject)
{
    Error error;
    if (fact == FACT_FAILED && app->screen.tab == TAB_PEOPLE)
        screen_show(&app->screen, PANE_AGREED);
    app_report(app, facts_record(app, fact, subject, &error), &error);
}

static void carry_out(App *app, ViewRequest request)
{
    Error error;
    if ((request.kind == REQUEST_CONFIGURE && !app_configure(app, &request.setup, &error)) ||
        (request.kind == REQUEST_PLAN && !agreement_enter_plan(app, request.plan, &error)) ||
        (request.kind == REQUEST_ADOPT && !agreement_adopt(app, request.matching, &error)))
        request = request_with_text(REQUEST_ERROR, error.message);
    /* First, as a command may open another. */
    if (request.closes)
        dialog_leave(&app->screen.dialog, &app->context);
    switch (request.kind) {
    case REQUEST_ACTION:
        action_run(app, request.action);
        break;
    case REQUEST_SELECT:
        app_select(app, request.target);
        break;
    case REQUEST_SHOW:
        app_show(app, request.pane);
        app_select(app, request.target);
        break;
    case REQUEST_SUPPOSE:
        app_report(app, lesson_suppose(app, request.subject, &error), &error);
        break;
    case REQUEST_RECORD:
        record(app, request.fact, request.subject);
        break;
    case REQUEST_WAY:
        app->work.way = request.number;
        break;
    case REQUEST_SHOW_STEP:
        playback_show(&app->work.playback, session_run(&app->work.session), request.number);
        break;
    case REQUEST_FILTER:
        app->work.playback.hidden = request.hidden;
        break;
    case REQUEST_TOUR:
        app_report(app, files_open_tour(app, &error), &error);
        break;
    case REQUEST_RECOVER:
        app_report(app, files_recover(app, request.agreed, &error), &error);
        break;
    case REQUEST_COMMAND:
        command_run(app, request.command, request.text, request.agreed);
        break;
    case REQUEST_LINE:
        command_line(app, request.text);
        break;
    case REQUEST_FIND:
        search_run(app, request.text);
        break;
    case REQUEST_SAY:
    case REQUEST_ERROR:
        app_say(app, request.kind == REQUEST_SAY ? ROLE_TEXT : ROLE_ERROR, "%s", request.text);
        break;
    case REQUEST_PASS:
    case REQUEST_NOTHING:
    case REQUEST_CONFIGURE:
    case REQUEST_PLAN:
    case REQUEST_ADOPT:
        break;
    }
}

static void take_mouse(App *app)
{
    Screen *screen = &app->screen;
    MEVENT event;
    if (getmouse(&event) != OK || screen->prompt.lead)
        return;
    Point point = {event.x, event.y};
    Move way = event.bstate & BUTTON4_PRESSED ? MOVE_UP : MOVE_DOWN;
    if (event.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        for (int left = screen->dialog.kind ? 1 : WHEEL_LINES; left > 0; left--)
            carry_out(app, screen_scroll(screen, &app->context, point, way));
    else if (event.bstate & BUTTON1_PRESSED)
        carry_out(app, screen_click(screen, &app->context, point));
}

void requests_take_key(App *app, int key)
{
    if (action_of_key(key) != ACTION_REPAINT)
        app->screen.message.message[0] = '\0';
    if (key == KEY_MOUSE)
        take_mouse(app);
    else if (key == KEY_PASTE)
        carry_out(app, screen_paste(&app->screen, terminal_pasted()));
    else
        carry_out(app, screen_key(&app->screen, &app->context, key));
}
