#include "views/screen.h"

#include "views/shared/bars.h"

#define NCURSES_NOMACROS
#include <curses.h>

static int sentence_lines(void)
{
    return LINES >= 12 ? 2 : LINES >= 7;
}

static int headline_lines(const Screen *screen)
{
    return LINES < 12 ? 0
                      : 1 + (LINES >= FULL_HEIGHT && COLS < tab_kind(screen->tab)->headline_cells);
}

/* What the tabs, the sentence and the footer leave. */
static Rect body(void)
{
    return (Rect){.y = 1, .width = COLS, .height = MAX(0, LINES - 2 - sentence_lines())};
}

static bool offers(const Screen *screen, const Context *context, PaneId pane)
{
    const TabKind *tab = tab_kind(screen->tab);
    return !tab->offers || tab->offers(&screen->layouts[screen->tab], context, pane);
}

static Role explain_view(Screen *screen, const Context *context, Text *words)
{
    const Dialog *dialog = &screen->dialog;
    const TabKind *tab = tab_kind(screen->tab);
    Pane *pane = screen_pane(screen);
    if (screen->prompt.lead)
        prompt_explain(&screen->prompt, context, words);
    else if (dialog->kind && dialog->kind->explain)
        dialog->kind->explain(dialog, context, words);
    else if (!dialog->kind && pane->kind->explain)
        pane->kind->explain(pane, context, words);
    else if (!dialog->kind && tab->explain)
        return tab->explain(words, context);
    return ROLE_TEXT;
}

/* The message, or else what the view in front has to explain. */
static Role word_sentence(Screen *screen, const Context *context, Text *words)
{
    const char *message = screen->message.message;
    if (!*message)
        return explain_view(screen, context, words);
    text_printf(words, "%s%s", screen->message_role == ROLE_ERROR ? "Error: " : "", message);
    if (!screen->message_leads)
        return screen->message_role;
    text_add(words, " ");
    return explain_view(screen, context, words);
}

/* It keeps clear of a sentence that has grown. */
static Rect room_above_sentence(Screen *screen, const Context *context)
{
    Rect room = body();
    Text words = {0};
    word_sentence(screen, context, &words);
    int more = bars_sentence_lines(text_string(&words), COLS) - sentence_lines();
    room.height -= MAX(0, MIN(more, room.height / 3));
    text_free(&words);
    return room;
}

void screen_arrange(Screen *screen, const Context *context)
{
    const TabKind *tab = tab_kind(screen->tab);
    Layout *layout = screen_layout(screen);
    Rect all = body(), boxes[PANE_COUNT] = {0};
    rect_take_top(&all, context->tour->on ? 0 : headline_lines(screen));
    if (!offers(screen, context, layout->focus))
        screen_next_pane(screen, context, -1);
    if (!context->tour->on && (layout->zoomed || COLS < FULL_WIDTH || LINES < FULL_HEIGHT))
        boxes[layout->focus] = all;
    else
        tab->arrange(layout, context, all, boxes);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        pane_place(&screen->panes[id], tab_kind(tab_of(id))->panes[id], boxes[id],
                   id == layout->focus);
    if (screen->dialog.kind)
        dialog_arrange(&screen->dialog, context, room_above_sentence(screen, context));
}

unsigned screen_needs(const Screen *screen)
{
    const TabKind *tab = tab_kind(screen->tab);
    unsigned needs = tab->needs;
    for (PaneId id = tab->first; id <= tab->last; id++)
        if (screen->panes[id].box.width || id == screen->layouts[screen->tab].focus)
            needs |= tab->panes[id]->needs;
    return needs;
}

/* The panes for which there is no room are named on the frame of the last that shows. */
static void name_hidden_panes(const Screen *screen, const Context *context, Rect line)
{
    const TabKind *tab = tab_kind(screen->tab);
    Text names = {0};
    for (PaneId id = tab->first; id <= tab->last; id++)
        if (!screen->panes[id].box.width && offers(screen, context, id))
            text_printf(&names, "%s%s", names.count ? ", " : " Tab shows: ", tab->panes[id]->name);
    int x = MAX(1, line.width - draw_width(text_string(&names)) - 2);
    if (names.count)
        draw_text(line, draw_cut(line, x, 0, line.width - 3, ROLE_KEY, text_string(&names)), 0,
                  ROLE_KEY, " ");
    text_free(&names);
}

static void draw_footer(Screen *screen, const Context *context, Rect line)
{
    const PaneKind *pane = screen_pane(screen)->kind;
    if (screen->prompt.lead)
        prompt_draw(&screen->prompt, line);
    else if (LINES > 1 && screen->dialog.kind)
        bars_other_keys(screen->dialog.kind->keys, line);
    else if (LINES > 1)
        bars_keys(pane->keys ? pane->keys : tab_kind(screen->tab)->keys(context), !screen->visiting,
                  line);
}

void screen_draw(Screen *screen, const Context *context)
{
    Rect all = body(), footer = {.y = LINES - 1, .width = COLS, .height = 1};
    Text words = {0};
    screen_arrange(screen, context);
    draw_fill((Rect){.width = COLS, .height = LINES}, ROLE_TEXT);
    tab_kind(screen->tab)->headline(context, COLS - 2, &words);
    bars_headline(text_string(&words), (Rect){0, all.y, COLS, headline_lines(screen)});
    screen_pane(screen)->focused = !screen->dialog.kind;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        pane_draw(&screen->panes[id], context);
    if (screen->tab != TAB_SOLVER && all.height > 2 && !screen_pane(screen)->rows.filter[0])
        name_hidden_panes(screen, context, (Rect){0, all.y + all.height - 1, COLS, 1});
    if (screen->dialog.kind)
        dialog_draw(&screen->dialog, context);
    bars_header(context, (Rect){.width = COLS, .height = 1});
    text_clear(&words);
    Role role = word_sentence(screen, context, &words);
    bars_sentence(text_string(&words), role,
                  (Rect){0, footer.y - sentence_lines(), COLS, sentence_lines()});
    if (screen->prompt.lead)
        prompt_draw_menu(&screen->prompt, room_above_sentence(screen, context));
    draw_footer(screen, context, footer);
    text_free(&words);
    refresh();
}

/* The bounds have no rows of their own, so a move there goes through the trace. */
static Pane *mover(Screen *screen)
{
    return screen_layout(screen)->focus == PANE_BOUNDS ? &screen->panes[PANE_TRACE]
                                                       : screen_pane(screen);
}

ViewRequest screen_key(Screen *screen, const Context *context, int key)
{
    ActionId action = action_of_key(key);
    Pane *pane = screen_pane(screen);
    int own = action == ACTION_INTERRUPT ? KEY_ESCAPE : key;
    if (action != ACTION_REPAINT && screen->prompt.lead)
        return prompt_key(&screen->prompt, context, own);
    if (action != ACTION_REPAINT && screen->dialog.kind)
        return dialog_key(&screen->dialog, context, own);
    ViewRequest request =
        pane->kind->key ? pane->kind->key(pane, context, key) : request_of(REQUEST_PASS);
    Move way;
    if (key == 'R' && pane->kind->fill)
        pane->rows.reversed = !pane->rows.reversed;
    if (request.kind != REQUEST_PASS || action == ACTION_COUNT)
        return request;
    if (action == ACTION_QUIT && screen->visiting && screen_go_back(screen))
        return request_of(REQUEST_NOTHING);
    return action_move(action, &way) ? pane_move(mover(screen), context, way)
                                     : request_action(action);
}

ViewRequest screen_paste(Screen *screen, const char *text)
{
    Dialog *dialog = &screen->dialog;
    if (dialog->kind && dialog->kind->paste)
        return dialog->kind->paste(dialog, text);
    Field *field =
        dialog->kind && dialog->kind->paste_into ? dialog->kind->paste_into(dialog) : NULL;
    bool opens = !field && !screen->prompt.lead;
    if (opens) {
        dialog->opener = NULL;
        prompt_open(&screen->prompt, ":");
        text += *text == ':';
    }
    ViewRequest request = request_of(REQUEST_NOTHING);
    if (!field_paste(field ? field : &screen->prompt.field, text))
        request =
            request_with_text(REQUEST_ERROR, "what was pasted is too long for a line; to read a "
                                             "pool, save it and use :open; P takes a plan");
    request.closes = opens;
    return request;
}

/* Gives the focus to the pane at that point, if there is one. */
static bool focus_at(Screen *screen, const Context *context, Point point)
{
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (rect_has(screen->panes[id].box, point.x, point.y) && offers(screen, context, id)) {
            screen_layout(screen)->focus = id;
            return true;
        }
    return false;
}

ViewRequest screen_click(Screen *screen, const Context *context, Point point)
{
    if (screen->dialog.kind)
        return dialog_click(&screen->dialog, context, point);
    TabId tab = point.y == 0 ? bars_tab_at(context, point.x, COLS) : TAB_COUNT;
    if (tab < TAB_COUNT)
        return request_action((ActionId)(ACTION_TAB_SOLVER + tab));
    return focus_at(screen, context, point) ? pane_click(screen_pane(screen), context, point)
                                            : request_of(REQUEST_NOTHING);
}

ViewRequest screen_scroll(Screen *screen, const Context *context, Point point, Move way)
{
    if (screen->dialog.kind)
        return dialog_key(&screen->dialog, context, way == MOVE_UP ? KEY_UP : KEY_DOWN);
    return focus_at(screen, context, point) ? pane_scroll(mover(screen), context, way)
                                            : request_of(REQUEST_NOTHING);
}

static void turn_to(Screen *screen, PaneId pane)
{
    screen->tab = tab_of(pane);
    Layout *layout = screen_layout(screen);
    layout->focus = pane;
    if (pane <= PANE_VERTEX)
        layout->graph = pane;
    if (pane == PANE_DETAIL || pane == PANE_STATISTICS)
        layout->dock = pane;
}

void screen_show(Screen *screen, PaneId pane)
{
    PaneId from = screen_layout(screen)->focus;
    TabId tab = tab_of(pane);
    if (tab != screen->tab) {
        int kept = 0;
        for (int i = 0; i < screen->trail_length; i++)
            if (tab_of(screen->trail[i]) != tab)
                screen->trail[kept++] = screen->trail[i];
        screen->trail[kept] = from;
        screen->trail_length = kept + 1;
        screen->visiting = false;
    }
    turn_to(screen, pane);
    screen->panes[pane].window.brought = screen->panes[pane].rows.followed = (Target){0};
}

void screen_show_tab(Screen *screen, TabId tab)
{
    if (tab != screen->tab)
        screen_show(screen, screen->layouts[tab].focus);
}

void screen_next_pane(Screen *screen, const Context *context, int direction)
{
    const TabKind *tab = tab_kind(screen->tab);
    PaneId *focus = &screen_layout(screen)->focus;
    do
        if (direction > 0)
            *focus = *focus == tab->last ? tab->first : *focus + 1;
        else
            *focus = *focus == tab->first ? tab->last : *focus - 1;
    while (!offers(screen, context, *focus));
}

bool screen_go_back(Screen *screen)
{
    Layout *layout = screen_layout(screen);
    if (screen_pane(screen)->rows.filter[0]) {
        screen_pane(screen)->rows.filter[0] = '\0';
    } else if (layout->zoomed) {
        layout->zoomed = false;
    } else if (layout->dock != PANE_BOUNDS) {
        layout->focus = layout->focus == layout->dock ? PANE_TRACE : layout->focus;
        layout->dock = PANE_BOUNDS;
        screen->visiting = false;
    } else if (layout->focus == PANE_PERSON) {
        layout->focus = PANE_PEOPLE;
    } else if (screen->trail_length) {
        turn_to(screen, screen->trail[--screen->trail_length]);
        screen->visiting = false;
    } else {
        return false;
    }
    return true;
}

void screen_forget_pool(Screen *screen)
{
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (screen->panes[id].state && screen->panes[id].kind->release)
            screen->panes[id].kind->release(screen->panes[id].state);
}

void screen_forget(Screen *screen, TabId tab)
{
    PaneId graph = screen->layouts[TAB_SOLVER].graph;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        pane_forget(&screen->panes[id]);
    for (TabId each = 0; each < TAB_COUNT; each++)
        screen->layouts[each] = (Layout){.focus = tab_kind(each)->first, .dock = PANE_BOUNDS};
    turn_to(screen, graph);
    screen->tab = tab;
    screen->trail_length = 0;
    screen->visiting = false;
    dialog_close(&screen->dialog);
}
