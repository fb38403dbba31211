#include "model/fact.h"

#include <stdio.h>
#include <time.h>

const char *const fact_names[FACT_KIND_COUNT] = {
    [FACT_FAILED] = "failed",     [FACT_CONFIRMED] = "confirmed", [FACT_LOCKED] = "locked",
    [FACT_UNLOCKED] = "unlocked", [FACT_DONE] = "done",           [FACT_REINSTATED] = "reinstated",
    [FACT_UPDATED] = "updated",
};

static bool refuse_donor(const Pool *pool, const char *id, Error *error)
{
    int vertex = pool_find(pool, id);
    if (vertex >= 0 && pool_donor_count(pool, vertex))
        return error_set(error,
                         "'%s' is no donor's id; name one of its donors, such as '%s', or pin "
                         "them all with --fail",
                         id, pool->donors.items[pool_donor(pool, vertex, 0)].id);
    return error_set(error, "the pool has no donor '%.200s'; check the id", id);
}

bool subject_parse_donor(const Pool *pool, const char *text, Subject *subject, Error *error)
{
    if (!pool->donors.count)
        return error_set(error, "the pool names no donors; pin the pair or the non-directed donor "
                                "with --fail");
    int donor = pool_find_donor(pool, text), readings = 0;
    if (donor != NO_DONOR) {
        *subject = subject_donor(pool, donor, NOBODY);
        return true;
    }
    refuse_donor(pool, text, error);
    /* An id may hold a colon, so each one is tried as the separator. */
    char *id = memory_string(text);
    for (char *colon = strchr(id, ':'); colon; colon = strchr(colon + 1, ':')) {
        *colon = '\0';
        donor = pool_find_donor(pool, id);
        int patient = pool_find(pool, colon + 1);
        if (donor != NO_DONOR && patient >= 0) {
            *subject = subject_donor(pool, donor, patient);
            readings++;
        } else if (donor != NO_DONOR) {
            error_set(error, "the pool has no patient '%.200s'; check the id", colon + 1);
        } else if (patient >= 0) {
            refuse_donor(pool, id, error);
        }
        *colon = ':';
    }
    free(id);
    if (readings > 1)
        return error_set(error,
                         "'%s' can be read as a donor and a patient in %d ways; rename one "
                         "of them",
                         text, readings);
    return readings == 1;
}

bool subject_is_offered(const Pool *pool, Subject subject)
{
    int arc = pool_arc(pool, subject.vertex, subject.patient);
    for (int rank = 0; arc >= 0 && rank < pool_offer_count(pool, arc); rank++)
        if (subject.donor == NO_DONOR || pool_offer(pool, arc, rank).donor == subject.donor)
            return true;
    return false;
}

bool subject_is_in(const Scenario *failures, Subject subject)
{
    if (subject.donor != NO_DONOR)
        return subject.patient == NOBODY
                   ? scenario_has_donor(failures, subject.donor)
                   : scenario_has_crossmatch(failures, subject.donor, subject.patient);
    if (subject.patient == NOBODY)
        return scenario_has_vertex(failures, subject.vertex);
    return scenario_has_arc(&(Scenario){.arcs = failures->arcs},
                            (Arc){subject.vertex, subject.patient});
}

void subject_set(Scenario *failures, const Pool *pool, Subject subject, bool fails)
{
    if (subject.donor != NO_DONOR && subject.patient != NOBODY)
        scenario_set_crossmatch(failures, pool, subject.donor, subject.patient, fails);
    else if (subject.donor != NO_DONOR)
        scenario_set_donor(failures, pool, subject.donor, fails);
    else if (subject.patient != NOBODY)
        (fails ? scenario_add_arc : scenario_remove_arc)(failures,
                                                         (Arc){subject.vertex, subject.patient});
    else
        (fails ? scenario_add_vertex : scenario_remove_vertex)(failures, subject.vertex);
}

Subject subject_at(const Scenario *failures, const Pool *pool, int index)
{
    if (index < failures->vertices.count)
        return subject_vertex(failures->vertices.items[index]);
    index -= failures->vertices.count;
    if (index < failures->donors.count)
        return subject_donor(pool, failures->donors.items[index], NOBODY);
    index -= failures->donors.count;
    if (index < failures->arcs.count)
        return subject_arc(failures->arcs.items[index]);
    Arc crossmatch = failures->crossmatches.items[index - failures->arcs.count];
    return subject_donor(pool, crossmatch.from, crossmatch.to);
}

const char *subject_noun(const Pool *pool, int vertex)
{
    return pool->vertices.items[vertex].bridge ? "the bridge donor of"
           : pool_is_ndd(pool, vertex)         ? "non-directed donor"
                                               : "pair";
}

Giver subject_giver(const Pool *pool, Subject subject)
{
    bool only = subject.donor == NO_DONOR && pool_donor_count(pool, subject.vertex) == 1;
    return (Giver){subject.vertex, only ? pool_donor(pool, subject.vertex, 0) : subject.donor};
}

void subject_describe(const Pool *pool, Subject subject, Text *text)
{
    if (subject.patient != NOBODY) {
        text_add(text, "the crossmatch of ");
        giver_describe(pool, subject_giver(pool, subject), text);
        text_add(text, " with patient ");
        text_add_printable(text, pool_id(pool, subject.patient));
    } else if (subject.donor != NO_DONOR) {
        giver_describe(pool, subject_giver(pool, subject), text);
    } else {
        text_printf(text, "%s ", subject_noun(pool, subject.vertex));
        text_add_printable(text, pool_id(pool, subject.vertex));
    }
}

void exchange_describe(const Pool *pool, const Exchange *exchange, Text *text)
{
    text_add(text, exchange->chain ? "chain " : "cycle ");
    for (int i = 0; i < exchange->size; i++) {
        text_add(text, i ? " -> " : "");
        text_add_printable(text, pool_id(pool, exchange->vertices[i]));
    }
}

void fact_describe(const Pool *pool, const Fact *fact, Text *text)
{
    if (fact->kind == FACT_UPDATED)
        text_add(text, "the pool, from a fresh export");
    else if (fact_has_exchange(fact->kind))
        exchange_describe(pool, &fact->exchange, text);
    else
        subject_describe(pool, fact->subject, text);
}

bool notes_equal(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "") == 0;
}

bool fact_equal(const Fact *a, const Fact *b)
{
    if (a->kind != b->kind || a->rounds != b->rounds || strcmp(a->date, b->date) != 0 ||
        !notes_equal(a->note, b->note))
        return false;
    if (!fact_has_exchange(a->kind))
        return a->kind == FACT_UPDATED || memcmp(&a->subject, &b->subject, sizeof(Subject)) == 0;
    size_t bytes = (size_t)exchange_pairs(&a->exchange) * sizeof *a->donors;
    return exchange_equal(&a->exchange, &b->exchange) && memcmp(a->donors, b->donors, bytes) == 0;
}

const char *date_today(char date[DATE_BYTES])
{
    time_t now = time(NULL);
    struct tm local;
    if (!localtime_r(&now, &local) || !strftime(date, DATE_BYTES, "%Y-%m-%d", &local))
        *date = '\0';
    return date;
}

static bool is_date(const char *date)
{
    static const char shape[] = "0000-00-00";
    static const int days[] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (int i = 0; i < DATE_BYTES; i++)
        if (shape[i] == '0' ? date[i] < '0' || date[i] > '9' : date[i] != shape[i])
            return false;
    long year = strtol(date, NULL, 10), month = strtol(date + sizeof "0000", NULL, 10);
    long day = strtol(date + sizeof "0000-00", NULL, 10);
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= COUNT_OF(days) && day >= 1 &&
           day <= days[month - 1] - (month == 2 && !leap);
}

bool stamp_check(Stamp stamp, Error *error)
{
    if (stamp.date && *stamp.date && !is_date(stamp.date))
        return error_set(error,
                         "the date cannot be '%.60s'; write year, month and day, as in "
                         "2026-03-31",
                         stamp.date);
    return !stamp.note || strlen(stamp.note) <= MAX_NOTE_BYTES ||
           error_set(error, "the note is over the limit of %d bytes; shorten it", MAX_NOTE_BYTES);
}

void stamp_store(Stamp stamp, char date[DATE_BYTES], char **note)
{
    snprintf(date, DATE_BYTES, "%s", stamp.date ? stamp.date : "");
    *note = stamp.note && *stamp.note ? memory_string(stamp.note) : NULL;
}
