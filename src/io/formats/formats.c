#include "io/formats/formats.h"

#include "io/formats/csv_vertices.h"
#include "io/formats/headerless.h"
#include "io/formats/native.h"
#include "io/formats/uk_result.h"

static const Format *const formats[] = {
    &format_nr_pairs,    &format_uk_json, &format_uk_yaml, &format_native,       &format_preflib,
    &format_preflib_old, &format_bracket, &format_input,   &format_counted_arcs, &format_csv,
    &format_matrix,      &format_people,  &format_uk_xml};

/* Those with the surest marks come first. */
static const Format *const documents[] = {
    &format_uk_xml,  &format_nr_pairs,    &format_uk_json, &format_uk_yaml, &format_native,
    &format_preflib, &format_preflib_old, &format_bracket, &format_input,   &format_counted_arcs};

const Format *format_recognised(const char *text, bool tables_only)
{
    for (int i = 0; !tables_only && i < COUNT_OF(documents); i++)
        if (documents[i]->recognise(text))
            return documents[i];
    /* These two have the headings donor and patient, as a table of arcs does. */
    if (format_people.recognise(text))
        return &format_people;
    if (csv_is_vertex_table(text))
        return NULL;
    return format_csv.recognise(text)      ? &format_csv
           : format_matrix.recognise(text) ? &format_matrix
                                           : NULL;
}

bool format_refuse_comment(const Source *source)
{
    const char *start = skip_space(source->text.items);
    if (skip_prefix(start, "//") || skip_prefix(start, "/*"))
        source_fail(source, start,
                    "the file cannot start with this comment, as JSON has none; remove it");
    return false;
}

const Format *format_of(const Source *source)
{
    const char *text = source->text.items, *start = skip_space(text);
    const Format *format = format_recognised(text, *source->sheet != '\0');
    if (format == &format_native && uk_result_is(text))
        source_fail(source, NULL,
                    "this is a result of kep_solver, which holds no pool; name the pool, and give "
                    "this file to --plan");
    else if (format)
        return format;
    else if (csv_is_vertex_table(text))
        source_fail(source, NULL,
                    "this table describes pairs but not who can give to whom; name the table of "
                    "possible transplants, and give this one to --vertices");
    else if (*start == '[' && strchr("[{\"]0123456789", *skip_space(start + 1)))
        source_fail(source, NULL, NOT_A_POOL);
    else if (!headerless_refuse(source))
        source_fail(source, start, "this is no pool in a known format; %s (see man 5 kepscope)",
                    *source->sheet ? "a sheet needs the columns from and to, a matrix, or a row "
                                     "for each donor with blood groups and HLA"
                                   : "a CSV file needs a header row with the columns from and to, "
                                     "a matrix the same ids in its first row and column, and a "
                                     "YAML file the keys pairs and arcs");
    format_refuse_comment(source);
    return NULL;
}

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
