/* The statistics of a result or an event. */
#include "io/reports/json_values.h"

static void add_paper(const Json *json, const Stats *stats)
{
    json_key(json, "paper");
    if (stats_paper(stats, PAPER_TOTAL_SECONDS) < 0) {
        text_add(json->out, "null");
        return;
    }
    for (PaperFigure figure = 0; figure < PAPER_COUNT; figure++)
        text_printf(json->out, "%s\"%s\": %.*f", figure ? ", " : "{", paper_names[figure],
                    figure < PAPER_FIRST_STAGE ? 6 : 0, stats_paper(stats, figure));
    text_add(json->out, "}");
}

void json_stats(const Json *json, const Stats *stats)
{
    const Json inner = {.out = json->out, .gap = " "};
    const Json lines = {.out = json->out, .gap = json->gap[0] == '\n' ? "\n    " : " "};
    json_key(json, "stats");
    text_printf(json->out, "{\"seconds\": %.6f", stats->seconds);
    json_count(&inner, "first_stage_iterations", stats->first_stage_iterations);
    json_count(&inner, "second_stage_iterations", stats->second_stage_iterations);
    json_count(&inner, "dominated", stats->dominated);
    json_count(&inner, "raised", stats->raised);
    json_count(&inner, "tree_nodes", stats->tree_nodes);
    for (int part = 0; part < PART_COUNT; part++) {
        json_key(&lines, part_names[part]);
        text_printf(json->out, "{\"seconds\": %.6f, \"calls\": %ld, \"successes\": %ld}",
                    stats->parts[part].seconds, stats->parts[part].calls,
                    stats->parts[part].successes);
    }
    add_paper(&lines, stats);
    text_add(json->out, "}");
}
