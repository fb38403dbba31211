/* The facts of a native file: their log, and the confirmations and locks that hold. */
#include "io/formats/native.h"

#include "model/situation.h"

enum { KIND, VERTEX, DONOR, PATIENT, CYCLE, CHAIN, DONORS, ROUNDS, DATE, NOTE, KEYS };

static bool read_subject(Reader *reader, Node node, const Node *fields, Subject *subject)
{
    const Pool *pool = &reader->study.pool;
    *subject = subject_vertex(NOBODY);
    if (!fields[VERTEX] == !fields[DONOR])
        return source_fail(&reader->source, node,
                           "this fact needs either the key 'vertex' or the key 'donor'; give one");
    if (fields[DONOR]) {
        int donor = native_donor(reader, pool, fields[DONOR]);
        if (donor != NO_DONOR)
            *subject = subject_donor(pool, donor, NOBODY);
    } else {
        subject->vertex = native_vertex(reader, pool, fields[VERTEX]);
    }
    if (subject->vertex < 0 || !fields[PATIENT])
        return subject->vertex >= 0;
    subject->patient = native_vertex(reader, pool, fields[PATIENT]);
    return subject->patient >= 0;
}

/* Its arcs need not be in the pool, which an update may have changed since. */
static bool read_members(Reader *reader, Node list, Exchange *exchange)
{
    const Pool *pool = &reader->study.pool;
    const Source *source = &reader->source;
    if (!node_expect_list(source, list, "a list of ids"))
        return false;
    for (Node item = node_first(list); item; item = node_next(item)) {
        int vertex = native_vertex(reader, pool, item);
        if (vertex < 0)
            return false;
        if (exchange->size == MAX_EXCHANGE)
            return source_fail(source, item, "an exchange has at most %d members; split it",
                               MAX_EXCHANGE);
        if (plan_find(&(Matching){.items = exchange, .count = 1}, vertex) >= 0)
            return source_fail(source, item, "'%s' is listed twice; keep one",
                               pool_id(pool, vertex));
        if (pool_is_ndd(pool, vertex) && (exchange->size || !exchange->chain))
            return source_fail(source, item,
                               "'%s' is a non-directed donor; put it first in a chain",
                               pool_id(pool, vertex));
        exchange->vertices[exchange->size++] = vertex;
    }
    return exchange->size >= 2 ||
           source_fail(source, list, "an exchange needs two members; add one");
}

static bool read_donors(Reader *reader, Node list, Fact *fact)
{
    const Pool *pool = &reader->study.pool;
    if (!node_expect_list(&reader->source, list, "a list of donors' ids"))
        return false;
    for (int step = 0; step < exchange_pairs(&fact->exchange); step++)
        fact->donors[step] = NO_DONOR;
    for (Node item = node_first(list); item; item = node_next(item)) {
        int donor = native_donor(reader, pool, item), step = 0;
        if (donor == NO_DONOR)
            return false;
        while (step < exchange_pairs(&fact->exchange) &&
               fact->exchange.vertices[step] != pool->donors.items[donor].vertex)
            step++;
        if (step == exchange_pairs(&fact->exchange) || fact->donors[step] != NO_DONOR)
            return source_fail(&reader->source, item,
                               "donor '%s' has no transplant in this exchange; correct the list",
                               pool->donors.items[donor].id);
        fact->donors[step] = donor;
    }
    return true;
}

static bool read_exchange(Reader *reader, Node node, const Node *fields, Fact *fact)
{
    if (!fields[CYCLE] == !fields[CHAIN])
        return source_fail(&reader->source, node,
                           "this fact needs either the key 'cycle' or the key 'chain'; give one");
    fact->exchange.chain = fields[CHAIN] != NULL;
    return read_members(reader, fields[CHAIN] ? fields[CHAIN] : fields[CYCLE], &fact->exchange) &&
           read_donors(reader, fields[DONORS], fact);
}

static bool check_done(Reader *reader, Node node, const Exchange *done)
{
    const Study *study = &reader->study;
    const Pool *pool = &study->pool;
    int first = done->vertices[0];
    if (done->chain && !pool_is_ndd(pool, first) && !study_has_received(study, first))
        return source_fail(
            &reader->source, node,
            "'%s' is neither a non-directed nor a bridge donor; start the chain with one",
            pool_id(pool, first));
    for (int step = 0; step < exchange_pairs(done); step++) {
        Arc arc = exchange_arc(done, step);
        if (study_has_given(study, arc.from) || study_has_received(study, arc.to))
            return source_fail(&reader->source, node,
                               "'%s' is in an earlier transplant that is done; keep one of the two",
                               pool_id(pool, study_has_given(study, arc.from) ? arc.from : arc.to));
    }
    return true;
}

/* A fact that does not say is taken to come after all rounds. */
static bool read_place(Reader *reader, Node node, int *rounds)
{
    const Logbook *log = &reader->study.log;
    int least = log->facts.count ? log->facts.items[log->facts.count - 1].rounds : 0;
    *rounds = log->rounds.count;
    if (!node)
        return true;
    const char *value = node_text(&reader->source, node, "a count", &reader->scratch);
    return value &&
           ((text_to_int(value, rounds) && *rounds >= least && *rounds <= log->rounds.count) ||
            source_fail(&reader->source, node, "after-round cannot be '%.60s'; use %d to %d", value,
                        least, log->rounds.count));
}

static bool read_fact(Reader *reader, Node node)
{
    static const char *const names[KEYS] = {"fact",  "vertex", "donor",       "patient", "cycle",
                                            "chain", "donors", "after-round", "date",    "note"};
    static const Keys keys = {
        .what = "{fact: ..., vertex: ..., date: ...}", .names = names, .count = KEYS};
    Node fields[KEYS];
    if (!native_fields(reader, node, &keys, KIND + 1, fields))
        return false;
    int kind = native_choice(reader, fields[KIND], "the fact", fact_names, FACT_KIND_COUNT);
    if (kind < 0)
        return false;
    Fact fact = {.kind = (FactKind)kind};
    bool ok = fact_has_exchange(fact.kind)
                  ? read_exchange(reader, node, fields, &fact)
                  : kind == FACT_UPDATED || read_subject(reader, node, fields, &fact.subject);
    ok = ok && (kind != FACT_DONE || check_done(reader, node, &fact.exchange)) &&
         read_place(reader, fields[ROUNDS], &fact.rounds) &&
         native_read_stamp(reader, fields[DATE], fields[NOTE], fact.date, &fact.note);
    if (ok)
        PUSH(&reader->study.log.facts, fact);
    return ok;
}

static void choose_all(Scenario *scenario, const Pool *pool, const ArcList *crossmatches)
{
    for (int i = 0; i < crossmatches->count; i++) {
        int donor = crossmatches->items[i].from;
        scenario_choose(scenario, pool,
                        (Arc){pool->donors.items[donor].vertex, crossmatches->items[i].to}, donor);
    }
}

static bool read_plan_donors(Reader *reader, Node list)
{
    Study *study = &reader->study;
    ArcList chosen = {0};
    bool ok = native_read_crossmatches(reader, &study->pool, list, &chosen);
    choose_all(&study->log.known, &study->pool, &chosen);
    free(chosen.items);
    return ok;
}

/* They are written as pins are. An arc that names no donor stands for the one who would give. */
static bool read_confirmed(Reader *reader, Node map)
{
    Study *study = &reader->study;
    const Pool *pool = &study->pool;
    Scenario listed = {0}, *confirmed = &study->log.confirmed;
    bool ok = native_read_pins(reader, pool, map, &listed) &&
              (!listed.donors.count ||
               source_fail(&reader->source, map,
                           "a donor cannot be confirmed alone; list the pair "
                           "under vertices, or [donor, patient] under crossmatches"));
    for (int i = 0; ok && i < scenario_size(&listed); i++) {
        Subject subject = subject_at(&listed, pool, i);
        Arc arc = {subject.vertex, subject.patient};
        if (subject.patient != NOBODY)
            scenario_choose(confirmed, pool, arc,
                            subject.donor != NO_DONOR ? subject.donor
                                                      : study_giver(study, arc).donor);
        subject.donor = NO_DONOR;
        subject_set(confirmed, pool, subject, true);
    }
    scenario_free(&listed);
    return ok;
}

bool native_read_facts(Reader *reader, Node facts, Node confirmed, Node plan_donors)
{
    Study *study = &reader->study;
    bool ok = node_expect_list(&reader->source, facts, "a list of facts");
    for (Node node = node_first(facts); ok && node; node = node_next(node))
        ok = read_fact(reader, node);
    if (!ok || !read_plan_donors(reader, plan_donors) || !read_confirmed(reader, confirmed))
        return false;
    Scenario accepted = logbook_failures(&study->log, &study->pool);
    scenario_merge(&study->pins, &study->pool, &accepted, true);
    scenario_free(&accepted);
    if (logbook_done(&study->log))
        study_set_source(study, pool_copy(&study->pool, NULL));
    return true;
}

bool native_read_locks(Reader *reader, Node locked)
{
    Study *study = &reader->study;
    Matching listed = {0};
    bool ok = native_read_plan(reader, &study->pool, locked, &listed);
    Node node = ok ? node_first(locked) : NULL;
    for (int i = 0; ok && i < listed.count; i++, node = node_next(node)) {
        ok =
            plan_holds(&study->plan, &listed.items[i]) ||
            source_fail(&reader->source, node,
                        "this locked exchange is not in the plan; add it there, or remove it here");
        if (ok)
            PUSH(&study->log.locked,
                 study->plan.items[plan_find(&study->plan, listed.items[i].vertices[0])]);
    }
    matching_free(&listed);
    return ok;
}
