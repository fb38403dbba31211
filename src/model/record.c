#include "model/record.h"

#include "model/situation.h"

typedef struct {
    Study *study;
    Situation before;
    Subject subject;
    Text name; /* of the subject */
    Stamp stamp;
    Text *remark;
    Error *error;
} Entry;

static bool refuse(const Entry *entry, const char *reason)
{
    return error_set(entry->error, "%s %s", text_string(&entry->name), reason);
}

static void begin_sentence(Text *remark, const char *words)
{
    text_printf(remark, "%s%s", remark->count ? " " : "", words);
}

static void log_subject(const Entry *entry, FactKind kind)
{
    logbook_add_fact(&entry->study->log, (Fact){.kind = kind, .subject = entry->subject},
                     entry->stamp);
}

static void log_exchange(const Entry *entry, FactKind kind, const Exchange *exchange)
{
    Fact fact = {.kind = kind, .exchange = *exchange};
    for (int step = 0; step < exchange_pairs(exchange); step++)
        fact.donors[step] = study_giver(entry->study, exchange_arc(exchange, step)).donor;
    logbook_add_fact(&entry->study->log, fact, entry->stamp);
}

/* Nothing more can happen to those who are done. */
static bool check_subject(const Entry *entry)
{
    const Study *study = entry->study;
    const Pool *pool = &study->pool;
    Subject subject = entry->subject;
    if (study_has_given(study, subject.vertex))
        return error_set(entry->error,
                         "the transplant from '%s' is already done, so nothing more "
                         "can be recorded about that donor",
                         pool_id(pool, subject.vertex));
    if (subject.patient == NOBODY)
        return true;
    if (study_has_received(study, subject.patient))
        return error_set(entry->error,
                         "the transplant to patient '%s' is already done, so nothing "
                         "more can be recorded about that patient",
                         pool_id(pool, subject.patient));
    return subject_is_offered(pool, subject) ||
           refuse(entry, "is not in the pool, as that donor cannot give to that patient");
}

void study_describe_beaten(const Study *study, const Scenario *before, Text *remark)
{
    const Pool *pool = &study->pool;
    Situation was = situation_under(study, before), now = situation_of(study);
    for (int i = 0; i < was.locked.count; i++) {
        if (plan_holds(&now.locked, &was.locked.items[i]))
            continue;
        begin_sentence(remark, "This releases the lock on the ");
        exchange_describe(pool, &was.locked.items[i], remark);
        text_add(remark, ".");
    }
    for (int i = 0; i < scenario_size(&was.confirmed); i++) {
        Subject subject = subject_at(&was.confirmed, pool, i);
        if (subject_is_in(&now.confirmed, subject))
            continue;
        if (subject.patient != NOBODY)
            subject.donor = scenario_giver(&was.pins, pool, (Arc){subject.vertex, subject.patient});
        begin_sentence(remark, "This overrides the confirmation of ");
        subject_describe(pool, subject, remark);
        text_add(remark, ".");
    }
    situation_free(&was);
    situation_free(&now);
}

static bool record_failure(Entry *entry)
{
    Study *study = entry->study;
    const Pool *pool = &study->pool;
    int vertex = entry->subject.vertex;
    if (subject_is_in(&study->pins, entry->subject))
        return true;
    subject_set(&study->pins, pool, entry->subject, true);
    if (entry->stamp.note && *entry->stamp.note)
        log_subject(entry, FACT_FAILED);
    if (!pool_is_ndd(pool, vertex) && scenario_leaves_no_donor(&study->pins, pool, vertex) &&
        !scenario_has_vertex(&entry->before.pins, vertex)) {
        begin_sentence(entry->remark, "Patient ");
        text_add_printable(entry->remark, pool_id(pool, vertex));
        text_add(entry->remark, " has no donor left, and so leaves the run.");
    }
    study_describe_beaten(study, &entry->before.pins, entry->remark);
    return true;
}

static bool confirm_crossmatch(Entry *entry)
{
    const Pool *pool = entry->before.pool;
    const Scenario *pins = &entry->before.pins;
    Scenario *confirmed = &entry->study->log.confirmed;
    Subject *subject = &entry->subject;
    Arc arc = {subject->vertex, subject->patient};
    int giver = scenario_giver(pins, pool, arc);
    if (giver_is_stopped((Giver){arc.from, giver}, arc.to, pins))
        return refuse(entry, "cannot be confirmed, as it or one of its people is pinned as "
                             "failed; reinstate that first");
    if (subject->donor != NO_DONOR && subject->donor != giver)
        return refuse(entry,
                      "cannot be confirmed, as another donor of that pair is the one to give");
    if (scenario_has_arc(&entry->before.confirmed, arc))
        return true;
    subject->donor = giver;
    scenario_add_arc(confirmed, arc);
    scenario_choose(confirmed, pool, arc, giver);
    log_subject(entry, FACT_CONFIRMED);
    return true;
}

static bool record_confirmation(Entry *entry)
{
    int vertex = entry->subject.vertex;
    if (entry->subject.patient != NOBODY)
        return confirm_crossmatch(entry);
    if (entry->subject.donor != NO_DONOR)
        return refuse(entry, "cannot be confirmed alone; confirm the pair, or a crossmatch");
    if (scenario_has_vertex(&entry->before.pins, vertex))
        return refuse(entry, "cannot be confirmed while pinned as failed; reinstate them first");
    if (scenario_has_vertex(&entry->before.confirmed, vertex))
        return true;
    scenario_add_vertex(&entry->study->log.confirmed, vertex);
    log_subject(entry, FACT_CONFIRMED);
    return true;
}

/* The exchange of the plan that the subject is in, or NULL with an error. */
static Exchange *find_exchange(const Entry *entry, const char *verb)
{
    const Matching *plan = &entry->study->plan;
    int found = plan_find(plan, entry->subject.vertex);
    if (entry->subject.patient != NOBODY || entry->subject.donor != NO_DONOR)
        error_set(entry->error, "only an exchange can be %s; name one of its patients", verb);
    else if (!entry->study->has_plan)
        error_set(entry->error, "nothing can be %s, as there is no plan yet; make one with solve",
                  verb);
    else if (found < 0)
        error_set(entry->error, "%s is not in the plan, and so has no exchange that can be %s",
                  text_string(&entry->name), verb);
    else
        return &plan->items[found];
    return NULL;
}

static bool check_unbroken(const Entry *entry, const Exchange *exchange)
{
    return situation_state(&entry->before, exchange) != EXCHANGE_BROKEN ||
           refuse(entry, "is in an exchange that a pin stops; accept a repair first, or reinstate "
                         "what failed");
}

static void remove_exchange(Matching *matching, int index)
{
    matching->count--;
    COPY(matching->items + index, matching->items + index + 1, matching->count - index);
}

static bool record_lock(Entry *entry)
{
    const Exchange *exchange = find_exchange(entry, "locked");
    if (!exchange || !check_unbroken(entry, exchange))
        return false;
    if (!plan_holds(&entry->study->log.locked, exchange)) {
        PUSH(&entry->study->log.locked, *exchange);
        log_exchange(entry, FACT_LOCKED, exchange);
    }
    return true;
}

static bool record_unlock(Entry *entry)
{
    Matching *locked = &entry->study->log.locked;
    const Exchange *exchange = find_exchange(entry, "unlocked");
    if (!exchange)
        return false;
    if (!plan_holds(locked, exchange))
        return refuse(entry, "is in an exchange that is not locked");
    remove_exchange(locked, plan_find(locked, entry->subject.vertex));
    log_exchange(entry, FACT_UNLOCKED, exchange);
    return true;
}

/* Takes what is done out of the exchange that it belongs to, if the matching has that. */
static void cut_done(Matching *matching, const Exchange *done)
{
    int found = plan_find(matching, done->vertices[0]), gone = exchange_pairs(done);
    if (found < 0)
        return;
    Exchange *rest = &matching->items[found];
    rest->size -= gone;
    COPY(rest->vertices, rest->vertices + gone, rest->size);
    if (rest->size < 2)
        remove_exchange(matching, found);
}

static bool record_done(Entry *entry)
{
    Study *study = entry->study;
    const Exchange *exchange = find_exchange(entry, "marked as done");
    int vertex = entry->subject.vertex;
    if (study_has_received(study, vertex))
        return error_set(entry->error,
                         "the transplant to patient '%s' is already done; name a "
                         "patient further along the chain",
                         pool_id(&study->pool, vertex));
    if (!exchange)
        return false;
    if (pool_is_ndd(&study->pool, vertex))
        return refuse(entry, "starts a chain; name the last patient who has had their transplant");
    Exchange done = *exchange;
    while (done.chain && done.vertices[done.size - 1] != vertex)
        done.size--;
    if (!check_unbroken(entry, &done))
        return false;
    log_exchange(entry, FACT_DONE, &done);
    cut_done(&study->plan, &done);
    cut_done(&study->log.locked, &done);
    for (int i = done.chain; i < done.size; i++)
        study_require(study, pool_id(&study->pool, done.vertices[i]), false, entry->error);
    study_set_source(study, pool_copy(study_source(study), NULL));
    if (done.chain) {
        begin_sentence(entry->remark, "The donor of patient ");
        text_add_printable(entry->remark, pool_id(&study->pool, vertex));
        text_add(entry->remark, " is now a bridge donor, who can start a chain.");
    }
    return true;
}

static bool record_reinstatement(Entry *entry)
{
    Study *study = entry->study;
    if (!subject_is_in(&study->pins, entry->subject))
        return refuse(entry, subject_is_in(&entry->before.pins, entry->subject)
                                 ? "is out because no donor is left; reinstate one of its donors"
                                 : "is not pinned as failed, so there is nothing to reinstate");
    subject_set(&study->pins, &study->pool, entry->subject, false);
    log_subject(entry, FACT_REINSTATED);
    return true;
}

bool study_record(Study *study, FactKind kind, Subject subject, Stamp stamp, Text *remark,
                  Error *error)
{
    static bool (*const recorders[FACT_KIND_COUNT])(Entry *) = {
        [FACT_FAILED] = record_failure, [FACT_CONFIRMED] = record_confirmation,
        [FACT_LOCKED] = record_lock,    [FACT_UNLOCKED] = record_unlock,
        [FACT_DONE] = record_done,      [FACT_REINSTATED] = record_reinstatement};
    if (!recorders[kind])
        return error_set(error, "an update needs the new pool");
    Text unread = {0};
    Entry entry = {.study = study,
                   .before = situation_of(study),
                   .subject = subject,
                   .stamp = stamp,
                   .remark = remark ? remark : &unread,
                   .error = error};
    subject_describe(&study->pool, subject, &entry.name);
    bool ok = stamp_check(stamp, error) && check_subject(&entry) && recorders[kind](&entry);
    situation_free(&entry.before);
    text_free(&entry.name);
    text_free(&unread);
    return ok;
}
