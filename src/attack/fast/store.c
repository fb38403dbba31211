#include "attack/fast/store.h"

#include "base/sweep.h"

/* Every failure sweeps over all repairs, so a larger store costs as much as it saves. */
enum { CAPACITY = 1024 };

static Frame frame_new(const Store *store)
{
    return (Frame){.element = NO_ELEMENT,
                   .keeps = NEW(int16_t, store->capacity),
                   .hit = NEW(int16_t, store->capacity)};
}

Store store_new(Attack *attack)
{
    const Pool *pool = attack->repairer->pool;
    int capacity =
        attack->model->vertex_budget + attack->model->arc_budget ? CAPACITY : STORE_LANES;
    int cells = pool_size(pool) * capacity;
    Store store = {.attack = attack,
                   .pool = pool,
                   .capacity = capacity,
                   .repairs = NEW(Stored, capacity),
                   .giver = NEW(int16_t, cells),
                   .exchange = NEW(int16_t, cells),
                   .loss = NEW(int16_t, cells),
                   .largest_loss = NEW(int16_t, capacity),
                   .paid = NEW(int, pool_size(pool)),
                   .vertices_left = attack->model->vertex_budget,
                   .arcs_left = attack->model->arc_budget};
    PUSH(&store.frames, frame_new(&store));
    return store;
}

void store_free(Store *store)
{
    for (int r = 0; r < store->capacity; r++)
        FREE(store->repairs[r].matching.items, store->repairs[r].threats.items);
    for (int d = 0; d < store->frames.count; d++)
        FREE(store->frames.items[d].keeps, store->frames.items[d].hit);
    FREE(store->frames.items, store->repairs, store->giver, store->exchange, store->loss,
         store->largest_loss, store->paid, store->repair.items, store->trial.items);
    scenario_free(&store->scenario);
}

/* The vertex whose line tells what the element costs. */
static int seat_of(const Store *store, int element)
{
    return element_arc(store->pool, element).to;
}

static int lone_loss(const Store *store, int repair, int element)
{
    int vertex = seat_of(store, element);
    if (vertex != element &&
        store_line(store, store->giver, vertex)[repair] != element_arc(store->pool, element).from)
        return 0;
    return store_line(store, store->loss, vertex)[repair];
}

/* The failures in one exchange together cost what the worst of them costs alone. */
int store_loss(const Store *store, int repair, int element, int depth)
{
    int loss = lone_loss(store, repair, element), paid = 0;
    for (int d = 1; loss && d <= depth; d++) {
        const Frame *frame = &store->frames.items[d];
        if (frame->hit[repair] > paid &&
            store_line(store, store->exchange, seat_of(store, frame->element))[repair] ==
                store_line(store, store->exchange, seat_of(store, element))[repair])
            paid = frame->hit[repair];
    }
    return MAX(loss - paid, 0);
}

SWEEP static void sweep_failure(Store *store, int element)
{
    const Frame *frames = store->frames.items;
    int16_t *restrict keeps = frames[store->depth].keeps, *restrict hit = frames[store->depth].hit;
    int vertex = seat_of(store, element), width = store_width(store);
    const int16_t *giver = store_line(store, store->giver, vertex);
    const int16_t *exchange = store_line(store, store->exchange, vertex);
    const int16_t *loss = store_line(store, store->loss, vertex);
    int16_t any = vertex == element ? -1 : 0;
    int16_t from = (int16_t)(any ? 0 : element_arc(store->pool, element).from);
    for (int r = 0; r < width; r++) {
        hit[r] = (int16_t)(loss[r] & (any | -(giver[r] == from)));
        keeps[r] = 0; /* for now, what earlier failures have paid */
    }
    for (int d = 1; d < store->depth; d++) {
        const int16_t *other =
            store_line(store, store->exchange, seat_of(store, frames[d].element));
        const int16_t *other_hit = frames[d].hit;
        for (int r = 0; r < width; r++) {
            int16_t paid = (int16_t)(other_hit[r] & -(other[r] == exchange[r]));
            keeps[r] = (int16_t)MAX(keeps[r], paid);
        }
    }
    const int16_t *before = frames[store->depth - 1].keeps;
    for (int r = 0; r < width; r++) {
        int16_t extra = (int16_t)(hit[r] - keeps[r]);
        keeps[r] = (int16_t)(before[r] - MAX(extra, 0));
    }
}

static int *budget_for(Store *store, int element)
{
    return element_is_arc(store->pool, element) ? &store->arcs_left : &store->vertices_left;
}

void store_fail(Store *store, int element)
{
    if (++store->depth == store->frames.count)
        PUSH(&store->frames, frame_new(store));
    store->frames.items[store->depth].element = element;
    --*budget_for(store, element);
    sweep_failure(store, element);
    store->attack->run->work += 50 + (store->depth + 3) * store->count / 16;
}

void store_fail_all(Store *store, const Scenario *scenario)
{
    for (int i = 0; i < scenario_size(scenario); i++)
        store_fail(store, element_of(store->pool, scenario_element(scenario, i)));
}

void store_back_to(Store *store, int depth)
{
    for (; store->depth > depth; store->depth--)
        ++*budget_for(store, store->frames.items[store->depth].element);
}

const Scenario *store_scenario(Store *store)
{
    scenario_clear(&store->scenario);
    for (int d = 1; d <= store->depth; d++)
        element_add(store->pool, store->frames.items[d].element, &store->scenario);
    return &store->scenario;
}

SWEEP int store_best(const Store *store)
{
    const int16_t *keeps = store_keeps(store);
    int16_t most = 0;
    for (int r = 0, width = store_width(store); r < width; r++)
        most = (int16_t)MAX(most, keeps[r]);
    int best = 0;
    while (keeps[best] < most)
        best++;
    return best;
}

void store_threats(Store *store, int repair, Threats *threats)
{
    Stored *stored = &store->repairs[repair];
    CLEAR(store->paid, stored->matching.count);
    for (int d = 1; d <= store->depth; d++) {
        const Frame *frame = &store->frames.items[d];
        int exchange = store_line(store, store->exchange, seat_of(store, frame->element))[repair];
        if (frame->hit[repair])
            store->paid[exchange] = MAX(store->paid[exchange], frame->hit[repair]);
    }
    RESERVE(threats, stored->threats.count);
    Threat *next = threats->items;
    for (int i = 0; i < stored->threats.count; i++) {
        Threat threat = stored->threats.items[i];
        threat.loss -= store->paid[threat.exchange];
        if (threat.loss > 0 && *budget_for(store, threat.element))
            *next++ = threat;
    }
    threats->count = (int)(next - threats->items);
    stored->last_used = store->attack->run->work += 2L * stored->threats.count;
}

static void vacate(Store *store, int repair)
{
    const Matching *matching = &store->repairs[repair].matching;
    for (int e = 0; e < matching->count; e++)
        for (int i = 0; i < matching->items[e].size; i++)
            store_line(store, store->loss, matching->items[e].vertices[i])[repair] = 0;
    store->largest_loss[repair] = 1;
    store->frames.items[0].keeps[repair] = 0;
}

static void seat_exchange(Store *store, int repair, int number)
{
    Stored *stored = &store->repairs[repair];
    const Exchange *exchange = &stored->matching.items[number];
    const bool *planned = store->attack->repairer->planned;
    int loss = exchange_count(exchange, planned);
    store->largest_loss[repair] = (int16_t)MAX(store->largest_loss[repair], loss);
    store->frames.items[0].keeps[repair] = (int16_t)(store->frames.items[0].keeps[repair] + loss);
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i];
        store_line(store, store->giver, v)[repair] = (int16_t)exchange_before(exchange, i);
        store_line(store, store->exchange, v)[repair] = (int16_t)number;
        store_line(store, store->loss, v)[repair] = (int16_t)loss;
        loss -= exchange->chain && planned[v];
    }
}

static int free_place(Store *store)
{
    if (store->count < store->capacity) {
        /* A sweep is about to reach these places, which the upper frames have never set. */
        for (int d = 1; store->count % STORE_LANES == 0 && d <= store->depth; d++) {
            CLEAR(store->frames.items[d].keeps + store->count, STORE_LANES);
            CLEAR(store->frames.items[d].hit + store->count, STORE_LANES);
        }
        return store->count++;
    }
    int oldest = random_below(&store->attack->run->random, store->count);
    for (int tries = 0; tries < 8; tries++) {
        int other = random_below(&store->attack->run->random, store->count);
        if (store->repairs[other].last_used < store->repairs[oldest].last_used)
            oldest = other;
    }
    return oldest;
}

int store_add(Store *store, Matching *repair)
{
    Repairer *repairer = store->attack->repairer;
    local_search_fill(repairer->packer.search, &repairer->transitory, repairer->planned, repair);
    int place = free_place(store);
    vacate(store, place);
    Stored *stored = &store->repairs[place];
    matching_assign(&stored->matching, repair);
    stored->step = UNKNOWN;
    stored->last_used = repairer->run->work += 30L * pool_size(store->pool);
    for (int i = 0; i < repair->count; i++)
        seat_exchange(store, place, i);
    failure_model_threats(store->attack->model, repair, repairer->planned, &stored->threats);
    for (int d = 1; d <= store->depth; d++) {
        Frame *frame = &store->frames.items[d];
        frame->hit[place] = (int16_t)lone_loss(store, place, frame->element);
        frame->keeps[place] =
            (int16_t)(frame[-1].keeps[place] - store_loss(store, place, frame->element, d - 1));
    }
    return place;
}

/* The matchings stay in their places until those are taken again. */
static void empty(Store *store)
{
    store_back_to(store, 0);
    while (store->count)
        vacate(store, --store->count);
}

void store_copy(Store *store, const Store *other)
{
    empty(store);
    for (int r = 0; r < other->count; r++) {
        matching_assign(&store->repair, &other->repairs[r].matching);
        store_add(store, &store->repair);
    }
}

void store_begin(Store *store)
{
    Attack *attack = store->attack;
    int old = attack->run->tuning.keep_repairs ? store->count : 0;
    empty(store);
    for (int r = 0; r < old && store->count < store->capacity / 2; r++) {
        matching_assign(&store->repair, &store->repairs[r].matching);
        int value =
            local_search_fill(attack->repairer->packer.search, &attack->repairer->transitory,
                              attack->repairer->planned, &store->repair);
        if (value > attack_ceiling(attack))
            store_add(store, &store->repair);
    }
    matching_assign(&store->repair, &attack->base);
    store->repairs[store_add(store, &store->repair)].step = 0;
}

void store_improve(Store *store, int repair, int enough, int moves)
{
    matching_assign(&store->repair, &store->repairs[repair].matching);
    int value =
        repairer_try(store->attack->repairer, store_scenario(store), &store->repair, enough, moves);
    if (value > store_keeps(store)[repair])
        store_add(store, &store->repair);
}

static RowStatus row_status(const Store *store, int repair, int enough)
{
    int step = store->repairs[repair].step, value = store->frames.items[0].keeps[repair];
    return (RowStatus){.kind = step == 0 ? ROW_PLAN : ROW_REPAIR,
                       .step = step,
                       .value = value,
                       .required = MAX(value - enough + 1, 0),
                       .hits = value - store_keeps(store)[repair],
                       .matching = store->repairs[repair].matching};
}

void store_announce(Store *store, EventKind kind, int enough, Proposer proposer)
{
    RowStatus rows[MAX_EVENT_ROWS];
    Event event = {.kind = kind,
                   .goal = enough,
                   .proposer = proposer,
                   .scenario = *store_scenario(store),
                   .total = store->count,
                   .rows.items = rows};
    /* Of many rows the newest are shown, and the one that keeps most, as a miss would be there. */
    int first = MAX(0, store->count - MAX_EVENT_ROWS), best = store_best(store);
    for (int r = 0; r < store->count; r++) {
        event.covered += store_keeps(store)[r] < enough;
        if (r >= first)
            rows[event.rows.count++] = row_status(store, r == first ? MIN(r, best) : r, enough);
    }
    run_emit(store->attack->run, event);
}

/* In a sparse pool a repair is mended close to where it broke or not at all, so short searches from
 * many stored repairs beat a long one from the best. They get as much work as the LP would take.
 * Leaves the best result in `store->repair`. */
static void mend_some(Store *store, int enough)
{
    Repairer *repairer = store->attack->repairer;
    Run *run = repairer->run;
    const int16_t *keeps = store_keeps(store);
    int best = store_best(store), first = random_below(&run->random, store->count);
    int64_t until = run->work + run->tuning.mend_many * store->solve_work;
    matching_assign(&store->repair, &store->repairs[best].matching);
    int most =
        repairer_try(repairer, &store->scenario, &store->repair, enough, run->tuning.mending_moves);
    for (int i = 0; i < store->count && most < enough && run->work < until; i++) {
        int r = (first + i) % store->count;
        if (r == best || keeps[r] < keeps[best] - run->tuning.mending_gap)
            continue;
        matching_assign(&store->trial, &store->repairs[r].matching);
        int value = repairer_try(repairer, &store->scenario, &store->trial, enough,
                                 run->tuning.mending_moves);
        if (value > most) {
            most = value;
            matching_assign(&store->repair, &store->trial);
        }
    }
}

int store_repair(Store *store, int enough, Proposer proposer)
{
    Attack *attack = store->attack;
    Run *run = attack->run;
    const Scenario *scenario = store_scenario(store);
    mend_some(store, enough);
    int64_t before = run->work;
    bool mended = matching_count(&store->repair, attack->repairer->planned) >= enough;
    Packing packing = repairer_solve(attack->repairer, scenario, &store->repair, enough);
    if (!mended)
        store->solve_work += (run->work - before - store->solve_work) / 8;
    if (run->status != STATUS_OPTIMAL)
        return UNKNOWN;
    run_next_step(attack->run);
    bool shown = run_samples(run, EVENT_SCENARIO);
    shown = (run_samples(run, EVENT_REPAIR) && shown) || packing.value < enough;
    if (shown)
        store_announce(store, EVENT_SCENARIO, enough, proposer);
    Event event = {.kind = EVENT_REPAIR,
                   .goal = MIN(enough, packing.value),
                   .scenario = *scenario,
                   .value = packing.value,
                   .proof = packing.proof,
                   .improved = packing.value < enough &&
                               attack_record(attack, scenario, &store->repair, packing.value)};
    if (event.improved)
        store->proof = packing.proof;
    SCOPED Matching repair = shown ? matching_copy(&store->repair) : (Matching){0};
    int place = store_add(store, &store->repair);
    store->repairs[place].step = run->at.step;
    if (shown) {
        RowStatus row = row_status(store, place, MIN(enough, packing.value));
        matching_sort(&repair);
        event.matching = repair;
        event.rows.items = &row;
        event.rows.count = 1;
        run_emit(run, event);
    }
    return place;
}
