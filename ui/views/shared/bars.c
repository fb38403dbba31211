#include "views/shared/bars.h"

#include "views/shared/tab.h"

enum { MOST_MESSAGE_LINES = 6, NARROWEST_WITH_NAMES = 72 };

static void add_status(Text *text, const Context *context, bool timed)
{
    static const char *const endings[STATUS_COUNT] = {[STATUS_OPTIMAL] = "PROVED",
                                                      [STATUS_TIME_LIMIT] = "TIME UP",
                                                      [STATUS_INTERRUPTED] = "STOPPED",
                                                      [STATUS_WITHIN_GAP] = "WITHIN GAP"};
    const TracedRun *run = context_run(context);
    const Result *result = traced_result(run);
    const Event *numbers = context->scene->moment.numbers;
    if (context->tour->on || context->scene->game) {
        text_add(text, context->tour->on          ? "TOUR"
                       : context->game->supposing ? "SUPPOSING"
                                                  : "ADVERSARY");
        return;
    }
    /* The other tabs say only whether the plan may yet change. */
    if (!context->scene->real && timed && numbers && numbers->stats.seconds >= 0.05)
        text_printf(text, "%.1fs ", numbers->stats.seconds);
    if (context->scene->real)
        text_add(text, !context_is_solving(context) ? "" : run->playing ? "PLANNING" : "PAUSED");
    else if (traced_at_end(run) && context->scene->unproved)
        text_add(text, "REPAIRING");
    else if (traced_at_end(run) && traced_has_rules(run) && result &&
             result->status == STATUS_OPTIMAL && !result->ties_settled)
        text_add(text, "PARTLY PROVED");
    else if (traced_at_end(run))
        text_add(text, result ? endings[result->status] : run->replayed ? "REPLAY" : "FAILED");
    else if (run->stopping && !run->finished)
        text_add(text, "STOPPING");
    else if (run->playing && context->playback->pace)
        text_printf(text, "PLAYING %d/s", context->playback->pace);
    else if (run->finished)
        text_add(text, run->replayed ? "REPLAY" : "REVIEW");
    else
        text_add(text, run->playing || run->seeking ? "RUNNING" : "PAUSED");
}

static const char *study_name(const Session *session)
{
    const char *path = session->saved.path, *slash = path ? strrchr(path, '/') : NULL;
    if (session->study.name)
        return session->study.name;
    return slash ? slash + 1 : path ? path : "pool";
}

/* Returns the x after it. On an empty line this only measures. */
static int draw_tab(const Context *context, TabId tab, Rect line, int x)
{
    bool shown = tab == context->tab, named = shown || line.width >= NARROWEST_WITH_NAMES;
    Text name = {0};
    text_printf(&name, shown ? "[%u%s%s]" : " %u%s%s ", tab + 1, named ? " " : "",
                named ? tab_kind(tab)->name : "");
    x = draw_text(line, x, 0, shown ? ROLE_FOCUS : ROLE_HEADER, text_string(&name));
    text_free(&name);
    return x;
}

TabId bars_tab_at(const Context *context, int x, int width)
{
    TabId tab = TAB_SOLVER;
    for (int end = 0; tab < TAB_COUNT; tab++) {
        end = draw_tab(context, tab, (Rect){.width = width}, end);
        if (x < end)
            break;
    }
    return tab;
}

void bars_header(const Context *context, Rect line)
{
    Text status = {0};
    int x = 0;
    draw_fill(line, ROLE_HEADER);
    for (TabId tab = 0; tab < TAB_COUNT; tab++)
        x = draw_tab(context, tab, line, x);
    add_status(&status, context, line.width >= ROOMY_WIDTH);
    int end = MAX(x + 1, line.width - draw_width(text_string(&status)) - 1);
    x = draw_cut(line, x + 2, 0, end - x - 4, ROLE_HEADER, study_name(context->session));
    draw_text(line, x, 0, ROLE_HEADER, session_unsaved(context->session) ? "*" : "");
    draw_text(line, end, 0, ROLE_HEADER, text_string(&status));
    text_free(&status);
}

void bars_headline(const char *headline, Rect area)
{
    area = rect_inset(area, 1, 0);
    for (int y = 0; y + 1 < area.height && *headline; y++) {
        int bytes = draw_fit(headline, area.width);
        while (bytes > 0 && headline[bytes] && headline[bytes] != ' ')
            bytes--;
        draw_text(
            (Rect){area.x, area.y + y, draw_width(headline) - draw_width(headline + bytes), 1}, 0,
            0, ROLE_TITLE, headline);
        headline += bytes + (headline[bytes] == ' ');
    }
    draw_cut(area, 0, area.height - 1, area.width, ROLE_TITLE, headline);
}

/* In ASCII an arrow would pass for the key <, > or v. */
static const char *key_name(const char *key)
{
    static const char *const spelled[][2] = {{"←↑↓→", "Arrows"},
                                             {"←→", "Left/Right"},
                                             {"↑↓", "Up/Down"},
                                             {"←", "Left"},
                                             {"↑↓ PgUp PgDn", "Up/Down"}};
    for (int i = 0; draw_is_ascii() && i < COUNT_OF(spelled); i++)
        if (strcmp(key, spelled[i][0]) == 0)
            return spelled[i][1];
    return key;
}

static int key_width(const char *const *words)
{
    return draw_width(key_name(words[0])) + draw_width(words[1]) + 3;
}

void bars_keys(const char *const *words, bool quits, Rect line)
{
    const char *const last[] = {
        ":", "menu", "?", "help", quits ? "q" : "Esc", quits ? "quit" : "back", NULL};
    int room = line.width + 1 - key_width(last) - key_width(last + 2) - key_width(last + 4);
    for (; *words && key_width(words) <= room; words += 2) {
        room -= key_width(words);
        bars_other_keys((const char *const[]){words[0], words[1], NULL},
                        rect_take_left(&line, key_width(words)));
    }
    bars_other_keys(last, line);
}

void bars_other_keys(const char *const *words, Rect line)
{
    for (int x = 0; *words; words += 2) {
        x = draw_text(line, x + 1, 0, ROLE_KEY, key_name(words[0]));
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
