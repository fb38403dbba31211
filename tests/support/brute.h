/* A solver by plain enumeration for tiny pools, to check the engine against. It includes nothing of
 * the engine's. Sets of vertices are bit masks; all of it is plain values. */
#ifndef SUPPORT_BRUTE_H
#define SUPPORT_BRUTE_H

enum { BRUTE_VERTICES = 10 };
typedef enum { BRUTE_FULL, BRUTE_FIRST_STAGE_ONLY, BRUTE_BACK_ARCS, BRUTE_KEEP_INTACT } BrutePolicy;

typedef struct {
    int size;
    unsigned ndds;
    unsigned out[BRUTE_VERTICES];
    int cycle_cap, chain_cap, vertex_budget, arc_budget;
    BrutePolicy policy;
    unsigned sure[BRUTE_VERTICES]; /* the arcs that cannot fail, with vertex v as (v, v) */
} BrutePool;

/* An exchange in order. It is a chain if it starts with an NDD. */
typedef struct {
    unsigned set;
    unsigned char size, vertices[BRUTE_VERTICES];
} BruteExchange;

typedef struct {
    int count;
    BruteExchange exchanges[BRUTE_VERTICES / 2];
} BrutePlan;

/* The three levels of the least disruptive repair. */
typedef struct {
    int recovered, bystanders_lost, unchanged;
} BruteRepair;

typedef struct {
    int deterministic, guarantee, planned;
} BruteAnswer;

/* Takes away the vertex's arcs. */
void brute_fail_vertex(BrutePool *pool, int vertex);
/* By the best repair in the pool as it is. */
int brute_recovered(const BrutePool *pool, const BrutePlan *plan);
BruteRepair brute_gentlest(const BrutePool *pool, const BrutePlan *plan);
int brute_guarantee(const BrutePool *pool, const BrutePlan *plan);
BruteAnswer brute_solve(const BrutePool *pool);
/* The most transplants of `old` in any plan that is as good as `best`. */
int brute_most_kept(const BrutePool *pool, BruteAnswer best, const BrutePlan *old);
/* Shows every plan to `visit`, with its guarantee. */
typedef void BruteVisitor(void *context, const BrutePlan *plan, int guarantee);
void brute_each_plan(const BrutePool *pool, BruteVisitor *visit, void *context);
/* The transplants of `old` that the plan has. */
int brute_kept(const BrutePool *pool, const BrutePlan *plan, const BrutePlan *old);
/* Is there an exchange among the vertices that the plan leaves out? */
int brute_can_add(const BrutePool *pool, const BrutePlan *plan);

#endif
