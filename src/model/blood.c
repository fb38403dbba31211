#include "model/blood.h"

#include <strings.h>

const char *blood_name(Blood blood)
{
    static const char *const names[] = {"", "O", "A", "B", "AB"};
    return names[blood];
}

bool blood_parse(const char *name, Blood *blood)
{
    for (Blood group = BLOOD_O; group <= BLOOD_AB; group++) {
        if (strcasecmp(name, blood_name(group)) == 0) {
            *blood = group;
            return true;
        }
    }
    return false;
}
