/* The keys, the commands and the legend, from their tables; and what was read from the file. */
#include "views/dialog.h"

#include "io/write.h"

enum { KEY_CELLS = 12, COMMAND_CELLS = 18 };

static void add_heading(Sheet *sheet, const char *heading)
{
    sheet_gap(sheet);
    sheet_put(sheet, ROLE_TITLE, "%s", heading);
}

static void build_help(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    (void)context;
    sheet_flow(sheet, ROLE_TEXT,
               "A plan is a set of exchanges. Some vertices and arcs then fail, within a budget, "
               "and the plan is repaired. Its guarantee is how many planned transplants go ahead "
               "in the worst case. kepscope finds the plan with the best guarantee. kepscope "
               "--tour shows how.");
    for (ActionId id = 0; id < ACTION_COUNT; id++) {
        if (action_table[id].group)
            add_heading(sheet, action_table[id].group);
        sheet_label(sheet, ROLE_KEY, action_table[id].name, KEY_CELLS);
        sheet_flow(sheet, ROLE_TEXT, "%s", action_table[id].help);
    }
    add_heading(sheet, "Commands");
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        sheet_end_line(sheet);
        sheet_put(sheet, ROLE_KEY, ":%s %s", typed_commands[id].name, typed_commands[id].arguments);
        sheet->pen.x = sheet->indent = COMMAND_CELLS;
        sheet_flow(sheet, ROLE_TEXT, "%s", typed_commands[id].help);
    }
    add_heading(sheet, "Legend");
    mark_full_legend(sheet);
    add_heading(sheet, "Bounds");
    sheet_label(sheet, ROLE_KEY, "best plan", KEY_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "first stage: the best guarantee of any plan lies in this range");
    sheet_label(sheet, ROLE_KEY, "this plan", KEY_CELLS);
    sheet_flow(sheet, ROLE_TEXT,
               "second stage: what the plan under test keeps, up to its target. In the charts the "
               "upper bound is full and the lower dotted");
}

const DialogKind help_dialog = {.title = "Help",
                                .width = 76,
                                .keys = {"↑↓ PgUp PgDn", "scroll", "G", "legend", "Esc", "close"},
                                .build = build_help};

static void build_import(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    Text info = {0};
    write_info_text(&info, context->session->study, &context->session->report);
    for (const char *line = text_string(&info); *line; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        sheet_end_line(sheet);
        sheet->indent = 2;
        sheet_flow(sheet, ROLE_TEXT, "%.*s", length, line);
        line += length;
    }
    text_free(&info);
}

const DialogKind import_dialog = {.title = "What was read",
                                  .width = 76,
                                  .keys = {"↑↓", "scroll", "Esc", "close"},
                                  .build = build_import};
