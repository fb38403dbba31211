#include "plan/enumeration.h"

enum { MOST_EXCHANGES = 5000, MOST_STEPS = 1000000, NODES_PER_POLL = 1024 };
/* Of exchanges looked at: about a third of a second. */
static const int64_t MOST_LOOKS = 100000000;

typedef struct {
    int exchange;
    Word members;
} Choice;

typedef struct {
    Deterministic *deterministic;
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
} Enumeration;

static bool take(void *context, const Exchange *exchange, double gain)
{
    (void)gain;
    Matching *exchanges = context;
    PUSH(exchanges, *exchange);
    return exchanges->count <= MOST_EXCHANGES;
}

/* False if there are too many exchanges, or more vertices in them than a word has bits. */
static bool list_choices(Enumeration *enumeration)
{
    Deterministic *deterministic = enumeration->deterministic;
    Columns *columns = &deterministic->packer.columns;
    CLEAR(columns->weight, columns->size);
    PricingProblem prices = {.graph = &deterministic->graph, .weight = columns->weight, .bonus = 1};
    if (!pricer_list(columns->pricer, &prices, 0, MOST_STEPS, take, &enumeration->exchanges))
        return false;
    Word *bit = NEW(Word, columns->size);
    int bits = 0;
    for (int i = 0; i < enumeration->exchanges.count && bits <= WORD_BITS; i++) {
        const Exchange *exchange = &enumeration->exchanges.items[i];
        Word members = 0;
        for (int j = 0; j < exchange->size; j++) {
            int v = exchange->vertices[j];
            bit[v] = bit[v] ? bit[v] : (Word)1 << bits++ % WORD_BITS;
            members |= bit[v];
            enumeration->pairs |= deterministic->pairs[v] ? bit[v] : 0;
        }
        PUSH(&enumeration->choices, (Choice){i, members});
    }
    free(bit);
    return bits <= WORD_BITS;
}

static Answer visit(Enumeration *enumeration, int first, int planned);

/* Goes on with those of the choices from `first` on that avoid `gone`. */
static Answer visit_without(Enumeration *enumeration, int first, Word gone, int planned)
{
    int end = enumeration->choices.count;
    for (int i = first; i < end; i++) {
        Choice choice = enumeration->choices.items[i];
        if (!(choice.members & gone))
            PUSH(&enumeration->choices, choice);
    }
    enumeration->looks += 20 + end - first;
    Answer answer = visit(enumeration, end, planned);
    enumeration->choices.count = end;
    return answer;
}

/* The lowest vertex that can still be matched is in one of its exchanges, or in none. */
static Answer visit(Enumeration *enumeration, int first, int planned)
{
    if ((!enumeration->judge && enumeration->looks > MOST_LOOKS) ||
        (++enumeration->nodes % NODES_PER_POLL == 0 &&
         run_stopped(enumeration->deterministic->run)))
        return ANSWER_UNDECIDED;
    Word open = 0;
    for (int i = first; i < enumeration->choices.count; i++)
        open |= enumeration->choices.items[i].members;
    if (planned + __builtin_popcountll(open & enumeration->pairs) < enumeration->planned)
        return ANSWER_NONE;
    if (!open)
        return enumeration->judge ? enumeration->judge(enumeration->context) : ANSWER_NONE;
    Word lowest = open & -open;
    for (int i = first; i < enumeration->choices.count; i++) {
        Choice choice = enumeration->choices.items[i];
        if (!(choice.members & lowest))
            continue;
        const Exchange *exchange = &enumeration->exchanges.items[choice.exchange];
        PUSH(enumeration->plan, *exchange);
        Answer answer =
            visit_without(enumeration, first, choice.members, planned + exchange_pairs(exchange));
        if (answer != ANSWER_NONE)
            return answer;
        enumeration->plan->count--;
    }
    return visit_without(enumeration, first, lowest, planned);
}

Answer enumeration_try(Deterministic *deterministic, int planned, Answer (*judge)(void *context),
                       void *context, Matching *plan)
{
    Enumeration enumeration = {.deterministic = deterministic,
                               .planned = planned,
                               .judge = judge,
                               .context = context,
                               .plan = plan};
    plan->count = 0;
    Answer answer = list_choices(&enumeration) ? visit(&enumeration, 0, 0) : ANSWER_UNDECIDED;
    deterministic->run->work += 3 * enumeration.looks;
    matching_free(&enumeration.exchanges);
    free(enumeration.choices.items);
    return answer;
}

bool enumeration_in_reach(Deterministic *deterministic, int planned)
{
    Matching plan = {0};
    Answer answer = enumeration_try(deterministic, planned, NULL, NULL, &plan);
    matching_free(&plan);
    return answer == ANSWER_NONE;
}
