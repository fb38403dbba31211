/* Who is affected by the selected way to repair, or by the re-plan, and what must be tested. */
#include "io/reports/advice_words.h"
#include "views/round/change_table.h"
#include "views/round/panes.h"

static void add_way_notes(Sheet *sheet, const Context *context)
{
    const Choices *ways = analyses_ways(context->analyses);
    const Choice *way = &ways->items[context->scene->way];
    Text words = {0};
    if (way->missing.count) {
        advice_name_all(&words, context_pool(context), "patient", &way->missing);
        sheet_flow(sheet, ROLE_WARNING, "This leaves out the required %s.", text_string(&words));
    }
    text_clear(&words);
    choice_describe_criteria(&words, ways, way);
    sheet_end_line(sheet);
    if (words.count)
        sheet_flow(sheet, ROLE_TEXT, "By your criteria: %s.", text_string(&words));
    text_free(&words);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Scene *scene = context->scene;
    if (!scene->has_changes) {
        sheet_flow(sheet, ROLE_DIM, "%s",
                   scene->what_if ? "Repairing…"
                                  : "The changes show when the solve has ended. Ctrl-C stops it "
                                    "with the best plan so far.");
        return;
    }
    if (scene->what_if)
        add_way_notes(sheet, context);
    sheet_end_line(sheet);
    if (context_is_solving(context))
        sheet_flow(sheet, ROLE_WARNING, "The solve has not ended, and may yet replace this plan.");
    change_table(sheet, scene, &scene->changes);
    int crossmatches = changes_crossmatches(&scene->changes);
    sheet_gap(sheet);
    if (crossmatches)
        sheet_flow(sheet, ROLE_TITLE, "Crossmatches to order: %d", crossmatches);
    else
        sheet_flow(sheet, ROLE_TITLE, "No crossmatch to order.");
    change_crossmatches(sheet, scene, &scene->changes);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    const Scene *scene = context->scene;
    if (scene->has_changes)
        text_printf(text, "%s for %d patient%s, %s", pane->kind->name, scene->changes.count,
                    plural(scene->changes.count),
                    scene->what_if ? "if you accept the way marked ▸" : "in the new plan");
}

static const char *const keys[] = {"↑↓", "scroll", "A",   "accept", "d", "choose a repair",
                                   "u",  "undo",   "Tab", "pane",   "e", "export",
                                   NULL};

const PaneKind changes_pane = {
    .name = "Changes", .title = title, .build = build, .keys = keys, .margin = 1};
