/* Whether any repair recovers so many pairs, by a textbook integer program that has nothing of the
 * solver's but the link to GLPK. It has a binary for each cycle, and for each arc and position in a
 * chain.
 *
 *   for each vertex:              its cycles + the arcs into it (for an NDD, out of it) <= 1
 *   for each pair and position p: the arcs out of it at p + 1 <= the arcs into it at p
 *   the planned pairs that receive >= the number wanted
 *
 * It keeps no memory. */
#ifndef RECHECK_REPAIR_MIP_H
#define RECHECK_REPAIR_MIP_H

#include "recheck/rules.h"
#include "trace/run.h"

enum { REPAIR_MIP_VARIABLES = 1000000 };

/* FOUND replaces `repair`. UNDECIDED if the run stops, or there would be more variables than that.
 */
Answer repair_mip_reach(const Rules *rules, Run *run, int wanted, Matching *repair);

#endif
