#include "tuning/tuning.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdio.h>

const Tuning tuning_default = {
#define TUNE(type, name, value) .name = (type)(value),
#include "tuning/table.h"
#undef TUNE
};

/* A setter returns the value as the entry holds it. */
#define TUNE(type, name, value)                                                                    \
    static double set_##name(Tuning *tuning, double number)                                        \
    {                                                                                              \
        tuning->name = (type)number;                                                               \
        return (double)tuning->name;                                                               \
    }
#include "tuning/table.h"
#undef TUNE

static const struct {
    const char *name;
    double (*set)(Tuning *tuning, double number);
    double most;
    bool is_switch;
} entries[] = {
#define TUNE(type, name, value) {#name, set_##name, 100.0 * (value), sizeof(type) == 1},
#include "tuning/table.h"
#undef TUNE
};

static bool set(Tuning *tuning, const char *name, double number, Error *error)
{
    for (int i = 0; i < COUNT_OF(entries); i++) {
        if (strcmp(entries[i].name, name) != 0)
            continue;
        bool in_range =
            (number > 0 || (number == 0 && entries[i].is_switch)) && number <= entries[i].most;
        return (in_range && (float)entries[i].set(tuning, number) == (float)number) ||
               error_set(error, "%s cannot be tuned to %g", name, number);
    }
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
