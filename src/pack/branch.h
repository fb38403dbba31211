/* Where the exact search branches. It keeps no memory. */
#ifndef PACK_BRANCH_H
#define PACK_BRANCH_H

#include "pack/shortlist.h"

/* Either the arc is the only one at its two ends, or it goes. With `from` equal to `to`, either
 * that vertex is used, or it goes. */
typedef Arc Branch;

/* Both sides of the branch exclude the last solution. Returns false if that is whole.
 *
 * It favours the vertices with most `blame`. With a shortlist it fails first: it takes an arc that
 * is about half used, at a vertex with few listed exchanges. If the list is empty, because
 * exchanges abound, it dives along the most used arc. */
bool branch_choose(const Columns *columns, const Shortlist *list, const double *blame,
                   bool vertices_first, Branch *branch);

#endif
