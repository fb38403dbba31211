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

const char *const paper_names[PAPER_COUNT] = {
    [PAPER_TOTAL_SECONDS] = "total_seconds",
    [PAPER_HEURISTIC_SECONDS] = "heuristic_seconds",
    [PAPER_MASTER_SECONDS] = "master_seconds",
    [PAPER_MIP_SECONDS] = "mip_seconds",
    [PAPER_CG_SECONDS] = "cg_seconds",
    [PAPER_SSF_SECONDS] = "ssf_seconds",
    [PAPER_FIRST_STAGE] = "plans",
    [PAPER_SECOND_STAGE] = "scenarios",
    [PAPER_HEURISTIC_TRUE] = "by_heuristic",
    [PAPER_MASTER] = "by_master",
    [PAPER_MIP] = "by_mip",
    [PAPER_CG_TRUE] = "by_cg",
    [PAPER_SSF] = "by_ssf",
    [PAPER_DOMINATED] = "separated",
};

void stats_add_paper(Stats *stats, PaperFigure figure, double amount)
{
    if (stats->paper.closed)
        return;
    stats->paper.known = true;
    stats->paper.figures[figure] += amount;
}

void stats_close_paper(Stats *stats, double seconds)
{
    if (stats->paper.closed)
        return;
    stats->paper.closed = true;
    stats->paper.figures[PAPER_TOTAL_SECONDS] = seconds;
    stats->paper.figures[PAPER_FIRST_STAGE] = (double)stats->first_stage_iterations;
}

double stats_paper(const Stats *stats, PaperFigure figure)
{
    Stats so_far = *stats;
    stats_close_paper(&so_far, stats->seconds);
    return stats->paper.known ? so_far.paper.figures[figure] : -1;
}
