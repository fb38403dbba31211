/* What a run counts and times. Stats are a plain value. */
#ifndef MODEL_STATS_H
#define MODEL_STATS_H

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
} Stats;

#endif
