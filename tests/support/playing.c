#include "support/playing.h"

#include "model/record.h"
#include "model/update.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static bool one_in(Play *play, int count)
{
    return random_below(&play->random, count) == 0;
}

int play_person(const Play *play, int vertex)
{
    return *pool_id(&play->study.pool, vertex) - '0';
}

int play_donor(const Play *play, int donor)
{
    return play->study.pool.donors.items[donor].id[1] - 'a';
}

BruteExchange play_exchange(const Play *play, const Exchange *exchange)
{
    BruteExchange same = {.size = (unsigned char)exchange->size};
    for (int i = 0; i < exchange->size; i++) {
        same.vertices[i] = (unsigned char)play_person(play, exchange->vertices[i]);
        same.set |= 1U << same.vertices[i];
    }
    return same;
}

static void add_person(Play *play, bool ndd)
{
    Truth *truth = &play->truth;
    int v = truth->rules.size++;
    truth->rules.ndds |= (unsigned)ndd << v;
    truth->donor_count[v] = !ndd && one_in(play, 3) ? 2 : 1;
    for (int u = 0; u < v; u++) {
        for (int d = 0; !has_bit(truth->rules.ndds, u) && d < truth->donor_count[v]; d++)
            truth->offers[v][d] |= (unsigned)(random_below(&play->random, 5) < 2) << u;
        for (int d = 0; !ndd && d < truth->donor_count[u]; d++)
            truth->offers[u][d] |= (unsigned)(random_below(&play->random, 5) < 2) << v;
    }
}

/* The scores differ from one export to the next. */
static Pool export_pool(Play *play, unsigned listed)
{
    const Truth *truth = &play->truth;
    Pool pool = {0};
    Error error;
    int vertex[TRUTH_PEOPLE] = {0}, donor[TRUTH_PEOPLE][TRUTH_DONORS] = {{0}};
    for (int v = 0; v < truth->rules.size; v++) {
        char id[] = {(char)('0' + v), '\0', '\0'};
        if (has_bit(listed, v))
            vertex[v] = pool_add_vertex(&pool, id, has_bit(truth->rules.ndds, v), &error);
        for (int d = 0; has_bit(listed, v) && d < truth->donor_count[v]; d++) {
            id[1] = (char)('a' + d);
            donor[v][d] = pool_add_donor(&pool, id, vertex[v], &error);
        }
    }
    for (int v = 0; v < truth->rules.size; v++)
        for (int d = 0; has_bit(listed, v) && d < truth->donor_count[v]; d++)
            for (int to = 0; to < truth->rules.size; to++)
                if (has_bit(truth->offers[v][d] & listed, to))
                    assert_true(pool_add_offer(
                        &pool, vertex[v], vertex[to],
                        (Offer){.donor = donor[v][d], .score = random_below(&play->random, 4)},
                        &error));
    pool_finish(&pool);
    return pool;
}

Play play_begin(int seed, Policy policy)
{
    static const BrutePolicy policies[] = {[POLICY_FULL] = BRUTE_FULL,
                                           [POLICY_FIRST_STAGE_ONLY] = BRUTE_FIRST_STAGE_ONLY,
                                           [POLICY_BACK_ARCS] = BRUTE_BACK_ARCS,
                                           [POLICY_KEEP_INTACT] = BRUTE_KEEP_INTACT};
    Play play = {.random = {(uint64_t)seed}, .study.settings = settings_default()};
    Settings *settings = &play.study.settings;
    BrutePool *rules = &play.truth.rules;
    rules->policy = policies[settings->policy = policy];
    rules->cycle_cap = settings->cycle_cap = 2 + random_below(&play.random, 2);
    rules->chain_cap = settings->chain_cap = 1 + random_below(&play.random, 3);
    rules->vertex_budget = settings->vertex_budget = !one_in(&play, 4);
    rules->arc_budget = settings->arc_budget = one_in(&play, 3);
    for (int v = 0; v < TRUTH_PEOPLE - 1; v++)
        add_person(&play, v == TRUTH_PEOPLE - 2 && !one_in(&play, 4));
    study_set_source(&play.study, export_pool(&play, ~0U));
    return play;
}

static bool has_failed_crossmatch(const Truth *truth, int from, int to)
{
    return has_bit(truth->failed_arcs[from] | truth->failed_offers[from][0] |
                       truth->failed_offers[from][1],
                   to);
}

/* Someone may leave, someone may join, and a donor may stop suiting a patient. */
static void update(Play *play)
{
    Truth *truth = &play->truth;
    int size = truth->rules.size, leaver = random_below(&play->random, 2 * size);
    int from = random_below(&play->random, size), to = random_below(&play->random, size);
    /* An export that has nobody of the study is refused. */
    if (!(((1U << size) - 1) & ~(truth->out | truth->gave | 1U << leaver)))
        return;
    if (leaver < size && !has_bit(truth->received | truth->gave, leaver))
        truth->out |= 1U << leaver;
    if (size < TRUTH_PEOPLE && !truth->out && one_in(play, 2))
        add_person(play, one_in(play, 4));
    unsigned listed = ~truth->out & ~(one_in(play, 2) ? truth->gave & truth->received : 0);
    if (has_bit(listed, from) && has_bit(listed, to) && !has_failed_crossmatch(truth, from, to)) {
        truth->offers[from][0] &= ~(1U << to);
        play->dropped[from] |= 1U << to;
    }
    Pool fresh = export_pool(play, listed);
    PoolUpdate summary;
    Error error;
    if (!study_update(&play->study, &fresh, (Stamp){"2026-03-09", NULL}, &summary, &error))
        fail_msg("%s", error.message);
    play->recorded[FACT_UPDATED]++;
    pool_update_free(&summary);
    pool_free(&fresh);
}

/* Returns whether it was taken. */
static bool record(Play *play, FactKind kind, Subject subject)
{
    Study before = study_copy(&play->study);
    Stamp stamp = {"2026-03-02", one_in(play, 4) ? "by phone: \"yes\"" : NULL};
    Error error;
    bool taken = study_record(&play->study, kind, subject, stamp, NULL, &error);
    assert_true(taken || study_same_round(&before, &play->study));
    play->recorded[kind] += taken;
    study_free(&before);
    return taken;
}

/* A person, a donor, an arc or one donor's crossmatch, and the set of the truth that has it as
 * member `*bit` if it has failed. */
static unsigned *choose_subject(Play *play, Subject *subject, int *bit)
{
    const Pool *pool = study_source(&play->study);
    Truth *truth = &play->truth;
    int vertex = random_below(&play->random, pool_size(pool)), from = play_person(play, vertex);
    int donor = pool_donor(pool, vertex, random_below(&play->random, truth->donor_count[from]));
    int patient = random_below(&play->random, pool_size(pool)), to = play_person(play, patient);
    bool offered = has_bit(truth->offers[from][play_donor(play, donor)] & ~play->dropped[from], to);
    bool by_donor = one_in(play, 2);
    *subject = (Subject){vertex, by_donor ? donor : NO_DONOR, offered ? patient : NOBODY};
    *bit = offered ? to : by_donor ? play_donor(play, donor) : from;
    if (offered)
        return by_donor ? &truth->failed_offers[from][play_donor(play, donor)]
                        : &truth->failed_arcs[from];
    return by_donor ? &truth->withdrawn[from] : &truth->out;
}

static bool is_open(const Play *play, Subject subject)
{
    return !has_bit(play->truth.gave, play_person(play, subject.vertex)) &&
           (subject.patient == NOBODY ||
            !has_bit(play->truth.received, play_person(play, subject.patient)));
}

static void fail_one(Play *play)
{
    Subject subject;
    int bit;
    unsigned *failed = choose_subject(play, &subject, &bit);
    assert_int_equal(record(play, FACT_FAILED, subject), is_open(play, subject));
    *failed |= (unsigned)is_open(play, subject) << bit;
}

static void reinstate(Play *play)
{
    for (int tries = 0; tries < 40; tries++) {
        Subject subject;
        int bit;
        unsigned *failed = choose_subject(play, &subject, &bit);
        bool holds = has_bit(*failed, bit) && is_open(play, subject);
        assert_int_equal(record(play, FACT_REINSTATED, subject), holds);
        if (holds) {
            *failed &= ~(1U << bit);
            return;
        }
    }
}

static void confirm(Play *play)
{
    Truth *truth = &play->truth;
    Subject subject;
    int bit;
    choose_subject(play, &subject, &bit);
    subject.donor = NO_DONOR;
    int from = play_person(play, subject.vertex), logged = play->study.log.facts.count;
    bool holds = is_open(play, subject) && !has_bit(truth_gone(truth), from);
    if (subject.patient != NOBODY)
        holds = truth_can_give(truth, from, 0, bit) || truth_can_give(truth, from, 1, bit);
    assert_int_equal(record(play, FACT_CONFIRMED, subject), holds);
    if (play->study.log.facts.count == logged)
        return;
    if (subject.patient == NOBODY) {
        truth->confirmed |= 1U << from;
        return;
    }
    int donor = play_donor(play, play->study.log.facts.items[logged].subject.donor);
    assert_true(truth_can_give(truth, from, donor, bit));
    truth->confirmed_offers[from][donor] |= 1U << bit;
    truth->confirmed_offers[from][!donor] &= ~(1U << bit);
}

static int find_lock(const Truth *truth, int person)
{
    for (int i = 0; i < truth->lock_count; i++)
        if (has_bit(truth->locks[i].exchange.set, person))
            return i;
    return -1;
}

static TruthLock as_agreed(const Play *play, const Exchange *exchange)
{
    TruthLock lock = {.exchange = play_exchange(play, exchange)};
    for (int i = 0; i < exchange_pairs(exchange); i++)
        lock.donors[i] =
            play_donor(play, study_giver(&play->study, exchange_arc(exchange, i)).donor);
    return lock;
}

/* What is left of a locked chain stays locked. */
static void finish(Play *play, const Exchange *done)
{
    Truth *truth = &play->truth;
    int lock = find_lock(truth, play_person(play, done->vertices[0]));
    for (int i = 0; i < exchange_pairs(done); i++) {
        truth->gave |= 1U << play_person(play, exchange_arc(done, i).from);
        truth->received |= 1U << play_person(play, exchange_arc(done, i).to);
    }
    if (lock < 0)
        return;
    TruthLock whole = truth->locks[lock], rest = {0};
    for (int i = exchange_pairs(done); i < whole.exchange.size; i++) {
        rest.donors[rest.exchange.size] = whole.donors[i];
        rest.exchange.vertices[rest.exchange.size++] = whole.exchange.vertices[i];
        rest.exchange.set |= 1U << whole.exchange.vertices[i];
    }
    truth->locks[lock] = rest.exchange.size > 1 ? rest : truth->locks[--truth->lock_count];
}

static void schedule(Play *play, FactKind kind)
{
    Truth *truth = &play->truth;
    int vertex = random_below(&play->random, pool_size(&play->study.pool));
    int found = plan_find(&play->study.plan, vertex);
    if (found < 0) {
        assert_false(record(play, kind, subject_vertex(vertex)));
        return;
    }
    Exchange exchange = play->study.plan.items[found];
    while (kind == FACT_DONE && exchange.chain && exchange.vertices[exchange.size - 1] != vertex)
        exchange.size--;
    TruthLock agreed = as_agreed(play, &exchange);
    int lock = find_lock(truth, play_person(play, vertex));
    bool holds =
        kind == FACT_UNLOCKED ? lock >= 0 : exchange.size > 1 && truth_lock_holds(truth, &agreed);
    assert_int_equal(record(play, kind, subject_vertex(vertex)), holds);
    if (holds && kind == FACT_DONE)
        finish(play, &exchange);
    else if (holds && kind == FACT_UNLOCKED)
        truth->locks[lock] = truth->locks[--truth->lock_count];
    else if (holds && lock < 0)
        truth->locks[truth->lock_count++] = agreed;
}

void play_fact(Play *play)
{
    static const FactKind kinds[] = {
        FACT_FAILED, FACT_FAILED,   FACT_CONFIRMED, FACT_CONFIRMED,  FACT_CONFIRMED, FACT_LOCKED,
        FACT_LOCKED, FACT_UNLOCKED, FACT_DONE,      FACT_REINSTATED, FACT_UPDATED};
    FactKind kind = kinds[random_below(&play->random, COUNT_OF(kinds))];
    if (kind == FACT_FAILED)
        fail_one(play);
    else if (kind == FACT_CONFIRMED)
        confirm(play);
    else if (kind == FACT_REINSTATED)
        reinstate(play);
    else if (kind == FACT_UPDATED)
        update(play);
    else
        schedule(play, kind);
}
