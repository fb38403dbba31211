/* What the parts of the native format share: its version, and the reading of its sections.
 * Whatever these functions fill is the caller's to free, after a failure too. */
#ifndef IO_FORMATS_NATIVE_H
#define IO_FORMATS_NATIVE_H

#include "io/formats/reader.h"
#include "io/text/document.h"

/* The newest. Version 2 adds donors, ages, scores, risks, rounds and what-ifs. */
enum { NATIVE_VERSION = 2 };

extern const Format format_native;

/* Whether saving a study may replace a file with this text. */
bool native_is_saved_study(const char *text);
/* Parses the source as YAML or JSON, and refuses a newer version. */
Node native_open(Reader *reader);
/* Refuses a YAML pool over the limits in a fraction of the time that parsing it would take. */
bool native_check_size(const Source *source);

/* The vertex or donor that the node names, or -1 with an error. */
int native_vertex(Reader *reader, const Pool *pool, Node node);
int native_donor(Reader *reader, const Pool *pool, Node node);
/* Builds and finishes the reader's pool from the sections of these names. */
bool native_read_pool(Reader *reader, Node pairs, Node ndds, Node donors, Node arcs);
/* These need a finished pool. A plan is checked for all but the caps, which options may change. */
bool native_read_plan(Reader *reader, const Pool *pool, Node list, Matching *plan);
bool native_read_pins(Reader *reader, const Pool *pool, Node map, Scenario *pins);
bool native_read_donors(Reader *reader, const Pool *pool, Node list, Scenario *withdrawn);
/* Fills the logbook of the reader's study, and pins what failed in its rounds. */
bool native_read_log(Reader *reader, Node rounds, Node what_ifs, Node planned_without);

#endif
