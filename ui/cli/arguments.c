#include "cli/arguments.h"

#include <stdlib.h>

void arguments_free(Arguments *arguments)
{
    free(arguments->files.items);
    free(arguments->facts.items);
    free(arguments->required.items);
    text_free(&arguments->ndds);
}

bool arguments_override(const Arguments *arguments, Settings *settings, Error *error)
{
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (arguments->values[id] && !settings_set(settings, id, arguments->values[id], error))
            return false;
    const char *vertex = arguments->values[OPTION_VERTEX_RISK];
    const char *arc = arguments->values[OPTION_ARC_RISK];
    const char *criteria = arguments->values[OPTION_CRITERIA];
    return (!criteria || criteria_set(&settings->criteria, criteria, error)) &&
           (!vertex || risks_set_vertex(&settings->risks, vertex, error)) &&
           (!arc || risks_set_arc(&settings->risks, arc, error));
}

bool arguments_settings(const Arguments *arguments, Settings *settings, Error *error)
{
    return arguments_override(arguments, settings, error) && settings_check(settings, error);
}

bool arguments_number(const Arguments *arguments, int id, int least, int most, int *number,
                      Error *error)
{
    const char *value = arguments->values[id];
    if (!value || (text_to_int(value, number) && *number >= least && *number <= most))
        return true;
    return error_set(error, "%s cannot be '%.60s'; use %d to %d", option_at(id).name, value, least,
                     most);
}

Stamp arguments_stamp(const Arguments *arguments)
{
    const char *date = arguments->values[OPTION_DATE];
    return (Stamp){date ? date : arguments->today, arguments->values[OPTION_NOTE]};
}
