#include "tui/safety.h"

#include "views/dialogs/question.h"

#include <unistd.h>

bool safety_ask_unsaved(App *app, const char *doing, ViewRequest request)
{
    if (!session_unsaved(&app->work.session))
        return false;
    Text words = {0};
    text_printf(&words, "The pool, the pins, the plan or the rounds are not saved. %s anyway?",
                doing);
    question_yes_or_no(&app->screen.dialog, &app->context, text_string(&words), request);
    question_offer(&app->screen.dialog, 'S', request_action(ACTION_SAVE), "Stay here, and save");
    text_free(&words);
    return true;
}

/* "round-2.yaml" for "round.yaml", or the first such name that is free. */
static void name_beside(Text *name, const char *path)
{
    const char *dot = strrchr(path, '.');
    int stem = dot && !strchr(dot, '/') ? (int)(dot - path) : (int)strlen(path);
    for (int number = 2; !name->count || access(text_string(name), F_OK) == 0; number++) {
        text_clear(name);
        text_printf(name, "%.*s-%d%s", stem, path, number, path + stem);
    }
}

static void ask_about_rival(App *app)
{
    const char *own = app->work.session.saved.path;
    Dialog *dialog = &app->screen.dialog;
    Text words = {0}, other = {0};
    text_printf(&words,
                "Someone else has saved %s since you opened or saved it. To save there would erase "
                "their work.",
                own);
    name_beside(&other, own);
    question_open(dialog, &app->context, "The file has changed", text_string(&words));
    question_offer(dialog, 'y', request_command(COMMAND_SAVE, text_string(&other), false),
                   "Save yours as %s", text_string(&other));
    question_offer(dialog, 'n', request_of(REQUEST_NOTHING), "Save nothing now");
    question_offer(dialog, '!', request_command(COMMAND_SAVE, own, true),
                   "Replace their work with yours");
    text_free(&words);
    text_free(&other);
}

bool safety_ask(App *app, CommandId id, const char *path)
{
    const Session *session = &app->work.session;
    ViewRequest again = request_command(id, path ? path : "", true);
    if (id == COMMAND_QUIT || id == COMMAND_OPEN || id == COMMAND_NEW)
        return safety_ask_unsaved(app, id == COMMAND_QUIT ? "Quit" : "Open another", again);
    if (id == COMMAND_SAVE && (!path || saved_is_at(&session->saved, path))) {
        bool replaced = session->report.native && saved_was_replaced(&session->saved);
        if (replaced)
            ask_about_rival(app);
        return replaced;
    }
    if (!path || (id != COMMAND_SAVE && id != COMMAND_EXPORT && id != COMMAND_SLIDES) ||
        access(path, F_OK) != 0)
        return false;
    Text words = {0};
    text_printf(&words, "%s exists. Replace it?", path);
    question_yes_or_no(&app->screen.dialog, &app->context, text_string(&words), again);
    text_free(&words);
    return true;
}

void safety_discard(App *app)
{
    recovery_release(&app->recovery, !app->copy.offered);
    recovery_end(&app->recovery);
    app->copy = (CopyState){0};
}

void safety_begin(App *app, const char *origin)
{
    safety_discard(app);
    recovery_begin(&app->recovery, origin, app->background.wake);
    app->copy.on = true;
}

void safety_offer(App *app)
{
    app->copy.offered = recovery_claim(&app->recovery, &app->copy.leftover);
    if (!app->copy.offered)
        return;
    char when[sizeof "2026-12-31 at 23:59"] = "";
    struct tm local;
    if (localtime_r(&app->copy.leftover.written, &local))
        strftime(when, sizeof when, "%Y-%m-%d at %H:%M", &local);
    Text words = {0};
    text_printf(&words,
                "kepscope ended before your work on this study was saved. It kept a copy on %s.%s",
                when,
                app->copy.leftover.fingerprint == app->work.session.saved.fingerprint
                    ? ""
                    : " The file itself has changed since.");
    Dialog *dialog = &app->screen.dialog;
    question_open(dialog, &app->context, "Unsaved work", text_string(&words));
    question_offer(dialog, 'y', (ViewRequest){.kind = REQUEST_RECOVER, .agreed = true},
                   "Go on with that work");
    question_offer(dialog, 'n', request_of(REQUEST_NOTHING), "Not now; ask again the next time");
    question_offer(dialog, 'D', request_of(REQUEST_RECOVER), "Discard it");
    text_free(&words);
}

/* If the last copy is still being written, its end wakes the app for this one. */
static void write_if_due(App *app)
{
    const Session *session = &app->work.session;
    bool finished = session_run(session)->finished && session_run(session)->task == TASK_SOLVE;
    if (app->copy.revision == session->revision && app->copy.finished == finished)
        return;
    Study study = session_to_save(session);
    bool begun = recovery_keep(&app->recovery, &study, session->saved.fingerprint);
    study_free(&study);
    if (begun) {
        app->copy.revision = session->revision;
        app->copy.finished = finished;
    }
}

void safety_keep(App *app)
{
    Recovery *recovery = &app->recovery;
    if (!app->copy.on || (app->copy.offered && app->screen.dialog.kind))
        return;
    if (app->copy.offered)
        recovery_release(recovery, false);
    app->copy.offered = false;
    Error error;
    if ((!recovery->writing || recovery->done) && !recovery_finish(recovery, &error) &&
        !app->copy.warned) {
        app_say(app, ROLE_WARNING, "No copy of your unsaved work can be kept, so save often: %s",
                error.message);
        app->copy.warned = true;
    }
    if (session_unsaved(&app->work.session)) {
        write_if_due(app);
    } else if (!recovery->writing) {
        recovery_release(recovery, true);
        app->copy.revision = 0;
    }
}

void safety_end(App *app)
{
    Error unheard;
    recovery_finish(&app->recovery, &unheard);
    safety_keep(app);
    recovery_end(&app->recovery);
}
