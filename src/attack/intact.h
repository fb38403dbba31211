/* The worst scenario under keep-intact. There one more failure can help, since it frees the members
 * of a broken exchange, so a repair says nothing about scenarios with fewer or other failures. But
 * what further failures leave of it is still a repair. So each node of this tree repairs its own
 * scenario, and its children fail one more element of that repair each. It keeps no memory. */
#ifndef ATTACK_INTACT_H
#define ATTACK_INTACT_H

#include "attack/attack.h"

/* Looks for a scenario that leaves less than `goal` of the repairer's plan, and its best repair. */
Answer intact_search(Repairer *repairer, const FailureModel *model, int goal, Witness *found);
/* Lowers the attack's ceiling once, or settles it, unless the run is stopped. */
void intact_round(Attack *attack);

#endif
