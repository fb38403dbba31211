/* A number for all that bears on a row and is not among its settings, so that the rows of a file
 * since edited are not trusted. It keeps no memory. */
#ifndef CLI_SWEEP_DIGEST_H
#define CLI_SWEEP_DIGEST_H

#include "model/study.h"

#include <stdint.h>

/* Of the settings it takes the criteria and the risks. */
uint64_t sweep_digest(const Study *study, const Settings *settings);

#endif
