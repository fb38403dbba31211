#include "support/cases.h"

#include "base/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

static int next_vertex(const char **text)
{
    char *end;
    int vertex = (int)strtol(*text, &end, 10) - 1;
    *text = end;
    return vertex;
}

Scenario scenario_from_text(const char *failures)
{
    Scenario scenario = {0};
    while (*failures) {
        int vertex = next_vertex(&failures);
        if (*failures == '>') {
            failures++;
            scenario_add_arc(&scenario, (Arc){vertex, next_vertex(&failures)});
        } else {
            scenario_add_vertex(&scenario, vertex);
        }
    }
    return scenario;
}

static Pool pool_from_arcs(int size, unsigned ndds, const ArcList *arcs)
{
    Pool pool = {0};
    Error error;
    for (int v = 0; v < size; v++) {
        char id[16];
        snprintf(id, sizeof id, "%d", v + 1);
        assert_int_equal(pool_add_vertex(&pool, id, v < 32 && ndds >> v & 1, &error), v);
    }
    for (int a = 0; a < arcs->count; a++)
        assert_true(pool_add_arc(&pool, arcs->items[a].from, arcs->items[a].to, &error));
    pool_finish(&pool);
    return pool;
}

Pool pool_from_text(int size, unsigned ndds, const char *arcs)
{
    Scenario list = scenario_from_text(arcs);
    Pool pool = pool_from_arcs(size, ndds, &list.arcs);
    scenario_free(&list);
    return pool;
}

Matching matching_from_text(const Pool *pool, const char *exchanges)
{
    Matching matching = {0};
    while (*exchanges) {
        Exchange exchange = {0};
        while (*exchanges && *exchanges != ',')
            exchange.vertices[exchange.size++] = next_vertex(&exchanges);
        exchange.chain = pool_is_ndd(pool, exchange.vertices[0]);
        PUSH(&matching, exchange);
        exchanges += *exchanges == ',';
    }
    return matching;
}

Case case_figure(void)
{
    Case figure = {.settings = settings_default()};
    figure.pool = pool_from_text(10, 1U << 7,
                                 "1>5 2>3 2>9 3>4 3>6 4>2 4>3 5>6 5>7 6>1 6>4 7>1 8>1 9>10 10>2");
    figure.plan = matching_from_text(&figure.pool, "2 9 10, 3 4, 1 5 6");
    figure.settings.cycle_cap = figure.settings.chain_cap = 4;
    figure.settings.arc_budget = 1;
    return figure;
}

/* Random walks, of which those that make an exchange are kept. */
static void add_random_plan(Case *example, Random *random)
{
    const Pool *pool = &example->pool;
    bool used[BRUTE_VERTICES] = {0};
    for (int tries = 0; tries < 40; tries++) {
        int v = random_below(random, pool_size(pool));
        Exchange exchange = {.chain = pool_is_ndd(pool, v)};
        int cap = exchange.chain ? example->settings.chain_cap + 1 : example->settings.cycle_cap;
        bool on_path[BRUTE_VERTICES] = {0};
        for (int size = MIN(cap, 2 + tries % 4); exchange.size < size && !used[v] && !on_path[v];) {
            on_path[exchange.vertices[exchange.size++] = v] = true;
            int degree = pool->first_out[v + 1] - pool->first_out[v];
            if (degree)
                v = pool->arcs.items[pool->first_out[v] + random_below(random, degree)].to;
        }
        if (exchange.size < 2 ||
            (!exchange.chain &&
             pool_arc(pool, exchange.vertices[exchange.size - 1], exchange.vertices[0]) < 0))
            continue;
        for (int i = 0; i < exchange.size; i++)
            used[exchange.vertices[i]] = true;
        PUSH(&example->plan, exchange);
    }
}

Case case_random(int seed, Policy policy)
{
    static const int cycle_caps[] = {0, 2, 2, 3, 3, 3, 3, 4, 5, 6};
    static const int chain_caps[] = {0, 0, 1, 2, 3, 3, 5, 12};
    static const int budgets[][2] = {{0, 0}, {1, 0}, {1, 0}, {2, 0}, {3, 0},
                                     {0, 1}, {0, 2}, {1, 1}, {1, 1}, {2, 1}};
    Random random = {.state = (uint64_t)seed};
    int size = 6 + random_below(&random,
                                policy == POLICY_BACK_ARCS || policy == POLICY_KEEP_INTACT ? 3 : 5);
    unsigned ndds = 0;
    for (int n = random_below(&random, 3); n > 0; n--)
        ndds |= 1U << random_below(&random, size);
    ArcList arcs = {0};
    double density = 0.2 + 0.3 * random_unit(&random);
    for (int a = 0; a < size * size; a++)
        if (random_unit(&random) < density)
            PUSH(&arcs, (Arc){a / size, a % size});
    Case example = {.pool = pool_from_arcs(size, ndds, &arcs), .settings = settings_default()};
    free(arcs.items);
    const int *budget = budgets[random_below(&random, COUNT_OF(budgets))];
    example.settings.cycle_cap = cycle_caps[random_below(&random, COUNT_OF(cycle_caps))];
    example.settings.chain_cap = chain_caps[random_below(&random, COUNT_OF(chain_caps))];
    example.settings.vertex_budget = budget[0];
    example.settings.arc_budget = budget[1];
    example.settings.policy = policy;
    example.settings.switch_after = random_below(&random, 4);
    example.settings.seed = seed;
    const ArcList *kept = &example.pool.arcs;
    if (random_below(&random, 5) == 0)
        scenario_add_vertex(&example.pins, random_below(&random, size));
    if (random_below(&random, 4) == 0 && kept->count)
        scenario_add_arc(&example.pins, kept->items[random_below(&random, kept->count)]);
    add_random_plan(&example, &random);
    return example;
}

Case case_odd(int seed, Policy policy)
{
    Random random = {.state = (uint64_t)seed};
    ArcList arcs = {0};
    for (int v = 0; v < BRUTE_VERTICES + 3; v++) {
        /* Three triangles, a vertex that joins them, and a few more edges. */
        Arc edge = v < 9 ? (Arc){v, v / 3 * 3 + (v + 1) % 3}
                         : (Arc){v < 12 ? 9 : random_below(&random, 9), random_below(&random, 9)};
        PUSH(&arcs, edge);
        PUSH(&arcs, (Arc){edge.to, edge.from});
    }
    Case example = {.pool = pool_from_arcs(BRUTE_VERTICES, 0, &arcs),
                    .settings = settings_default()};
    free(arcs.items);
    example.settings.cycle_cap = 2;
    example.settings.arc_budget = random_below(&random, 3);
    example.settings.vertex_budget = example.settings.arc_budget < 2;
    example.settings.policy = policy;
    example.settings.seed = seed;
    return example;
}

Case case_dense(int seed, int size, int vertex_budget, int arc_budget)
{
    Random random = {.state = (uint64_t)seed};
    ArcList arcs = {0};
    double density = 0.5 + 0.4 * random_unit(&random);
    for (int a = 0; a < size * size; a++)
        if (random_unit(&random) < density)
            PUSH(&arcs, (Arc){a / size, a % size});
    unsigned ndds = (1U << random_below(&random, 4)) - 1;
    Case example = {.pool = pool_from_arcs(size, ndds, &arcs), .settings = settings_default()};
    free(arcs.items);
    example.settings.cycle_cap = 3 + random_below(&random, 3);
    example.settings.chain_cap = 3 + random_below(&random, 4);
    example.settings.vertex_budget = vertex_budget;
    example.settings.arc_budget = arc_budget;
    example.settings.policy = POLICY_BACK_ARCS;
    example.settings.seed = seed;
    return example;
}

void case_add_facts(Case *example)
{
    static const double shares[] = {0, 0.2, 0.2, 0.5, 0.8, 1};
    Random random = {.state = ~(uint64_t)example->settings.seed};
    const Pool *pool = &example->pool;
    double vertices = shares[random_below(&random, COUNT_OF(shares))];
    double arcs = shares[random_below(&random, COUNT_OF(shares))];
    for (int v = 0; v < pool_size(pool); v++)
        if (random_unit(&random) < vertices)
            scenario_add_vertex(&example->confirmed, v);
    for (int a = 0; a < pool->arcs.count; a++)
        if (random_unit(&random) < arcs)
            scenario_add_arc(&example->confirmed, pool->arcs.items[a]);
    if (example->plan.count && !random_below(&random, 3) &&
        !exchange_hits(example->plan.items, &example->pins))
        PUSH(&example->locked, example->plan.items[0]);
}

void case_free(Case *example)
{
    scenario_free(&example->confirmed);
    matching_free(&example->locked);
    pool_free(&example->pool);
    scenario_free(&example->pins);
    matching_free(&example->plan);
}

Request case_request(const Case *example, Task task)
{
    return (Request){.task = task,
                     .pool = &example->pool,
                     .settings = example->settings,
                     .plan = &example->plan,
                     .pins = &example->pins,
                     .confirmed = &example->confirmed,
                     .locked = &example->locked};
}

Result case_run(const Case *example, Task task, const Observer *observer)
{
    Request request = case_request(example, task);
    Result result;
    Error error;
    if (!solve_run(&request, observer, &result, &error))
        fail_msg("seed %d, %s: %s", example->settings.seed, method_names[example->settings.method],
                 error.message);
    return result;
}

static void apply(BrutePool *pool, const Scenario *failures)
{
    for (int i = 0; i < failures->vertices.count; i++)
        brute_fail_vertex(pool, failures->vertices.items[i]);
    for (int i = 0; i < failures->arcs.count; i++)
        pool->out[failures->arcs.items[i].from] &= ~(1U << failures->arcs.items[i].to);
}

static void apply_facts(BrutePool *pool, const Case *example)
{
    const Scenario *confirmed = &example->confirmed;
    for (int i = 0; i < confirmed->vertices.count; i++)
        pool->sure[confirmed->vertices.items[i]] |= 1U << confirmed->vertices.items[i];
    for (int i = 0; i < confirmed->arcs.count; i++)
        pool->sure[confirmed->arcs.items[i].from] |= 1U << confirmed->arcs.items[i].to;
    for (int e = 0; e < example->locked.count; e++) {
        const Exchange *exchange = &example->locked.items[e];
        for (int i = 0; i < exchange->size; i++) {
            brute_fail_vertex(pool, exchange->vertices[i]);
            pool->sure[exchange->vertices[i]] = ~0U;
        }
        for (int i = 0; i < exchange_pairs(exchange); i++)
            pool->out[exchange->vertices[i]] = 1U << exchange_arc(exchange, i).to;
    }
}

BrutePool case_for_brute(const Case *example, const Scenario *more)
{
    static const BrutePolicy policies[] = {[POLICY_FULL] = BRUTE_FULL,
                                           [POLICY_FIRST_STAGE_ONLY] = BRUTE_FIRST_STAGE_ONLY,
                                           [POLICY_BACK_ARCS] = BRUTE_BACK_ARCS,
                                           [POLICY_KEEP_INTACT] = BRUTE_KEEP_INTACT};
    const Settings *settings = &example->settings;
    BrutePool pool = {.size = pool_size(&example->pool),
                      .cycle_cap = settings->cycle_cap,
                      .chain_cap = settings->chain_cap,
                      .vertex_budget = settings->vertex_budget,
                      .arc_budget = settings->arc_budget,
                      .policy = policies[settings->policy]};
    for (int v = 0; v < pool.size; v++)
        pool.ndds |= (unsigned)pool_is_ndd(&example->pool, v) << v;
    for (int a = 0; a < example->pool.arcs.count; a++)
        pool.out[example->pool.arcs.items[a].from] |= 1U << example->pool.arcs.items[a].to;
    apply_facts(&pool, example);
    apply(&pool, &example->pins);
    if (more)
        apply(&pool, more);
    return pool;
}

BrutePlan plan_for_brute(const Matching *plan)
{
    BrutePlan sets = {.count = plan->count};
    for (int i = 0; i < plan->count; i++) {
        BruteExchange *exchange = &sets.exchanges[i];
        for (int j = 0; j < plan->items[i].size; j++) {
            exchange->set |= 1U << plan->items[i].vertices[j];
            exchange->vertices[exchange->size++] = (unsigned char)plan->items[i].vertices[j];
        }
    }
    return sets;
}

static void record(void *context, Event *event)
{
    PUSH((Recording *)context, *event);
}

static bool count_poll(void *context, double *idle)
{
    Recording *recording = context;
    *idle = 0;
    return ++recording->polls != recording->cancel_at;
}

Observer recording_observer(Recording *recording)
{
    return (Observer){.context = recording, .receive = record, .proceed = count_poll};
}

int recording_count(const Recording *recording, EventKind kind)
{
    int count = 0;
    for (int i = 0; i < recording->count; i++)
        count += recording->items[i].kind == kind;
    return count;
}

void recording_free(Recording *recording)
{
    for (int i = 0; i < recording->count; i++)
        event_free(&recording->items[i]);
    free(recording->items);
    *recording = (Recording){0};
}
