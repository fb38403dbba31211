/* The result JSON of kep_solver and the UK scheme, read as a plan. The plan is the caller's to
 * free, after a failure too. */
#ifndef IO_FORMATS_UK_RESULT_H
#define IO_FORMATS_UK_RESULT_H

#include "io/formats/reader.h"

bool uk_result_is(const char *text);
bool uk_result_read_plan(Reader *reader, const Pool *pool, Matching *plan);

#endif
