/* generate: a random pool. */
#include "model/generate.h"

#include "base/memory.h"
#include "cli/output.h"

enum { PAIRS_PER_NDD = 20 };

static bool read_profile(const char *name, Profile *profile, Error *error)
{
    for (*profile = 0; *profile < PROFILE_COUNT; ++*profile)
        if (!name || strcmp(name, profile_names[*profile]) == 0)
            return true;
    Text names = {0};
    text_add_choices(&names, profile_names, PROFILE_COUNT);
    error_set(error, "profile cannot be '%.60s'; use %s", name, text_string(&names));
    text_free(&names);
    return false;
}

Outcome command_generate(const Arguments *arguments, Error *error)
{
    if (!arguments_have(arguments, OPTION_PAIRS)) {
        error_set(error, "generate needs --pairs N; try 'kepscope generate --pairs 50 --ndds 2'");
        return OUTCOME_BAD_USAGE;
    }
    int pairs = 0, ndds = 0;
    Profile profile;
    Settings chosen = settings_default();
    if (!arguments_number(arguments, OPTION_PAIRS, 1, MAX_VERTICES, &pairs, error) ||
        !read_profile(arguments->values[OPTION_PROFILE], &profile, error))
        return OUTCOME_BAD_USAGE;
    if (profile == PROFILE_SPARSE)
        ndds = MIN((pairs + PAIRS_PER_NDD - 1) / PAIRS_PER_NDD, MAX_VERTICES - pairs);
    if (!arguments_number(arguments, OPTION_NDDS, 0, MAX_VERTICES - pairs, &ndds, error) ||
        !arguments_settings(arguments, &chosen, error) || !output_check_pool(arguments, error))
        return OUTCOME_BAD_USAGE;
    Study study = {.settings = settings_default()};
    if (!generate_profile(profile, pairs, ndds, chosen.seed, &study.pool, error))
        return OUTCOME_FAILED;
    Text recipe = {0};
    text_printf(&recipe, "kepscope generate --pairs %d --ndds %d --seed %d", pairs, ndds,
                chosen.seed);
    if (profile != PROFILE_DENSE)
        text_printf(&recipe, " --profile %s", profile_names[profile]);
    bool ok = output_pool(arguments, &study, text_string(&recipe), error);
    text_free(&recipe);
    study_free(&study);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
