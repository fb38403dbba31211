#include "tuning/tuning.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdio.h>

const Tuning tuning_default = {
#define TUNE(type, name, value) .name = (type)(value),
#include "tuning/table.h"
#undef TUNE
};

/* An entry may grow a hundredfold, and must be able to hold the number. */
static bool set(Tuning *tuning, const char *name, double number, Error *error)
{
#define TUNE(type, entry, value)                                                                   \
    if (strcmp(name, #entry) == 0)                                                                 \
        return (number >= 0 && (number > 0 || sizeof(type) == 1) && number <= 100.0 * (value) &&   \
                (float)(tuning->entry = (type)number) == (float)number) ||                         \
               error_set(error, "%s cannot be tuned to %g", name, number);
#include "tuning/table.h"
#undef TUNE
    return error_set(error, "there is no %s to tune", name);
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
