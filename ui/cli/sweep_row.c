/* The CSV row of one run: which pool, which settings, and then the result. Only the file's name is
 * quoted and a row is one line, so the result's columns can be counted from the line's end. */
#include "cli/sweep.h"
#include "io/write.h"

#include <inttypes.h>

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
    return digest_arcs(digest_arcs(digest, &study->pool.arcs), &study->pins.arcs);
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

/* Cuts the last field off the line, or returns NULL. */
static const char *take_field(char *line)
{
    char *comma = strrchr(line, ',');
    if (!comma)
        return NULL;
    *comma = '\0';
    return comma + 1;
}

bool row_parse(char *line, Figures *figures)
{
    line[strcspn(line, "\r\n")] = '\0';
    double numbers[COLUMN_COUNT];
    for (int column = COLUMN_COUNT - 1; column >= 0; column--) {
        const char *field = take_field(line);
        numbers[column] = UNKNOWN;
        if (!field || (*field && !text_to_double(field, &numbers[column])))
            return false;
    }
    const char *status = take_field(line) ? take_field(line) : NULL; /* past ties_settled */
    if (!status)
        return false;
    *figures = (Figures){.optimal = strcmp(status, status_names[STATUS_OPTIMAL]) == 0,
                         .guarantee = numbers[COLUMN_GUARANTEE],
                         .sensitized_share = numbers[COLUMN_SENSITIZED_SHARE],
                         .seconds = numbers[COLUMN_SECONDS],
                         .plans = numbers[COLUMN_PLANS],
                         .scenarios = numbers[COLUMN_SCENARIOS]};
    for (Part part = 0; part < PART_COUNT; part++)
        figures->part_seconds[part] = numbers[COLUMN_PARTS + 3 * part];
    return figures->optimal || strcmp(status, status_names[STATUS_TIME_LIMIT]) == 0;
}
