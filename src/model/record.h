/* Entering the facts of a match round into a study. This keeps no memory of its own. */
#ifndef MODEL_RECORD_H
#define MODEL_RECORD_H

#include "model/study.h"

/* Records a fact of any kind but an update, and logs it. A failure is logged with the round that
 * accepts it, and so by itself only if it has a note. What is known already changes nothing. To
 * lock, unlock or finish an exchange, name a vertex of it; a chain is done up to that patient.
 *
 * A fact that cannot hold is refused with its reason, and the study stays as it was. Otherwise
 * `remark`, unless NULL, gains a sentence for each consequence that the user may not expect, such
 * as a lock that a pin releases. FACT_DONE replaces the study's pools. */
bool study_record(Study *study, FactKind kind, Subject subject, Stamp stamp, Text *remark,
                  Error *error);

/* Appends a sentence for each lock and confirmation that holds under the pins `before` and not
 * under the study's. */
void study_describe_beaten(const Study *study, const Scenario *before, Text *remark);

#endif
