/* The settings form, from the table of settings. Nothing changes until all of it is right. */
#include "views/dialog.h"

enum { NAME_CELLS = 15, VALUE_CELLS = 22 };

static void show_value(App *app, const Settings *settings, SettingId id)
{
    Text value = {0};
    settings_format(settings, id, &value);
    field_set(&app->form.values[id], text_string(&value));
    text_free(&value);
}

static void open_form(App *app)
{
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        show_value(app, &app_run(app)->settings, id);
    app->form.typing = false;
}

static void build(const App *app, Sheet *sheet)
{
    Text present = {0};
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const char *value = app->form.values[id].text;
        bool selected = app->dialog_cursor.at == (int)id;
        text_clear(&present);
        settings_format(&app_run(app)->settings, id, &present);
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
static void adjust(App *app, SettingId id, int direction)
{
    const Setting *setting = &setting_table[id];
    Field *field = &app->form.values[id];
    for (int i = 0; i < setting->choice_count; i++)
        if (strcmp(field->text, setting->choices[i]) == 0) {
            field_set(
                field,
                setting->choices[(i + direction + setting->choice_count) % setting->choice_count]);
            return;
        }
    Settings trial = app_run(app)->settings;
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
            show_value(app, &trial, id);
            break;
        }
    }
    text_free(&value);
}

static bool take_key(App *app, int key)
{
    SettingId id = (SettingId)app->dialog_cursor.at;
    ActionId action = action_of_key(key);
    Field *field = &app->form.values[id];
    bool was_typing = app->form.typing,
         digit = key > 0 && key < 0x80 && strchr("0123456789.%", key);
    app->form.typing = !setting_table[id].choices && (digit || field_erases(key));
    if (app->form.typing) {
        if (!was_typing && (digit || strcmp(field->text, "none") == 0))
            field_set(field, "");
        return field_key(field, key);
    }
    if (action == ACTION_LEFT || action == ACTION_SLOWER)
        adjust(app, id, -1);
    else if (action == ACTION_RIGHT || action == ACTION_FASTER || key == ' ')
        adjust(app, id, 1);
    else if (action == ACTION_NEXT_PANE)
        app->dialog_cursor.at = (app->dialog_cursor.at + 1) % SETTING_COUNT;
    else
        return false;
    return true;
}

static void apply(App *app, int row)
{
    (void)row;
    Settings settings = app_run(app)->settings;
    Error error;
    bool ok = true;
    for (SettingId id = 0; ok && id < SETTING_COUNT; id++) {
        const char *value = app->form.values[id].text;
        ok = settings_set(&settings, id, id == SETTING_TIME_LIMIT && !*value ? "none" : value,
                          &error);
        if (!ok)
            app->dialog_cursor.at = (int)id;
    }
    if (ok && app_configure(app, &settings, &error))
        dialog_close(app);
    else
        app_say(app, ROLE_ERROR, "%s", error.message);
}

static void explain(const App *app, Text *sentence)
{
    const Setting *setting = &setting_table[app->dialog_cursor.at];
    text_printf(sentence, "%s, %s: %s", setting->name, setting->help,
                setting->accepts ? setting->accepts : "");
    for (int i = 0; i < setting->choice_count; i++)
        text_printf(sentence, "%s%s", i ? ", " : "", setting->choices[i]);
    text_add(sentence, ".");
}

const Dialog form_dialog = {.title = "Settings",
                            .width = 82,
                            .keys = {"↑↓", "choose", "←→", "change", "0-9", "type", "Enter",
                                     "apply and solve", "Esc", "cancel"},
                            .build = build,
                            .open = open_form,
                            .key = take_key,
                            .choose = apply,
                            .explain = explain};
