/* The file picker: the compiled-in pools, and then a folder to walk through. */
#include "views/dialog.h"

#include "embedded.h"
#include "tui/commands.h"

static void list_folder(App *app)
{
    Picker *picker = &app->picker;
    names_free(&picker->entries);
    for (const EmbeddedFile *pool = embedded_pools; pool->name; pool++)
        names_add(&picker->entries, pool->name);
    picker->examples = picker->entries.count;
    names_sort(&picker->entries, 0);
    names_add(&picker->entries, "../");
    names_add_folder(&picker->entries, text_string(&picker->folder));
}

static void open_picker(App *app)
{
    text_clear(&app->picker.folder);
    list_folder(app);
}

static void build(const App *app, Sheet *sheet)
{
    const Picker *picker = &app->picker;
    sheet_put(sheet, ROLE_TITLE, "Examples");
    for (int i = 0; i < picker->entries.count; i++) {
        const char *name = picker->entries.items[i];
        if (i == picker->examples) {
            sheet_gap(sheet);
            sheet_put(sheet, ROLE_TITLE, "Files in %s",
                      picker->folder.count
                          ? draw_tail(text_string(&picker->folder), sheet->width - 9)
                          : "this folder");
        }
        dialog_row(sheet, i);
        sheet_put(sheet, strchr(name, '/') ? ROLE_PLAN : ROLE_TEXT, "  %s", name);
    }
}

/* Going up undoes the last step down, if there was one. */
static void enter_folder(Text *folder, const char *name)
{
    int start = MAX(0, folder->count - 1);
    while (start > 0 && folder->items[start - 1] != '/')
        start--;
    if (strcmp(name, "../") == 0 && folder->count && strcmp(folder->items + start, name) != 0) {
        folder->count = start;
        folder->items[start] = '\0';
    } else {
        text_add(folder, name);
    }
}

static void choose(App *app, int row)
{
    Picker *picker = &app->picker;
    const char *name = picker->entries.items[row];
    if (strchr(name, '/')) {
        enter_folder(&picker->folder, name);
        list_folder(app);
        app->dialog_cursor.at = picker->examples;
        return;
    }
    Text path = {0};
    text_printf(&path, "%s%s", row < picker->examples ? "" : text_string(&picker->folder), name);
    dialog_close(app);
    command_run(app, COMMAND_OPEN, text_string(&path), false);
    text_free(&path);
}

static void explain(const App *app, Text *sentence)
{
    (void)app;
    text_add(sentence,
             "The format of a file is recognised by its content. To type a path, use :open.");
}

const Dialog picker_dialog = {.title = "Open",
                              .width = 60,
                              .keys = {"↑↓", "choose", "Enter", "open", "Esc", "cancel"},
                              .build = build,
                              .open = open_picker,
                              .choose = choose,
                              .explain = explain};
