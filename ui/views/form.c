/* The settings form, from the table of settings. Nothing changes until all of it is right. */
#include "views/dialog.h"

enum { NAME_CELLS = 15, VALUE_CELLS = 22 };

typedef struct {
    Field values[SETTING_COUNT];
    bool typing; /* in the selected value; the first key replaces it */
} Form;

static void show_value(Form *form, const Settings *settings, SettingId id)
{
    Text value = {0};
    settings_format(settings, id, &value);
    field_set(&form->values[id], text_string(&value));
    text_free(&value);
}

static void open_form(Dialog *dialog, const Context *context)
{
    Form *form = dialog->state;
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        show_value(form, &context_run(context)->settings, id);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    const Form *form = dialog->state;
    Text present = {0};
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const char *value = form->values[id].text;
        bool selected = dialog->cursor.at == (int)id;
        text_clear(&present);
        settings_format(&context_run(context)->settings, id, &present);
        bool changed = strcmp(value, text_string(&present)) != 0;
        dialog_row(sheet, (int)id);
        sheet_put(sheet, ROLE_TEXT, "%-*s", NAME_CELLS, setting_table[id].name);
        sheet_put(sheet, changed ? ROLE_WARNING : ROLE_TITLE, "%s%s%s%s", selected ? "◀ " : "  ",
                  draw_tail(value, VALUE_CELLS - 6), changed ? "*" : "", selected ? " ▶" : "");
        sheet->pen.x = NAME_CELLS + VALUE_CELLS;
        const char *help = setting_table[id].help;
        int bytes = draw_fit(help, sheet->width - sheet->pen.x - 1);
        if (bytes)
            sheet_put(sheet, ROLE_DIM, "%.*s%s", bytes, help, help[bytes] ? "…" : "");
    }
    text_free(&present);
}

/* The next choice, or the next whole number that the setting accepts. */
static void adjust(Form *form, const Context *context, SettingId id, int direction)
{
    const Setting *setting = &setting_table[id];
    Field *field = &form->values[id];
    for (int i = 0; i < setting->choice_count; i++)
        if (strcmp(field->text, setting->choices[i]) == 0) {
            field_set(
                field,
                setting->choices[(i + direction + setting->choice_count) % setting->choice_count]);
            return;
        }
    Settings trial = context_run(context)->settings;
    Text value = {0};
    Error refused;
    double number = strtod(field->text, NULL);
    const char *unit = strchr(field->text, '%') ? "%" : "";
    for (int stride = 1; stride <= 2; stride++) {
        double next = number + direction * stride * (id == SETTING_TIME_LIMIT ? 10 : 1);
        text_clear(&value);
        text_printf(&value, "%.15g%s", next, unit);
        if (settings_set(&trial, id,
                         id == SETTING_TIME_LIMIT && next <= 0 ? "none" : text_string(&value),
                         &refused)) {
            show_value(form, &trial, id);
            break;
        }
    }
    text_free(&value);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    Form *form = dialog->state;
    SettingId id = (SettingId)dialog->cursor.at;
    ActionId action = action_of_key(key);
    Field *field = &form->values[id];
    bool was_typing = form->typing, digit = key > 0 && key < 0x80 && strchr("0123456789.%", key);
    form->typing = !setting_table[id].choices && (digit || field_erases(key));
    if (form->typing) {
        if (!was_typing && (digit || strcmp(field->text, "none") == 0))
            field_set(field, "");
        field_key(field, key);
        return request_of(REQUEST_NOTHING);
    }
    if (action == ACTION_LEFT || action == ACTION_SLOWER)
        adjust(form, context, id, -1);
    else if (action == ACTION_RIGHT || action == ACTION_FASTER || key == ' ')
        adjust(form, context, id, 1);
    else if (action == ACTION_NEXT_PANE)
        dialog->cursor.at = (dialog->cursor.at + 1) % SETTING_COUNT;
    else
        return request_of(REQUEST_PASS);
    return request_of(REQUEST_NOTHING);
}

/* As typing does, a paste replaces the value. */
static Field *paste_into(Dialog *dialog)
{
    Form *form = dialog->state;
    Field *field = &form->values[dialog->cursor.at];
    if (!form->typing)
        field_set(field, "");
    form->typing = !setting_table[dialog->cursor.at].choices;
    return field;
}

static ViewRequest apply(Dialog *dialog, const Context *context)
{
    const Form *form = dialog->state;
    Settings settings = context_run(context)->settings;
    Error error;
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const char *value = form->values[id].text;
        if (!settings_set(&settings, id, id == SETTING_TIME_LIMIT && !*value ? "none" : value,
                          &error)) {
            dialog->cursor.at = (int)id;
            return request_with_text(REQUEST_ERROR, error.message);
        }
    }
    return (ViewRequest){.kind = REQUEST_CONFIGURE, .settings = settings, .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)context;
    const Setting *setting = &setting_table[dialog->cursor.at];
    text_printf(sentence, "%s, %s: %s", setting->name, setting->help,
                setting->accepts ? setting->accepts : "");
    for (int i = 0; i < setting->choice_count; i++)
        text_printf(sentence, "%s%s", i ? ", " : "", setting->choices[i]);
    text_add(sentence, ".");
}

const DialogKind form_dialog = {
    .title = "Settings",
    .width = 82,
    .keys = {"↑↓", "choose", "←→", "change", "0-9", "type", "Enter", "apply", "Esc", "cancel"},
    .build = build,
    .state_size = sizeof(Form),
    .open = open_form,
    .key = take_key,
    .choose = apply,
    .paste_into = paste_into,
    .explain = explain};
