#include "pack/local_search.h"

enum { MOVES_PER_POLL = 64 };
enum { LONGEST_LEAD = 3 }; /* new vertices in a chain, up to and including the uncovered pair */

struct LocalSearch {
    Run *run;
    const Graph *graph;
    const bool *wanted;
    Matching current;
    int value;
    int *owner, *place; /* per vertex: its exchange in `current`, and its position there */
    int *loss;          /* per vertex: the wanted pairs that go if it is taken */
    int *paid;          /* per exchange: the loss that the path has caused so far */
    int *listed;
    Word *uncovered; /* wanted, open and in no exchange */
    Word *allowed;   /* may join the path */
    Word *donors;    /* NDDs, and pairs in chains */

    int path[MAX_EXCHANGE];
    Exchange best;
    int best_gain, steps;
    unsigned spin;  /* where in a word the candidates start, which breaks ties at random */
    int first_word; /* and in which word */
    bool may_eject;
};

LocalSearch *local_search_new(Run *run, int size)
{
    return BOXED((LocalSearch){.run = run,
                               .owner = NEW(int, size),
                               .place = NEW(int, size),
                               .loss = NEW(int, size),
                               .paid = NEW(int, size),
                               .listed = NEW(int, size),
                               .uncovered = NEW(Word, bitset_words(size)),
                               .allowed = NEW(Word, bitset_words(size)),
                               .donors = NEW(Word, bitset_words(size))});
}

void local_search_free(LocalSearch *search)
{
    FREE(search->current.items, search->owner, search->place, search->loss, search->paid,
         search->listed, search->uncovered, search->allowed, search->donors, search);
}

static void index_exchange(LocalSearch *search, int number)
{
    const Exchange *exchange = &search->current.items[number];
    int loss = exchange->chain ? 0 : exchange_count(exchange, search->wanted);
    for (int i = exchange->size - 1; i >= 0; i--) {
        int v = exchange->vertices[i];
        if (exchange->chain) {
            loss += search->wanted[v];
            bitset_add(search->donors, v);
        }
        search->owner[v] = number;
        search->place[v] = i;
        search->loss[v] = loss;
        bitset_remove(search->uncovered, v);
    }
}

/* Drops the part of it that is of no use. */
static void insert(LocalSearch *search, Exchange exchange)
{
    while (exchange.chain && exchange.size && !search->wanted[exchange.vertices[exchange.size - 1]])
        exchange.size--;
    int worth = exchange_count(&exchange, search->wanted);
    if (!worth)
        return;
    PUSH(&search->current, exchange);
    index_exchange(search, search->current.count - 1);
    search->value += worth;
}

static void eject(LocalSearch *search, int vertex)
{
    int number = search->owner[vertex], kept = search->place[vertex];
    Exchange exchange = search->current.items[number];
    for (int i = 0; i < exchange.size; i++) {
        int v = exchange.vertices[i];
        search->owner[v] = NOBODY;
        if (i > 0)
            bitset_remove(search->donors, v);
        if (search->wanted[v]) {
            bitset_add(search->uncovered, v);
            search->value--;
        }
    }
    search->current.items[number] = search->current.items[--search->current.count];
    if (number < search->current.count)
        index_exchange(search, number);
    exchange.size = kept;
    if (exchange.chain)
        insert(search, exchange);
}

static void load(LocalSearch *search, const Graph *graph, const bool *wanted,
                 const Matching *matching)
{
    search->graph = graph;
    search->wanted = wanted;
    search->current.count = search->value = 0;
    CLEAR(search->uncovered, graph->words);
    COPY(search->donors, graph->ndds, graph->words);
    for (int v = 0; v < graph->size; v++) {
        search->owner[v] = NOBODY;
        if (wanted[v] && bitset_has(graph->open, v))
            bitset_add(search->uncovered, v);
    }
    for (int i = 0; i < matching->count; i++) {
        Exchange exchange = matching->items[i];
        exchange.size = graph_usable(graph, &exchange);
        insert(search, exchange);
    }
    search->run->work += 15L * graph->size;
}

/* What the path loses, beyond what it has paid, by taking v. */
static int cost_of(const LocalSearch *search, int v)
{
    int owner = search->owner[v];
    return owner == NOBODY ? 0 : MAX(search->loss[v] - search->paid[owner], 0);
}

/* With a negative cost, undoes that. */
static void pay(LocalSearch *search, int v, int cost)
{
    if (cost)
        search->paid[search->owner[v]] += cost;
}

/* Candidates come from a word turned by `spin`. */
static Word turn(const LocalSearch *search, Word bits)
{
    return bits >> search->spin | bits << (-search->spin % WORD_BITS);
}

static int take_turned(const LocalSearch *search, Word *bits, int word)
{
    return word * WORD_BITS + (int)(((unsigned)bitset_take(bits, 0) + search->spin) % WORD_BITS);
}

static int nth_word(const LocalSearch *search, int n)
{
    int word = n + search->first_word;
    return word < search->graph->words ? word : word - search->graph->words;
}

static void grow_cycle(LocalSearch *search, int size, int gain)
{
    const Graph *graph = search->graph;
    const Word *out = graph_out(graph, search->path[size - 1]);
    const Word *closing = graph_in(graph, search->path[0]);
    int room = graph->cycle_cap - size - 1;
    for (int n = 0; n < graph->words; n++) {
        int w = nth_word(search, n);
        Word bits = turn(search, out[w] & search->allowed[w] & (room ? ~(Word)0 : closing[w]));
        while (bits && gain + room + 1 > search->best_gain && search->steps > 0) {
            int v = search->path[size] = take_turned(search, &bits, w);
            int cost = cost_of(search, v), longer = gain + search->wanted[v] - cost;
            search->steps--;
            if (longer > search->best_gain && bitset_has(closing, v)) {
                search->best = (Exchange){.size = size + 1};
                COPY(search->best.vertices, search->path, size + 1);
                search->best_gain = longer;
            }
            if (!room || longer + room <= search->best_gain ||
                (room == 1 && bitset_first_common(graph_out(graph, v), closing, graph->words) < 0))
                continue;
            pay(search, v, cost);
            bitset_remove(search->allowed, v);
            grow_cycle(search, size + 1, longer);
            bitset_add(search->allowed, v);
            pay(search, v, -cost);
        }
    }
}

/* A wanted successor of `from` that costs nothing more to take, or NOBODY. */
static int free_successor(LocalSearch *search, int from)
{
    const Word *out = graph_out(search->graph, from);
    for (int w = 0; w < search->graph->words; w++) {
        for (Word bits = turn(search, out[w] & search->allowed[w]); bits;) {
            int v = take_turned(search, &bits, w);
            if (search->wanted[v] && cost_of(search, v) == 0)
                return v;
        }
    }
    return NOBODY;
}

static void finish_chain(LocalSearch *search, Exchange chain, int gain)
{
    int built = chain.size;
    while (chain.size <= search->graph->chain_cap) {
        int v = free_successor(search, chain.vertices[chain.size - 1]);
        search->steps -= 4;
        if (v == NOBODY)
            break;
        chain.vertices[chain.size++] = v;
        bitset_remove(search->allowed, v);
        gain++;
    }
    for (int i = built; i < chain.size; i++)
        bitset_add(search->allowed, chain.vertices[i]);
    if (gain > search->best_gain) {
        search->best = chain;
        search->best_gain = gain;
    }
}

/* Hangs the path, which is written backwards, on an NDD or on a chain cut after `donor`. */
static void hang_on(LocalSearch *search, int donor, int size, int gain)
{
    int owner = search->owner[donor], kept = owner == NOBODY ? 1 : search->place[donor] + 1;
    int room = search->graph->chain_cap + 1 - kept - size, next = NOBODY;
    if (room < 0 || gain + room <= search->best_gain)
        return;
    if (owner != NOBODY && kept < search->current.items[owner].size)
        next = search->current.items[owner].vertices[kept];
    int cost = next == NOBODY ? 0 : cost_of(search, next);
    if (gain - cost + room <= search->best_gain || (cost && !search->may_eject))
        return;
    Exchange chain = {.chain = true, .vertices = {donor}};
    if (owner != NOBODY)
        chain = search->current.items[owner];
    chain.size = kept;
    for (int i = size - 1; i >= 0; i--) {
        int v = search->path[i];
        if (owner != NOBODY && search->owner[v] == owner &&
            search->place[v] <= search->place[donor])
            return;
        chain.vertices[chain.size++] = v;
    }
    pay(search, next, cost);
    finish_chain(search, chain, gain - cost);
    pay(search, next, -cost);
}

static void grow_chain(LocalSearch *search, int size, int gain)
{
    const Graph *graph = search->graph;
    const Word *in = graph_in(graph, search->path[size - 1]);
    for (int w = 0; w < graph->words; w++)
        for (Word bits = turn(search, in[w] & graph->open[w] & search->donors[w]); bits;)
            hang_on(search, take_turned(search, &bits, w), size, gain);
    int room = graph->chain_cap - size - 1;
    for (int n = 0; room >= 0 && size < LONGEST_LEAD && n < graph->words; n++) {
        int w = nth_word(search, n);
        for (Word bits = turn(search, in[w] & search->allowed[w]); bits && search->steps > 0;) {
            int v = search->path[size] = take_turned(search, &bits, w);
            int cost = cost_of(search, v), longer = gain + search->wanted[v] - cost;
            search->steps--;
            if (longer + room <= search->best_gain || pool_is_ndd(graph->pool, v))
                continue;
            pay(search, v, cost);
            bitset_remove(search->allowed, v);
            grow_chain(search, size + 1, longer);
            bitset_add(search->allowed, v);
            pay(search, v, -cost);
        }
    }
}

/* Inserts the best exchange through `vertex` if it gains at least `least`. */
static void move(LocalSearch *search, int vertex, int least)
{
    const Graph *graph = search->graph;
    uint64_t dice = random_next(&search->run->random);
    search->spin = (unsigned)(dice % WORD_BITS);
    search->first_word = (int)search->spin % graph->words;
    search->path[0] = vertex;
    search->best.size = 0;
    search->best_gain = least - 1;
    bitset_remove(search->allowed, vertex);
    for (int pass = 0; pass < 2 && search->best_gain < 1; pass++) {
        bool chains = pass == (int)(dice >> 32 & 1);
        int steps = search->steps = chains ? search->run->tuning.chain_steps
                                           : MIN(2 * graph->size, search->run->tuning.cycle_steps);
        if (chains && graph->chain_cap > 0)
            grow_chain(search, 1, 1);
        if (!chains && graph->cycle_cap > 0)
            grow_cycle(search, 1, 1);
        search->run->work += 50 + 10 * (steps - search->steps);
    }
    bitset_add(search->allowed, vertex);
    for (int i = 0; i < search->best.size; i++)
        if (search->owner[search->best.vertices[i]] != NOBODY)
            eject(search, search->best.vertices[i]);
    insert(search, search->best);
}

static int pick_uncovered(LocalSearch *search)
{
    int count = 0;
    FOR_MEMBERS (v, w, search->graph->words, search->uncovered[w])
        search->listed[count++] = v;
    return count ? search->listed[random_below(&search->run->random, count)] : NOBODY;
}

int local_search_trim(LocalSearch *search, const Graph *graph, const bool *wanted,
                      Matching *matching)
{
    load(search, graph, wanted, matching);
    matching_assign(matching, &search->current);
    return search->value;
}

int local_search_improve(LocalSearch *search, const Graph *graph, const bool *wanted,
                         Matching *matching, int enough, int moves)
{
    int best = local_search_trim(search, graph, wanted, matching);
    COPY(search->allowed, graph->open, graph->words);
    search->may_eject = true;
    for (int done = 1; done <= moves && best < enough; done++) {
        int vertex = pick_uncovered(search);
        if (vertex == NOBODY || (done % MOVES_PER_POLL == 0 && run_stopped(search->run)))
            break;
        bool downhill = search->value == best && done % search->run->tuning.downhill_odds == 0;
        move(search, vertex, downhill ? -1 : 0);
        if (search->value > best) {
            best = search->value;
            matching_assign(matching, &search->current);
        }
    }
    return best;
}

int local_search_fill(LocalSearch *search, const Graph *graph, const bool *wanted,
                      Matching *matching)
{
    load(search, graph, wanted, matching);
    search->may_eject = false;
    for (int v = 0, seen = -1; v < graph->size; v++) {
        if (!bitset_has(search->uncovered, v))
            continue;
        if (seen != search->value) {
            COPY(search->allowed, graph->open, graph->words);
            for (int u = 0; u < graph->size; u++)
                if (search->owner[u] != NOBODY)
                    bitset_remove(search->allowed, u);
            seen = search->value;
        }
        move(search, v, 1);
    }
    matching_assign(matching, &search->current);
    return search->value;
}
