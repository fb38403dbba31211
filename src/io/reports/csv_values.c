#include "io/reports/csv_values.h"

#include "io/text/escape.h"
#include "io/text/quote.h"

void write_csv_field(Text *out, const char *field)
{
    Text safe = {0};
    escape_add(&safe, field);
    text_add(out, quote_needs_apostrophe(text_string(&safe)) ? "\"'" : "\"");
    for (const char *rest = text_string(&safe); *rest;) {
        size_t plain = strcspn(rest, "\"");
        text_add_bytes(out, rest, plain);
        rest += plain;
        if (*rest) {
            text_add(out, "\"\"");
            rest++;
        }
    }
    text_add(out, "\"");
    text_free(&safe);
}

void csv_arc(Text *out, const Pool *pool, Arc arc)
{
    write_csv_field(out, pool_id(pool, arc.from));
    text_add(out, ",");
    write_csv_field(out, pool_id(pool, arc.to));
}

/* With its sign, or a column of low values would be taken for fractions. */
void csv_pra(Text *out, const Vertex *vertex)
{
    if (vertex->has_pra && !vertex->ndd) {
        text_add_real(out, vertex->pra);
        text_add(out, "%");
    }
}
