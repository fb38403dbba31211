/* Saving and then opening is the identity, whatever the ids. */
#include "support/reading.h"

#include "base/random.h"

enum { STUDIES = 2000, MOST_VERTICES = 9 };

static void random_id(Random *random, Text *id)
{
    static const char *const pieces[] = {
        "007", "7",  "no",     "null",   "~",      "1e3",    "0x1f",     "a",    "from", "to",
        "id",  " ",  "\t",     ":",      ": ",     ",",      ";",        "|",    "#",    " #",
        "'",   "\"", "\\",     "[",      "]",      "{",      "}",        "-",    "- ",   "---",
        "?",   "*",  "&",      "!",      "%",      "@",      "=",        "+",    "<",    "é",
        "Ж",   "😀",  "\u00a0", "\u2028", "\ufeff", "\uffff", "\xc2\x85", "\033", "\032", "\177"};
    bool longest = random_below(random, 30) == 0;
    text_clear(id);
    do {
        const char *piece = pieces[random_below(random, COUNT_OF(pieces))];
        text_add(id, piece);
        while (longest && (size_t)id->count + strlen(piece) <= MAX_ID_BYTES)
            text_add(id, piece);
    } while (!longest && id->count < 40 && random_below(random, 2));
}

static void random_vertices(Random *random, Pool *pool)
{
    Text id = {0};
    Error error;
    int size = random_below(random, MOST_VERTICES + 1), pairs = size - random_below(random, 3);
    while (pool_size(pool) < size) {
        random_id(random, &id);
        int v = pool_add_vertex(pool, id.items, pool_size(pool) >= pairs, &error);
        if (v < 0)
            continue;
        Vertex *vertex = &pool->vertices.items[v];
        vertex->donor = (Blood)random_below(random, BLOOD_AB + 1);
        vertex->patient = vertex->ndd ? BLOOD_UNKNOWN : (Blood)random_below(random, BLOOD_AB + 1);
        vertex->has_pra = !vertex->ndd && random_below(random, 2);
        vertex->pra =
            vertex->has_pra ? random_unit(random) * (random_below(random, 2) ? 100 : 1) : 0;
    }
    text_free(&id);
}

/* Mostly whole, but also so small or large that it is written with an exponent. */
static double random_amount(Random *random, double most)
{
    static const double scales[] = {1, 1, 1, 0.1, 1e-7};
    return random_below(random, 100) * scales[random_below(random, COUNT_OF(scales))] * most / 100;
}

static void random_donors(Random *random, Pool *pool)
{
    Text id = {0};
    Error error;
    for (int tries = pool_size(pool); tries > 0; tries--) {
        int vertex = random_below(random, pool_size(pool));
        random_id(random, &id);
        int d = random_below(random, 3) ? pool_add_donor(pool, id.items, vertex, &error) : NO_DONOR;
        if (d == NO_DONOR) {
            pool->vertices.items[vertex].donor_age = random_amount(random, 100);
            if (!random_below(random, 4))
                pool->vertices.items[vertex].risk = risk_of(random_unit(random));
        } else {
            pool->donors.items[d].age = random_amount(random, 100);
            pool->donors.items[d].blood = (Blood)random_below(random, BLOOD_AB + 1);
        }
    }
    text_free(&id);
}

static void random_offers(Random *random, Pool *pool)
{
    Error error;
    for (int tries = 3 * pool_size(pool); tries > 0; tries--) {
        Offer offer = {.donor = random_below(random, pool->donors.count + 1) - 1,
                       .score = random_amount(random, random_below(random, 9) ? 100 : 1e22)};
        if (!random_below(random, 4))
            offer.risk = risk_of(random_unit(random));
        int from = offer.donor == NO_DONOR ? random_below(random, pool_size(pool))
                                           : pool->donors.items[offer.donor].vertex;
        pool_add_offer(pool, from, random_below(random, pool_size(pool)), offer, &error);
    }
}

/* Exchanges over runs of pairs, with the arcs that they need. */
static void random_plan(Random *random, Study *study)
{
    Pool *pool = &study->pool;
    Error error;
    int pair = 0, ndd = pool_size(pool) - 1;
    while (pair + 1 < pool_size(pool) && !pool_is_ndd(pool, pair + 1) && random_below(random, 4)) {
        Exchange exchange = {.chain = pool_is_ndd(pool, ndd) && random_below(random, 2)};
        if (exchange.chain)
            exchange.vertices[exchange.size++] = ndd--;
        exchange.vertices[exchange.size++] = pair++;
        exchange.vertices[exchange.size++] = pair++;
        for (int i = 0; i < exchange_pairs(&exchange); i++) {
            Arc arc = exchange_arc(&exchange, i);
            pool_add_arc(pool, arc.from, arc.to, &error);
        }
        PUSH(&study->plan, exchange);
    }
}

static Settings random_settings(Random *random)
{
    bool percent = random_below(random, 2);
    return (Settings){.cycle_cap = 2 + random_below(random, MAX_CYCLE_CAP - 1),
                      .chain_cap = random_below(random, MAX_CHAIN_CAP + 1),
                      .vertex_budget = random_below(random, 9),
                      .arc_budget = percent ? 0 : random_below(random, 9),
                      .arc_percent = percent ? 100 * random_unit(random) : 0,
                      .policy = (Policy)random_below(random, POLICY_COUNT),
                      .method = (Method)random_below(random, METHOD_COUNT),
                      .first_stage = (FirstStage)random_below(random, FIRST_STAGE_COUNT),
                      .switch_after = random_below(random, 999),
                      .time_limit = random_below(random, 2) * random_unit(random),
                      .seed = random_below(random, INT32_MAX),
                      .sensitized = 100 * random_unit(random)};
}

static void random_pins(Random *random, const Pool *pool, Scenario *pins)
{
    for (int v = 0; v < pool_size(pool); v++)
        if (random_below(random, 8) == 0)
            scenario_add_vertex(pins, v);
    for (int a = 0; a < pool->arcs.count; a++)
        if (random_below(random, 8) == 0)
            scenario_add_arc(pins, pool->arcs.items[a]);
    for (int d = 0; d < pool->donors.count; d++)
        if (random_below(random, 4) == 0)
            scenario_set_donor(pins, pool, d, true);
}

/* Goes from one part of the plan to another, so that patients both leave and join. */
static void random_round(Random *random, Study *study)
{
    Matching parts[2] = {0};
    Error error;
    for (int i = 0; i < 2 * study->plan.count; i++)
        if (random_below(random, 4))
            PUSH(&parts[i % 2], study->plan.items[i / 2]);
    random_pins(random, &study->pool, &study->pins);
    logbook_accept(&study->log, &study->pool, &parts[0], &parts[1], &study->pins, &error);
    matching_free(&parts[0]);
    matching_free(&parts[1]);
}

static void random_what_if(Random *random, Study *study)
{
    Text name = {0};
    Scenario pins = {0};
    Error error;
    random_id(random, &name);
    random_pins(random, &study->pool, &pins);
    assert_true(logbook_keep(&study->log, &study->pool, name.items, &pins, &error));
    scenario_free(&pins);
    text_free(&name);
}

static Study random_study(Random *random)
{
    Study study = {.settings = random_settings(random)};
    Pool *pool = &study.pool;
    Error error;
    if (random_below(random, 2)) {
        Text name = {0};
        random_id(random, &name);
        text_add(&name, random_below(random, 2) ? "" : "\r\nmore");
        study.name = name.items;
    }
    random_vertices(random, pool);
    study.has_plan = random_below(random, 2);
    if (study.has_plan)
        random_plan(random, &study);
    for (int from = 0; from < pool_size(pool); from++)
        for (int to = 0; to < pool_size(pool); to++)
            if (random_below(random, 4) == 0)
                pool_add_arc(pool, from, to, &error);
    if (random_below(random, 2))
        random_donors(random, pool);
    if (random_below(random, 2))
        random_offers(random, pool);
    pool_finish(pool);
    while (random_below(random, 3))
        (random_below(random, 2) ? random_round : random_what_if)(random, &study);
    random_pins(random, pool, &study.pins);
    if (random_below(random, 4) == 0)
        logbook_note_plan(&study.log, pool, &study.pins);
    return study;
}

static void a_study_survives_yaml_and_its_pool_csv(void **state)
{
    (void)state;
    for (int seed = 0; seed < STUDIES; seed++) {
        Study study = random_study(&(Random){.state = (uint64_t)seed});
        Error error;
        if (!survives_yaml(&study, &error) || !survives_csv(&study.pool, &error))
            fail_msg("seed %d: %s", seed, error.message);
        study_free(&study);
    }
}

static void a_plan_survives_its_export(void **state)
{
    (void)state;
    for (int seed = 0; seed < STUDIES; seed++) {
        Study study = random_study(&(Random){.state = (uint64_t)seed});
        Result result = {.task = TASK_REPAIR, .plan = study.plan, .pins = study.pins};
        Text text = {0};
        Matching plan;
        Error error;
        write_report_csv(&text, &study, &result);
        if (!read_plan_bytes("f", text.items, (size_t)text.count, &study.pool, &plan, &error) &&
            study.plan.count)
            fail_msg("seed %d: %s", seed, error.message);
        matching_sort(&study.plan);
        assert_true(matching_equal(&plan, &study.plan));
        matching_free(&plan);
        text_free(&text);
        study_free(&study);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_study_survives_yaml_and_its_pool_csv),
        cmocka_unit_test(a_plan_survives_its_export),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
