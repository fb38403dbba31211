/* The statistics of a result or an event. */
#include "io/reports/json_values.h"

void json_stats(const Json *json, const Stats *stats)
{
    const Json inner = {.out = json->out, .gap = " "};
    json_key(json, "stats");
    text_printf(json->out, "{\"seconds\": %.6f", stats->seconds);
    json_count(&inner, "first_stage_iterations", stats->first_stage_iterations);
    json_count(&inner, "second_stage_iterations", stats->second_stage_iterations);
    json_count(&inner, "dominated", stats->dominated);
    json_count(&inner, "raised", stats->raised);
    json_count(&inner, "tree_nodes", stats->tree_nodes);
    for (int part = 0; part < PART_COUNT; part++) {
        json_key(json->gap[0] == '\n' ? &(Json){.out = json->out, .gap = "\n    "} : &inner,
                 part_names[part]);
        text_printf(json->out, "{\"seconds\": %.6f, \"calls\": %ld, \"successes\": %ld}",
                    stats->parts[part].seconds, stats->parts[part].calls,
                    stats->parts[part].successes);
    }
    text_add(json->out, "}");
}
