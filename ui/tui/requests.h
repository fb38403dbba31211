/* Hands keys and the mouse to the screen, and carries out what its views ask for. Nothing is kept.
 */
#ifndef TUI_REQUESTS_H
#define TUI_REQUESTS_H

#include "tui/app.h"

/* Takes what terminal_key gave. */
void requests_take_key(App *app, int key);

#endif
