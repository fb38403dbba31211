/* The worst case, and the fewest confirmations that raise the guarantee above it. */
#include "views/risk/panes.h"

/* The cursor can rest on each, so that its result is recorded from here. */
static void add_subjects(Sheet *sheet, const Context *context, const Scenario *subjects, Role role)
{
    Text name = {0};
    int count = subjects->vertices.count + subjects->arcs.count;
    for (int i = 0; i < count; i++) {
        int arc = i - subjects->vertices.count;
        Target target = arc < 0 ? vertex_target(subjects->vertices.items[i])
                                : arc_target(subjects->arcs.items[arc]);
        text_clear(&name);
        words_subject(&name, context, target_subject(target));
        sheet_need(sheet, draw_width(text_string(&name)) + 1);
        sheet_item(sheet, role, target, true, text_string(&name));
        sheet_put(sheet, ROLE_TEXT, "%s", i + 1 < count ? "," : ".");
        sheet->pen.x++;
    }
    text_free(&name);
}

static void add_worst_case(Sheet *sheet, const Context *context, const Result *attack)
{
    if (!scenario_size(&attack->scenario))
        return;
    sheet->indent = 2;
    sheet_flow(sheet, ROLE_TITLE, "Suppose the worst%s, which would leave %d: ",
               attack->status == STATUS_OPTIMAL ? "" : " found", attack->recovered);
    add_subjects(sheet, context, &attack->scenario, ROLE_SUPPOSED);
}

static void add_ending(Sheet *sheet, const Context *context, const Protection *protection)
{
    Text words = {0};
    bool working = context->analyses->protection.worker;
    if (working && !protection->steps_complete)
        text_add(&words, protection->steps.count ? "Looking for further steps…"
                                                 : "Looking for the first step…");
    else if (protection->steps_complete && !protection->steps.count)
        protection_describe_steps(&words, protection);
    else if (!working)
        protection_describe_stop(&words, protection);
    text_add(&words, "\n");
    budget_describe_shortfall(&words, context_pool(context), &protection->attack);
    words_flow_paragraphs(sheet, ROLE_DIM, text_string(&words));
    text_free(&words);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Protection *protection = analyses_protection(context->analyses);
    if (!protection || !protection->attacked) {
        risk_flow_absence(sheet, context, &context->analyses->protection,
                          "These follow when the list is whole…");
        return;
    }
    add_worst_case(sheet, context, &protection->attack);
    for (int i = 0; i < protection->steps.count; i++) {
        const ProtectionStep *step = &protection->steps.items[i];
        sheet_end_line(sheet);
        sheet->indent = 2;
        sheet_flow(sheet, ROLE_TITLE,
                   "For a guarantee of %s%d, confirm %d: ", step->proved ? "" : "at least ",
                   step->guarantee, scenario_size(&step->confirm));
        add_subjects(sheet, context, &step->confirm, ROLE_TEXT);
    }
    add_ending(sheet, context, protection);
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    (void)context;
    text_add(sentence,
             "The guarantee is how many keep their transplant in the worst case. Each step stands "
             "alone, and holds only if all its confirmations come back good.");
}

const PaneKind steps_pane = {.name = "Raising the guarantee",
                             .build = build,
                             .explain = explain,
                             .needs = NEED_PROTECTION,
                             .margin = 1};
