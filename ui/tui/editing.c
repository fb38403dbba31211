#include "tui/editing.h"

#include "io/access.h"
#include "model/pool_edit.h"
#include "study/classroom.h"
#include "tui/safety.h"

/* The pool as the edits so far have left it, and those in words. */
typedef struct {
    const Pool *pool;
    Pool edited;
    Text change;
} Draft;

void editing_open_empty(App *app)
{
    Study study = {.name = memory_string("new pool"), .settings = settings_default()};
    pool_finish(&study.pool);
    app_open(app, &study, &(ReadReport){.format = "yaml"}, NULL, 0);
    safety_begin(app, "new pool");
    access_forget();
    app_show(app, PANE_MATRIX);
    app_say(app, ROLE_TEXT,
            "An empty pool. I adds a pair and :ndd a non-directed donor. E turns the arc of the "
            "selected cell on or off, and :arc 1 2 3 1 draws a cycle.");
}

static void describe(Draft *draft, PoolEdit edit, const Pool *next)
{
    const Pool *pool = draft->pool;
    bool removes = edit.kind == EDIT_REMOVE_VERTEX || edit.kind == EDIT_REMOVE_ARC;
    text_add(&draft->change, draft->change.count ? ", " : removes ? "removing " : "adding ");
    if (edit.kind >= EDIT_ADD_ARC)
        text_printf(&draft->change, "%s→%s", pool_id(pool, edit.arc.from),
                    pool_id(pool, edit.arc.to));
    else
        text_add(&draft->change,
                 removes ? pool_id(pool, edit.vertex) : pool_id(next, pool_size(next) - 1));
}

static bool apply(Draft *draft, PoolEdit edit, Error *error)
{
    Pool next;
    if (!pool_edit(draft->pool, edit, &next, error))
        return false;
    describe(draft, edit, &next);
    pool_free(&draft->edited);
    draft->edited = next;
    draft->pool = &draft->edited;
    return true;
}

/* Frees the draft either way. */
static bool commit(App *app, Draft *draft, bool ok, Error *error)
{
    ok = ok && classroom_may_edit(&app->work.session, error);
    if (ok) {
        /* The others' numbers shift when a vertex goes. */
        if (pool_size(&draft->edited) < pool_size(context_pool(&app->context))) {
            app->context.cursor = (Target){0};
            app->context.subject = 0;
        }
        classroom_set_pool(&app->work.session, &draft->edited, text_string(&draft->change));
        screen_show_tab(&app->screen, TAB_SOLVER);
        app_update(app);
        app_say(app, ROLE_GOOD, "After %s the plan is sought anew. u undoes.",
                text_string(&draft->change));
    }
    pool_free(&draft->edited);
    text_free(&draft->change);
    return ok;
}

static bool find(const Draft *draft, const char *id, int *vertex, Error *error)
{
    *vertex = pool_find(draft->pool, id);
    return *vertex >= 0 ||
           error_set(error, "the pool has no vertex '%.200s'; :pair and :ndd add one", id);
}

static bool find_arc(const Draft *draft, char *const *ids, Arc *arc, Error *error)
{
    return find(draft, ids[0], &arc->from, error) && find(draft, ids[1], &arc->to, error);
}

static bool apply_words(Draft *draft, CommandId id, char *const *words, int count, Error *error)
{
    PoolEdit edit = {0};
    bool ok = true;
    if (id == COMMAND_REMOVE) {
        edit.kind = count == 1 ? EDIT_REMOVE_VERTEX : EDIT_REMOVE_ARC;
        ok = count == 1 ? find(draft, words[0], &edit.vertex, error)
                        : find_arc(draft, words, &edit.arc, error);
        return ok && apply(draft, edit, error);
    }
    if (id == COMMAND_ARC) {
        edit.kind = EDIT_ADD_ARC;
        for (int i = 0; ok && i + 1 < count; i++)
            ok = find_arc(draft, words + i, &edit.arc, error) && apply(draft, edit, error);
        return ok;
    }
    edit.kind = id == COMMAND_NDD ? EDIT_ADD_NDD : EDIT_ADD_PAIR;
    for (int i = 0; ok && i < MAX(count, 1); i++) {
        edit.id = count ? words[i] : NULL;
        ok = apply(draft, edit, error);
    }
    return ok;
}

bool editing_command(App *app, CommandId id, char *const *words, int count, Error *error)
{
    Draft draft = {.pool = context_pool(&app->context)};
    return commit(app, &draft, apply_words(&draft, id, words, count, error), error);
}

void editing_add_pair(App *app, ActionId action)
{
    (void)action;
    Error error;
    app_report(app, editing_command(app, COMMAND_PAIR, NULL, 0, &error), &error);
}

void editing_change_selected(App *app, ActionId action)
{
    Draft draft = {.pool = context_pool(&app->context)};
    Target target = pane_target(screen_pane(&app->screen), &app->context);
    PoolEdit edit = {
        .kind = EDIT_REMOVE_VERTEX, .vertex = target.at, .arc = {target.at, target.to}};
    if (target.kind == TARGET_ARC) {
        bool adds = action == ACTION_TOGGLE_ARC && pool_arc(draft.pool, target.at, target.to) < 0;
        edit.kind = adds ? EDIT_ADD_ARC : EDIT_REMOVE_ARC;
    } else if (action == ACTION_TOGGLE_ARC) {
        app_show(app, PANE_MATRIX);
        app_say(app, ROLE_TEXT,
                "Move to the cell in the donor's row and the patient's column, and E turns that "
                "arc on or off.");
        return;
    } else if (target.kind != TARGET_VERTEX) {
        app_say(app, ROLE_WARNING, "Select a vertex or an arc first, with the arrow keys or /.");
        return;
    }
    Error error;
    app_report(app, commit(app, &draft, apply(&draft, edit, &error), &error), &error);
}
