#include "views/prompt.h"

#include "embedded.h"
#include "tui/commands.h"
#include "tui/files.h"

#include <curses.h>
#include <stdio.h>

enum { MOST_LISTED = 24 };

/* Splits at spaces outside double quotes; a backslash takes the next quote or backslash as it is.
 * Returns where the last word starts, or the length of the line if no word is under way. */
static int split(const char *line, Names *words)
{
    const char *at = line, *start;
    Text word = {0};
    do {
        at += strspn(at, " ");
        start = at;
        text_clear(&word);
        for (bool quoted = false; *at && (quoted || *at != ' '); at++) {
            bool escaped = *at == '\\' && (at[1] == '"' || at[1] == '\\');
            at += escaped;
            if (*at == '"' && !escaped)
                quoted = !quoted;
            else
                text_add_bytes(&word, at, 1);
        }
        if (at > start)
            names_add(words, text_string(&word));
    } while (*at);
    text_free(&word);
    return (int)(start - line);
}

static void offer_paths(Names *offers, const char *typed)
{
    const char *slash = strrchr(typed, '/');
    int length = slash ? (int)(slash + 1 - typed) : 0;
    Text path = {0}, folder = {0};
    Names entries = {0};
    text_add_bytes(&path, typed, (size_t)length);
    files_expand(&folder, text_string(&path));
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

static void offer_settings(Names *offers, const Names *words)
{
    Error unknown;
    int id = words->count == 3 ? settings_find(words->items[1], &unknown) : -1;
    for (int i = 0; words->count == 2 && i < SETTING_COUNT; i++)
        names_add(offers, setting_table[i].name);
    for (int i = 0; id >= 0 && i < setting_table[id].choice_count; i++)
        names_add(offers, setting_table[id].choices[i]);
}

/* All that could stand where the last word does. */
static void offer(const App *app, const Names *words, Names *offers)
{
    Error unknown;
    const char *typed = words->items[words->count - 1];
    bool finding = app->prompt.lead == '/';
    CommandId id = finding ? COMMAND_FAIL : command_find(words->items[0], &unknown);
    if (!finding && words->count == 1) {
        for (id = 0; id < COMMAND_COUNT; id++)
            names_add(offers, typed_commands[id].name);
    } else if (id == COMMAND_FAIL || id == COMMAND_UNFAIL) {
        for (int v = 0; v < pool_size(app_pool(app)); v++)
            names_add(offers, pool_id(app_pool(app), v));
    } else if (id == COMMAND_SET) {
        offer_settings(offers, words);
    } else if (id == COMMAND_THEME && !strpbrk(typed, "/.")) {
        theme_names(offers);
    } else if (id < COMMAND_QUIT) {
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
static void complete(App *app)
{
    Field *field = &app->prompt.field;
    Names words = {0}, offers = {0};
    Text listed = {0};
    int start = split(field->text, &words), count = 0, common = 0;
    if (!field->text[start])
        names_add(&words, "");
    const char *typed = words.items[words.count - 1], *first = NULL;
    offer(app, &words, &offers);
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
    if (count > 1)
        app_say(app, ROLE_TEXT, "%s%s", text_string(&listed), count > MOST_LISTED ? "…" : "");
    text_free(&listed);
    names_free(&words);
    names_free(&offers);
}

void prompt_open(App *app, const char *start)
{
    app->prompt.lead = start[0];
    field_set(&app->prompt.field, start + 1);
}

static void submit(App *app)
{
    Prompt *prompt = &app->prompt;
    Names words = {0};
    bool finding = prompt->lead == '/';
    split(prompt->field.text, &words);
    prompt->lead = 0;
    if (finding) {
        command_search(app, &words);
    } else {
        snprintf(prompt->last, sizeof prompt->last, "%s", prompt->field.text);
        command_line(app, &words);
    }
    names_free(&words);
}

void prompt_key(App *app, int key)
{
    Prompt *prompt = &app->prompt;
    if (key == KEY_ESCAPE || (field_erases(key) && !prompt->field.text[0]))
        prompt->lead = 0;
    else if (key == KEY_RETURN)
        submit(app);
    else if (key == '\t')
        complete(app);
    else if (key == KEY_UP && prompt->lead == ':')
        field_set(&prompt->field, prompt->last);
    else
        field_key(&prompt->field, key);
}
