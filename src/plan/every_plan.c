#include "plan/every_plan.h"

enum { MOST_EXCHANGES = 5000, MOST_STEPS = 1000000, NODES_PER_POLL = 1024 };
/* Of exchanges looked at: about a third of a second. */
static const int64_t MOST_LOOKS = 100000000;

typedef struct {
    int exchange;
    Word members;
} Choice;

typedef struct {
    Ordinary *ordinary;
    Matching exchanges;
    struct {
        Choice *items;
        int count, capacity;
    } choices; /* a stack with each node's list of the exchanges that still fit */
    Word pairs;
    int planned;
    Answer (*judge)(void *context); /* NULL while it only counts */
    void *context;
    Matching *plan;
    int64_t looks, nodes;
} Census;

static bool take(void *context, const Exchange *exchange, double gain)
{
    (void)gain;
    Matching *exchanges = context;
    PUSH(exchanges, *exchange);
    return exchanges->count <= MOST_EXCHANGES;
}

/* False if there are too many exchanges, or more vertices in them than a word has bits. */
static bool list_choices(Census *census)
{
    Ordinary *ordinary = census->ordinary;
    Columns *columns = &ordinary->packer.columns;
    CLEAR(columns->prize, columns->size);
    Prices prices = {.graph = &ordinary->graph, .prize = columns->prize, .bonus = 1};
    if (!pricer_list(columns->pricer, &prices, 0, MOST_STEPS, take, &census->exchanges))
        return false;
    Word *bit = NEW(Word, columns->size);
    int bits = 0;
    for (int i = 0; i < census->exchanges.count && bits <= WORD_BITS; i++) {
        const Exchange *exchange = &census->exchanges.items[i];
        Word members = 0;
        for (int j = 0; j < exchange->size; j++) {
            int v = exchange->vertices[j];
            bit[v] = bit[v] ? bit[v] : (Word)1 << bits++ % WORD_BITS;
            members |= bit[v];
            census->pairs |= ordinary->pairs[v] ? bit[v] : 0;
        }
        PUSH(&census->choices, (Choice){i, members});
    }
    free(bit);
    return bits <= WORD_BITS;
}

static Answer visit(Census *census, int first, int planned);

/* Goes on with those of the choices from `first` on that avoid `gone`. */
static Answer visit_without(Census *census, int first, Word gone, int planned)
{
    int end = census->choices.count;
    for (int i = first; i < end; i++) {
        Choice choice = census->choices.items[i];
        if (!(choice.members & gone))
            PUSH(&census->choices, choice);
    }
    census->looks += 20 + end - first;
    Answer answer = visit(census, end, planned);
    census->choices.count = end;
    return answer;
}

/* The lowest vertex that can still be matched is in one of its exchanges, or in none. */
static Answer visit(Census *census, int first, int planned)
{
    if ((!census->judge && census->looks > MOST_LOOKS) ||
        (++census->nodes % NODES_PER_POLL == 0 && run_stopped(census->ordinary->run)))
        return ANSWER_UNDECIDED;
    Word open = 0;
    for (int i = first; i < census->choices.count; i++)
        open |= census->choices.items[i].members;
    if (planned + __builtin_popcountll(open & census->pairs) < census->planned)
        return ANSWER_NONE;
    if (!open)
        return census->judge ? census->judge(census->context) : ANSWER_NONE;
    Word lowest = open & -open;
    for (int i = first; i < census->choices.count; i++) {
        Choice choice = census->choices.items[i];
        if (!(choice.members & lowest))
            continue;
        const Exchange *exchange = &census->exchanges.items[choice.exchange];
        PUSH(census->plan, *exchange);
        Answer answer =
            visit_without(census, first, choice.members, planned + exchange_pairs(exchange));
        if (answer != ANSWER_NONE)
            return answer;
        census->plan->count--;
    }
    return visit_without(census, first, lowest, planned);
}

Answer every_plan_try(Ordinary *ordinary, int planned, Answer (*judge)(void *context),
                      void *context, Matching *plan)
{
    Census census = {
        .ordinary = ordinary, .planned = planned, .judge = judge, .context = context, .plan = plan};
    plan->count = 0;
    Answer answer = list_choices(&census) ? visit(&census, 0, 0) : ANSWER_UNDECIDED;
    ordinary->run->work += 3 * census.looks;
    matching_free(&census.exchanges);
    free(census.choices.items);
    return answer;
}

bool every_plan_in_reach(Ordinary *ordinary, int planned)
{
    Matching plan = {0};
    Answer answer = every_plan_try(ordinary, planned, NULL, NULL, &plan);
    matching_free(&plan);
    return answer == ANSWER_NONE;
}
