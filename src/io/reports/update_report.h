/* What a fresh export has changed in a study. Each appends to a Text that the caller owns, and
 * takes the study as it is after the update. */
#ifndef IO_REPORTS_UPDATE_REPORT_H
#define IO_REPORTS_UPDATE_REPORT_H

#include "model/update.h"

void update_write_text(Text *out, const Study *study, const PoolUpdate *update);
void update_write_json(Text *out, const Study *study, const PoolUpdate *update);

#endif
