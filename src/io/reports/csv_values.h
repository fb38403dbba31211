/* What the CSV writers share. Each appends to a Text that the caller owns. */
#ifndef IO_REPORTS_CSV_VALUES_H
#define IO_REPORTS_CSV_VALUES_H

#include "io/write.h"

/* Two fields: the ids of its ends. */
void csv_arc(Text *out, const Pool *pool, Arc arc);
/* One field, which is empty if the PRA is not known. */
void csv_pra(Text *out, const Vertex *vertex);

#endif
