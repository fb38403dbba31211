/* Losing nothing: the questions before work would be lost, and the copy of unsaved work. The app
 * owns the recovery. */
#ifndef TUI_SAFETY_H
#define TUI_SAFETY_H

#include "tui/app.h"

/* Opens a question, and returns true, if the command would lose something. `path` may be NULL. */
bool safety_ask(App *app, CommandId id, const char *path);
/* The same before `request` replaces the study or ends the program; `doing` words that. */
bool safety_ask_unsaved(App *app, const char *doing, ViewRequest request);

/* From now on the copies are of the study that `origin` names, and the present one is removed. */
void safety_begin(App *app, const char *origin);
/* Asks what to do with unsaved work on that study, if some was left behind. */
void safety_offer(App *app);
/* Brings the copy up to date. Call it after every change, and whenever a worker has news. */
void safety_keep(App *app);
/* Removes the copy, and keeps no more. */
void safety_discard(App *app);
/* Finishes the copy, and leaves it for the next time. */
void safety_end(App *app);

#endif
