/* What is likely to become of one plan: counts over sampled scenarios, and what is known by
 * formula. Odds are valid after every sample, and own their arrays. */
#ifndef MODEL_ODDS_H
#define MODEL_ODDS_H

#include "model/hazard.h"
#include "model/result.h"

enum { DEFAULT_SAMPLES = 1000, MAX_SAMPLES = 100000000, ALL_ROUNDS = -1, MAX_ROUNDS = 1000 };

/* A planned transplant. */
typedef struct {
    Arc arc;
    double risk; /* 1 if it is pinned */
    /* How many more planned transplants would be expected to go ahead, before any repair, if this
     * crossmatch were sure to hold. 0 if it is pinned, as nothing is left to test. */
    double loss;
} Crossmatch;

/* A control variate. Whoever drops out is lost, and how often that happens is known. So an estimate
 * adds the samples' dropouts and takes away their expectation: its mean stays the same, and most of
 * its variance goes. These are sums over the samples, of the planned pairs who drop out. */
typedef struct {
    double dropouts, squared, times_recovered;
} Control;

typedef struct {
    int count;
    double risk;
} Dropouts;

typedef struct {
    Status status; /* OPTIMAL unless the sampling was stopped */
    Policy policy; /* the one that `served` is about */
    int rounds;    /* of repair, or ALL_ROUNDS */
    int wanted, samples;
    /* Samples in which a repair is not proved the least disruptive. */
    int unproved;
    int planned, size;           /* pairs of the plan; vertices of the pool */
    double unrepaired;           /* the expected transplants with no repair, exactly */
    int *outcomes[POLICY_COUNT]; /* samples by the pairs recovered, from 0 to `planned` */
    int *served;                 /* per vertex: samples in which this planned pair is recovered */
    Crossmatch *crossmatches;    /* `planned` of them, by falling loss */
    double seconds;
    Control controls[POLICY_COUNT];
    Dropouts *dropouts; /* per planned pair, by its vertex */
    /* The pairs that repairs may yet gain, in all samples. It is 0 unless the sampling was stopped
     * before each was proved, and the chosen policy's error then includes it. */
    int shortfall;
} Odds;

/* A mean over the samples. The value is NAN without any, and the error with fewer than two. */
typedef struct {
    double value, error;
} Estimate;

/* With no sample yet. */
Odds odds_new(const Hazard *hazard, const Matching *plan);
Odds odds_copy(const Odds *odds);
void odds_free(Odds *odds);

/* Of the odds and the guarantee beside them together. */
Status odds_status(const Odds *odds, const Result *result);
/* The chosen policy has all the samples. The others get theirs later, and may have fewer. */
int odds_samples(const Odds *odds, Policy policy);
Estimate odds_expected(const Odds *odds, Policy policy);
Estimate odds_chance(const Odds *odds, int patient);
/* The fewest pairs recovered that at least this share of the samples does not exceed. */
int odds_quantile(const Odds *odds, double share);
/* The samples that recover fewer than so many pairs. */
int odds_below(const Odds *odds, int recovered);
/* A new array of the planned pairs, those with the least chance first. */
int *odds_patients(const Odds *odds);

#endif
