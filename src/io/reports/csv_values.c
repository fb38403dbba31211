#include "io/reports/csv_values.h"

#include "io/text/quote.h"

void write_csv_field(Text *out, const char *field)
{
    text_add(out, quote_needs_apostrophe(field) ? "\"'" : "\"");
    while (*field) {
        size_t plain = strcspn(field, "\"");
        text_add_bytes(out, field, plain);
        field += plain;
        if (*field) {
            text_add(out, "\"\"");
            field++;
        }
    }
    text_add(out, "\"");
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
