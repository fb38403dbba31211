/* What passes between a view and the application. A view reads a context, changes only its own
 * state, and answers a key with a request. Both are plain values; a context borrows. */
#ifndef VIEWS_VIEW_H
#define VIEWS_VIEW_H

#include "study/scene.h"
#include "views/keys.h"
#include "widgets/field.h"
#include "widgets/short_ids.h"
#include "widgets/window.h"

typedef struct {
    const Session *session;
    const Scene *scene;
    ShortIds *ids;
    Target cursor;
    int subject; /* the vertex that the cursor is on, or came from */
} Context;

typedef enum {
    REQUEST_PASS,      /* the key means nothing to the view */
    REQUEST_NOTHING,   /* the view has seen to it */
    REQUEST_ACTION,    /* action */
    REQUEST_SELECT,    /* target: move the cursor there */
    REQUEST_SHOW,      /* target: the same, and turn to the graph */
    REQUEST_PIN,       /* target */
    REQUEST_SHOW_STEP, /* steps: show the moment after so many */
    REQUEST_FILTER,    /* hidden: the kinds of event to leave out */
    REQUEST_CONFIGURE, /* setup */
    REQUEST_PLAN,      /* plan: its text, which the dialog owns */
    REQUEST_ADOPT,     /* matching: a plan that the session owns */
    REQUEST_COMMAND,   /* command; text: its argument; agreed: ask no more */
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
    int steps;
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

static inline ViewRequest request_with_text(RequestKind kind, const char *text)
{
    ViewRequest request = {.kind = kind};
    COPY(request.text, text, strnlen(text, sizeof request.text - 1));
    return request;
}

static inline const TracedRun *context_run(const Context *context)
{
    return session_run(context->session);
}

static inline const Pool *context_pool(const Context *context)
{
    return &context->session->study->pool;
}

static inline Target vertex_target(int vertex)
{
    return (Target){.kind = TARGET_VERTEX, .at = vertex};
}

static inline Target arc_target(Arc arc)
{
    return (Target){.kind = TARGET_ARC, .at = arc.from, .to = arc.to};
}

static inline Element target_element(Target target)
{
    return (Element){.is_arc = target.kind == TARGET_ARC, .at = target.at, .to = target.to};
}

static inline bool context_pinned(const Context *context, Target target)
{
    return element_in(session_pins(context->session), target_element(target));
}

/* Did it fail in an accepted round? */
static inline bool context_accepted(const Context *context, Target target)
{
    const Logbook *log = session_log(context->session);
    for (int i = 0; i < log->rounds.count; i++)
        if (element_in(&log->rounds.items[i].failed, target_element(target)))
            return true;
    return false;
}

#endif
