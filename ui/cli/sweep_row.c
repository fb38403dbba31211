/* The CSV row of one run: which pool, which settings, and then the result. */
#include "cli/sweep.h"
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
    COLUMN_COUNT = COLUMN_PARTS + 3 * PART_COUNT
} Column;

/* Where the parts of a row start. */
enum {
    CELL_FILE,
    CELL_DIGEST,
    CELL_COUNTS,
    CELL_SETTINGS = CELL_COUNTS + 3,
    CELL_STATUS = CELL_SETTINGS + SETTING_COUNT,
    CELL_RESULT = CELL_STATUS + 2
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

void row_write_header(Text *out)
{
    text_add(out, "file,digest,pairs,ndds,arcs");
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        text_add(out, ",");
        for (const char *letter = setting_table[id].name; *letter; letter++)
            text_add_bytes(out, *letter == '-' ? "_" : letter, 1);
    }
    text_add(out, ",status,ties_settled");
    for (Column column = 0; column < COLUMN_PARTS; column++)
        text_printf(out, ",%s", column_names[column]);
    for (Part part = 0; part < PART_COUNT; part++) {
        const char *name = part_names[part];
        text_printf(out, ",%s_seconds,%s_calls,%s_successes", name, name, name);
    }
    text_add(out, "\n");
}

/* One step of FNV-1a. */
static uint64_t digest_number(uint64_t digest, int number)
{
    return (digest ^ (uint32_t)number) * 0x100000001b3U;
}

static uint64_t digest_arcs(uint64_t digest, const ArcList *arcs)
{
    digest = digest_number(digest, arcs->count);
    for (int i = 0; i < arcs->count; i++)
        digest = digest_number(digest_number(digest, arcs->items[i].from), arcs->items[i].to);
    return digest;
}

/* Of all in a file that bears on a row, so that the rows of a file since edited are not trusted. */
static uint64_t study_digest(const Study *study)
{
    uint64_t digest = 0xcbf29ce484222325U;
    for (int v = 0; v < pool_size(&study->pool); v++) {
        const Vertex *vertex = &study->pool.vertices.items[v];
        digest = digest_number(digest, vertex->ndd + 2 * scenario_has_vertex(&study->pins, v));
        digest = digest_number(digest, vertex->has_pra ? (int)(vertex->pra * 1e6) : UNKNOWN);
    }
    digest = digest_arcs(digest_arcs(digest, &study->pool.arcs), &study->pins.arcs);
    /* Without such arcs the digest is as it always was, so that older rows still count. */
    return study->pins.stranded.count ? digest_arcs(digest, &study->pins.stranded) : digest;
}

void row_write_pool(Text *out, const Input *input)
{
    const Pool *pool = &input->study.pool;
    Text name = {0};
    text_add_printable(&name, input->name);
    write_csv_field(out, text_string(&name));
    text_free(&name);
    /* The letter keeps a spreadsheet from taking the digest for a number. */
    text_printf(out, ",x%016" PRIx64 ",%d,%d,%d", study_digest(&input->study), pool->pairs,
                pool->ndds, pool->arcs.count);
}

void row_write_settings(Text *out, const Settings *settings)
{
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        text_add(out, ",");
        settings_format(settings, id, out);
    }
}

static void write_number(Text *out, double number)
{
    if (number < 0)
        text_add(out, ",");
    else
        text_printf(out, ",%.*f", number == (double)(long)number ? 0 : 6, number);
}

void row_write_result(Text *out, const Result *result)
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

static bool read_key(const char *const *cells, char decimal_mark, Text *key, Error *error)
{
    write_csv_field(key, cells[CELL_FILE]);
    text_printf(key, ",%s", cells[CELL_DIGEST]);
    for (int cell = CELL_COUNTS; cell < CELL_SETTINGS; cell++) {
        double count;
        if (!read_figure(cells[cell], decimal_mark, &count, error))
            return false;
        text_printf(key, ",%.17g", count);
    }
    Settings settings = settings_default();
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (!read_setting(&settings, id, cells[CELL_SETTINGS + id], decimal_mark, error))
            return false;
    row_write_settings(key, &settings);
    return true;
}

bool row_parse(const char *const *cells, Text *key, Figures *figures, Error *error)
{
    char decimal_mark = row_has_decimal_commas(cells) ? ',' : '.';
    const char *status = cells[CELL_STATUS];
    bool optimal = strcasecmp(status, status_names[STATUS_OPTIMAL]) == 0;
    if (!optimal && strcasecmp(status, status_names[STATUS_TIME_LIMIT]) != 0)
        return error_set(error, "its status is '%.60s'", status);
    if (!*cells[CELL_RESULT + COLUMN_COUNT - 1])
        return error_set(error, "it ends too soon");
    double numbers[COLUMN_COUNT];
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (!read_figure(cells[CELL_RESULT + column], decimal_mark, &numbers[column], error))
            return false;
    *figures = (Figures){.optimal = optimal,
                         .guarantee = numbers[COLUMN_GUARANTEE],
                         .sensitized_share = numbers[COLUMN_SENSITIZED_SHARE],
                         .seconds = numbers[COLUMN_SECONDS],
                         .plans = numbers[COLUMN_PLANS],
                         .scenarios = numbers[COLUMN_SCENARIOS]};
    for (Part part = 0; part < PART_COUNT; part++)
        figures->part_seconds[part] = numbers[COLUMN_PARTS + 3 * part];
    return read_key(cells, decimal_mark, key, error);
}
