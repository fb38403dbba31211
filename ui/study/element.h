/* A vertex or an arc: what can be pinned, and how people type one. An element is a plain value. */
#ifndef STUDY_ELEMENT_H
#define STUDY_ELEMENT_H

#include "model/scenario.h"

typedef struct {
    bool is_arc;
    int at; /* the vertex, or where the arc starts */
    int to; /* where the arc ends */
} Element;

bool element_in(const Scenario *failures, Element element);
/* Adds it to the failures, or takes it out. */
void element_set(Scenario *failures, Element element, bool fails);
/* Ids may hold colons, so every way to read `value` is tried against the pool, and exactly one must
 * fit. "U->V" and a colon written as "\:" are the ways out of a tie. */
bool element_parse(const Pool *pool, const char *value, Element *element, Error *error);

#endif
