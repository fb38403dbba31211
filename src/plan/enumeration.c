#include "plan/enumeration.h"

enum { MOST_EXCHANGES = 5000, MOST_STEPS = 300000, NODES_PER_POLL = 1024 };

bool enumeration_list_all(Enumeration *enumeration, Deterministic *deterministic,
                          Matching *exchanges)
{
    if (!pricer_list_all(enumeration->run, &deterministic->graph, NULL, MOST_STEPS, exchanges) ||
        exchanges->count > MOST_EXCHANGES)
        return false;
    SCOPED Word *bit = NEW(Word, deterministic->graph.size);
    int bits = 0;
    for (int i = 0; i < exchanges->count && bits <= WORD_BITS; i++) {
        const Exchange *exchange = &exchanges->items[i];
        Word members = 0;
        for (int j = 0; j < exchange->size; j++) {
            int v = exchange->vertices[j];
            bit[v] = bit[v] ? bit[v] : (Word)1 << bits++ % WORD_BITS;
            members |= bit[v];
            enumeration->pairs |= deterministic->pairs[v] ? bit[v] : 0;
        }
        PUSH(&enumeration->choices, (Choice){exchange, members});
    }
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
    if ((!enumeration->judge && enumeration->looks > enumeration->run->tuning.enumeration_effort) ||
        (++enumeration->nodes % NODES_PER_POLL == 0 && run_stopped(enumeration->run)))
        return ANSWER_UNDECIDED;
    Word open = 0;
    for (int i = first; i < enumeration->choices.count; i++)
        open |= enumeration->choices.items[i].members;
    if (planned + __builtin_popcountll(open & enumeration->pairs) < enumeration->planned)
        return ANSWER_NONE;
    Answer verdict = enumeration->judge ? enumeration->judge(enumeration->context, open)
                     : open             ? ANSWER_FOUND
                                        : ANSWER_NONE;
    if (!open || verdict != ANSWER_FOUND)
        return verdict;
    Word lowest = open & -open;
    for (int i = first; i < enumeration->choices.count; i++) {
        Choice choice = enumeration->choices.items[i];
        if (!(choice.members & lowest))
            continue;
        PUSH(enumeration->plan, *choice.exchange);
        Answer answer = visit_without(enumeration, first, choice.members,
                                      planned + exchange_pairs(choice.exchange));
        if (answer != ANSWER_NONE)
            return answer;
        enumeration->plan->count--;
    }
    return visit_without(enumeration, first, lowest, planned);
}

Answer enumeration_run(Enumeration *enumeration)
{
    enumeration->plan->count = 0;
    enumeration->looks = 0;
    Answer answer = visit(enumeration, 0, 0);
    enumeration->run->work += 3 * enumeration->looks;
    return answer;
}
