/* Taking a fresh export of the pool into a study whose round is under way. The caller owns the
 * summary of what changed. */
#ifndef MODEL_UPDATE_H
#define MODEL_UPDATE_H

#include "model/study.h"

typedef struct {
    IntList joined;         /* pairs and NDDs who are new */
    IntList joined_donors;  /* new donors of those who were there */
    int arcs_added;         /* those of the newcomers too */
    int arcs_removed;       /* between people who are still there */
    int pra_changed;        /* patients */
    Scenario gone;          /* what the export lacks, and is now pinned */
    IntList still_out;      /* pairs and NDDs whom the export lists, although they are pinned */
    IntList absent_bridges; /* bridge donors whom it does not list, and who stay */
    Text remark;            /* on the locks and confirmations that the new pins beat */
} PoolUpdate;

/* Matches people by id. The export's people, data and arcs replace the study's, but all numbers
 * keep their meaning: newcomers are appended, and people who are gone stay, pinned. An arc that is
 * gone is dropped, unless the plan or the log mentions it; then it stays, pinned. The plan with its
 * donors, the facts and the log stay. A failure changes nothing, and leaves nothing to free. */
bool study_update(Study *study, const Pool *fresh, Stamp stamp, PoolUpdate *update, Error *error);
void pool_update_free(PoolUpdate *update);

#endif
