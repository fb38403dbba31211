#include "model/stats.h"

const char *const part_names[PART_COUNT] = {
    [PART_FIRST_STAGE] = "first_stage",
    [PART_HEURISTIC] = "heuristic",
    [PART_MASTER] = "master",
    [PART_SSF] = "ssf",
    [PART_TREE] = "tree",
    [PART_LOCAL_SEARCH] = "local_search",
    [PART_COLUMN_GENERATION] = "column_generation",
    [PART_REPAIR_MIP] = "repair_mip",
};
