/* A table with a row per transplant, in any order: a programme's list, or our own result. */
#include "io/formats/plans.h"

#include "io/text/spelling.h"
#include "io/text/table.h"

enum { PATIENT, FROM, DONOR, GIVING_DONOR, STAGE };

static const Columns columns = {
    .headers = {[PATIENT] = " to patient recipient candidate target patientpair recipientpair ",
                [FROM] = " from source donorpair ",
                [DONOR] = " donor ",
                [GIVING_DONOR] = " givingdonor ",
                [STAGE] = " stage "},
    .required = 1,
    .advice = "name one column donor or from, and one patient, recipient or to"};

typedef struct {
    const char *gives, *receives; /* the rows in which the vertex does, or NULL */
    int to;
} Link;

typedef struct {
    Table table;
    const Pool *pool;
    int column;    /* of those who give */
    bool by_donor; /* it has the ids of donors, where the pool names them */
    Link *links;
} Rows;

bool plan_is_table(const char *text)
{
    return table_has_header(text, &columns);
}

static bool refuse_id(const Rows *rows, int column, const char *among)
{
    const Table *table = &rows->table;
    const char *id = table_cell(table, column);
    if (!*id)
        return source_fail(table->source, table->start,
                           "the row has no %s; fill it in, or remove the row",
                           column == PATIENT ? "patient" : "donor");
    return source_fail(table->source, table->start,
                       "'%.200s' is not among the pool's %s; correct it", id, among);
}

static bool offers(const Pool *pool, int donor, Arc arc)
{
    int number = pool_arc(pool, arc.from, arc.to);
    for (int rank = 0; number >= 0 && rank < pool_offer_count(pool, number); rank++)
        if (pool_offer(pool, number, rank).donor == donor)
            return true;
    return false;
}

static bool read_arc(const Rows *rows, Arc *arc)
{
    const Table *table = &rows->table;
    const Pool *pool = rows->pool;
    const char *id = table_cell(table, rows->column);
    int donor = rows->by_donor ? pool_find_donor(pool, id) : NO_DONOR;
    arc->from = donor == NO_DONOR ? pool_find(pool, id) : pool->donors.items[donor].vertex;
    arc->to = pool_find(pool, table_cell(table, PATIENT));
    if (arc->from < 0 || (rows->by_donor && donor == NO_DONOR && pool_donor_count(pool, arc->from)))
        return refuse_id(rows, rows->column, rows->by_donor ? "donors" : "pairs or NDDs");
    if (arc->to < 0 || pool_is_ndd(pool, arc->to))
        return refuse_id(rows, PATIENT, "patients");
    if (donor == NO_DONOR ? pool_arc(pool, arc->from, arc->to) >= 0 : offers(pool, donor, *arc))
        return true;
    return source_fail(table->source, table->start,
                       "in this pool '%s' cannot give to '%s'; correct the row", id,
                       pool_id(pool, arc->to));
}

static bool read_row(Rows *rows)
{
    const Table *table = &rows->table;
    Arc arc;
    if (spelling_is_one_of(table_cell(table, STAGE), "|repair|dropped|"))
        return true;
    if (!read_arc(rows, &arc))
        return false;
    Link *from = &rows->links[arc.from], *to = &rows->links[arc.to];
    if (from->gives || to->receives)
        return source_fail(table->source, table->start,
                           "'%s' already %s in line %d; a plan has one transplant for each",
                           pool_id(rows->pool, from->gives ? arc.from : arc.to),
                           from->gives ? "gives" : "receives",
                           source_line(table->source, from->gives ? from->gives : to->receives));
    from->gives = to->receives = table->start;
    from->to = arc.to;
    return true;
}

/* Nobody receives twice, so the way from `first` ends, or leads back to it. */
static bool follow(const Rows *rows, Draft *draft, int first)
{
    const char *at = rows->links[first].gives;
    for (int v = first; draft_extend(draft, at, v); v = rows->links[v].to)
        if (!rows->links[v].gives || rows->links[v].to == first)
            return draft_close(draft, at);
    return false;
}

static bool join_rows(const Rows *rows, Matching *plan)
{
    const Pool *pool = rows->pool;
    const Link *links = rows->links;
    for (int v = 0; v < pool_size(pool); v++)
        if (links[v].gives && !links[v].receives && !pool_is_ndd(pool, v))
            return source_fail(rows->table.source, links[v].gives,
                               "the pair '%s' gives but does not receive; add the missing row",
                               pool_id(pool, v));
    Draft draft = draft_begin(rows->table.source, pool, plan);
    bool ok = true;
    for (int chains = 1; chains >= 0; chains--)
        for (int v = 0; ok && v < pool_size(pool); v++)
            if (links[v].gives && !draft.owners[v] && pool_is_ndd(pool, v) == chains)
                ok = follow(rows, &draft, v);
    draft_free(&draft);
    matching_sort(plan);
    return ok;
}

static bool read_rows(const Table *header, const Pool *pool, int column, bool by_donor,
                      Matching *plan)
{
    Rows rows = {.pool = pool, .column = column, .by_donor = by_donor};
    rows.links = NEW(Link, pool_size(pool));
    plan->count = 0;
    bool ok = table_open(&rows.table, header->source, &columns);
    while (ok && table_next(&rows.table))
        ok = read_row(&rows);
    ok = ok && !rows.table.failed && join_rows(&rows, plan);
    table_free(&rows.table);
    free(rows.links);
    return ok;
}

/* Under "donor" our own results have the pair, and a programme's list has the donor. Where neither
 * reading gives a plan, the fault is that of the likelier. */
static bool read_donor_column(const Table *header, const Pool *pool, Matching *plan)
{
    bool ours = header->columns[STAGE] >= 0 || header->columns[GIVING_DONOR] >= 0;
    bool by_donor = pool->donors.count && !ours;
    if (read_rows(header, pool, DONOR, by_donor, plan))
        return true;
    Error first = *header->source->error;
    if (pool->donors.count && read_rows(header, pool, DONOR, !by_donor, plan))
        return true;
    *header->source->error = first;
    return false;
}

bool plan_read_table(const Source *source, const Pool *pool, Matching *plan)
{
    Table header;
    bool ok = table_open(&header, source, &columns);
    if (ok && header.columns[FROM] >= 0)
        ok = read_rows(&header, pool, FROM, false, plan);
    else if (ok && header.columns[DONOR] >= 0)
        ok = read_donor_column(&header, pool, plan);
    else if (ok && header.columns[GIVING_DONOR] >= 0)
        ok = read_rows(&header, pool, GIVING_DONOR, true, plan);
    else if (ok)
        ok = source_fail(source, header.start, "no column says who gives; %s", columns.advice);
    if (ok && !plan->count)
        ok = source_fail(source, NULL, "the table has no planned transplant; add a row for each%s",
                         header.columns[STAGE] >= 0 ? ", with the stage plan" : "");
    table_free(&header);
    return ok;
}
