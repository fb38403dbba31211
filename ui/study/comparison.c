#include "study/comparison.h"

/* Takes over the pins. The inquiries stay, as they know whether their question is the same. */
static void set_case(Comparison *comparison, int index, int what_if, Scenario pins)
{
    if (index == comparison->count)
        PUSH(comparison, (WhatIfCase){0});
    WhatIfCase *item = &comparison->items[index];
    scenario_free(&item->pins);
    item->what_if = what_if;
    item->pins = pins;
}

static void shorten(Comparison *comparison, Background *background, int count)
{
    while (comparison->count > count) {
        WhatIfCase *last = &comparison->items[--comparison->count];
        inquiry_drop(&last->repair, background);
        inquiry_drop(&last->worst, background);
        scenario_free(&last->pins);
    }
}

static void list_cases(Comparison *comparison, Background *background, const Logbook *log,
                       const Request *request)
{
    int count = 0;
    set_case(comparison, count++, CASE_AS_AGREED, logbook_failures(log, request->pool));
    for (int i = 0; i < log->what_ifs.count; i++)
        set_case(comparison, count++, i, logbook_recall(log, request->pool, i));
    bool listed = false;
    for (int i = 0; i < count; i++)
        listed |= scenario_equal(&comparison->items[i].pins, request->pins);
    if (!listed) {
        Scenario pins = {0};
        scenario_assign(&pins, request->pins);
        set_case(comparison, count++, CASE_NOT_KEPT, pins);
    }
    shorten(comparison, background, count);
}

/* While another is `busy` it starts nothing, and only gives up an answer that is out of date. */
static void ask_in_turn(Inquiry *inquiry, Background *background, Request request,
                        const Scenario *pins, bool *busy)
{
    request.pins = pins;
    if (!*busy || inquiry_is_asked(inquiry, &request))
        inquiry_ask(inquiry, background, (Job){.request = request});
    else
        inquiry_drop(inquiry, background);
    *busy |= inquiry->worker != NULL;
}

void comparison_advance(Comparison *comparison, Background *background, const Logbook *log,
                        const Request *repair, const Request *attack)
{
    list_cases(comparison, background, log, repair);
    WhatIfCase *cases = comparison->items;
    bool busy = false;
    for (int i = 0; i < comparison->count; i++)
        ask_in_turn(&cases[i].repair, background, *repair, &cases[i].pins, &busy);
    for (int i = 0; i < comparison->count; i++)
        ask_in_turn(&cases[i].worst, background, *attack, &cases[i].pins, &busy);
}

void comparison_free(Comparison *comparison, Background *background)
{
    shorten(comparison, background, 0);
    free(comparison->items);
    *comparison = (Comparison){0};
}
