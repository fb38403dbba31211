/* A quick look at UK JSON, which is so wordy that reading a pool at the limits takes seconds. */
#ifndef IO_FORMATS_UK_JSON_SIZE_H
#define IO_FORMATS_UK_JSON_SIZE_H

#include "io/text/source.h"

/* Refuses a pool that is surely over the limits. They are enforced again as the pool is built. */
bool uk_json_check_size(const Source *source);

#endif
