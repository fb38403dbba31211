/* A vertex or an arc: what can be pinned, and how people type one. An element is a plain value. */
#ifndef STUDY_ELEMENT_H
#define STUDY_ELEMENT_H

#include "model/scenario.h"

typedef struct {
    bool is_arc;
    int at; /* the vertex, or where the arc starts */
    int to; /* where the arc ends */
} Element;

/* An arc that only lost its donors is not itself among the failures. */
bool element_in(const Scenario *failures, Element element);
/* Adds it to the failures, or takes it out. */
void element_set(Scenario *failures, Element element, bool fails);

/* What a text can mean. */
typedef struct {
    int count;
    Element element; /* if there is one reading */
    Element absent;  /* an arc that it names and the pool lacks, if `is_arc` */
} Readings;

/* An id, or an arc as "U:V", "U->V", "U→V", "U>V" or "U V". Ids may hold these signs, so every way
 * to read the text is tried against the pool; "U->V" and a colon written as "\:" are the ways out
 * of a tie. With `by_part`, a part that only one id holds will do for an arc's end. */
Readings element_read(const Pool *pool, const char *text, bool by_part);
/* The value of --fail, which must have exactly one reading. */
bool element_parse(const Pool *pool, const char *value, Element *element, Error *error);
/* Is `part` in the vertex's id, in any case? */
bool element_id_holds(const Pool *pool, int vertex, const char *part);

#endif
