#include "views/dialogs/prompt.h"

#include "embedded.h"
#include "views/dialogs/menu.h"

#include <curses.h>
#include <stdio.h>

enum { MOST_LISTED = 24, MENU_PAGE = 12 };

static void offer_paths(Names *offers, const char *typed)
{
    const char *slash = strrchr(typed, '/');
    int length = slash ? (int)(slash + 1 - typed) : 0;
    Text path = {0}, folder = {0};
    Names entries = {0};
    text_add_bytes(&path, typed, (size_t)length);
    path_expand(&folder, text_string(&path));
    names_add_folder(&entries, text_string(&folder));
    for (int i = 0; i < entries.count; i++) {
        text_clear(&path);
        text_printf(&path, "%.*s%s", length, typed, entries.items[i]);
        names_add(offers, text_string(&path));
    }
    names_free(&entries);
    text_free(&path);
    text_free(&folder);
}

/* Each name, after those that are typed in full. */
static void offer_criteria(Names *offers, const char *typed)
{
    const char *plus = strrchr(typed, '+');
    Text order = {0};
    for (int i = 0; criteria_word(i); i++) {
        text_clear(&order);
        text_printf(&order, "%.*s%s", plus ? (int)(plus + 1 - typed) : 0, typed, criteria_word(i));
        names_add(offers, text_string(&order));
    }
    text_free(&order);
}

static void offer_settings(Names *offers, const Names *words)
{
    Error unknown;
    int id = words->count == 3 ? setup_find(words->items[1], &unknown) : -1;
    for (int i = 0; words->count == 2 && i < SETUP_COUNT; i++)
        names_add(offers, setup_entry(i)->name);
    if (id == SETUP_CRITERIA)
        offer_criteria(offers, words->items[2]);
    for (int i = 0; id >= 0 && i < setup_entry(id)->choice_count; i++)
        names_add(offers, setup_entry(id)->choices[i]);
}

/* All that could stand where the last word does. */
static void offer(const Prompt *prompt, const Context *context, const Names *words, Names *offers)
{
    Error unknown;
    const char *typed = words->items[words->count - 1];
    bool finding = prompt->lead == '/';
    CommandId id = finding ? COMMAND_FAIL : command_find(words->items[0], &unknown);
    Takes takes = id < COMMAND_COUNT ? typed_commands[id].takes : TAKES_TEXT;
    if (takes == TAKES_PEOPLE || (takes == TAKES_DONOR && words->count > 2)) {
        for (int v = 0; v < pool_size(context_pool(context)); v++)
            names_add(offers, pool_id(context_pool(context), v));
    } else if (takes == TAKES_REQUIRED) {
        const IntList *required = session_required(context->session);
        for (int i = 0; i < required->count; i++)
            names_add(offers, pool_id(context_pool(context), required->items[i]));
    } else if (takes == TAKES_DONOR) {
        for (int donor = 0; donor < context_pool(context)->donors.count; donor++)
            names_add(offers, context_pool(context)->donors.items[donor].id);
    } else if (takes == TAKES_WHAT_IF) {
        for (int i = 0; i < session_log(context->session)->what_ifs.count; i++)
            names_add(offers, session_log(context->session)->what_ifs.items[i].name);
    } else if (takes == TAKES_SETTING) {
        offer_settings(offers, words);
    } else if (takes == TAKES_THEME && !strpbrk(typed, "/.")) {
        prompt->list_themes(offers);
    } else if (takes != TAKES_TEXT) {
        for (const EmbeddedFile *pool = embedded_pools; id == COMMAND_OPEN && pool->name; pool++)
            names_add(offers, pool->name);
        offer_paths(offers, typed);
    }
}

static void replace_word(Field *field, int start, const char *word, int length, bool whole)
{
    Text line = {0};
    bool quoted = (int)strcspn(word, " ") < length;
    text_printf(&line, "%.*s%s", start, field->text, quoted ? "\"" : "");
    for (int i = 0; i < length; i++)
        text_printf(&line, "%s%c", word[i] == '"' || word[i] == '\\' ? "\\" : "", word[i]);
    if (whole)
        text_add(&line, quoted ? "\" " : " ");
    field_set(field, text_string(&line));
    text_free(&line);
}

/* Extends the last word as far as its completions agree, and lists them if there are several. */
static ViewRequest complete(Prompt *prompt, const Context *context)
{
    Field *field = &prompt->field;
    Names words = {0}, offers = {0};
    Text listed = {0};
    int start = names_split(&words, field->text), count = 0, common = 0;
    if (!field->text[start])
        names_add(&words, "");
    const char *typed = words.items[words.count - 1], *first = NULL;
    offer(prompt, context, &words, &offers);
    for (int i = 0; i < offers.count; i++) {
        const char *word = offers.items[i];
        if (strncmp(word, typed, strlen(typed)) != 0)
            continue;
        if (!first) {
            first = word;
            common = (int)strlen(word);
        }
        while (strncmp(word, first, (size_t)common) != 0 || (first[common] & 0xc0) == 0x80)
            if (--common <= 0)
                break;
        common = MAX(common, 0);
        if (++count <= MOST_LISTED)
            text_printf(&listed, "%s  ", word);
    }
    if (first)
        replace_word(field, start, first, common, count == 1 && common && first[common - 1] != '/');
    text_add(&listed, count > MOST_LISTED ? "…" : "");
    ViewRequest request =
        request_with_text(count > 1 ? REQUEST_SAY : REQUEST_NOTHING, text_string(&listed));
    text_free(&listed);
    names_free(&words);
    names_free(&offers);
    return request;
}

void prompt_open(Prompt *prompt, const char *start)
{
    prompt->lead = start[0];
    prompt->selected = -1;
    field_set(&prompt->field, start + 1);
}

static ViewRequest submit(Prompt *prompt)
{
    bool finding = prompt->lead == '/';
    prompt->lead = 0;
    char *kept = finding ? prompt->sought : prompt->last;
    if (!finding || prompt->field.text[0])
        snprintf(kept, FIELD_BYTES, "%s", prompt->field.text);
    return request_with_text(finding ? REQUEST_FIND : REQUEST_LINE, kept);
}

static Menu menu_of(const Prompt *prompt)
{
    return prompt->lead == ':' ? menu_for(prompt->field.text) : (Menu){0};
}

/* Nothing is selected until the user has typed or moved. */
static int selected_in(const Prompt *prompt, const Menu *menu)
{
    return MIN(MAX(prompt->selected, prompt->field.text[0] ? 0 : -1), menu->count - 1);
}

/* With `runs`, an entry that needs nothing more is carried out. */
static ViewRequest take_entry(Prompt *prompt, const MenuEntry *entry, bool runs)
{
    bool is_command = entry->command < COMMAND_COUNT;
    replace_word(&prompt->field, 0, entry->name, (int)strlen(entry->name), is_command);
    prompt->selected = -1;
    if (!runs || (is_command && typed_commands[entry->command].least))
        return request_of(REQUEST_NOTHING);
    ViewRequest line = submit(prompt);
    return is_command ? line : request_action(entry->action);
}

ViewRequest prompt_key(Prompt *prompt, const Context *context, int key)
{
    Menu menu = menu_of(prompt);
    int selected = selected_in(prompt, &menu);
    if ((key == KEY_RETURN || key == '\t') && selected >= 0)
        return take_entry(prompt, &menu.entries[selected], key == KEY_RETURN);
    if (key == KEY_RETURN)
        return submit(prompt);
    if (key == '\t' && !menu.count)
        return complete(prompt, context);
    prompt->selected = -1;
    if (key == KEY_ESCAPE || (field_erases(key) && !prompt->field.text[0]))
        prompt->lead = 0;
    else if (key == KEY_DOWN || key == '\t' || key == KEY_NPAGE)
        prompt->selected = selected + (key == KEY_NPAGE ? MENU_PAGE : 1);
    else if (selected >= 0 && (key == KEY_UP || key == KEY_PPAGE))
        prompt->selected = MAX(0, selected - (key == KEY_PPAGE ? MENU_PAGE : 1));
    else if (key == KEY_UP && prompt->lead == ':')
        field_set(&prompt->field, prompt->last);
    else
        field_key(&prompt->field, key);
    return request_of(REQUEST_NOTHING);
}

void prompt_draw_menu(const Prompt *prompt, Rect room)
{
    Menu menu = menu_of(prompt);
    menu_draw(&menu, selected_in(prompt, &menu), room);
}

void prompt_draw(const Prompt *prompt, Rect line)
{
    draw_fill(line, ROLE_TEXT);
    draw_text(line, 0, 0, ROLE_KEY, (char[]){prompt->lead, '\0'});
    field_draw(&prompt->field, (Rect){line.x + 1, line.y, line.width - 1, 1});
}

void prompt_explain(const Prompt *prompt, const Context *context, Text *text)
{
    Menu menu = menu_of(prompt);
    int selected = selected_in(prompt, &menu);
    Text word = {0};
    Error unknown;
    text_add_bytes(&word, prompt->field.text, strcspn(prompt->field.text, " "));
    CommandId id = command_find(text_string(&word), &unknown);
    text_free(&word);
    if (prompt->lead == '/')
        text_printf(
            text,
            "Type a pair's id or a part of it, or a donor and a patient for their crossmatch.%s ",
            context->scene->real ? " Other text filters a table." : "");
    else if (selected >= 0)
        text_printf(text, "%s: %s. Enter chooses it, ", menu.entries[selected].name,
                    menu.entries[selected].help);
    else if (menu.count)
        text_add(text,
                 "Type a word, such as export or crossmatch, or choose with Down and Enter. ");
    else if (id == COMMAND_EXPORT && context->scene->real)
        text_add(text, "Type a file name for the agreed plan: plan.csv for the centres, plan.txt "
                       "to read, plan.json for a script, or report.html for a committee. ");
    else if (id == COMMAND_EXPORT)
        text_add(text, "Type a file name (.csv .txt .json .html .dot .jsonl) for what the solver "
                       "shows. For the agreed plan alone, export from tab 2. ");
    else if (id < COMMAND_COUNT)
        text_printf(text, ":%s %s: %s. ", typed_commands[id].name, typed_commands[id].arguments,
                    typed_commands[id].help);
    text_add(text, id == COMMAND_EXPORT && !menu.count ? "" : "Tab completes, Esc cancels.");
}
