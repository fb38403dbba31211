#include "views/bars.h"

enum { LAST_RANK = 9, MOST_MESSAGE_LINES = 6 };

static void add_status(Text *text, const Context *context)
{
    static const char *const endings[STATUS_COUNT] = {[STATUS_OPTIMAL] = "PROVED",
                                                      [STATUS_TIME_LIMIT] = "TIME UP",
                                                      [STATUS_INTERRUPTED] = "STOPPED"};
    const TracedRun *run = context_run(context);
    const Result *result = traced_result(run);
    const Event *numbers = context->scene->moment.numbers;
    if (context->session->tour.on || context->scene->game) {
        text_add(text, context->session->tour.on ? "TOUR" : "ADVERSARY");
        return;
    }
    if (numbers && numbers->stats.seconds >= 0.05)
        text_printf(text, "%.1fs ", numbers->stats.seconds);
    if (traced_at_end(run) && context->scene->unproved)
        text_add(text, "REPAIRING");
    else if (traced_at_end(run) && traced_has_rules(run) && result &&
             result->status == STATUS_OPTIMAL && !result->ties_settled)
        text_add(text, "PARTLY PROVED");
    else if (traced_at_end(run))
        text_add(text, result ? endings[result->status] : "FAILED");
    else if (run->stopping && !run->finished)
        text_add(text, "STOPPING");
    else if (run->playing && context->session->playback.pace)
        text_printf(text, "PLAYING %d/s", context->session->playback.pace);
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
static void add_summary(Text *text, const Context *context, int brevity)
{
    const Pool *pool = context_pool(context);
    const Settings *settings = context->scene->settings;
    const char *name = study_name(context->session);
    int bytes = draw_fit(name, brevity < 4 ? 40 : 18),
        warnings = context->session->report.warnings.count;
    text_printf(text, " %s%.*s%s%s  ", brevity ? "" : "kepscope  ", bytes, name,
                name[bytes] ? "…" : "", session_unsaved(context->session) ? "*" : "");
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

void bars_header(const Context *context, Rect line)
{
    Text status = {0}, summary = {0};
    add_status(&status, context);
    int room = line.width - draw_width(text_string(&status)) - 2;
    for (int brevity = 0; brevity <= 4 && (!brevity || draw_width(text_string(&summary)) > room);
         brevity++) {
        text_clear(&summary);
        add_summary(&summary, context, brevity);
    }
    draw_fill(line, ROLE_HEADER);
    draw_cut(line, 0, 0, room, ROLE_HEADER, text_string(&summary));
    draw_text(line, MAX(0, room + 1), 0, ROLE_HEADER, text_string(&status));
    text_free(&status);
    text_free(&summary);
}

static bool is_stepping(const Context *context)
{
    const TracedRun *run = context_run(context);
    return !context->scene->what_if && context->scene->moment.event && !run->playing &&
           !traced_at_end(run);
}

/* The keys of a round show when they have something to act on, and then those of a finished trace
 * make room for them. */
static int rank_now(const Context *context, ActionId id)
{
    const Logbook *log = session_log(context->session);
    bool changes = context->scene->has_changes, in_round = changes || log->rounds.count;
    bool idle = ((id == ACTION_CHANGES || id == ACTION_ACCEPT) && !changes) ||
                (id == ACTION_KEEP && !scenario_size(context->scene->pending)) ||
                (id == ACTION_ROUNDS && !log->rounds.count) ||
                (id == ACTION_WHAT_IFS && !log->what_ifs.count);
    bool yields = id == ACTION_STEP || id == ACTION_BACK || id == ACTION_VIEW ||
                  (id == ACTION_RUN && context_run(context)->finished);
    if (idle || (in_round && yields))
        return LAST_RANK + idle;
    /* Whoever steps wants each step explained, and after the last one the odds. */
    if (is_stepping(context) && (id == ACTION_DETAIL || id == ACTION_TERMS))
        return action_table[ACTION_STEP].rank;
    if (is_stepping(context) && (id == ACTION_WORST || id == ACTION_REPLAN || id == ACTION_VIEW))
        return action_table[ACTION_UNDO].rank;
    if (!in_round && traced_at_end(context_run(context)) &&
        (id == ACTION_ODDS || id == ACTION_STEP))
        return action_table[id == ACTION_ODDS ? ACTION_STEP : ACTION_ODDS].rank;
    return action_table[id].rank;
}

/* Returns the width of the keys up to that rank. On an empty line this only measures. */
static int draw_keys(const Context *context, Rect line, int rank)
{
    int x = 0;
    for (ActionId id = 0; id < ACTION_COUNT; id++) {
        const Action *action = &action_table[id];
        if (!action->brief || rank_now(context, id) > rank)
            continue;
        x = draw_text(line, x + 1, 0, ROLE_KEY, action->name);
        bool pauses = id == ACTION_RUN && context_run(context)->playing;
        x = draw_text(line, x + 1, 0, ROLE_TEXT, pauses ? "pause" : action->brief) + (rank > 3);
    }
    return x;
}

void bars_keys(const Context *context, Rect line)
{
    static const char *const playing[] = {
        "x",   "fail or take back", "X", "start over", "w", "worst case",
        "Esc", "end the game",      "q", "quit",       NULL};
    if (context->scene->game) {
        bars_other_keys(playing, line);
        return;
    }
    int rank = LAST_RANK;
    while (rank > 0 && draw_keys(context, (Rect){0}, rank) > line.width)
        rank--;
    draw_keys(context, line, rank);
}

void bars_other_keys(const char *const *words, Rect line)
{
    for (int x = 0; *words; words += 2) {
        x = draw_text(line, x + 1, 0, ROLE_KEY, words[0]);
        x = draw_text(line, x + 1, 0, ROLE_TEXT, words[1]) + 1;
    }
}

int bars_sentence_lines(const char *sentence, int width)
{
    Sheet sheet = {.width = width - 2};
    sheet_flow(&sheet, ROLE_TEXT, "%s", sentence);
    int lines = MIN(sheet.extent.y, MOST_MESSAGE_LINES);
    sheet_free(&sheet);
    return lines;
}

void bars_sentence(const char *sentence, Role role, Rect area)
{
    Sheet sheet = {.width = area.width - 2};
    sheet_flow(&sheet, role, "%s", sentence);
    int more = MAX(0, MIN(bars_sentence_lines(sentence, area.width) - area.height, area.y - 1));
    area.y -= more;
    area.height += more;
    draw_fill(area, ROLE_TEXT);
    window_draw(&(Window){.area = rect_inset(area, 1, 0)}, &sheet, (Target){0});
    sheet_free(&sheet);
}
