/* The keys, the commands and the legend, from their tables; and what was read from the file. */
#include "views/shared/dialog.h"
#include "views/shared/tab.h"
#include "widgets/names.h"

#include "io/write.h"

enum { KEY_CELLS = 12, COMMAND_CELLS = 20 };

typedef struct {
    bool typing;
    Field sought;
} Search;

static void add_heading(Sheet *sheet, const char *heading)
{
    sheet_gap(sheet);
    sheet_put(sheet, ROLE_TITLE, "%s", heading);
}

static void add_this_tab(const Context *context, Sheet *sheet)
{
    const TabKind *tab = tab_kind(context->tab);
    const char *const *keys = tab->panes[context->focus]->keys;
    sheet_put(sheet, ROLE_TITLE, "This tab: %s", tab->name);
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TEXT, "%s", tab->about);
    for (keys = keys ? keys : tab->keys(context); *keys; keys += 2) {
        sheet_label(sheet, ROLE_KEY, keys[0], KEY_CELLS);
        sheet_flow(sheet, ROLE_TEXT, "%s", keys[1]);
    }
    add_heading(sheet, "Words");
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TEXT,
               "A pair is a patient with a willing donor who does not suit them. A plan is a set "
               "of exchanges, in which each patient gets a kidney from another pair's donor or "
               "from a non-directed donor (NDD). A pin marks a pair or a crossmatch as failed, and "
               "a repair is what can go ahead then. The guarantee is how many planned patients "
               "keep a transplant in the worst case. PRA, panel reactive antibody, is the share of "
               "donors that a patient would reject. :tour shows how it all works.");
}

/* Those that hold `sought`; with their headings if that is empty. */
static void add_keys_and_commands(Sheet *sheet, const char *sought)
{
    for (ActionId id = 0; id < ACTION_COUNT; id++) {
        const Action *action = &action_table[id];
        if (action->group && !*sought)
            add_heading(sheet, action->group);
        if (!name_holds(action->help, sought) &&
            !(action->word && name_holds(action->word, sought)))
            continue;
        sheet_label(sheet, ROLE_KEY, action->name ? action->name : ":",
                    action->name ? KEY_CELLS : 0);
        if (!action->name) {
            sheet->pen.x--;
            sheet_put(sheet, ROLE_KEY, "%s", action->word);
            sheet->pen.x = sheet->indent = KEY_CELLS;
        }
        sheet_flow(sheet, ROLE_TEXT, "%s", action->help);
    }
    if (!*sought)
        add_heading(sheet, "Commands");
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        const TypedCommand *command = &typed_commands[id];
        if (!name_holds(command->help, sought) && !name_holds(command->name, sought))
            continue;
        sheet_end_line(sheet);
        sheet_put(sheet, ROLE_KEY, ":%s %s ", command->name, command->arguments);
        sheet->indent = COMMAND_CELLS;
        sheet->pen.x = MAX(sheet->pen.x, COMMAND_CELLS);
        sheet_flow(sheet, ROLE_TEXT, "%s", command->help);
    }
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    Search *search = dialog->state;
    if (key == '/' || (key == KEY_ESCAPE && (search->typing || search->sought.text[0])))
        *search = (Search){.typing = key == '/'};
    else if (search->typing && key == KEY_RETURN)
        search->typing = false;
    else if (!search->typing || !field_key(&search->sought, key))
        return request_of(REQUEST_PASS);
    dialog_to_top(dialog);
    return request_of(REQUEST_NOTHING);
}

static void build_help(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    const Search *search = dialog->state;
    bool searching = search->typing || search->sought.text[0];
    if (searching)
        sheet_flow(sheet, ROLE_TITLE, "Search: %s%s", search->sought.text,
                   search->typing ? "_" : "");
    else
        add_this_tab(context, sheet);
    add_keys_and_commands(sheet, search->sought.text);
    if (searching)
        return;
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

const DialogKind help_dialog = {
    .title = "Help",
    .width = 76,
    .keys = {"↑↓ PgUp PgDn", "scroll", "/", "search", "G", "legend", "Esc", "close"},
    .build = build_help,
    .state_size = sizeof(Search),
    .key = take_key};

static void build_import(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    Text info = {0};
    write_info_text(&info, &context->session->study, &context->session->report);
    words_flow_paragraphs(sheet, ROLE_TEXT, text_string(&info));
    text_free(&info);
}

const DialogKind import_dialog = {.title = "What was read",
                                  .width = 76,
                                  .keys = {"↑↓", "scroll", "Esc", "close"},
                                  .build = build_import};
