/* Writing out what a tab shows. Nothing is kept. */
#ifndef STUDY_EXPORT_H
#define STUDY_EXPORT_H

#include "study/scene.h"

/* In the format that the extension names. Of a scene that holds only what is real, text, JSON and
 * CSV give the agreed plan and where it stands. Returns what it wrote, in words, or NULL with an
 * error. */
const char *export_scene(const Session *session, const Analyses *analyses, const Scene *scene,
                         const char *path, Error *error);
/* The run's steps so far as a page of slides. Returns how many, or 0 with an error. */
int export_slides(const TracedRun *run, const char *path, Error *error);

#endif
