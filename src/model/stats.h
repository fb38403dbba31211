/* What a run counts and times. Stats are a plain value. */
#ifndef MODEL_STATS_H
#define MODEL_STATS_H

#include <stdbool.h>

/* The components that the paper's tables time and count, and those of `fast`. */
typedef enum {
    PART_FIRST_STAGE,
    PART_HEURISTIC, /* Algorithm 6, or the cover search */
    PART_MASTER,    /* MS or MT as a MIP */
    PART_SSF,
    PART_TREE,
    PART_LOCAL_SEARCH,
    PART_COLUMN_GENERATION,
    PART_REPAIR_MIP,
    PART_COUNT
} Part;

extern const char *const part_names[PART_COUNT]; /* lower case, with underscores */

/* The columns of the paper's tables, by its definitions. They end when the best guarantee is
 * proved, as it settles no ties. An iteration counts once its scenario is repaired, so that
 * 2ndS = heuristic-true + MT + SSF = RE + CG-true. */
typedef enum {
    PAPER_TOTAL_SECONDS,
    PAPER_HEURISTIC_SECONDS, /* this and the other parts within the second stage alone */
    PAPER_MASTER_SECONDS,    /* MS, MT, or the baseline's master */
    PAPER_MIP_SECONDS,
    PAPER_CG_SECONDS,
    PAPER_SSF_SECONDS,
    PAPER_FIRST_STAGE,  /* 1stS */
    PAPER_SECOND_STAGE, /* 2ndS */
    PAPER_HEURISTIC_TRUE,
    PAPER_MASTER,
    PAPER_MIP,     /* RE: repairs for which column generation left a gap */
    PAPER_CG_TRUE, /* and those that it settled */
    PAPER_SSF,
    PAPER_DOMINATED, /* DomS: by single-vertex-arc separation alone */
    PAPER_COUNT
} PaperFigure;

extern const char *const paper_names[PAPER_COUNT]; /* lower case, with underscores */

typedef struct {
    double seconds; /* without pauses */
    long first_stage_iterations;
    long second_stage_iterations; /* scenarios repaired */
    long dominated;               /* candidates and branches dismissed */
    long raised;                  /* right-hand sides raised */
    long tree_nodes;
    long set_cuts; /* plans that a dual cut missed */
    struct {
        double seconds; /* without the parts that it calls */
        long calls;
        long successes; /* found a plan or scenario, or settled a repair */
    } parts[PART_COUNT];
    struct {
        bool known, closed;
        double figures[PAPER_COUNT];
    } paper; /* use the functions below */
} Stats;

/* Does nothing once they are closed. */
void stats_add_paper(Stats *stats, PaperFigure figure, double amount);
/* The best guarantee is proved, after so many seconds. */
void stats_close_paper(Stats *stats, double seconds);
/* -1 unless one of the paper's methods has run. */
double stats_paper(const Stats *stats, PaperFigure figure);

#endif
