#include "cli/sweep/row.h"

#include "cli/sweep/digest.h"
#include "io/write.h"

#include <inttypes.h>
#include <strings.h>

typedef enum {
    COLUMN_ARC_COUNT,
    COLUMN_DETERMINISTIC,
    COLUMN_PLANNED,
    COLUMN_GUARANTEE,
    COLUMN_UPPER_BOUND,
    COLUMN_RECOVERED,
    COLUMN_SENSITIZED_TOTAL,
    COLUMN_SENSITIZED_PLANNED,
    COLUMN_SENSITIZED_RECOVERED,
    COLUMN_SENSITIZED_SHARE,
    COLUMN_SECONDS,
    COLUMN_PLANS,
    COLUMN_SCENARIOS,
    COLUMN_DOMINATED,
    COLUMN_RAISED,
    COLUMN_TREE_NODES,
    COLUMN_PARTS, /* then seconds, calls and successes of each part */
    COLUMN_PAPER = COLUMN_PARTS + 3 * PART_COUNT, /* a file may lack these */
    COLUMN_COUNT = COLUMN_PAPER + PAPER_COUNT
} Column;

/* Where the parts of a row start. */
enum {
    CELL_FILE,
    CELL_DIGEST,
    CELL_COUNTS,
    CELL_SETTINGS = CELL_COUNTS + 3,
    CELL_STATUS = CELL_SETTINGS + SETTING_COUNT,
    CELL_RESULT = CELL_STATUS + 2,
    CELL_CRITERIA = CELL_RESULT + COLUMN_COUNT
};

static const char *const column_names[COLUMN_PARTS] = {
    [COLUMN_ARC_COUNT] = "arc_budget_count",
    [COLUMN_DETERMINISTIC] = "deterministic",
    [COLUMN_PLANNED] = "planned",
    [COLUMN_GUARANTEE] = "guarantee",
    [COLUMN_UPPER_BOUND] = "upper_bound",
    [COLUMN_RECOVERED] = "recovered",
    [COLUMN_SENSITIZED_TOTAL] = "sensitized_total",
    [COLUMN_SENSITIZED_PLANNED] = "sensitized_planned",
    [COLUMN_SENSITIZED_RECOVERED] = "sensitized_recovered",
    [COLUMN_SENSITIZED_SHARE] = "sensitized_share",
    [COLUMN_SECONDS] = "seconds",
    [COLUMN_PLANS] = "first_stage_iterations",
    [COLUMN_SCENARIOS] = "second_stage_iterations",
    [COLUMN_DOMINATED] = "dominated",
    [COLUMN_RAISED] = "raised",
    [COLUMN_TREE_NODES] = "tree_nodes",
};

/* The criteria whose values no other column has. */
static const CriterionId valued[] = {
    CRITERION_SCORE,     CRITERION_EXPECTED, CRITERION_TWO_WAYS,          CRITERION_THREE_WAYS,
    CRITERION_BACK_ARCS, CRITERION_UK_SCORE, CRITERION_EXPECTED_FALLBACKS};

static void write_heading(Text *out, const char *prefix, const char *name)
{
    text_printf(out, ",%s", prefix);
    for (const char *letter = name; *letter; letter++)
        text_add_bytes(out, *letter == '-' ? "_" : letter, 1);
}

void row_write_header(Text *out)
{
    text_add(out, "file,digest,pairs,ndds,arcs");
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        write_heading(out, "", setting_table[id].name);
    text_add(out, ",status,ties_settled");
    for (Column column = 0; column < COLUMN_PARTS; column++)
        text_printf(out, ",%s", column_names[column]);
    for (Part part = 0; part < PART_COUNT; part++) {
        const char *name = part_names[part];
        text_printf(out, ",%s_seconds,%s_calls,%s_successes", name, name, name);
    }
    for (PaperFigure figure = 0; figure < PAPER_COUNT; figure++)
        write_heading(out, "paper_", paper_names[figure]);
    text_add(out, ",criteria,levels_proved,required_patients,vertex_risk,arc_risk");
    for (int i = 0; i < COUNT_OF(valued); i++)
        write_heading(out, "plan_", criterion_table[valued[i]].name);
    text_add(out, "\n");
}

bool row_needs_column(int column)
{
    return column < CELL_RESULT + COLUMN_PAPER;
}

int row_criteria_column(void)
{
    return CELL_CRITERIA;
}

void row_write_pool(Text *out, const char *name, const Study *study, const Settings *settings)
{
    const Pool *pool = &study->pool;
    Text safe = {0};
    text_add_printable(&safe, name);
    write_csv_field(out, text_string(&safe));
    text_free(&safe);
    /* The letter keeps a spreadsheet from taking the digest for a number. */
    text_printf(out, ",x%016" PRIx64 ",%d,%d,%d", sweep_digest(study, settings), pool->pairs,
                pool->ndds, pool->arcs.count);
}

static void write_number(Text *out, double number)
{
    if (number < 0)
        text_add(out, ",");
    else
        text_printf(out, ",%.*f", number == (double)(long)number ? 0 : 6, number);
}

static void write_result(Text *out, const Result *result)
{
    const Stats *stats = &result->stats;
    const Sensitized *sensitized = &result->sensitized;
    const double numbers[COLUMN_PARTS] = {
        [COLUMN_ARC_COUNT] = result->settings.arc_budget,
        [COLUMN_DETERMINISTIC] = result->deterministic,
        [COLUMN_PLANNED] = result->planned,
        [COLUMN_GUARANTEE] = result->guarantee,
        [COLUMN_UPPER_BOUND] = result->upper_bound,
        [COLUMN_RECOVERED] = result->recovered,
        [COLUMN_SENSITIZED_TOTAL] = sensitized->known ? sensitized->total : UNKNOWN,
        [COLUMN_SENSITIZED_PLANNED] = sensitized->known ? sensitized->planned : UNKNOWN,
        [COLUMN_SENSITIZED_RECOVERED] = sensitized->known ? sensitized->recovered : UNKNOWN,
        [COLUMN_SENSITIZED_SHARE] =
            sensitized->total ? (double)sensitized->recovered / sensitized->total : UNKNOWN,
        [COLUMN_SECONDS] = stats->seconds,
        [COLUMN_PLANS] = (double)stats->first_stage_iterations,
        [COLUMN_SCENARIOS] = (double)stats->second_stage_iterations,
        [COLUMN_DOMINATED] = (double)stats->dominated,
        [COLUMN_RAISED] = (double)stats->raised,
        [COLUMN_TREE_NODES] = (double)stats->tree_nodes,
    };
    text_printf(out, ",%s,%s", status_names[result->status],
                result->ties_settled ? "true" : "false");
    for (Column column = 0; column < COLUMN_PARTS; column++)
        write_number(out, numbers[column]);
    for (Part part = 0; part < PART_COUNT; part++) {
        write_number(out, stats->parts[part].seconds);
        write_number(out, (double)stats->parts[part].calls);
        write_number(out, (double)stats->parts[part].successes);
    }
    for (PaperFigure figure = 0; figure < PAPER_COUNT; figure++)
        write_number(out, stats_paper(stats, figure));
}

/* The digest vouches only for the data of the run's own criteria, so the others stay empty. */
static void write_criteria(Text *out, const Result *result)
{
    const Settings *settings = &result->settings;
    text_add(out, ",");
    criteria_format(&settings->criteria, out);
    text_printf(out, ",%d,%d,", result->levels_proved, result->required.count);
    bool risky = criteria_use_risks(&settings->criteria);
    if (risky)
        risk_format(settings->risks.vertex, out);
    text_add(out, ",");
    if (risky)
        risks_format_arc(&settings->risks, out);
    for (int i = 0; i < COUNT_OF(valued); i++) {
        int level = criteria_find(&settings->criteria, valued[i]);
        write_number(out, level < 0 ? UNKNOWN : result->values[level]);
    }
}

void row_write_run(Text *out, const Settings *settings, const Result *result)
{
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        text_add(out, ",");
        settings_format(settings, id, out);
    }
    write_result(out, result);
    write_criteria(out, result);
    text_add(out, "\n");
}

/* A run's time is the one number that always has decimals. */
bool row_has_decimal_commas(const char *const *cells)
{
    const char *comma = strrchr(cells[CELL_RESULT + COLUMN_SECONDS], ',');
    return comma && !strchr(comma, '.');
}

/* The length of a separator of thousands at `at`, or 0. */
static size_t separator_length(const char *cell, const char *at, char decimal_mark)
{
    static const char *const separators[] = {",", ".", " ", "'", "\u00a0", "\u202f", "\u2019"};
    for (int i = 0; at > cell && *cell != '0' && *at != decimal_mark && i < COUNT_OF(separators);
         i++) {
        size_t length = strlen(separators[i]);
        if (strncmp(at, separators[i], length) == 0 && strspn(at + length, "0123456789") == 3)
            return length;
    }
    return 0;
}

/* Reads 1234.5 also as 1,234.50 or 1 234,5, and takes a percent sign off. */
static bool read_number(const char *cell, char decimal_mark, double *number, bool *percent)
{
    Text plain = {0};
    const char *at = cell;
    for (; *at && *at != '%'; at++) {
        at += separator_length(cell, at, decimal_mark);
        text_add_bytes(&plain, *at == ',' ? "." : at, 1);
    }
    *percent = *at == '%';
    while (*percent && plain.count && strchr(" \u00a0\u202f", plain.items[plain.count - 1]))
        plain.items[--plain.count] = '\0';
    bool ok = !at[*percent] && text_to_double(text_string(&plain), number);
    text_free(&plain);
    return ok;
}

static bool read_figure(const char *cell, char decimal_mark, double *figure, Error *error)
{
    bool percent = false;
    *figure = UNKNOWN;
    if (*cell && !read_number(cell, decimal_mark, figure, &percent))
        return error_set(error, "'%.60s' is not a number", cell);
    *figure /= percent ? 100 : 1;
    return true;
}

static bool read_setting(Settings *settings, SettingId id, const char *cell, char decimal_mark,
                         Error *error)
{
    double number;
    bool percent;
    if (!read_number(cell, decimal_mark, &number, &percent))
        return settings_set(settings, id, cell, error);
    Text value = {0};
    if (id == SETTING_ARC_BUDGET && !percent && number > 0 && number < 1)
        text_printf(&value, "%.12g%%", 100 * number); /* what 5% is worth to a spreadsheet */
    else
        text_printf(&value, "%.17g%s", number, percent ? "%" : "");
    bool ok = settings_set(settings, id, text_string(&value), error);
    text_free(&value);
    return ok;
}

static bool read_run(const char *const *cells, char decimal_mark, Row *row, Error *error)
{
    double counts[CELL_SETTINGS - CELL_COUNTS];
    for (int i = 0; i < COUNT_OF(counts); i++)
        if (!read_figure(cells[CELL_COUNTS + i], decimal_mark, &counts[i], error))
            return false;
    row->settings = settings_default();
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (!read_setting(&row->settings, id, cells[CELL_SETTINGS + id], decimal_mark, error))
            return false;
    if (*cells[CELL_CRITERIA] &&
        !criteria_set(&row->settings.criteria, cells[CELL_CRITERIA], error))
        return false;
    Text pool = {0};
    write_csv_field(&pool, cells[CELL_FILE]);
    text_printf(&pool, ",%s,%.17g,%.17g,%.17g", cells[CELL_DIGEST], counts[0], counts[1],
                counts[2]);
    row->pool = pool.items;
    return true;
}

bool row_parse(const char *const *cells, Row *row, Error *error)
{
    Figures *figures = &row->figures;
    char decimal_mark = row_has_decimal_commas(cells) ? ',' : '.';
    const char *status = cells[CELL_STATUS];
    bool optimal = strcasecmp(status, status_names[STATUS_OPTIMAL]) == 0;
    if (!optimal && strcasecmp(status, status_names[STATUS_TIME_LIMIT]) != 0)
        return error_set(error, "its status is '%.60s'", status);
    if (!*cells[CELL_RESULT + COLUMN_PAPER - 1])
        return error_set(error, "it ends too soon");
    double numbers[COLUMN_COUNT];
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (!read_figure(cells[CELL_RESULT + column], decimal_mark, &numbers[column], error))
            return false;
    *figures = (Figures){.optimal = optimal,
                         .guarantee = numbers[COLUMN_GUARANTEE],
                         .upper_bound = numbers[COLUMN_UPPER_BOUND],
                         .sensitized_share = numbers[COLUMN_SENSITIZED_SHARE],
                         .seconds = numbers[COLUMN_SECONDS],
                         .plans = numbers[COLUMN_PLANS],
                         .scenarios = numbers[COLUMN_SCENARIOS]};
    for (Part part = 0; part < PART_COUNT; part++)
        figures->part_seconds[part] = numbers[COLUMN_PARTS + 3 * part];
    COPY(figures->paper, numbers + COLUMN_PAPER, PAPER_COUNT);
    return read_run(cells, decimal_mark, row, error);
}
