#include "model/settings.h"

#include "model/matching.h"

#include <limits.h>
#include <math.h>

const char *const policy_names[POLICY_COUNT] = {"full", "first-stage-only", "back-arcs",
                                                "keep-intact"};
const char *const method_names[METHOD_COUNT] = {"fast",   "basic",  "fbsa-mb",      "fbsa-me",
                                                "hsa-mb", "hsa-me", "benders-picef"};
const char *const first_stage_names[FIRST_STAGE_COUNT] = {"benders", "picef"};

const Setting setting_table[SETTING_COUNT] = {
    [SETTING_CYCLE_CAP] = {.name = "cycle-cap",
                           .letter = 'K',
                           .argument = "N",
                           .help = "most pairs in a cycle",
                           .accepts = "0 (no cycles) or 2 to 6"},
    [SETTING_CHAIN_CAP] = {.name = "chain-cap",
                           .letter = 'L',
                           .argument = "N",
                           .help = "most arcs in a chain",
                           .accepts = "0 (no chains) to 12"},
    [SETTING_VERTEX_BUDGET] = {.name = "vertex-budget",
                               .argument = "N",
                               .help = "most pairs and NDDs that may fail",
                               .accepts = "a count, 0 or more"},
    [SETTING_ARC_BUDGET] = {.name = "arc-budget",
                            .argument = "N|P%",
                            .help = "most arcs that may fail",
                            .accepts = "a count, or a percentage such as 5%"},
    [SETTING_POLICY] = {.name = "policy",
                        .argument = "NAME",
                        .help = "whom a repair may use",
                        .choices = policy_names,
                        .choice_count = POLICY_COUNT},
    [SETTING_METHOD] = {.name = "method",
                        .argument = "NAME",
                        .help = "how to find worst scenarios",
                        .choices = method_names,
                        .choice_count = METHOD_COUNT},
    [SETTING_FIRST_STAGE] = {.name = "first-stage",
                             .argument = "NAME",
                             .help = "how to find plans",
                             .choices = first_stage_names,
                             .choice_count = FIRST_STAGE_COUNT},
    [SETTING_SWITCH_AFTER] = {.name = "switch-after",
                              .argument = "N",
                              .help = "iterations before the hsa methods turn to SSF",
                              .accepts = "a count, 0 or more"},
    [SETTING_TIME_LIMIT] = {.name = "time-limit",
                            .argument = "S",
                            .help = "stop with the best result so far",
                            .accepts = "seconds above 0, or none"},
    [SETTING_SEED] = {.name = "seed",
                      .argument = "N",
                      .help = "seed of the random choices",
                      .accepts = "a whole number from 0 to 2147483647"},
    [SETTING_SENSITIZED] = {.name = "sensitized",
                            .argument = "P",
                            .help = "least PRA that counts as sensitized",
                            .accepts = "a percentage from 0 to 100"},
};

Settings settings_default(void)
{
    return (Settings){.cycle_cap = 3,
                      .chain_cap = 3,
                      .vertex_budget = 1,
                      .switch_after = 150,
                      .seed = 1,
                      .sensitized = 90};
}

int settings_find(const char *name, Error *error)
{
    const char *names[SETTING_COUNT];
    for (int id = 0; id < SETTING_COUNT; id++) {
        names[id] = setting_table[id].name;
        if (strcmp(name, names[id]) == 0)
            return id;
    }
    const char *nearest = text_nearest(name, names, SETTING_COUNT);
    Text all = {0};
    text_add_choices(&all, names, SETTING_COUNT);
    if (nearest)
        error_set(error, "unknown setting '%.60s'; did you mean '%s'?", name, nearest);
    else
        error_set(error, "unknown setting '%.60s'; use %s", name, text_string(&all));
    text_free(&all);
    return -1;
}

static bool read_count(const char *value, int most, int *count)
{
    return text_to_int(value, count) && *count >= 0 && *count <= most;
}

/* The percent sign is optional. */
static bool read_percent(const char *value, double *percent)
{
    char digits[40];
    size_t length = strlen(value);
    if (length == 0 || length >= sizeof digits)
        return false;
    memcpy(digits, value, length + 1);
    if (digits[length - 1] == '%') {
        do
            digits[--length] = '\0';
        while (length && digits[length - 1] == ' ');
    }
    return text_to_double(digits, percent) && !signbit(*percent) && *percent <= 100;
}

static bool read_value(Settings *settings, SettingId id, const char *value)
{
    int choice = setting_table[id].choice_count - 1;
    while (choice >= 0 && strcmp(value, setting_table[id].choices[choice]) != 0)
        choice--;
    switch (id) {
    case SETTING_CYCLE_CAP:
        return read_count(value, MAX_CYCLE_CAP, &settings->cycle_cap) && settings->cycle_cap != 1;
    case SETTING_CHAIN_CAP:
        return read_count(value, MAX_CHAIN_CAP, &settings->chain_cap);
    case SETTING_VERTEX_BUDGET:
        return read_count(value, INT_MAX, &settings->vertex_budget);
    case SETTING_ARC_BUDGET:
        settings->arc_budget = 0;
        settings->arc_percent = 0;
        return strchr(value, '%') ? read_percent(value, &settings->arc_percent)
                                  : read_count(value, INT_MAX, &settings->arc_budget);
    case SETTING_POLICY:
        settings->policy = (Policy)choice;
        return choice >= 0;
    case SETTING_METHOD:
        settings->method = (Method)choice;
        return choice >= 0;
    case SETTING_FIRST_STAGE:
        settings->first_stage = (FirstStage)choice;
        return choice >= 0;
    case SETTING_SWITCH_AFTER:
        return read_count(value, INT_MAX, &settings->switch_after);
    case SETTING_TIME_LIMIT:
        settings->time_limit = 0;
        return strcmp(value, "none") == 0 ||
               (text_to_double(value, &settings->time_limit) && settings->time_limit > 0);
    case SETTING_SEED:
        return read_count(value, INT_MAX, &settings->seed);
    default:
        return read_percent(value, &settings->sensitized);
    }
}

bool settings_set(Settings *settings, SettingId id, const char *value, Error *error)
{
    Settings changed = *settings;
    if (read_value(&changed, id, value)) {
        *settings = changed;
        return true;
    }
    const Setting *setting = &setting_table[id];
    Text choices = {0};
    text_add_choices(&choices, setting->choices, setting->choice_count);
    error_set(error, "%s cannot be '%.60s'; use %s", setting->name, value,
              setting->accepts ? setting->accepts : text_string(&choices));
    text_free(&choices);
    return false;
}

static void format_percent(Text *text, double percent)
{
    text_add_real(text, percent);
    text_add(text, "%");
}

void settings_format(const Settings *settings, SettingId id, Text *text)
{
    const int whole[SETTING_COUNT] = {
        [SETTING_CYCLE_CAP] = settings->cycle_cap,
        [SETTING_CHAIN_CAP] = settings->chain_cap,
        [SETTING_VERTEX_BUDGET] = settings->vertex_budget,
        [SETTING_ARC_BUDGET] = settings->arc_budget,
        [SETTING_POLICY] = (int)settings->policy,
        [SETTING_METHOD] = (int)settings->method,
        [SETTING_FIRST_STAGE] = (int)settings->first_stage,
        [SETTING_SWITCH_AFTER] = settings->switch_after,
        [SETTING_SEED] = settings->seed,
    };
    if (setting_table[id].choices)
        text_add(text, setting_table[id].choices[whole[id]]);
    else if (id == SETTING_ARC_BUDGET && settings->arc_percent > 0)
        format_percent(text, settings->arc_percent);
    else if (id == SETTING_TIME_LIMIT && settings->time_limit > 0)
        text_add_real(text, settings->time_limit);
    else if (id == SETTING_TIME_LIMIT)
        text_add(text, "none");
    else if (id == SETTING_SENSITIZED)
        text_add_real(text, settings->sensitized);
    else
        text_printf(text, "%d", whole[id]);
}

bool settings_check_method(const Settings *settings, Error *error)
{
    if (settings->policy == POLICY_KEEP_INTACT && settings->method != METHOD_FAST)
        return error_set(error,
                         "method %s cannot serve policy keep-intact, under which one more "
                         "failure can help; use method fast",
                         method_names[settings->method]);
    return true;
}

bool settings_check(const Settings *settings, Error *error)
{
    bool by_exchange =
        settings->policy == POLICY_BACK_ARCS || settings->policy == POLICY_KEEP_INTACT;
    if (by_exchange && settings->first_stage == FIRST_STAGE_PICEF)
        return error_set(error,
                         "first-stage picef cannot serve policy %s, as it does not "
                         "tell one chain from another; use first-stage benders",
                         policy_names[settings->policy]);
    if (settings->first_stage == FIRST_STAGE_PICEF &&
        criteria_find(&settings->criteria, CRITERION_GUARANTEE) > 0)
        return error_set(error, "first-stage picef cannot serve criteria that come before the "
                                "guarantee; use first-stage benders");
    return settings_check_method(settings, error);
}

bool settings_equal(const Settings *a, const Settings *b)
{
    Text left = {0}, right = {0};
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        settings_format(a, id, &left);
        settings_format(b, id, &right);
        text_add(&left, " ");
        text_add(&right, " ");
    }
    bool equal = strcmp(text_string(&left), text_string(&right)) == 0;
    text_free(&left);
    text_free(&right);
    return equal && risks_equal(&a->risks, &b->risks) && criteria_equal(&a->criteria, &b->criteria);
}

Appraiser settings_appraiser(const Settings *settings, const Pool *pool, const Scenario *pins)
{
    return (Appraiser){.pool = pool,
                       .pins = pins,
                       .risks = settings->risks,
                       .sensitized = settings->sensitized,
                       .cycle_cap = settings->cycle_cap,
                       .chain_cap = settings->chain_cap};
}

int settings_arc_count(const Settings *settings, int deterministic)
{
    if (settings->arc_percent > 0)
        return (int)ceil(settings->arc_percent * deterministic / 100 - 1e-9);
    return settings->arc_budget;
}

void settings_describe_budget(const Settings *settings, int arcs, bool more, Text *text)
{
    const char *further = more ? " more" : "";
    int vertices = settings->vertex_budget;
    arcs = settings->arc_percent > 0 ? arcs : settings->arc_budget;
    if (!vertices && !arcs) {
        text_printf(text, "nothing%s fails", further);
        return;
    }
    text_add(text, "any ");
    if (vertices)
        text_printf(text, "%d%s %s%s", vertices, further, vertices == 1 ? "vertex" : "vertices",
                    arcs ? " and " : "");
    if (arcs < 0)
        text_printf(text, "%g%%%s of arcs", settings->arc_percent, further);
    else if (arcs)
        text_printf(text, "%d%s arc%s", arcs, further, plural(arcs));
    text_add(text, arcs >= 0 && (long)vertices + arcs == 1 ? " fails" : " fail");
}
