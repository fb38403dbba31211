/* Opening, saving and exporting from the interface. A failure leaves the open study as it was. */
#ifndef TUI_FILES_H
#define TUI_FILES_H

#include "study/replay.h"
#include "tui/app.h"

/* Opens what `load` reads, paused, and meanwhile lets the user quit or, if a study is open, return
 * to it. Neither is a failure. */
bool files_load(App *app, Loader load, void *context, const char *path, Replay *replay,
                Error *error);
/* Refuses a pipe or a device. */
bool files_check_plain(const char *path, Error *error);
/* A file, or else the compiled-in pool of that name. */
bool files_open(App *app, const char *path, Error *error);
/* Opens the tour's pool, and begins the tour. */
bool files_open_tour(App *app, Error *error);
/* Takes up the unsaved work that was offered, or else discards it. */
bool files_recover(App *app, bool wanted, Error *error);
/* Takes a fresh export of the pool into the study. */
bool files_update(App *app, const char *path, Error *error);
/* With no path, to the study's own file. */
bool files_save(App *app, const char *path, Error *error);
/* Writes what the panes show, in the format that the extension names. */
bool files_export(App *app, const char *path, Error *error);
bool files_slides(App *app, const char *path, Error *error);

#endif
