/* The settings form, from the table of settings. Nothing changes until all of it is right. */
#include "views/dialogs/criteria_list.h"
#include "views/shared/dialog.h"

enum { NAME_CELLS = 15, VALUE_CELLS = 22 };

/* The last row sets several of the others at once. */
enum { ROW_PRESET = SETUP_COUNT };

static const struct {
    const char *name, *help;
    const char *values[SETUP_COUNT]; /* NULL for one that stays as it was */
} presets[] = {
    {.name = "none", .help = "sets caps and criteria together; → for UK rules"},
    {.name = "UK rules",
     .help = "cycles of up to 3, chains of up to 2, uk+guarantee",
     .values =
         {[SETTING_CYCLE_CAP] = "3", [SETTING_CHAIN_CAP] = "2", [SETUP_CRITERIA] = "uk+guarantee"}},
};

typedef struct {
    Field values[SETUP_COUNT];
    int preset;
    bool typing; /* in the selected value; the first key replaces it */
} Form;

/* A page of the form, with the same state. */
static const DialogKind criteria_page;

/* How the arrow keys change a number, if not by 1. A `word` stands below the least, and its first
 * letter types it. */
static const struct {
    int stride;
    const char *word, *least;
} steps[SETUP_COUNT] = {
    [SETTING_TIME_LIMIT] = {.stride = 10, .word = "none", .least = "10"},
    [SETUP_VERTEX_RISK] = {.stride = 5},
    [SETUP_ARC_RISK] = {.stride = 5, .word = "pra", .least = "0%"},
    [SETUP_SAMPLES] = {.stride = 1000},
    [SETUP_ROUNDS] = {.word = "all", .least = "0"},
};

static void show_value(Field *field, const Setup *setup, int id)
{
    Text value = {0};
    /* The default is shown as no choice, so that the first criterion to be ticked comes first. */
    if (id != SETUP_CRITERIA || !criteria_are_default(&setup->settings.criteria))
        setup_format(setup, id, &value);
    field_set(field, text_string(&value));
    text_free(&value);
}

static bool is_changed(const Form *form, const Context *context, int id)
{
    Setup setup = session_setup(context->session);
    Field present;
    show_value(&present, &setup, id);
    return strcmp(form->values[id].text, present.text) != 0;
}

static void turn_to(Dialog *dialog, const DialogKind *page, int row)
{
    dialog->kind = page;
    dialog_to_top(dialog);
    dialog->cursor.at = row;
}

static void open_form(Dialog *dialog, const Context *context)
{
    Form *form = dialog->state;
    Setup setup = session_setup(context->session);
    for (int id = 0; id < SETUP_COUNT; id++)
        show_value(&form->values[id], &setup, id);
    if (context->tab == TAB_RISK)
        dialog->cursor.at = SETUP_VERTEX_RISK;
    if (context->focus == PANE_PLANS)
        turn_to(dialog, &criteria_page, 0);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    const Form *form = dialog->state;
    for (int id = 0; id < SETUP_COUNT; id++) {
        bool selected = dialog->cursor.at == id, changed = is_changed(form, context, id);
        dialog_row(sheet, id);
        sheet_put(sheet, ROLE_TEXT, "%-*s", NAME_CELLS, setup_entry(id)->name);
        sheet_put(sheet, changed ? ROLE_WARNING : ROLE_TITLE, "%s%s%s%s", selected ? "◀ " : "  ",
                  id == SETUP_CRITERIA ? criteria_list_name(&form->values[id])
                                       : draw_tail(form->values[id].text, VALUE_CELLS - 6),
                  changed ? "*" : "", selected ? " ▶" : "");
        sheet->pen.x = MAX(sheet->pen.x + 1, NAME_CELLS + VALUE_CELLS);
        const char *help = setup_entry(id)->help;
        int bytes = draw_fit(help, sheet->width - sheet->pen.x - 1);
        if (bytes)
            sheet_put(sheet, ROLE_DIM, "%.*s%s", bytes, help, help[bytes] ? "…" : "");
    }
    bool selected = dialog->cursor.at == ROW_PRESET;
    dialog_row(sheet, ROW_PRESET);
    sheet_put(sheet, ROLE_TEXT, "%-*s", NAME_CELLS, "preset");
    sheet_put(sheet, ROLE_TITLE, selected ? "◀ %s ▶" : "  %s", presets[form->preset].name);
    sheet->pen.x = NAME_CELLS + VALUE_CELLS;
    sheet_put(sheet, ROLE_DIM, "such as UK rules");
}

static ViewRequest take_preset_key(Dialog *dialog, const Context *context, int key)
{
    Form *form = dialog->state;
    Setup setup = session_setup(context->session);
    ActionId action = action_of_key(key);
    if (action == ACTION_NEXT_PANE)
        dialog->cursor.at = 0;
    if (action != ACTION_LEFT && action != ACTION_RIGHT && key != ' ')
        return request_of(REQUEST_PASS);
    int before = form->preset;
    form->preset =
        (before + (action == ACTION_LEFT ? COUNT_OF(presets) - 1 : 1)) % COUNT_OF(presets);
    for (int id = 0; id < SETUP_COUNT; id++)
        if (presets[form->preset].values[id])
            field_set(&form->values[id], presets[form->preset].values[id]);
        else if (presets[before].values[id])
            show_value(&form->values[id], &setup, id);
    return request_of(REQUEST_NOTHING);
}

static bool holds_word(const Field *field, int id)
{
    return steps[id].word && strcmp(field->text, steps[id].word) == 0;
}

/* The next number that the setting accepts. */
static void step_number(Field *field, const Context *context, int id, int direction)
{
    Setup trial = session_setup(context->session);
    Text value = {0};
    Error refused;
    double number = strtod(field->text, NULL);
    const char *unit = strchr(field->text, '%') ? "%" : "";
    bool found = false;
    for (int strides = 1; strides <= 2 && !found; strides++) {
        text_clear(&value);
        text_printf(&value, "%.15g%s", number + direction * strides * MAX(1, steps[id].stride),
                    unit);
        found = setup_set(&trial, id, text_string(&value), &refused);
    }
    if (found)
        show_value(field, &trial, id);
    else if (direction < 0 && steps[id].word)
        field_set(field, steps[id].word);
    text_free(&value);
}

static void adjust(Field *field, const Context *context, int id, int direction)
{
    const Setting *setting = setup_entry(id);
    int count = setting->choice_count;
    for (int i = 0; i < count; i++)
        if (strcmp(field->text, setting->choices[i]) == 0) {
            field_set(field, setting->choices[(i + direction + count) % count]);
            return;
        }
    if (!holds_word(field, id))
        step_number(field, context, id, direction);
    else if (direction > 0)
        field_set(field, steps[id].least);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    Form *form = dialog->state;
    int id = dialog->cursor.at;
    if (id == ROW_PRESET)
        return take_preset_key(dialog, context, key);
    ActionId action = action_of_key(key);
    Field *field = &form->values[id];
    bool was_typing = form->typing, digit = key > 0 && key < 0x80 && strchr("0123456789.%", key);
    form->typing =
        !setup_entry(id)->choices && id != SETUP_CRITERIA && (digit || field_erases(key));
    if (id == SETUP_CRITERIA && (action == ACTION_LEFT || action == ACTION_RIGHT || key == ' ')) {
        turn_to(dialog, &criteria_page, 0);
    } else if (form->typing) {
        if (!was_typing && (digit || holds_word(field, id)))
            field_set(field, "");
        field_key(field, key);
    } else if (steps[id].word && key == steps[id].word[0]) {
        field_set(field, steps[id].word);
    } else if (action == ACTION_LEFT || action == ACTION_SLOWER) {
        adjust(field, context, id, -1);
    } else if (action == ACTION_RIGHT || action == ACTION_FASTER || key == ' ') {
        /* Whoever types "all" does not mean its letters as moves. */
        if (!holds_word(field, id) || key > 0x7f || !strchr(steps[id].word, key))
            adjust(field, context, id, 1);
    } else if (action == ACTION_NEXT_PANE) {
        dialog->cursor.at = id + 1;
    } else {
        return request_of(REQUEST_PASS);
    }
    return request_of(REQUEST_NOTHING);
}

/* As typing does, a paste replaces the value. */
static Field *paste_into(Dialog *dialog)
{
    Form *form = dialog->state;
    if (dialog->cursor.at == ROW_PRESET)
        return NULL;
    Field *field = &form->values[dialog->cursor.at];
    if (!form->typing)
        field_set(field, "");
    form->typing = !setup_entry(dialog->cursor.at)->choices;
    return field;
}

static ViewRequest apply(Dialog *dialog, const Context *context)
{
    const Form *form = dialog->state;
    Setup setup = session_setup(context->session);
    Error error;
    for (int id = 0; id < SETUP_COUNT; id++) {
        const char *value = form->values[id].text;
        if (id == SETUP_CRITERIA && !*value)
            setup.settings.criteria = (Criteria){0};
        else if (is_changed(form, context, id) &&
                 !setup_set(&setup, id, id == SETTING_TIME_LIMIT && !*value ? "none" : value,
                            &error)) {
            turn_to(dialog, &form_dialog, id);
            return request_with_text(REQUEST_ERROR, error.message);
        }
    }
    return (ViewRequest){.kind = REQUEST_CONFIGURE, .setup = setup, .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)context;
    if (dialog->cursor.at == ROW_PRESET) {
        int preset = ((const Form *)dialog->state)->preset;
        text_printf(sentence, "%s: %s.", preset ? presets[preset].name : "preset",
                    presets[preset].help);
        return;
    }
    const Setting *setting = setup_entry(dialog->cursor.at);
    text_printf(sentence, "%s, %s: %s", setting->name, setting->help,
                setting->accepts ? setting->accepts : "");
    for (int i = 0; i < setting->choice_count; i++)
        text_printf(sentence, "%s%s", i ? ", " : "", setting->choices[i]);
    text_add(sentence,
             dialog->cursor.at == SETUP_CRITERIA ? ". → lists them to choose from." : ".");
}

static Field *order_of(const Dialog *dialog)
{
    return &((Form *)dialog->state)->values[SETUP_CRITERIA];
}

static void build_criteria(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)context;
    criteria_list_build(order_of(dialog), sheet);
}

static ViewRequest take_criteria_key(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    if (key == ' ')
        criteria_list_toggle(order_of(dialog), dialog->cursor.at);
    else if (action_of_key(key) == ACTION_LEFT)
        turn_to(dialog, &form_dialog, SETUP_CRITERIA);
    else
        return request_of(REQUEST_PASS);
    return request_of(REQUEST_NOTHING);
}

static void explain_criteria(const Dialog *dialog, const Context *context, Text *sentence)
{
    criteria_list_explain(order_of(dialog), dialog->cursor.at, context_pool(context), sentence);
}

static const DialogKind criteria_page = {
    .title = "Settings: criteria",
    .width = 76,
    .keys = {"Space", "add or take out", "←", "other settings", "Enter", "apply", "Esc", "cancel"},
    .build = build_criteria,
    .key = take_criteria_key,
    .choose = apply,
    .explain = explain_criteria};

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
