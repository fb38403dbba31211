/* The extension of a file's name, which chooses what is written to it and what lies beside it. */
#ifndef IO_EXTENSION_H
#define IO_EXTENSION_H

#include "base/text.h"

/* In any case; `extension` starts with its dot. */
bool has_extension(const char *path, const char *extension);
/* Some formats keep part of a pool beside it, under the same name with another extension. Sets
 * `side` to that name, or empties it. */
void name_side_file(Text *side, const char *input);

#endif
