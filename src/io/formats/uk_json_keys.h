/* The keys of UK JSON that we do not know. Other programs add their own, so most are ignored, but
 * not one that stands in for a key that decides the pool. Nothing here keeps memory. */
#ifndef IO_FORMATS_UK_JSON_KEYS_H
#define IO_FORMATS_UK_JSON_KEYS_H

#include "io/text/document.h"

/* For a map that lacks the known keys from `first` to `last`: refuses an unknown key that is
 * probably meant for one of them. */
bool uk_json_check_keys(const Source *source, Node map, const Keys *known, int first, int last,
                        Text *scratch);
/* Many programs write "data". Theirs has content, but none of the keys that donors have. */
bool uk_json_is_foreign(const char *text, Node donors);

#endif
