/* Sentences on a result and on where a round stands, for the text and the HTML reports. One that
 * has nothing to say appends nothing. None keeps any memory. */
#ifndef IO_REPORTS_ROUND_WORDS_H
#define IO_REPORTS_ROUND_WORDS_H

#include "io/reports/phrase.h"
#include "model/diary.h"
#include "model/situation.h"

/* The answer of a solve, an attack or a repair. */
void words_verdict(const Phrase *phrase, const Result *result);
/* That its search was stopped, and what is still open. */
void words_unproved_result(const Phrase *phrase, const Result *result);
/* How many patients and crossmatches the changes come to. */
void words_disruption(const Phrase *phrase, const Changes *changes);
/* How many of the highly sensitized patients have a transplant. */
void words_sensitized(const Phrase *phrase, const Result *result);
/* The worst case of a solve or an attack, as something that is only supposed. */
void words_worst_case(const Phrase *phrase, const Result *result);
/* What a file about the result is about, in brief. */
void words_basis(const Phrase *phrase, const Result *result);

/* How many transplants are planned, locked and done. */
void words_standing(const Phrase *phrase, const Situation *situation);
/* The planned patients whom the pins stop. Returns whether there are any. */
bool words_stopped(const Phrase *phrase, const Situation *situation);
/* The pins that no round has accepted, and whom they stop. */
void words_open_pins(const Phrase *phrase, const Situation *situation);
/* The required patients whom the plan lacks. */
void words_missing(const Phrase *phrase, const Situation *situation, const Matching *plan);
/* The accepted rounds whose search was stopped. */
void words_unproved_rounds(const Phrase *phrase, const Logbook *log);
/* "3 pairs and 2 crossmatches" */
void words_confirmed(const Phrase *phrase, const Scenario *confirmed);
/* Each of those by name. */
void words_each_confirmed(const Phrase *phrase, const Situation *situation);
/* "donor 71 to patient 9 and donor 90 to patient 7, on 2026-03-31" */
void words_done(const Phrase *phrase, const Fact *done);
/* The bridge donors, and whether the plan has a use for each. */
void words_bridges(const Phrase *phrase, const Situation *situation);

/* "Round 2: pair 4 dropped out" or "Locked: cycle 4 -> 9", of the diary's current entry. These two
 * name people by the diary's pool. */
void words_entry(const Phrase *phrase, const Diary *diary);
/* The sentences that follow it: what a round came to, and the note. */
void words_entry_details(const Phrase *phrase, const Diary *diary);

#endif
