/* Hashes of files and names. They are plain values. */
#ifndef STUDY_FINGERPRINT_H
#define STUDY_FINGERPRINT_H

#include <stdint.h>

/* A hash of a file's bytes, by which to notice that somebody else has written it. */
typedef uint64_t Fingerprint;

/* 0 if `path` is NULL or no plain file. */
Fingerprint fingerprint_of_file(const char *path);
Fingerprint fingerprint_of_text(const char *text);

#endif
