#include "attack/failure_model.h"

FailureModel failure_model_new(const Pool *pool, const Settings *settings,
                               const Scenario *confirmed)
{
    int size = pool_size(pool), vertices = 0, arcs = 0;
    FailureModel model = {.pool = pool,
                          .vertex_budget = settings->vertex_budget,
                          .arc_budget = settings->arc_budget,
                          .vertices_dominate = true};
    if (confirmed && scenario_size(confirmed)) {
        model.confirmed = NEW(Word, bitset_words(size * size));
        for (int i = 0; i < confirmed->vertices.count + confirmed->arcs.count; i++) {
            Arc arc = scenario_element(confirmed, i);
            bitset_add(model.confirmed, arc.from * size + arc.to);
            model.confirmed_pairs += arc.from == arc.to && !pool_is_ndd(pool, arc.to);
        }
    }
    for (int v = 0; v < size; v++)
        vertices += may_fail_vertex(&model, v);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        arcs += may_fail(&model, arc);
        model.vertices_dominate &= !may_fail(&model, arc) || may_fail_vertex(&model, arc.from) ||
                                   may_fail_vertex(&model, arc.to);
    }
    model.vertex_budget = MIN(model.vertex_budget, vertices);
    model.arc_budget = MIN(model.arc_budget, arcs);
    return model;
}

void failure_model_free(FailureModel *model)
{
    free(model->confirmed);
}

void element_add(const Pool *pool, int element, Scenario *scenario)
{
    if (element_is_arc(pool, element))
        scenario_add_arc(scenario, element_arc(pool, element));
    else
        scenario_add_vertex(scenario, element);
}

void failure_model_threats(const FailureModel *model, const Matching *matching, const bool *planned,
                           Threats *threats)
{
    RESERVE(threats, 2 * matching_pairs(matching) + matching->count);
    threats->count = 0;
    for (int e = 0; e < matching->count; e++) {
        const Exchange *exchange = &matching->items[e];
        int loss = exchange_count(exchange, planned);
        for (int i = 0; i < exchange->size; i++) {
            int v = exchange->vertices[i];
            if (may_fail_vertex(model, v))
                threats->items[threats->count++] = (Threat){v, loss, e};
            loss -= exchange->chain && planned[v];
            if (i < exchange_pairs(exchange) && may_fail(model, exchange_arc(exchange, i)))
                threats->items[threats->count++] =
                    (Threat){element_of(model->pool, exchange_arc(exchange, i)), loss, e};
        }
    }
}

static int by_falling_loss(const void *left, const void *right)
{
    const Threat *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->exchange != b->exchange ? a->exchange - b->exchange : a->element - b->element;
}

void threats_sort(Threats *threats)
{
    SORT(threats, by_falling_loss);
}

int threats_worst_loss(const Threats *threats, int first, int failures)
{
    Word hit[MAX_VERTICES / 2 / WORD_BITS + 1] = {0};
    int loss = 0;
    for (int i = first; i < threats->count && failures > 0; i++) {
        bool fresh = !bitset_has(hit, threats->items[i].exchange);
        bitset_add(hit, threats->items[i].exchange);
        loss += fresh * threats->items[i].loss;
        failures -= fresh;
    }
    return loss;
}
