/* Recording the facts of a round, from a key, a list or a command. Each says what was recorded, in
 * words that show a mistake at once. A failure leaves the study as it was. Nothing is kept. */
#ifndef TUI_FACTS_H
#define TUI_FACTS_H

#include "tui/app.h"

/* To reinstate a failure that no round has accepted is to unpin it. In a game, this and the next
 * two change its moves instead. */
bool facts_record(App *app, FactKind kind, Subject subject, Error *error);
bool facts_unpin(App *app, Subject subject, Error *error);
bool facts_unpin_all(App *app, Error *error);
/* Takes in the fresh export of the pool, and says what changed. */
bool facts_update(App *app, const Pool *fresh, Error *error);

#endif
