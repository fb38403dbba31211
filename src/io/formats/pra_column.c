#include "io/formats/pra_column.h"

#include "io/text/spelling.h"

bool pra_column_read(Reader *reader, const Table *table, int column, Vertex *vertex,
                     PraClues *clues)
{
    const char *cell = table_cell(table, column);
    if (spelling_is_missing(cell) || vertex->ndd)
        return true;
    percent_in_plain(&reader->scratch, cell);
    const char *value = text_string(&reader->scratch);
    PraUnit unit = table->units[column] == UNIT_FRACTION ? PRA_FRACTION : PRA_PERCENT;
    if (!read_pra(table->source, table->start, value, unit, vertex))
        return false;
    bool sign = strchr(value, '%');
    clues->signs |= sign;
    clues->above_one |= !sign && vertex->pra > 1;
    clues->ones |= !sign && vertex->pra == 1;
    if (!sign && !clues->decimals && (strchr(value, '.') || (vertex->pra > 0 && vertex->pra < 1)))
        clues->decimals = table->start;
    return true;
}

bool pra_column_settle(Reader *reader, const Table *table, int column, const PraClues *clues)
{
    Pool *pool = &reader->study.pool;
    if (clues->above_one || table->units[column] == UNIT_FRACTION)
        return true;
    if (table->units[column] == UNIT_PERCENT) {
        if (clues->decimals)
            reader_warn_of_fractions(reader, table->source);
        return true;
    }
    if (clues->decimals && clues->signs)
        return source_fail(table->source, clues->decimals,
                           "this PRA may be a fraction, but others have a percent sign; write "
                           "them all one way");
    if (!clues->decimals && clues->ones && !clues->signs)
        reader_warn_about(reader, table->source,
                          "every PRA is 0 or 1, read as percent; write 100 if 1 means 100 %%");
    for (int v = 0; clues->decimals && v < pool_size(pool); v++)
        pool->vertices.items[v].pra = percent_of(pool->vertices.items[v].pra);
    return true;
}
