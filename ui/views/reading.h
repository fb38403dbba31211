/* The whole screen while a file is read. Nothing is kept. */
#ifndef VIEWS_READING_H
#define VIEWS_READING_H

#include <stdbool.h>

void reading_draw(const char *name, bool can_cancel);

#endif
