#include "tuning/tuning.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdio.h>

const Tuning tuning_default = {
#define TUNE(type, name, value) .name = (type)(value),
#include "tuning/table.h"
#undef TUNE
};

static bool set(Tuning *tuning, const char *wanted, double number, Error *error)
{
    bool known = false, fits = false;
#define TUNE(type, name, value)                                                                    \
    known |= strcmp(wanted, #name) == 0;                                                           \
    if (strcmp(wanted, #name) == 0 && number >= 0 && number <= 100.0 * (value))                    \
        fits = (double)(tuning->name = (type)number) == number && (number || sizeof(type) == 1);
#include "tuning/table.h"
#undef TUNE
    return fits ||
           error_set(error, known ? "%s cannot be tuned to %g" : "there is no %s to tune to %g",
                     wanted, number);
}

bool tuning_parse(Tuning *tuning, const char *changes, Error *error)
{
    char copy[512], *rest = copy;
    bool ok = snprintf(copy, sizeof copy, "%s", changes) < (int)sizeof copy ||
              error_set(error, "the tuning is too long");
    for (char *name = strtok_r(copy, ",", &rest); ok && name; name = strtok_r(NULL, ",", &rest)) {
        char *value = strchr(name, '=');
        double number = 0;
        if (value)
            *value++ = '\0';
        ok = value && text_to_double(value, &number)
                 ? set(tuning, name, number, error)
                 : error_set(error, "the tuning of %s needs a number, as in %s=1", name, name);
    }
    return ok;
}
