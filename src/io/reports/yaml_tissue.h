/* The section `tissue` of a native file. The caller owns the text. */
#ifndef IO_REPORTS_YAML_TISSUE_H
#define IO_REPORTS_YAML_TISSUE_H

#include "model/pool.h"

/* Appends nothing unless pool_has_tissue. */
void yaml_add_tissue(Text *out, const Pool *pool);

#endif
