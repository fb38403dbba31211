/* Guesses a packing from a shortlist by belief propagation.
 *
 * Give each packing the weight exp(-beta * its cost). Messages between exchanges and vertices then
 * estimate how likely each exchange is to be in a packing drawn by weight. Take the likeliest few,
 * drop what they overlap, and estimate again. An LP's solution is one corner among very many, but
 * these estimates average over all, so they rarely take the wrong turn early.
 * Messages count twice what two vertices share, so a vertex that always goes with another is
 * merged into it first.
 * It proves nothing, and keeps no memory. */
#ifndef PACK_BELIEF_PROPAGATION_H
#define PACK_BELIEF_PROPAGATION_H

#include "pack/shortlist.h"

/* Sets `matching` to exchanges of the list. Each call guesses differently.
 * A cost of `unit` makes a packing all but impossible. */
void belief_propagation_guess(Run *run, const Shortlist *list, double unit, Matching *matching);

#endif
