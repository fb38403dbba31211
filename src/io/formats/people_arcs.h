/* The virtual crossmatch: who can give to whom, by blood groups and unacceptable antigens. The arcs
 * go into the reader's pool. */
#ifndef IO_FORMATS_PEOPLE_ARCS_H
#define IO_FORMATS_PEOPLE_ARCS_H

#include "io/formats/reader.h"

/* The pool is not finished, and every donor and patient in it has a blood group. */
bool people_add_arcs(Reader *reader);

#endif
