/* Themes: a style for each role, read from YAML. A theme is a plain value. */
#ifndef TUI_THEME_H
#define TUI_THEME_H

#include "base/error.h"
#include "widgets/draw.h"
#include "widgets/names.h"

enum { COLOUR_OWN = -1 /* the terminal's */, COLOUR_UNSET = -2 };

typedef struct {
    int wanted;
    int fallback; /* one of the first eight, for terminals that lack `wanted` */
} Colour;

typedef struct {
    unsigned attributes;
    Colour ink, ground;
} Style;

typedef struct {
    char name[64];
    Style styles[ROLE_COUNT];
} Theme;

/* By path, or by name from the user's folder or the compiled-in ones. On failure the theme is as it
 * was. */
bool theme_load(Theme *theme, const char *name, Error *error);
/* Adds the names that theme_load knows, the compiled-in ones first. */
void theme_names(Names *names);
/* Makes the open terminal draw with it, as far as it can and NO_COLOR allows. */
void theme_apply(const Theme *theme);

#endif
