/* generate: a random pool. */
#include "model/generate.h"

#include "cli/output.h"

#include <stdio.h>

Outcome command_generate(const Arguments *arguments, Error *error)
{
    if (!arguments_have(arguments, OPTION_PAIRS)) {
        error_set(error, "generate needs --pairs N; try 'kepscope generate --pairs 50 --ndds 2'");
        return OUTCOME_BAD_USAGE;
    }
    int pairs = 0, ndds = 0;
    Settings chosen = settings_default();
    if (!arguments_number(arguments, OPTION_PAIRS, 1, MAX_VERTICES, &pairs, error) ||
        !arguments_number(arguments, OPTION_NDDS, 0, MAX_VERTICES - pairs, &ndds, error) ||
        !arguments_settings(arguments, &chosen, error) || !output_check_pool(arguments, error))
        return OUTCOME_BAD_USAGE;
    Study study = {.settings = settings_default()};
    if (!generate_pool(pairs, ndds, chosen.seed, &study.pool, error))
        return OUTCOME_FAILED;
    char recipe[100];
    snprintf(recipe, sizeof recipe, "kepscope generate --pairs %d --ndds %d --seed %d", pairs, ndds,
             chosen.seed);
    bool ok = output_pool(arguments, &study, recipe, error);
    study_free(&study);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
