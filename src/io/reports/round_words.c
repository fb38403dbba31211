/* The sentences on where a round stands, and on its log. */
#include "io/reports/round_words.h"

void words_standing(const Phrase *phrase, const Situation *situation)
{
    Text *out = phrase->out;
    int done = logbook_done(&situation->study->log), locked = matching_pairs(&situation->locked);
    int planned = situation->plan ? matching_pairs(situation->plan) : 0;
    if (done)
        text_printf(out, "%d transplant%s done. ", done, done == 1 ? " is" : "s are");
    if (!situation->plan)
        text_add(out, "There is no agreed plan yet");
    else
        text_printf(out, "%d %s%s planned", planned, done ? "more" : "transplant",
                    planned == 1 ? " is"
                    : done       ? " are"
                                 : "s are");
    if (locked)
        text_printf(out, ", of which %d %s locked for surgery", locked, locked == 1 ? "is" : "are");
    text_add(out, ".");
}

bool words_stopped(const Phrase *phrase, const Situation *situation)
{
    IntList stopped = situation_stopped(situation);
    if (stopped.count) {
        text_printf(phrase->out, "The plan needs a repair, as the transplant%s of ",
                    plural(stopped.count));
        phrase_patients(phrase, &stopped);
        text_add(phrase->out, " cannot go ahead as planned.");
    }
    free(stopped.items);
    return stopped.count > 0;
}

void words_open_pins(const Phrase *phrase, const Situation *situation)
{
    Scenario open = situation_open_pins(situation);
    if (scenario_size(&open)) {
        text_add(phrase->out, "Not yet accepted: ");
        phrase_failures(phrase, &open, true);
        text_add(phrase->out, ". ");
    }
    if (!words_stopped(phrase, situation) && scenario_size(&open))
        text_add(phrase->out, "This stops no planned transplant.");
    scenario_free(&open);
}

void words_missing(const Phrase *phrase, const Situation *situation, const Matching *plan)
{
    IntList missing = situation_missing(situation, plan);
    if (plan && missing.count) {
        text_add(phrase->out, "There is no transplant for ");
        phrase_patients(phrase, &missing);
        text_printf(phrase->out, ", who %s required to be in the plan.",
                    missing.count == 1 ? "is" : "are");
    }
    free(missing.items);
}

void words_unproved_rounds(const Phrase *phrase, const Logbook *log)
{
    int count = 0;
    for (int i = 0; i < log->rounds.count; i++)
        count += log->rounds.items[i].unproved;
    if (!count)
        return;
    text_printf(phrase->out, "Round%s ", plural(count));
    for (int i = 0, listed = 0; i < log->rounds.count; i++)
        if (log->rounds.items[i].unproved)
            text_printf(phrase->out, "%s%d", phrase_comma(listed++, count), i + 1);
    text_printf(phrase->out,
                " %s not proved: the search was stopped, so a better repair may have existed.",
                count == 1 ? "is" : "are");
}

void words_confirmed(const Phrase *phrase, const Scenario *confirmed)
{
    static const char *const nouns[][2] = {{"pair", "pairs"},
                                           {"donor who starts a chain", "donors who start a chain"},
                                           {"crossmatch", "crossmatches"}};
    int counts[] = {0, 0, confirmed->arcs.count};
    for (int i = 0; i < confirmed->vertices.count; i++)
        counts[pool_is_ndd(phrase->pool, confirmed->vertices.items[i])]++;
    int kinds = !!counts[0] + !!counts[1] + !!counts[2];
    for (int i = 0, listed = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            text_printf(phrase->out, "%s%d %s", phrase_comma(listed++, kinds), counts[i],
                        nouns[i][counts[i] != 1]);
}

void words_each_confirmed(const Phrase *phrase, const Situation *situation)
{
    for (int i = 0, count = scenario_size(&situation->confirmed); i < count; i++) {
        Subject subject = subject_at(&situation->confirmed, phrase->pool, i);
        if (subject.patient != NOBODY)
            subject.donor = scenario_giver(&situation->pins, phrase->pool,
                                           (Arc){subject.vertex, subject.patient});
        text_add(phrase->out, phrase_comma(i, count));
        phrase_subject(phrase, subject);
    }
}

void words_done(const Phrase *phrase, const Fact *done)
{
    for (int step = 0, count = exchange_pairs(&done->exchange); step < count; step++) {
        Arc arc = exchange_arc(&done->exchange, step);
        text_add(phrase->out, phrase_comma(step, count));
        phrase_transplant(phrase, (Giver){arc.from, done->donors[step]}, arc.to);
    }
    if (*done->date)
        text_printf(phrase->out, ", recorded on %s", done->date);
}

void words_bridges(const Phrase *phrase, const Situation *situation)
{
    IntList bridges = situation_bridges(situation);
    for (int i = 0; i < bridges.count; i++) {
        bool planned = situation->plan && plan_find(situation->plan, bridges.items[i]) >= 0;
        text_add(phrase->out, i ? " Patient " : "Patient ");
        phrase_quote(phrase, pool_id(phrase->pool, bridges.items[i]));
        text_printf(phrase->out, " has had a transplant, and their donor %s.",
                    planned ? "starts a chain of the plan" : "is free to start a chain");
    }
    free(bridges.items);
}

void words_entry(const Phrase *phrase, const Diary *diary)
{
    static const char *const openings[FACT_KIND_COUNT] = {
        [FACT_FAILED] = "Pinned as failed: ",
        [FACT_CONFIRMED] = "Confirmed: ",
        [FACT_LOCKED] = "Locked: ",
        [FACT_UNLOCKED] = "Unlocked: ",
        [FACT_DONE] = "Transplanted: ",
        [FACT_REINSTATED] = "Reinstated: ",
        [FACT_UPDATED] = "The pool was updated from a fresh export"};
    const Phrase then = {phrase->out, &diary->pool, phrase->html};
    if (diary->round) {
        text_printf(then.out, "Round %d: %s", diary->rounds_read,
                    scenario_size(&diary->round->failed) ? "" : "the plan was changed");
        phrase_failures(&then, &diary->round->failed, true);
        return;
    }
    text_add(then.out, openings[diary->facts->kind]);
    for (int i = 0; i < diary->fact_count; i++) {
        const Fact *fact = &diary->facts[i];
        text_add(then.out, phrase_comma(i, diary->fact_count));
        if (fact_has_exchange(fact->kind))
            phrase_exchange(&then, &fact->exchange);
        else if (fact->kind != FACT_UPDATED)
            phrase_subject(&then, fact->subject);
        if (fact->kind == FACT_CONFIRMED && fact->subject.patient != NOBODY)
            text_add(then.out, " (negative)");
    }
}

static void add_cancelled(const Phrase *phrase, const Changes *changes)
{
    IntList cancelled = {0};
    for (int i = 0; i < changes->count; i++)
        if (changes->items[i].now.vertex == NOBODY)
            PUSH(&cancelled, changes->items[i].patient);
    if (cancelled.count) {
        text_printf(phrase->out, " It cancelled the transplant%s of ", plural(cancelled.count));
        phrase_patients(phrase, &cancelled);
        text_add(phrase->out, ".");
    }
    free(cancelled.items);
}

void words_entry_details(const Phrase *phrase, const Diary *diary)
{
    const Round *round = diary->round;
    if (round) {
        text_printf(phrase->out, " The plan had %d transplant%s before and %d after, and ",
                    round->before, plural(round->before), round->after);
        if (round->changes.count)
            text_printf(phrase->out, "changed for %d patient%s.", round->changes.count,
                        plural(round->changes.count));
        else
            text_add(phrase->out, "no patient was affected.");
        add_cancelled(phrase, &round->changes);
        text_add(phrase->out, round->unproved ? " This repair is not proved to be the best." : "");
    }
    if (diary->stamp.note) {
        text_add(phrase->out, " Note: ");
        phrase_quote(phrase, diary->stamp.note);
    }
}
