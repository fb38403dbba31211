#include "tui/search.h"

#include "model/suitability.h"
#include "views/shared/people_words.h"

#include <stdio.h>

/* Words that are whole ids are taken as such, so that quotes settle any tie. */
static Readings read_words(const Pool *pool, char *const *words, int count, const char *joined,
                           bool by_part)
{
    Element ids = {.is_arc = count == 2,
                   .at = pool_find(pool, words[0]),
                   .to = count == 2 ? pool_find(pool, words[1]) : 0};
    bool whole = count <= 2 && ids.at >= 0 && ids.to >= 0 &&
                 (!ids.is_arc || pool_arc(pool, ids.at, ids.to) >= 0);
    return whole ? (Readings){.count = 1, .element = ids} : element_read(pool, joined, by_part);
}

/* The screen names a crossmatch by its donor, whose id need not be the pair's. */
static bool read_donor(const Pool *pool, char *const *words, int count, Subject *subject)
{
    int donor = count == 2 ? pool_find_donor(pool, words[0]) : NO_DONOR,
        patient = count == 2 ? pool_find(pool, words[1]) : NOBODY;
    if (donor < 0 || patient < 0)
        return false;
    *subject = subject_donor(pool, donor, patient);
    return subject_is_offered(pool, *subject);
}

/* It says why not, as far as the pool tells. */
static void refuse_absent(const Pool *pool, Element arc, Error *error)
{
    Text reason = {0};
    int named = pool_donor_count(pool, arc.at);
    bool told = suitability_add_reason(&reason, pool, arc.at,
                                       named ? pool_donor(pool, arc.at, 0) : NO_DONOR, arc.to);
    error_set(error, "no donor of '%s' can give to patient '%s'%s%s", pool_id(pool, arc.at),
              pool_id(pool, arc.to), told ? ": " : "; name the donor first", text_string(&reason));
    text_free(&reason);
}

static bool read_subject(const Pool *pool, char *const *words, int count, bool by_part,
                         Subject *subject, Error *error)
{
    Text joined = {0};
    names_join(&joined, words, count);
    Readings readings = read_words(pool, words, count, text_string(&joined), by_part);
    Element found = readings.element, absent = readings.absent;
    bool ok = readings.count == 1 || (!readings.count && read_donor(pool, words, count, subject));
    if (readings.count == 1)
        *subject = found.is_arc ? subject_arc((Arc){found.at, found.to}) : subject_vertex(found.at);
    else if (readings.count)
        error_set(
            error,
            "'%.400s' can be read in %d ways; put each id in double quotes, with a space between",
            text_string(&joined), readings.count);
    else if (absent.is_arc)
        refuse_absent(pool, absent, error);
    else
        error_set(error, "the pool has no pair '%.400s', and no such crossmatch; Tab completes ids",
                  text_string(&joined));
    text_free(&joined);
    return ok;
}

bool search_read(const Pool *pool, char *const *words, int count, Subject *subject, Error *error)
{
    return read_subject(pool, words, count, false, subject, error);
}

/* The next vertex after the cursor whose id holds the text. Returns how many do. */
static int find_part(const Context *context, const char *part, Subject *subject)
{
    const Pool *pool = context_pool(context);
    int first = context->cursor.kind ? context->subject + 1 : 0, count = 0;
    for (int i = 0; i < pool_size(pool); i++) {
        int vertex = (first + i) % pool_size(pool);
        if (element_id_holds(pool, vertex, part) && count++ == 0)
            *subject = subject_vertex(vertex);
    }
    return count;
}

static void go_to(App *app, Subject subject, int holders)
{
    static const PaneId homes[TAB_COUNT] = {[TAB_ROUND] = PANE_AGREED,
                                            [TAB_PEOPLE] = PANE_PEOPLE,
                                            [TAB_RISK] = PANE_CONFIRM_FIRST,
                                            [TAB_COMPARE] = PANE_PEOPLE};
    Screen *screen = &app->screen;
    Target target = subject_target(subject);
    PaneId pane = screen->tab == TAB_SOLVER            ? screen_layout(screen)->graph
                  : app->context.focus == PANE_CHANCES ? PANE_CHANCES
                                                       : homes[screen->tab];
    screen_show(screen, pane == PANE_PEOPLE && target.kind == TARGET_ARC ? PANE_PERSON : pane);
    screen->panes[pane].rows.filter[0] = '\0';
    app_select(app, target);
    Text words = {0};
    text_add(&words, screen->message.message);
    if (!words.count) {
        words_position(&words, &app->context, target);
        text_add(&words, " Enter lists what can be done.");
    }
    if (holders > 1)
        text_printf(&words, " %d ids match; / and Enter finds the next.", holders);
    app_say(app, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

static void filter_table(App *app, const char *text)
{
    ListingView *view = &screen_pane(&app->screen)->rows;
    *view = (ListingView){.sort = view->sort, .reversed = view->reversed};
    snprintf(view->filter, sizeof view->filter, "%s", text);
    app->context.cursor = (Target){0};
}

static void search(App *app, const Names *words, const char *text)
{
    const Pool *pool = context_pool(&app->context);
    Subject subject;
    Error error;
    if (search_read(pool, words->items, words->count, &subject, &error)) {
        go_to(app, subject, 1);
    } else if (screen_pane(&app->screen)->kind->fill &&
               !element_read(pool, text, false).absent.is_arc) {
        filter_table(app, text);
    } else {
        int holders = find_part(&app->context, text, &subject);
        if (holders ||
            app_report(app, read_subject(pool, words->items, words->count, true, &subject, &error),
                       &error))
            go_to(app, subject, holders);
    }
}

void search_run(App *app, const char *line)
{
    Names words = {0};
    Text text = {0};
    names_split(&words, line);
    names_join(&text, words.items, words.count);
    if (words.count && names_find(&words, "") < 0)
        search(app, &words, text_string(&text));
    text_free(&text);
    names_free(&words);
}
