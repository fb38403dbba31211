#include "io/formats/ignored_columns.h"

#include "io/text/spelling.h"

#define SUSPECT_WORDS                                                                              \
    "ndd *altruis *nondirected *samaritan bridge active inactive *withdr *suspend *exclu *eligib " \
    "available *refus *declin *veto *reject *forbid blocked"
#define SUSPECT_VALUES "|inactive|withdrawn|suspended|on hold|excluded|removed|rejected|declined|"

/* What the cells of one ignored column have shown so far. */
typedef struct {
    int place;
    Heading heading;
    bool suspect_heading;
    unsigned first_hash;
    bool varies, yes, no, others, suspect_value;
} Survey;

typedef struct {
    Survey *items;
    int count, capacity;
} SurveyList;

static SurveyList list_ignored(const Table *header, const Columns *wanted, const Suspects *suspects)
{
    SurveyList list = {0};
    for (int place = 0; place < header->width; place++) {
        const char *text = table_cell_at(header, place);
        Heading heading = heading_parse(text);
        if (!table_ignores(header, place, wanted) || heading_has(&heading, REMARK_WORDS))
            continue;
        bool suspect =
            heading_has(&heading, SUSPECT_WORDS) || heading_has(&heading, suspects->words);
        PUSH(&list, (Survey){.place = place, .heading = heading, .suspect_heading = suspect});
    }
    return list;
}

static void survey_cell(Survey *survey, const char *cell, bool first, const Suspects *suspects)
{
    unsigned hash = text_hash(cell);
    if (!first && hash == survey->first_hash)
        return;
    survey->first_hash = first ? hash : survey->first_hash;
    survey->varies |= !first;
    bool flag = false, digit = *cell >= '0' && *cell <= '9';
    if (!*cell)
        survey->no = true;
    else if (!survey->others && (!digit || suspects->digits) && spelling_to_flag(cell, &flag))
        *(flag ? &survey->yes : &survey->no) = true;
    else if (!survey->others)
        survey->others = !spelling_is_missing(cell);
    survey->suspect_value |=
        !digit && (spelling_is_ndd(cell) || spelling_is_one_of(cell, SUSPECT_VALUES));
    survey->suspect_value |= suspects->cell && suspects->cell(&survey->heading, cell);
}

static bool is_suspect(const Survey *survey, const Suspects *suspects)
{
    return survey->suspect_value || (survey->suspect_heading && survey->varies) ||
           (suspects->flags && survey->yes && survey->no && !survey->others);
}

bool ignored_columns_check(Reader *reader, const Table *header, const Columns *wanted,
                           const Suspects *suspects)
{
    SurveyList list = list_ignored(header, wanted, suspects);
    Table rows = table_again(header);
    for (bool first = true; list.count && table_next(&rows);) {
        /* Neither a rule under the header nor a line of totals tells what a column holds. */
        if (table_is_rule(&rows) || !table_has_wanted_cell(&rows, header))
            continue;
        for (int i = 0; i < list.count; i++)
            survey_cell(&list.items[i], table_cell_at(&rows, list.items[i].place), first, suspects);
        first = false;
    }
    table_free(&rows);
    bool ok = !rows.failed;
    for (int i = 0; ok && i < list.count; i++)
        if (is_suspect(&list.items[i], suspects))
            ok = source_fail(header->source, header->header,
                             "the column '%.60s' may change who can give to whom, but its meaning "
                             "is not known; %s, or add the word 'note' to its heading to have it "
                             "ignored",
                             table_cell_at(header, list.items[i].place), suspects->advice);
    free(list.items);
    if (ok)
        reader_warn_of_columns(reader, header, wanted);
    return ok;
}
