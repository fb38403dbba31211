/* Assertions on what the readers make of a text. A pool is compared by its outline, such as
 * "1(95 O A) 2 N!(- - O) / 1>2 N>1": the vertices, with ! for an NDD and any PRA and blood groups
 * of patient and donor, and then the arcs. Its offers are written as in
 * "D1@1(58 A) @2(44) / 1>2:D1=40 2>1=3": each named donor with vertex, age and blood group, the
 * ages of the others, and then every offer that has a donor or a score. */
#ifndef SUPPORT_READING_H
#define SUPPORT_READING_H

#include "support/files.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct {
    const char *text; /* what is read, as the file "f"; or */
    size_t length;    /* if it holds NULs */
    const char *path;
    ReadOptions options;
    /* What is expected: either a part of the error, or the rest. */
    const char *error;
    const char *format; /* or NULL for any */
    const char *outline;
    const char *offers;   /* or NULL for any */
    const char *warnings; /* a part of them, or NULL if there must be none */
} Reading;

void assert_reading(const Reading *reading);
void assert_readings(const Reading *readings, int count);
void assert_contains(const char *text, const char *part);
/* The caller frees the study. */
Study study_from(const char *text);

#endif
