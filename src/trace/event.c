#include "trace/event.h"

const char *const event_names[EVENT_KIND_COUNT] = {
    "start", "plan",       "scenario", "no-cover", "dominated", "repair", "raised",   "switch",
    "bound", "infeasible", "cut",      "target",   "best",      "tie",    "progress", "done"};

const char *const proposer_names[PROPOSER_COUNT] = {
    "heuristic", "MS", "MT", "SSF", "tree", "split", "average", "greedy", "prices", "user"};
const char *const proof_names[PROOF_COUNT] = {"column-generation", "MIP", "local-search"};
const char *const rule_names[RULE_COUNT] = {"no-exchange", "adjacent", "one-repair", "average"};
const char *const row_kind_names[ROW_KIND_COUNT] = {"plan", "repair", "expanded"};

static void own_matching(RowStatus *row, const Scenario *scenario)
{
    Matching lent = row->matching;
    row->matching = (Matching){0};
    row->partial |= lent.count > WHOLE_ROW_EXCHANGES;
    for (int i = 0; i < lent.count; i++)
        if (!row->partial || exchange_hits(&lent.items[i], scenario))
            PUSH(&row->matching, lent.items[i]);
}

Event event_copy(const Event *event)
{
    Event copy = *event;
    copy.scenario = copy.candidate = (Scenario){0};
    memset(&copy.rows, 0, sizeof copy.rows);
    scenario_add_all(&copy.scenario, &event->scenario);
    scenario_add_all(&copy.candidate, &event->candidate);
    copy.matching = matching_copy(&event->matching);
    copy.failed = matching_copy(&event->failed);
    copy.repair = matching_copy(&event->repair);
    if (event->rows.count)
        ASSIGN(&copy.rows, &event->rows);
    for (int i = 0; i < copy.rows.count; i++)
        own_matching(&copy.rows.items[i], &event->scenario);
    return copy;
}

void event_free(Event *event)
{
    scenario_free(&event->scenario);
    scenario_free(&event->candidate);
    matching_free(&event->matching);
    matching_free(&event->failed);
    matching_free(&event->repair);
    for (int i = 0; i < event->rows.count; i++)
        matching_free(&event->rows.items[i].matching);
    free(event->rows.items);
    memset(&event->rows, 0, sizeof event->rows);
}
