/* The engine's entry points. They borrow the request, keep nothing afterwards, and may run on
 * several threads at once. A time limit or a cancel gives a valid result, not an error. */
#ifndef SOLVE_SOLVE_H
#define SOLVE_SOLVE_H

#include "model/weak_points.h"
#include "solve/request.h"
#include "trace/event.h"

/* `observer` may be NULL. On success the caller owns `result`, which has passed the verifier. */
bool solve_run(const Request *request, const Observer *observer, Result *result, Error *error);

/* Ranks the vertices and arcs of the request's plan that may yet fail by the loss if that one alone
 * fails, largest first. It sends only progress events. The caller frees `points->items`. */
bool solve_weak_points(const Request *request, const Observer *observer, WeakPoints *points,
                       Error *error);

#endif
