/* PRA, blood groups, ages, risks and scores, as people and their programs spell them. */
#include "io/formats/reader.h"

#include "io/text/spelling.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

enum { OLDEST_AGE = 130 };

/* Rounded, or 0.28 would become 28.000000000000004. */
double percent_of(double fraction)
{
    return round(fraction * 1e11) / 1e9;
}

void percent_in_plain(Text *plain, const char *cell)
{
    text_clear(plain);
    for (const char *at = cell; *at; at++) {
        /* Several languages put a no-break space before the percent sign. */
        const char *after = skip_prefix(at, "\xc2\xa0");
        after = after ? after : skip_prefix(at, "\xe2\x80\xaf");
        text_add_bytes(plain, after ? " " : *at == ',' ? "." : at, 1);
        at = after ? after - 1 : at;
    }
}

bool read_pra(const Source *source, const char *at, const char *value, PraUnit unit, Vertex *vertex)
{
    if (vertex->ndd)
        return true;
    char digits[WORD_BYTES];
    size_t length = strlen(value);
    if (length && value[length - 1] == '%') {
        unit = PRA_PERCENT;
        for (length--; length && value[length - 1] == ' ';)
            length--;
    }
    snprintf(digits, sizeof digits, "%.*s", (int)MIN(length, sizeof digits - 1), value);
    double pra = 0;
    bool fraction = unit == PRA_FRACTION;
    if (length >= sizeof digits || !text_to_double(digits, &pra) || pra < 0 ||
        pra > (fraction ? 1 : 100))
        return source_fail(source, at, "the PRA cannot be '%.60s'; use %s", value,
                           fraction ? "a fraction from 0 to 1" : "a percentage from 0 to 100");
    vertex->has_pra = true;
    vertex->pra = fabs(fraction ? percent_of(pra) : pra);
    return true;
}

bool parse_blood(const char *value, Blood *blood)
{
    static const char *const rhesus = "||+|-|\u2212|pos|neg|positive|negative|+ve|-ve|";
    char group[3] = "";
    /* Much of Europe writes group O as a zero. */
    if (*value == '0' || toupper((unsigned char)*value) == 'O') {
        group[0] = 'O';
        value++;
    } else {
        if (toupper((unsigned char)*value) == 'A') {
            group[0] = *value++;
            value += *value == '1' || *value == '2';
        }
        if (toupper((unsigned char)*value) == 'B')
            group[strlen(group)] = *value++;
    }
    value = skip_space(value);
    const char *after = skip_prefix(value, "Rh");
    if (after)
        value = skip_space(after + strspn(after, " (Dd)"));
    return spelling_is_one_of(value, rhesus) && blood_parse(group, blood);
}

bool read_accepted_groups(const char *list, Tissue *tissue, Error *error)
{
    if (spelling_is_missing(list))
        return true;
    while (*list) {
        size_t length = strcspn(list, " \t\n,;./");
        char word[WORD_BYTES];
        snprintf(word, sizeof word, "%.*s", (int)MIN(length, sizeof word - 1), list);
        list += MAX(length, 1);
        Blood group;
        if (spelling_is_one_of(word, "||and|or|no|"))
            continue;
        /* To accept A2 is not to accept all of A, and a donor's subtype is not kept. */
        if (strpbrk(word, "12") || !parse_blood(word, &group))
            return error_set(error,
                             "an acceptable blood group cannot be '%s'; list any of O, A, B and AB",
                             word);
        tissue->accepted |= 1U << group;
    }
    return true;
}

Blood read_blood(Reader *reader, const Source *source, const char *at, const char *value)
{
    Blood blood = BLOOD_UNKNOWN;
    if (!parse_blood(value, &blood) && !spelling_is_missing(value))
        reader_note_odd(reader, ODD_BLOOD, source, at, value);
    return blood;
}

double read_age(Reader *reader, const Source *source, const char *at, const char *value)
{
    double age = 0;
    if (spelling_to_number(value, &age) && age >= 0 && age <= OLDEST_AGE)
        return fabs(age);
    if (!spelling_is_missing(value))
        reader_note_odd(reader, ODD_AGE, source, at, value);
    return 0;
}

Risk read_risk(Reader *reader, const Table *table, int column)
{
    const Source *source = table->source;
    const char *at = table->start, *value = table_cell(table, column);
    Risk risk = {0};
    if (spelling_is_missing(value))
        return risk;
    Text plain = {0};
    percent_in_plain(&plain, value);
    if (table->units[column] == UNIT_PERCENT && !strchr(value, '%'))
        text_add(&plain, "%");
    if (!risk_parse(text_string(&plain), &risk)) {
        reader_note_odd(reader, ODD_RISK, source, at, value);
        if (!reader->report.bad_risk) {
            Error error;
            error_set(&error, "the risk cannot be '%.60s'; %s", value, RISK_ADVICE);
            error_locate(&error, source_label(source).message, source_line(source, at));
            reader->report.bad_risk = memory_string(error.message);
        }
    }
    text_free(&plain);
    return risk;
}

double read_score(Reader *reader, const Source *source, const char *at, const char *value)
{
    double score = 0;
    if (spelling_to_number(value, &score) && score < HUGE_VAL) {
        reader->report.had_scores = true;
        if (score >= 1 && strchr(value, ',') && spelling_doubtful_mark(value))
            reader_note_odd(reader, ODD_MARK, source, at, value);
        return score == 0 ? 0 : score; /* not -0 */
    }
    if (!spelling_is_missing(value))
        reader_note_odd(reader, ODD_SCORE, source, at, value);
    return DEFAULT_SCORE;
}

bool read_ndd_flag(const Table *table, int column, bool *ndd)
{
    const char *cell = table_cell(table, column);
    *ndd = spelling_is_ndd(cell);
    return *ndd || spelling_is_missing(cell) || spelling_to_flag(cell, ndd) ||
           source_fail(table->source, table->start,
                       "'%.60s' does not say whether this is a non-directed donor; write yes or no",
                       cell);
}

const char *score_in_table(Reader *reader, Table *table, const char *cell, int first_place,
                           int last_place)
{
    char mark = spelling_doubtful_mark(cell);
    if (!mark)
        return cell;
    char decimal = table_decimal_mark(table, first_place, last_place);
    /* Where semicolons part the cells, points often part thousands. */
    if (!decimal && (mark == ',' || table->delimiter == ';'))
        reader_note_odd(reader, ODD_MARK, table->source, table->start, cell);
    const char *at = strchr(cell, mark);
    text_clear(&reader->scratch);
    text_printf(&reader->scratch, "%.*s%s%s", (int)(at - cell), cell,
                decimal && decimal != mark ? "" : ".", at + 1);
    return text_string(&reader->scratch);
}
