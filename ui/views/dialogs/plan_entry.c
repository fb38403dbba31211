/* A plan that the user types or pastes. A refused one stays here to be corrected. */
#include "views/shared/dialog.h"
#include "widgets/editor.h"

enum { NUMBER_CELLS = 6, LEAST_LINES = 5 };

typedef struct {
    Editor editor;
    Text whole; /* what the last request borrows */
} Entry;

static void open_entry(Dialog *dialog, const Context *context)
{
    (void)context;
    editor_open(&((Entry *)dialog->state)->editor);
}

static void release(void *state)
{
    Entry *entry = state;
    editor_free(&entry->editor);
    text_free(&entry->whole);
}

/* Tabs, as a spreadsheet puts between cells, show as spaces. */
static void put_text(Sheet *sheet, Role role, const char *text, int bytes)
{
    Text shown = {0};
    for (int i = 0; i < bytes; i++)
        text_add_bytes(&shown, text[i] == '\t' ? " " : text + i, 1);
    sheet_flow(sheet, role, "%s", text_string(&shown));
    text_free(&shown);
}

static void add_caret_line(Sheet *sheet, const Field *line)
{
    const char *rest = line->text + line->caret;
    unsigned code;
    int bytes = *rest ? MAX(1, text_decode(rest, strlen(rest), &code)) : 0;
    put_text(sheet, ROLE_TEXT, line->text, line->caret);
    put_text(sheet, ROLE_CURSOR, bytes ? rest : "_", MAX(1, bytes));
    put_text(sheet, ROLE_TEXT, rest + bytes, (int)strlen(rest + bytes));
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)context;
    const Editor *editor = &((const Entry *)dialog->state)->editor;
    for (int i = 0; i < MAX(editor->count, LEAST_LINES); i++) {
        sheet_end_line(sheet);
        if (i >= editor->count) {
            sheet_put(sheet, ROLE_DIM, " ");
            continue;
        }
        /* A row would be lit from edge to edge, and hide the caret. */
        sheet->target = i == editor->at ? vertex_target(i) : (Target){0};
        sheet_put(sheet, ROLE_DIM, "%*d:", NUMBER_CELLS - 2, i + 1);
        sheet->target = (Target){0};
        sheet->pen.x = sheet->indent = NUMBER_CELLS;
        if (i == editor->at)
            add_caret_line(sheet, &editor->items[i]);
        else
            put_text(sheet, ROLE_TEXT, editor->items[i].text, (int)strlen(editor->items[i].text));
    }
}

static ViewRequest follow_caret(Dialog *dialog)
{
    dialog->cursor = vertex_target(((Entry *)dialog->state)->editor.at);
    return request_of(REQUEST_NOTHING);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    Entry *entry = dialog->state;
    Editor *editor = &entry->editor;
    if (key == KEY_ESCAPE)
        return request_of(REQUEST_PASS);
    if (key == KEY_RETURN && !editor->items[editor->at].text[0]) {
        text_clear(&entry->whole);
        editor_text(editor, &entry->whole);
        return (ViewRequest){
            .kind = REQUEST_PLAN, .plan = text_string(&entry->whole), .closes = true};
    }
    if (key == KEY_RETURN)
        editor_break(editor);
    else
        editor_key(editor, key);
    return follow_caret(dialog);
}

static ViewRequest paste(Dialog *dialog, const char *text)
{
    if (editor_paste(&((Entry *)dialog->state)->editor, text))
        return follow_caret(dialog);
    return request_with_text(REQUEST_ERROR,
                             "what was pasted is too long; save it, and use :plan FILE");
}

/* A click must not close it. */
static ViewRequest choose(Dialog *dialog, const Context *context)
{
    (void)context;
    return follow_caret(dialog);
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    (void)context;
    text_add(sentence,
             "Type or paste one exchange a line, such as 4 9 12, or a CSV of transplants. "
             "A chain starts with its NDD. :plan FILE reads a file instead.");
}

const DialogKind plan_entry_dialog = {
    .title = "Your plan",
    .width = 76,
    .keys = {"Enter", "new line", "Enter on an empty line", "use the plan", "Esc", "cancel"},
    .build = build,
    .state_size = sizeof(Entry),
    .open = open_entry,
    .release = release,
    .key = take_key,
    .choose = choose,
    .paste = paste,
    .explain = explain};
