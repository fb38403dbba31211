#include "io/formats/formats.h"

#include "io/formats/native.h"

/* In the order in which they are tried: those with the surest marks first. */
static const Format *const formats[] = {&format_nr_pairs, &format_uk_json, &format_uk_yaml,
                                        &format_native,   &format_preflib, &format_preflib_old,
                                        &format_bracket,  &format_input,   &format_counted_arcs,
                                        &format_csv,      &format_matrix};

const Format *format_at(int index)
{
    return index >= 0 && index < COUNT_OF(formats) ? formats[index] : NULL;
}

const Format *format_named(const char *name, Error *error)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (strcmp(name, formats[i]->name) == 0)
            return formats[i];
    error_set(error, "unknown format '%.60s'; use %s", name, formats[0]->name);
    for (int i = 1; i < COUNT_OF(formats); i++)
        error_set(error, "%s%s%s", error->message, i + 1 < COUNT_OF(formats) ? ", " : " or ",
                  formats[i]->name);
    return NULL;
}
