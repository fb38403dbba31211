/* Loads by falling size, sorted only as far as they are asked for: a heap whose largest entries
 * move behind it. Fill the list, then call ranking_start. The caller frees `items`. */
#ifndef ATTACK_FAST_RANKING_H
#define ATTACK_FAST_RANKING_H

typedef struct {
    int cell;
    float load;
} Loaded;

typedef struct {
    Loaded *items;
    int count, capacity, sorted;
} Ranking;

void ranking_start(Ranking *ranking);
/* The entry with `place` heavier ones before it, which must exist. */
Loaded ranking_at(Ranking *ranking, int place);
/* Of up to `length` loads from that place on. */
float ranking_sum(Ranking *ranking, int first, int length);

#endif
