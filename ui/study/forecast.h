/* The odds of one plan as they come in, and its guarantee to set beside them. Sampling goes on only
 * while somebody looks, and what it has reached stays until the question changes. A forecast owns
 * its inquiries and odds; all zero is none. */
#ifndef STUDY_FORECAST_H
#define STUDY_FORECAST_H

#include "study/inquiry.h"

typedef struct {
    Simulation simulation; /* that `sampling` was asked for */
    Inquiry sampling, guarantee;
    Odds so_far;
} Forecast;

/* Drops odds that are of another question. Unless `watched`, it starts nothing and pauses. */
void forecast_advance(Forecast *forecast, Background *background, const Request *request,
                      Simulation simulation, bool watched);
/* Final or so far; NULL before the first report and after an error. */
const Odds *forecast_odds(const Forecast *forecast);
void forecast_free(Forecast *forecast, Background *background);

#endif
