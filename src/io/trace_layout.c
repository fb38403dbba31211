#include "io/trace_layout.h"

const char *const task_names[TASK_REPAIR + 1] = {
    [TASK_SOLVE] = "solve", [TASK_ATTACK] = "attack", [TASK_REPAIR] = "repair"};

const EventLayout event_layouts[EVENT_KIND_COUNT] = {
    [EVENT_START] = {.value = "deterministic", .total = "arc_budget", .matching = "plan"},
    [EVENT_PLAN] = {.value = "planned", .total = "target", .matching = "plan"},
    [EVENT_SCENARIO] =
        {.total = "row_count", .proposer = true, .scenario = true, .covered = true, .rows = true},
    [EVENT_NO_COVER] =
        {.total = "row_count", .proposer = true, .scenario = true, .covered = true, .rows = true},
    [EVENT_DOMINATED] = {.scenario = true},
    [EVENT_REPAIR] = {.value = "recovered", .matching = "repair", .scenario = true, .rows = true},
    [EVENT_RAISED] = {.value = "bound", .total = "raised", .rows = true},
    [EVENT_SWITCH] = {.value = "after"},
    [EVENT_BOUND] = {.value = "bound", .proposer = true},
    [EVENT_INFEASIBLE] = {.value = "bound", .total = "row_count", .proposer = true, .rows = true},
    [EVENT_CUT] = {.value = "recovered",
                   .total = "scenario_count",
                   .matching = "repair",
                   .scenario = true},
    [EVENT_TARGET] = {.value = "target"},
    [EVENT_BEST] = {.value = "guarantee", .matching = "plan"},
    [EVENT_TIE] = {.value = "planned"},
    [EVENT_DONE] = {.value = "recovered", .matching = "plan", .scenario = true},
};
