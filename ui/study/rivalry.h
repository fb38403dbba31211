/* Plans side by side, as they come in. They are solved only while somebody looks, and stay until
 * the question changes. A rivalry owns its inquiry and plans; all zero is none. */
#ifndef STUDY_RIVALRY_H
#define STUDY_RIVALRY_H

#include "study/inquiry.h"

typedef struct {
    Inquiry inquiry;
    Tradeoff so_far;
} Rivalry;

/* Drops plans that are of another question. Unless `watched`, it starts nothing and pauses. */
void rivalry_advance(Rivalry *rivalry, Background *background, const Request *request,
                     bool watched);
/* Final or so far; NULL before the first report and after an error. */
const Tradeoff *rivalry_tradeoff(const Rivalry *rivalry);
void rivalry_free(Rivalry *rivalry, Background *background);

#endif
