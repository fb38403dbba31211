/* Small problems for the solver's tests, in the engine's terms and the brute-force solver's.
 * A case owns its pool and lists. */
#ifndef SUPPORT_CASES_H
#define SUPPORT_CASES_H

#include "solve/solve.h"
#include "support/brute.h"

typedef struct {
    Pool pool;
    Settings settings;
    Scenario pins;
    Matching plan;
    Scenario confirmed;
    Matching locked;
} Case;

/* Vertices are named "1", "2" and so on, and `ndds` has a bit for each that is an NDD. Arcs read
 * "1>5 2>3". */
Pool pool_from_text(int size, unsigned ndds, const char *arcs);
/* Exchanges read "2 9 10, 8 1 5". */
Matching matching_from_text(const Pool *pool, const char *exchanges);
/* Failures read "2 5>6". */
Scenario scenario_from_text(const char *failures);

/* The paper's Figure 1 with its plan, K = L = 4 and one failure of each kind. */
Case case_figure(void);
/* A random pool, caps, budgets, pins and plan. */
Case case_random(int seed, Policy policy);
/* Two-way arcs that form odd cycles, with K = 2, so that LP bounds are too high. No plan. */
Case case_odd(int seed, Policy policy);
/* Back-arcs on a pool with most of its possible arcs. No plan. */
Case case_dense(int seed, int size, int vertex_budget, int arc_budget);
/* Confirms a random share of the vertices and arcs, and may lock an exchange of the plan. */
void case_add_facts(Case *example);
void case_free(Case *example);

/* It borrows from the case. */
Request case_request(const Case *example, Task task);
/* Fails the test on an error. */
Result case_run(const Case *example, Task task, const Observer *observer);

/* The case's pool without its pins and what its locks rule out, nor the failures of `more`, which
 * may be NULL. */
BrutePool case_for_brute(const Case *example, const Scenario *more);
BrutePlan plan_for_brute(const Matching *plan);

/* Keeps every event, and cancels at poll number `cancel_at` if that is not 0. */
typedef struct {
    Event *items;
    int count, capacity;
    int polls, cancel_at;
} Recording;

Observer recording_observer(Recording *recording);
int recording_count(const Recording *recording, EventKind kind);
void recording_free(Recording *recording);

#endif
