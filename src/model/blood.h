/* ABO blood groups, as plain values. */
#ifndef MODEL_BLOOD_H
#define MODEL_BLOOD_H

#include <stdbool.h>

typedef enum { BLOOD_UNKNOWN, BLOOD_O, BLOOD_A, BLOOD_B, BLOOD_AB } Blood;

/* "O", "A", "B", "AB", or "" if unknown. Parsing ignores case. */
const char *blood_name(Blood blood);
bool blood_parse(const char *name, Blood *blood);

#endif
