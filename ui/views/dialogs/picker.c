/* The file picker: the compiled-in pools, and then a folder to walk through. */
#include "views/shared/dialog.h"

#include "embedded.h"
#include "widgets/names.h"

typedef struct {
    Text folder; /* empty, or ending in a slash */
    Names entries;
    int examples; /* the first entries */
} Picker;

static void list_folder(Picker *picker)
{
    names_free(&picker->entries);
    for (const EmbeddedFile *pool = embedded_pools; pool->name; pool++)
        names_add(&picker->entries, pool->name);
    picker->examples = picker->entries.count;
    names_sort(&picker->entries, 0);
    names_add(&picker->entries, "../");
    names_add_folder(&picker->entries, text_string(&picker->folder));
}

static void open_picker(Dialog *dialog, const Context *context)
{
    (void)context;
    list_folder(dialog->state);
}

static void release(void *state)
{
    Picker *picker = state;
    text_free(&picker->folder);
    names_free(&picker->entries);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)context;
    const Picker *picker = dialog->state;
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

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    (void)context;
    Picker *picker = dialog->state;
    int row = dialog->cursor.at;
    const char *name = picker->entries.items[row];
    if (strchr(name, '/')) {
        enter_folder(&picker->folder, name);
        list_folder(picker);
        dialog->cursor.at = picker->examples;
        return request_of(REQUEST_NOTHING);
    }
    Text path = {0};
    text_printf(&path, "%s%s", row < picker->examples ? "" : text_string(&picker->folder), name);
    ViewRequest request = request_with_text(REQUEST_COMMAND, text_string(&path));
    request.command = COMMAND_OPEN;
    request.closes = true;
    text_free(&path);
    return request;
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    (void)context;
    text_add(sentence,
             "The format of a file is recognised by its content. To type a path, use :open.");
}

const DialogKind picker_dialog = {.title = "Open",
                                  .width = 60,
                                  .keys = {"↑↓", "choose", "Enter", "open", "Esc", "cancel"},
                                  .build = build,
                                  .state_size = sizeof(Picker),
                                  .open = open_picker,
                                  .release = release,
                                  .choose = choose,
                                  .explain = explain};
