#include "tui/theme.h"

#include "base/memory.h"
#include "embedded.h"
#include "io/text/document.h"

#include <curses.h>
#include <stdio.h>
#include <unistd.h>

static const char *const role_names[ROLE_COUNT] = {
    [ROLE_TEXT] = "text",       [ROLE_DIM] = "dim",       [ROLE_BORDER] = "border",
    [ROLE_FOCUS] = "focus",     [ROLE_TITLE] = "title",   [ROLE_HEADER] = "header",
    [ROLE_KEY] = "key",         [ROLE_CURSOR] = "cursor", [ROLE_PLAN] = "plan",
    [ROLE_REPAIR] = "repair",   [ROLE_ARC] = "arc",       [ROLE_FAILED] = "failed",
    [ROLE_LOST] = "lost",       [ROLE_NDD] = "ndd",       [ROLE_SENSITIZED] = "sensitized",
    [ROLE_UPPER] = "upper",     [ROLE_LOWER] = "lower",   [ROLE_GOOD] = "good",
    [ROLE_WARNING] = "warning", [ROLE_ERROR] = "error",   [ROLE_SUPPOSED] = "supposed",
};

static const char *const colour_names[] = {"black", "red",     "green", "yellow",
                                           "blue",  "magenta", "cyan",  "white"};

static const struct {
    const char *name;
    unsigned attribute;
} attributes[] = {{"bold", A_BOLD},
                  {"dim", A_DIM},
                  {"italic", A_ITALIC},
                  {"underline", A_UNDERLINE},
                  {"reverse", A_REVERSE}};

enum { BASIC_COLOURS = 8, FIRST_CUBE_COLOUR = 16, FIRST_GREY = 232, ALL_COLOURS = 256 };

static bool read_colour_number(const char *word, int *number)
{
    const char *bright = skip_prefix(word, "bright-");
    for (int i = 0; i < BASIC_COLOURS; i++)
        if (strcmp(bright ? bright : word, colour_names[i]) == 0) {
            *number = bright ? i + BASIC_COLOURS : i;
            return true;
        }
    *number = COLOUR_OWN;
    return strcmp(word, "default") == 0 ||
           (text_to_int(word, number) && *number >= 0 && *number < ALL_COLOURS);
}

static int nearest_basic(int number)
{
    if (number < FIRST_CUBE_COLOUR)
        return number % BASIC_COLOURS;
    if (number >= FIRST_GREY)
        return number < (FIRST_GREY + ALL_COLOURS) / 2 ? COLOR_BLACK : COLOR_WHITE;
    int cube = number - FIRST_CUBE_COLOUR, red = cube / 36, green = cube / 6 % 6, blue = cube % 6;
    int half = MAX(red, MAX(green, blue)) / 2;
    return (red > half) * COLOR_RED + (green > half) * COLOR_GREEN + (blue > half) * COLOR_BLUE;
}

static bool read_colour(char *word, Colour *colour)
{
    char *slash = strchr(word, '/');
    if (slash)
        *slash = '\0';
    bool ok = read_colour_number(word, &colour->wanted) &&
              read_colour_number(slash ? slash + 1 : word, &colour->fallback);
    colour->fallback = nearest_basic(colour->fallback);
    if (slash)
        *slash = '/';
    return ok;
}

static bool read_style(char *words, Style *style, Error *error)
{
    Colour unset = {.wanted = COLOUR_UNSET, .fallback = COLOUR_UNSET}, *next = &style->ink;
    *style = (Style){.ink = unset, .ground = unset};
    char *rest;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        int i = COUNT_OF(attributes) - 1;
        while (i >= 0 && strcmp(word, attributes[i].name) != 0)
            i--;
        if (i >= 0)
            style->attributes |= attributes[i].attribute;
        else if (strcmp(word, "on") == 0)
            next = &style->ground;
        else if (next->wanted != COLOUR_UNSET)
            return error_set(error, "'%.40s' comes after a colour; write INK on GROUND", word);
        else if (!read_colour(word, next))
            return error_set(error,
                             "'%.40s' is no colour or attribute; use a name such as red or "
                             "bold, or a number from 0 to 255",
                             word);
    }
    if (next == &style->ground && next->wanted == COLOUR_UNSET)
        return error_set(error, "'on' has no colour after it; name the background");
    return true;
}

/* Frees the source, which `loaded` says was filled. */
static bool read_theme(Source *source, bool loaded, Theme *theme)
{
    static const Keys keys = {.what = "a theme", .names = role_names, .count = ROLE_COUNT};
    Node root = loaded ? document_from_yaml(source) : NULL, values[ROLE_COUNT];
    Text words = {0};
    bool ok = root && node_fields(source, root, &keys, values, &words);
    for (Role role = 0; ok && role < ROLE_COUNT; role++)
        if (!node_is_null(values[role])) {
            const char *text = node_text(source, values[role], "a style", &words);
            char *copy = memory_string(text ? text : "");
            ok = text && (read_style(copy, &theme->styles[role], source->error) ||
                          source_blame(source, values[role]));
            free(copy);
        }
    text_free(&words);
    text_free(&source->text);
    return ok;
}

static bool read_built_in(const char *name, Theme *theme, Error *error)
{
    Source source = {.name = name, .error = error};
    const EmbeddedFile *file = embedded_find(embedded_themes, name);
    if (file)
        return read_theme(&source, source_load_bytes(&source, file->bytes, file->length), theme);
    Names names = {0};
    Text all = {0};
    theme_names(&names);
    for (int i = 0; i < names.count; i++)
        text_printf(&all, "%s, ", names.items[i]);
    error_set(error, "no theme '%.60s'; use %sor the path of a file", name, text_string(&all));
    text_free(&all);
    names_free(&names);
    return false;
}

static void add_user_folder(Text *path)
{
    const char *config = getenv("XDG_CONFIG_HOME"), *home = getenv("HOME");
    if (config && *config)
        text_printf(path, "%s/kepscope/themes/", config);
    else
        text_printf(path, "%s/.config/kepscope/themes/", home ? home : "");
}

bool theme_load(Theme *theme, const char *name, Error *error)
{
    Theme loaded = {0};
    Text path = {0};
    bool is_path = strpbrk(name, "/.");
    if (!is_path)
        add_user_folder(&path);
    text_printf(&path, "%s%s", name, is_path ? "" : ".yaml");
    Source source = {.name = text_string(&path), .error = error};
    bool ok = read_built_in("default", &loaded, error) &&
              (is_path || access(source.name, F_OK) == 0
                   ? read_theme(&source, source_load(&source), &loaded)
                   : read_built_in(name, &loaded, error));
    text_free(&path);
    snprintf(loaded.name, sizeof loaded.name, "%s", name);
    if (ok)
        *theme = loaded;
    return ok;
}

void theme_names(Names *names)
{
    Names own = {0};
    Text folder = {0};
    for (const EmbeddedFile *file = embedded_themes; file->name; file++)
        names_add(names, file->name);
    add_user_folder(&folder);
    names_add_folder(&own, text_string(&folder));
    for (int i = 0; i < own.count; i++) {
        char *dot = strchr(own.items[i], '.');
        if (!dot || strcmp(dot, ".yaml") != 0)
            continue;
        *dot = '\0';
        if (names_find(names, own.items[i]) < 0)
            names_add(names, own.items[i]);
    }
    names_free(&own);
    text_free(&folder);
}

static short usable(Colour colour, Colour of_text, int own)
{
    if (colour.wanted == COLOUR_UNSET)
        colour = of_text;
    int number = colour.wanted < COLORS && COLORS <= ALL_COLOURS ? colour.wanted : colour.fallback;
    return (short)(number < 0 ? own : number);
}

void theme_apply(const Theme *theme)
{
    const char *no_colour = getenv("NO_COLOR");
    bool coloured = has_colors() && !(no_colour && *no_colour) && start_color() == OK &&
                    COLORS >= BASIC_COLOURS && COLOR_PAIRS > ROLE_COUNT;
    bool has_own = coloured && use_default_colors() == OK;
    Theme used = *theme;
    Error error;
    if (!coloured)
        read_built_in("mono", &used, &error);
    Style text = used.styles[ROLE_TEXT];
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Style style = used.styles[role];
        if (coloured)
            init_pair((short)(role + 1), usable(style.ink, text.ink, has_own ? -1 : COLOR_WHITE),
                      usable(style.ground, text.ground, has_own ? -1 : COLOR_BLACK));
        draw_set_style(role, style.attributes, coloured);
    }
}
