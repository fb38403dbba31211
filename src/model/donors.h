/* The donors that a pool names, and the offers that stand behind its arcs. A list of donors owns
 * their ids, and all zero is the empty one. A pool is built and asked through pool.h. */
#ifndef MODEL_DONORS_H
#define MODEL_DONORS_H

#include "model/blood.h"
#include "model/risk.h"

enum { NO_DONOR = -1, DEFAULT_SCORE = 1 };

typedef struct {
    char *id; /* of a name space apart from that of the vertices */
    int vertex;
    Blood blood;
    double age; /* years; 0 if unknown */
} Donor;

typedef struct {
    Donor *items;
    int count, capacity;
    int *by_id; /* hash table of donor numbers plus one */
    int slots;
} DonorList;

/* One way to make an arc's transplant. */
typedef struct {
    int donor;    /* NO_DONOR if the arc's source names none */
    Risk risk;    /* that its crossmatch fails */
    double score; /* finite and not negative; DEFAULT_SCORE if none was given */
} Offer;

typedef struct {
    Offer *items;
    int count, capacity;
} OfferList;

/* The donor's number, or NO_DONOR. */
int donors_find(const DonorList *donors, const char *id);
/* Adds the donor under a copy of `id`, which must be new, and returns the number. */
int donors_add(DonorList *donors, Donor donor, const char *id);
void donors_free(DonorList *donors);

/* Orders the offers of one arc best first, and of equals the earlier donor first. Keeps each
 * donor's best, and returns how many those are. */
int offers_rank(Offer *offers, int count);

#endif
