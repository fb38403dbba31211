/* What the parts of the native format share: its version, and the reading of its sections.
 * Whatever these functions fill is the caller's to free, after a failure too. */
#ifndef IO_FORMATS_NATIVE_H
#define IO_FORMATS_NATIVE_H

#include "io/formats/reader.h"
#include "io/text/document.h"

/* The newest. Version 2 adds donors, ages, scores, risks, rounds and what-ifs. Version 3 adds
 * facts, dates and notes. */
enum { NATIVE_VERSION = 3 };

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
/* Appends a list of [donor, patient], each of which the pool must offer. */
bool native_read_crossmatches(Reader *reader, const Pool *pool, Node list, ArcList *crossmatches);
/* Finds the keys of a map, of which the first `required` must be there. */
bool native_fields(Reader *reader, Node map, const Keys *keys, int required, Node *fields);
/* The number of the name that the node holds, or -1 with an error about `what`. */
int native_choice(Reader *reader, Node node, const char *what, const char *const *names, int count);
/* Either node may be NULL. */
bool native_read_stamp(Reader *reader, Node date_node, Node note_node, char date[DATE_BYTES],
                       char **note);

/* These fill the logbook of the reader's study, in this order. The second also pins what failed in
 * the rounds and takes those who are done out of the pool, and the third needs the plan. */
bool native_read_log(Reader *reader, Node rounds, Node what_ifs, Node planned_without,
                     bool has_facts);
bool native_read_facts(Reader *reader, Node facts, Node confirmed, Node plan_donors);
bool native_read_locks(Reader *reader, Node locked);

/* The pool must be finished. `map` may be NULL. */
bool native_read_tissue(Reader *reader, Node map);

#endif
