/* The engine's tolerances, efforts and switches, which table.h lists. A Tuning is a plain value,
 * and each Run carries one. */
#ifndef TUNING_TUNING_H
#define TUNING_TUNING_H

#include "base/error.h"

#include <stdint.h>

typedef struct {
#define TUNE(type, name, value) type name;
#include "tuning/table.h"
#undef TUNE
} Tuning;

/* A packing may miss a floor by so much. It says which plans tie, so it cannot be tuned. */
#define FLOOR_TOLERANCE 1e-7

extern const Tuning tuning_default;

/* Applies "name=value,name=value". A switch takes 0 or 1, and all else a positive number. */
bool tuning_parse(Tuning *tuning, const char *changes, Error *error);

#endif
