/* What `verify` found, for a person and for a script. Both append to the caller's text. */
#ifndef CLI_VERIFY_REPORT_H
#define CLI_VERIFY_REPORT_H

#include "recheck/recheck.h"

void verify_write_text(Text *out, const Pool *pool, const Result *claim, const Recheck *recheck);
void verify_write_json(Text *out, const Pool *pool, const Result *claim, const Recheck *recheck);

#endif
