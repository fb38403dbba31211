#include "views/dialogs/menu.h"

#include "base/memory.h"
#include "widgets/names.h"

enum { NAME_CELLS = 19, KEY_CELLS = 6, WIDEST = 116, SHORTEST_WORD = 3 };

typedef enum { FIT_NAME, FIT_COMMAND, FIT_START, FIT_HELP, FIT_NONE } Fit;

/* The tabs come first, then the commands that record a round, and then the rest. */
static Menu whole_menu(void)
{
    Menu menu = {0};
    for (ActionId id = 0; id < ACTION_COUNT; id++) {
        const Action *action = &action_table[id];
        for (CommandId number = 0; id == ACTION_COMMAND && number < COMMAND_COUNT; number++) {
            const TypedCommand *command = &typed_commands[number];
            menu.entries[menu.count++] = (MenuEntry){.name = command->name,
                                                     .arguments = command->arguments,
                                                     .key = command->key ? command->key : "",
                                                     .help = command->help,
                                                     .command = number};
        }
        if (action->word)
            menu.entries[menu.count++] = (MenuEntry){.name = action->word,
                                                     .arguments = "",
                                                     .key = action->name ? action->name : "",
                                                     .help = action->help,
                                                     .command = COMMAND_COUNT,
                                                     .action = id};
    }
    return menu;
}

static Fit fit_of(const MenuEntry *entry, const Names *words, CommandId meant)
{
    if (words->count == 1 && strcmp(entry->name, words->items[0]) == 0)
        return FIT_NAME;
    if (meant < COMMAND_COUNT && entry->command == meant)
        return FIT_COMMAND;
    if (words->count == 1 && strncmp(entry->name, words->items[0], strlen(words->items[0])) == 0)
        return FIT_START;
    /* A letter or two is in every line of help, and Enter would run whichever came first. */
    bool telling = !words->count;
    for (int i = 0; i < words->count; i++) {
        if (!name_holds(entry->help, words->items[i]) && !name_holds(entry->name, words->items[i]))
            return FIT_NONE;
        telling |= strlen(words->items[i]) >= SHORTEST_WORD;
    }
    return telling ? FIT_HELP : FIT_NONE;
}

Menu menu_for(const char *line)
{
    Menu all = whole_menu(), menu = {0};
    Names words = {0};
    Error unknown;
    names_split(&words, line);
    CommandId meant = words.count ? command_find(words.items[0], &unknown) : COMMAND_COUNT;
    bool has_arguments = meant < COMMAND_COUNT && strchr(line + strspn(line, " "), ' ');
    for (Fit fit = 0; fit < FIT_NONE && !has_arguments; fit++)
        for (int i = 0; i < all.count; i++)
            if (fit_of(&all.entries[i], &words, meant) == fit)
                menu.entries[menu.count++] = all.entries[i];
    names_free(&words);
    return menu;
}

static void draw_entry(const MenuEntry *entry, Rect line, bool lit)
{
    Text part = {0};
    text_printf(&part, "%s %s", entry->name, entry->arguments);
    draw_fill(line, lit ? ROLE_CURSOR : ROLE_TEXT);
    draw_cut(line, 0, 0, NAME_CELLS - 1, lit ? ROLE_CURSOR : ROLE_TITLE, text_string(&part));
    text_clear(&part);
    text_add_bytes(&part, entry->key, strcspn(entry->key, ","));
    draw_text(line, NAME_CELLS, 0, lit ? ROLE_CURSOR : ROLE_KEY, text_string(&part));
    draw_cut(line, NAME_CELLS + KEY_CELLS, 0, line.width - NAME_CELLS - KEY_CELLS,
             lit ? ROLE_CURSOR : ROLE_TEXT, entry->help);
    text_free(&part);
}

void menu_draw(const Menu *menu, int selected, Rect room)
{
    int lines = MIN(menu->count, room.height - 2), top = MAX(0, selected - lines + 1);
    if (lines < 1 || room.width <= 2)
        return;
    Rect box = {room.x, room.y + room.height - lines - 2, MIN(room.width, WIDEST), lines + 2};
    draw_box(box, true, "Menu: type to filter it");
    for (int y = 0; y < lines; y++)
        draw_entry(&menu->entries[top + y], (Rect){box.x + 1, box.y + 1 + y, box.width - 2, 1},
                   top + y == selected);
    draw_scrollbar(box, top, lines, menu->count);
}
