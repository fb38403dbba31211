#include "study/what_ifs.h"

/* Takes over the pins. The queries stay, as they know whether their question is the same. */
static void set_case(WhatIfCases *cases, int index, int what_if, Scenario pins)
{
    if (index == cases->count)
        PUSH(cases, (WhatIfCase){0});
    WhatIfCase *item = &cases->items[index];
    scenario_free(&item->pins);
    item->what_if = what_if;
    item->pins = pins;
}

static void shorten(WhatIfCases *cases, Background *background, int count)
{
    while (cases->count > count) {
        WhatIfCase *last = &cases->items[--cases->count];
        query_drop(&last->repair, background);
        query_drop(&last->worst, background);
        scenario_free(&last->pins);
    }
}

static void list_cases(WhatIfCases *cases, Background *background, const Study *study)
{
    const Logbook *log = &study->log;
    int count = 0;
    set_case(cases, count++, CASE_AS_AGREED, logbook_failures(log, &study->pool));
    for (int i = 0; i < log->what_ifs.count; i++)
        set_case(cases, count++, i, logbook_recall(log, &study->pool, i));
    bool listed = false;
    for (int i = 0; i < count; i++)
        listed |= scenario_equal(&cases->items[i].pins, &study->pins);
    if (!listed) {
        Scenario pins = {0};
        scenario_assign(&pins, &study->pins);
        set_case(cases, count++, CASE_NOT_KEPT, pins);
    }
    shorten(cases, background, count);
}

/* While another is `busy` it starts nothing. Returns whether one is busy now. */
static bool ask_in_turn(Query *query, Background *background, WorkerJob job, const Study *study,
                        const Scenario *pins, bool busy)
{
    Situation situation = situation_under(study, pins);
    request_under(&job.request, &situation);
    query_watch(query, background, job, !busy);
    situation_free(&situation);
    return busy || query->worker;
}

void what_ifs_advance(WhatIfCases *cases, Background *background, const Study *study,
                      WorkerJob repair, WorkerJob attack)
{
    list_cases(cases, background, study);
    WhatIfCase *items = cases->items;
    bool busy = false;
    for (int i = 0; i < cases->count; i++)
        busy = ask_in_turn(&items[i].repair, background, repair, study, &items[i].pins, busy);
    for (int i = 0; i < cases->count; i++)
        busy = ask_in_turn(&items[i].worst, background, attack, study, &items[i].pins, busy);
}

void what_ifs_free(WhatIfCases *cases, Background *background)
{
    shorten(cases, background, 0);
    free(cases->items);
    *cases = (WhatIfCases){0};
}
