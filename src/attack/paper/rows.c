#include "attack/paper/rows.h"

void rows_store(CoverRows *rows, const Attack *attack, RowKind kind, const Matching *matching)
{
    CoverRow row = {.status = {.kind = kind,
                               .step = attack->run->at.step,
                               .value = matching_count(matching, attack->repairer->planned),
                               .required = 1,
                               .matching = matching_copy(matching)}};
    failure_model_threats(attack->model, matching, attack->repairer->planned, &row.elements);
    PUSH(rows, row);
}

void rows_free(CoverRows *rows)
{
    for (int i = 0; i < rows->count; i++)
        FREE(rows->items[i].status.matching.items, rows->items[i].elements.items);
    free(rows->items);
}

int rows_required(const Matching *matching, const bool *planned, int ceiling)
{
    int left = matching_count(matching, planned), failed = 0;
    for (int worth = MAX_EXCHANGE; worth > 0; worth--) {
        for (int i = 0; i < matching->count && left >= ceiling; i++) {
            if (exchange_count(&matching->items[i], planned) == worth) {
                left -= worth;
                failed++;
            }
        }
    }
    return left < ceiling ? failed : UNKNOWN;
}

void rows_raise(CoverRows *rows, Attack *attack)
{
    RowStatus raised[MAX_EVENT_ROWS];
    Event event = {.kind = EVENT_RAISED, .value = attack_ceiling(attack), .rows.items = raised};
    for (int i = 0; i < rows->count; i++) {
        RowStatus *status = &rows->items[i].status;
        int required =
            rows_required(&rows->items[i].status.matching, attack->repairer->planned, event.value);
        if (required == status->required)
            continue;
        RowStatus shown = *status;
        shown.before = status->required;
        shown.required = status->required = required;
        if (event.total++ < MAX_EVENT_ROWS)
            raised[event.rows.count++] = shown;
    }
    attack->run->stats.raised += event.total;
    if (event.total)
        run_emit(attack->run, event);
}

int rows_covered(CoverRows *rows, const Scenario *scenario)
{
    int covered = 0;
    for (int i = 0; i < rows->count; i++) {
        CoverRow *row = &rows->items[i];
        row->status.hits = 0;
        for (int j = 0; j < row->status.matching.count; j++)
            row->status.hits += exchange_hits(&row->status.matching.items[j], scenario);
        covered += row_is_covered(&row->status);
    }
    return covered;
}

void rows_describe(const CoverRows *rows, int first, Event *event, RowStatus buffer[MAX_EVENT_ROWS])
{
    event->total = rows->count;
    event->rows.items = buffer;
    event->rows.count = 0;
    int missed = 0, others = rows->count - first - 1, room = MAX_EVENT_ROWS - 1;
    for (int i = first + 1; i < rows->count; i++)
        missed += !row_is_covered(&rows->items[i].status);
    /* How many of the oldest missed rows are left out, and of the oldest covered ones. */
    int skipped[2] = {missed - room, others - MAX(missed, room)};
    for (int i = first; i < rows->count; i++) {
        const CoverRow *row = &rows->items[i];
        if (i > first && skipped[row_is_covered(&row->status)]-- > 0)
            continue;
        buffer[event->rows.count++] = row->status;
    }
}
