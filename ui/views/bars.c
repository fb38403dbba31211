/* The lines above and below the panes. */
#include "views/screen.h"

#include "tui/commands.h"
#include "views/dialog.h"
#include "views/words.h"

enum { LAST_RANK = 9, MOST_MESSAGE_LINES = 6 };

static void add_status(Text *text, const App *app)
{
    static const char *const endings[STATUS_COUNT] = {[STATUS_OPTIMAL] = "PROVED",
                                                      [STATUS_TIME_LIMIT] = "TIME UP",
                                                      [STATUS_INTERRUPTED] = "STOPPED"};
    const TracedRun *run = app_run(app);
    const Event *numbers = app->scene.moment.numbers;
    if (numbers && numbers->stats.seconds >= 0.05)
        text_printf(text, "%.1fs ", numbers->stats.seconds);
    if (traced_at_end(run))
        text_add(text, traced_result(run) ? endings[traced_result(run)->status] : "FAILED");
    else if (run->stopping && !run->finished)
        text_add(text, "STOPPING");
    else if (run->playing && app->pace)
        text_printf(text, "PLAYING %d/s", app->pace);
    else if (run->finished)
        text_add(text, "REVIEW");
    else
        text_add(text, run->playing || run->seeking ? "RUNNING" : "PAUSED");
}

static const char *study_name(const Session *session)
{
    const char *slash = session->path ? strrchr(session->path, '/') : NULL;
    if (session->study->name)
        return session->study->name;
    return slash ? slash + 1 : session->path ? session->path : "pool";
}

/* Each level of `brevity` leaves out more. */
static void add_summary(Text *text, const App *app, int brevity)
{
    const Pool *pool = app_pool(app);
    const Settings *settings = app->scene.settings;
    const char *name = study_name(&app->session);
    int bytes = draw_fit(name, brevity < 4 ? 40 : 18),
        warnings = app->session.report.warnings.count;
    text_printf(text, " %s%.*s%s%s  ", brevity ? "" : "kepscope  ", bytes, name,
                name[bytes] ? "…" : "", session_unsaved(&app->session) ? "*" : "");
    if (brevity < 3)
        text_printf(text, "%d pair%s %d NDD%s ", pool->pairs, plural(pool->pairs), pool->ndds,
                    plural(pool->ndds));
    if (brevity < 2)
        text_printf(text, "%d arc%s ", pool->arcs.count, plural(pool->arcs.count));
    text_printf(text, "%sK%d L%d  budget %dv+", brevity < 3 ? " " : "", settings->cycle_cap,
                settings->chain_cap, settings->vertex_budget);
    settings_format(settings, SETTING_ARC_BUDGET, text);
    text_printf(text, "a  %s  %s", policy_names[settings->policy], method_names[settings->method]);
    if (warnings)
        text_printf(text, brevity ? "  !%d" : "  ! %d warning%s", warnings, plural(warnings));
}

void bars_header(const App *app, Rect line)
{
    Text status = {0}, summary = {0};
    add_status(&status, app);
    int room = line.width - draw_width(text_string(&status)) - 2;
    for (int brevity = 0; brevity <= 4 && (!brevity || draw_width(text_string(&summary)) > room);
         brevity++) {
        text_clear(&summary);
        add_summary(&summary, app, brevity);
    }
    draw_fill(line, ROLE_HEADER);
    draw_cut(line, 0, 0, room, ROLE_HEADER, text_string(&summary));
    draw_text(line, MAX(0, room + 1), 0, ROLE_HEADER, text_string(&status));
    text_free(&status);
    text_free(&summary);
}

/* Returns the width of the keys up to that rank. On an empty line this only measures. */
static int draw_keys(const App *app, Rect line, int rank)
{
    int x = 0;
    for (ActionId id = 0; id < ACTION_COUNT; id++) {
        const Action *action = &action_table[id];
        if (!action->brief || action->rank > rank)
            continue;
        x = draw_text(line, x + 1, 0, ROLE_KEY, action->name);
        bool pauses = id == ACTION_RUN && app_run(app)->playing;
        x = draw_text(line, x + 1, 0, ROLE_TEXT, pauses ? "pause" : action->brief) + (rank > 3);
    }
    return x;
}

void bars_footer(const App *app, Rect line)
{
    if (app->prompt.lead) {
        draw_fill(line, ROLE_TEXT);
        draw_text(line, 0, 0, ROLE_KEY, (char[]){app->prompt.lead, '\0'});
        field_draw(&app->prompt.field, (Rect){line.x + 1, line.y, line.width - 1, 1});
    } else if (app->dialog) {
        int x = 0;
        for (const char *const *word = app->dialog->keys; *word; word += 2)
            x = draw_text(line, draw_text(line, x + 1, 0, ROLE_KEY, word[0]) + 1, 0, ROLE_TEXT,
                          word[1]) +
                1;
    } else {
        int rank = LAST_RANK;
        while (rank > 0 && draw_keys(app, (Rect){0}, rank) > line.width)
            rank--;
        draw_keys(app, line, rank);
    }
}

static void explain_prompt(Text *text, const Prompt *prompt)
{
    Error unknown;
    text_add_bytes(text, prompt->field.text, strcspn(prompt->field.text, " "));
    CommandId id = command_find(text_string(text), &unknown);
    text_clear(text);
    if (prompt->lead == '/') {
        text_add(text, "Type a vertex's id or a part of it, or the two ends of an arc. ");
    } else if (id < COMMAND_COUNT) {
        text_printf(text, ":%s %s: %s. ", typed_commands[id].name, typed_commands[id].arguments,
                    typed_commands[id].help);
    } else {
        text_add(text, "Commands:");
        for (id = 0; id < COMMAND_COUNT; id++)
            text_printf(text, " %s%s", typed_commands[id].name, id + 1 < COMMAND_COUNT ? "" : ". ");
    }
    text_add(text, "Tab completes, Esc cancels.");
}

void bars_sentence(const App *app, Rect area)
{
    Text words = {0};
    Role role = ROLE_TEXT;
    if (app->message.message[0]) {
        role = app->message_role;
        text_printf(&words, "%s%s", role == ROLE_ERROR ? "Error: " : "", app->message.message);
    } else if (app->prompt.lead) {
        explain_prompt(&words, &app->prompt);
    } else if (app->dialog && app->dialog->explain) {
        app->dialog->explain(app, &words);
    } else if (!app->dialog) {
        role = explain_scene(&words, app);
    }
    Sheet sheet = {.width = area.width - 2};
    sheet_flow(&sheet, role, "%s", text_string(&words));
    if (app->message.message[0] || role == ROLE_ERROR) {
        int more = MAX(0, MIN(MIN(sheet.extent.y, MOST_MESSAGE_LINES) - area.height, area.y - 1));
        area.y -= more;
        area.height += more;
    }
    draw_fill(area, ROLE_TEXT);
    window_draw(&(Window){.area = rect_inset(area, 1, 0)}, &sheet, (Target){0});
    sheet_free(&sheet);
    text_free(&words);
}
