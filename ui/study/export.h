/* Writing out what a session shows. Nothing is kept. */
#ifndef STUDY_EXPORT_H
#define STUDY_EXPORT_H

#include "study/scene.h"

/* In the format that the extension names. Returns what it wrote, in words, or NULL with an error.
 */
const char *export_scene(const Session *session, const Scene *scene, const char *path,
                         Error *error);

#endif
