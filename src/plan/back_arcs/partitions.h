/* The first stage for back-arcs on a tiny pool. Under that policy an exchange matters only through
 * its set of vertices, and in a dense pool each set has so many orders that a search over arcs is
 * lost among them. So this has a table of the most that each set can keep under each share of the
 * budgets, and searches the partitions into sets. The table starts from failures that cut whole
 * vertices off, and learns the true worst case of each plan that it lets through.
 * It owns its tables, and borrows the planning. */
#ifndef PLAN_BACK_ARCS_PARTITIONS_H
#define PLAN_BACK_ARCS_PARTITIONS_H

#include "plan/planning.h"

extern const MasterOperations partitions_operations;

#endif
