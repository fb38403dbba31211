#include "advice/hitting_set.h"

#include "lp/lp.h"

void scenario_list_free(ScenarioList *list)
{
    for (int i = 0; i < list->count; i++)
        scenario_free(&list->items[i]);
    free(list->items);
    *list = (ScenarioList){0};
}

/* `members` has each variable's arc, or (v, v) for a vertex. */
static int variable_for(Lp *lp, ArcList *members, Arc member)
{
    for (int i = 0; i < members->count; i++)
        if (members->items[i].from == member.from && members->items[i].to == member.to)
            return i;
    PUSH(members, member);
    return lp_add_binary(lp, -1, NULL);
}

static void add_constraints(Lp *lp, const ScenarioList *scenarios, int most, ArcList *members)
{
    Terms terms = {0};
    for (int s = 0; s < scenarios->count; s++) {
        const Scenario *scenario = &scenarios->items[s];
        for (int i = 0; i < scenario->vertices.count; i++) {
            int v = scenario->vertices.items[i];
            PUSH(&terms, (Term){variable_for(lp, members, (Arc){v, v}), 1});
        }
        for (int i = 0; i < scenario->arcs.count; i++)
            PUSH(&terms, (Term){variable_for(lp, members, scenario->arcs.items[i]), 1});
        lp_add_row(lp, 1, INFINITY, &terms);
    }
    for (int i = 0; i < members->count; i++)
        PUSH(&terms, (Term){i, 1});
    lp_add_row(lp, -INFINITY, most, &terms);
    free(terms.items);
}

Answer hitting_set_find(Run *run, const ScenarioList *scenarios, int least, int most, Scenario *set)
{
    ArcList members = {0};
    lp_open();
    Lp *lp = lp_new(run);
    add_constraints(lp, scenarios, most, &members);
    Answer answer = lp_solve_integer(lp, -least);
    scenario_clear(set);
    for (int i = 0; answer == ANSWER_FOUND && i < members.count; i++) {
        Arc member = members.items[i];
        if (lp_integer_value(lp, i) && member.from == member.to)
            scenario_add_vertex(set, member.to);
        else if (lp_integer_value(lp, i))
            scenario_add_arc(set, member);
    }
    lp_free(lp);
    lp_close();
    free(members.items);
    return answer;
}
