/* What has happened in a small match round, kept in bit masks apart from any study, and the answers
 * that follow from it by brute force. All of it is plain values. */
#ifndef SUPPORT_TRUTH_H
#define SUPPORT_TRUTH_H

#include "support/brute.h"

#include <stdbool.h>

enum { TRUTH_PEOPLE = 8, TRUTH_DONORS = 2 };

typedef struct {
    BruteExchange exchange;
    int donors[BRUTE_VERTICES]; /* who gives, by the place in the exchange */
} TruthLock;

typedef struct {
    BrutePool rules; /* size, NDDs, caps, budgets and policy; it has no arcs */
    int donor_count[TRUTH_PEOPLE];
    unsigned offers[TRUTH_PEOPLE][TRUTH_DONORS];
    unsigned out, withdrawn[TRUTH_PEOPLE]; /* people, and each one's donors */
    unsigned failed_arcs[TRUTH_PEOPLE], failed_offers[TRUTH_PEOPLE][TRUTH_DONORS];
    unsigned gave, received;
    /* These three hold unless a failure beats them. */
    unsigned confirmed, confirmed_offers[TRUTH_PEOPLE][TRUTH_DONORS];
    TruthLock locks[TRUTH_PEOPLE];
    int lock_count;
} Truth;

static inline bool has_bit(unsigned set, int member)
{
    return set >> member & 1;
}

/* Those who are out, with each pair that has no donor left. */
unsigned truth_gone(const Truth *truth);
/* The patients with whom that donor's crossmatch stands, whoever has dropped out. */
unsigned truth_standing(const Truth *truth, int from, int donor);
bool truth_can_give(const Truth *truth, int from, int donor, int to);
bool truth_lock_holds(const Truth *truth, const TruthLock *lock);
/* Forgets the locks and confirmations that a failure has beaten. */
void truth_accept(Truth *truth);

/* The transplants that may still be planned. A locked exchange has only its own. */
BrutePool truth_pool(const Truth *truth);
/* Under budgets of at most one each. `confirmed` has the confirmed arcs from each person. */
int truth_guarantee(const Truth *truth, const unsigned *confirmed, const BrutePlan *plan);
BruteAnswer truth_solve(const Truth *truth, const unsigned *confirmed);

#endif
