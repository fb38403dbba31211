#include "views/dialogs/question.h"

#include <stdarg.h>
#include <stdio.h>

enum { KEY_CELLS = 3 };

typedef struct {
    int key;
    char *heading; /* above it, or NULL */
    Error words;
    ViewRequest request;
} Answer;

typedef struct {
    Text title, words, next_heading;
    struct {
        Answer *items;
        int count, capacity;
    } answers;
} Offered;

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)context;
    const Offered *offered = dialog->state;
    sheet_flow(sheet, ROLE_TITLE, "%s", text_string(&offered->words));
    for (int i = 0; i < offered->answers.count; i++) {
        const Answer *answer = &offered->answers.items[i];
        if (answer->heading) {
            sheet_end_line(sheet);
            sheet_flow(sheet, ROLE_DIM, "%s", answer->heading);
        }
        dialog_row(sheet, i);
        sheet_put(sheet, ROLE_KEY, "%c", answer->key ? answer->key : ' ');
        sheet->pen.x = sheet->indent = KEY_CELLS;
        sheet_flow(sheet, ROLE_TEXT, "%s", answer->words.message);
    }
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    (void)context;
    const Offered *offered = dialog->state;
    ViewRequest request = offered->answers.items[dialog->cursor.at].request;
    request.closes = true;
    return request;
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    const Offered *offered = dialog->state;
    for (int i = 0; key && i < offered->answers.count; i++)
        if (offered->answers.items[i].key == key) {
            dialog->cursor.at = i;
            return choose(dialog, context);
        }
    return request_of(REQUEST_PASS);
}

static void release(void *state)
{
    Offered *offered = state;
    for (int i = 0; i < offered->answers.count; i++)
        free(offered->answers.items[i].heading);
    free(offered->answers.items);
    text_free(&offered->title);
    text_free(&offered->words);
    text_free(&offered->next_heading);
}

static const DialogKind question_dialog = {
    .width = 72,
    .keys = {"↑↓", "choose", "Enter", "do it", "Esc", "cancel"},
    .build = build,
    .state_size = sizeof(Offered),
    .release = release,
    .key = take_key,
    .choose = choose};

void question_open(Dialog *dialog, const Context *context, const char *title, const char *words)
{
    dialog_open(dialog, &question_dialog, context);
    Offered *offered = dialog->state;
    text_add(&offered->title, title);
    text_add(&offered->words, words);
    dialog->title = text_string(&offered->title);
    dialog->opener = NULL;
}

void question_offer(Dialog *dialog, int key, ViewRequest request, const char *format, ...)
{
    Offered *offered = dialog->state;
    Answer answer = {.key = key, .request = request};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(answer.words.message, sizeof answer.words.message, format, arguments);
    va_end(arguments);
    if (offered->next_heading.count)
        answer.heading = memory_string(text_string(&offered->next_heading));
    text_clear(&offered->next_heading);
    PUSH(&offered->answers, answer);
}

void question_group(Dialog *dialog, const char *heading)
{
    Offered *offered = dialog->state;
    text_clear(&offered->next_heading);
    text_add(&offered->next_heading, heading);
}

void question_yes_or_no(Dialog *dialog, const Context *context, const char *words,
                        ViewRequest request)
{
    question_open(dialog, context, "Are you sure?", words);
    question_offer(dialog, 'n', request_of(REQUEST_NOTHING), "No");
    question_offer(dialog, 'y', request, "Yes");
}
