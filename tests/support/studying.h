/* One session for the tests of the study, driven with no terminal. close_study frees it. */
#ifndef SUPPORT_STUDYING_H
#define SUPPORT_STUDYING_H

#include "study/workspace.h"

extern Background background;
extern Workspace work;
extern Demand demand; /* at first that of the Solver tab */
extern Error error;

/* A group's setup, and a test's teardown. */
int open_background(void **state);
int close_study(void **state);

void open_study(const char *path);
/* The example, with 2 and 5→6 pinned. */
void open_figure_with_pins(void);
bool pin(const char *name, bool pinned);
bool save(const char *path);
/* Accepts what the tab shows now. */
bool accept_shown(void);
void update_once(void);
void update_until(bool (*holds)(void));
/* Until the panes have a result, and a repair is proved. */
const Result *await_result(void);

#endif
