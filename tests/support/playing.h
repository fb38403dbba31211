/* A small study in which random facts are recorded, beside the truth of what has happened. Person
 * number 3 of the truth has the id "3", and donors "3a" and "3b". A play owns its study, and fails
 * the test if that takes a fact that cannot hold, or refuses one that can. */
#ifndef SUPPORT_PLAYING_H
#define SUPPORT_PLAYING_H

#include "base/random.h"
#include "model/situation.h"
#include "support/truth.h"

typedef struct {
    Random random;
    Study study;
    Truth truth;
    unsigned dropped[TRUTH_PEOPLE]; /* the arcs from which an export has taken an offer */
    int recorded[FACT_KIND_COUNT];
} Play;

/* It has no plan yet. */
Play play_begin(int seed, Policy policy);
/* Tries one fact of any kind, or takes in a changed export. */
void play_fact(Play *play);

/* The truth's numbers for the study's. */
int play_person(const Play *play, int vertex);
int play_donor(const Play *play, int donor);
BruteExchange play_exchange(const Play *play, const Exchange *exchange);

#endif
