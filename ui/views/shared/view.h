/* What passes between a view and the application. A view reads a context, changes only its own
 * state, and answers a key with a request. Both are plain values; a context borrows. */
#ifndef VIEWS_SHARED_VIEW_H
#define VIEWS_SHARED_VIEW_H

#include "study/scene.h"
#include "study/tour.h"
#include "views/shared/actions.h"
#include "widgets/field.h"
#include "widgets/short_ids.h"
#include "widgets/window.h"

typedef enum { TAB_SOLVER, TAB_ROUND, TAB_PEOPLE, TAB_RISK, TAB_COMPARE, TAB_COUNT } TabId;

/* The panes of a tab stand together, in the order in which the Tab key visits them. */
typedef enum {
    PANE_DIAGRAM,
    PANE_MATRIX,
    PANE_VERTEX,
    PANE_PLAN,
    PANE_TRACE,
    PANE_BOUNDS,
    PANE_DETAIL,
    PANE_STATISTICS,
    PANE_GUIDE,
    PANE_TOUR_TABLE,
    PANE_AGREED,
    PANE_WAYS,
    PANE_CHANGES,
    PANE_LOG,
    PANE_PEOPLE,
    PANE_PERSON,
    PANE_CONFIRM_FIRST,
    PANE_STEPS,
    PANE_ODDS,
    PANE_CHANCES,
    PANE_VERTEX_CURVE,
    PANE_ARC_CURVE,
    PANE_PLANS,
    PANE_WHAT_IFS,
    PANE_COUNT
} PaneId;

typedef struct {
    const Session *session;
    const Analyses *analyses;
    const Playback *playback;
    const Game *game;
    const Tour *tour;
    const Scene *scene;
    ShortIds *ids;
    TabId tab;
    PaneId focus;
    Target cursor; /* one for all tabs */
    int subject;   /* the vertex that the cursor is on, or came from */
} Context;

typedef enum {
    REQUEST_PASS,      /* the key means nothing to the view */
    REQUEST_NOTHING,   /* the view has seen to it */
    REQUEST_ACTION,    /* action */
    REQUEST_SELECT,    /* target: move the cursor there */
    REQUEST_SHOW,      /* target, pane: the same, and turn to that pane */
    REQUEST_SUPPOSE,   /* subject: show what its failure would do */
    REQUEST_RECORD,    /* fact, subject */
    REQUEST_WAY,       /* number: select that way to repair */
    REQUEST_SHOW_STEP, /* number: show the moment after so many steps */
    REQUEST_FILTER,    /* hidden: the kinds of event to leave out */
    REQUEST_CONFIGURE, /* setup */
    REQUEST_PLAN,      /* plan: its text, which the dialog owns */
    REQUEST_ADOPT,     /* matching: a plan that the analyses own */
    REQUEST_COMMAND,   /* command; text: its argument; agreed: ask no more */
    REQUEST_TOUR,      /* in place of unsaved work */
    REQUEST_RECOVER,   /* agreed: take up the unsaved work that was left behind; else discard it */
    REQUEST_LINE,      /* text: a command line */
    REQUEST_FIND,      /* text */
    REQUEST_SAY,       /* text */
    REQUEST_ERROR      /* text */
} RequestKind;

typedef struct {
    RequestKind kind;
    bool closes; /* the dialog, unless its settings or its plan are refused */
    ActionId action;
    Target target;
    PaneId pane;
    FactKind fact;
    Subject subject;
    int number;
    unsigned hidden;
    Setup setup;
    const char *plan;
    const Matching *matching;
    CommandId command;
    bool agreed;
    char text[FIELD_BYTES];
} ViewRequest;

static inline ViewRequest request_of(RequestKind kind)
{
    return (ViewRequest){.kind = kind};
}

static inline ViewRequest request_action(ActionId action)
{
    return (ViewRequest){.kind = REQUEST_ACTION, .action = action};
}

static inline ViewRequest request_with_text(RequestKind kind, const char *text)
{
    ViewRequest request = {.kind = kind};
    COPY(request.text, text, strnlen(text, sizeof request.text - 1));
    return request;
}

static inline ViewRequest request_command(CommandId command, const char *argument, bool agreed)
{
    ViewRequest request = request_with_text(REQUEST_COMMAND, argument);
    request.command = command;
    request.agreed = agreed;
    return request;
}

static inline const TracedRun *context_run(const Context *context)
{
    return session_run(context->session);
}

static inline const Pool *context_pool(const Context *context)
{
    return session_pool(context->session);
}

static inline Target vertex_target(int vertex)
{
    return (Target){.kind = TARGET_VERTEX, .at = vertex};
}

static inline Target arc_target(Arc arc)
{
    return (Target){.kind = TARGET_ARC, .at = arc.from, .to = arc.to};
}

static inline Target row_target(int row)
{
    return (Target){.kind = TARGET_ROW, .at = row};
}

static inline Element target_element(Target target)
{
    return (Element){.is_arc = target.kind == TARGET_ARC, .at = target.at, .to = target.to};
}

static inline Subject target_subject(Target target)
{
    return target.kind == TARGET_ARC ? subject_arc((Arc){target.at, target.to})
                                     : subject_vertex(target.at);
}

static inline Target subject_target(Subject subject)
{
    return subject.patient == NOBODY ? vertex_target(subject.vertex)
                                     : arc_target((Arc){subject.vertex, subject.patient});
}

static inline bool context_pinned(const Context *context, Target target)
{
    return element_in(session_pins(context->session), target_element(target));
}

/* Did it fail in an accepted round? */
static inline bool context_accepted(const Context *context, Target target)
{
    return element_in(&context->session->study.pins, target_element(target)) &&
           !element_in(context->scene->pending, target_element(target));
}

static inline bool context_confirmed(const Context *context, Target target)
{
    return element_in(&context->session->situation.confirmed, target_element(target));
}

static inline bool context_locked(const Context *context, int vertex)
{
    return plan_find(&context->session->situation.locked, vertex) >= 0;
}

/* Is the plan only the best so far, of a solve that has not ended? */
static inline bool context_is_solving(const Context *context)
{
    return context_run(context)->task == TASK_SOLVE && !context_run(context)->finished;
}

#endif
