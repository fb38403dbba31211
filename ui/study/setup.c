#include "study/setup.h"

static const Setting more_settings[SETUP_COUNT - SETTING_COUNT] = {
    {.name = "criteria",
     .help = "what ranks plans, in order",
     .accepts = "names joined by +, such as uk+guarantee"},
    {.name = "vertex-risk",
     .help = "odds: that a pair or NDD drops out",
     .accepts = "0% to 100%, or a fraction from 0 to 1"},
    {.name = "arc-risk",
     .help = "odds: that a crossmatch fails",
     .accepts = "0% to 100%, a fraction, or pra for 5% to 50% by the patient's PRA"},
    {.name = "samples",
     .help = "odds: scenarios to draw",
     .accepts = "1 or more; four times as many halve the error"},
    {.name = "rounds",
     .help = "odds: repairs that there is time for",
     .accepts = "0 or more, or all"},
};

const Setting *setup_entry(int id)
{
    return id < SETTING_COUNT ? &setting_table[id] : &more_settings[id - SETTING_COUNT];
}

int setup_find(const char *name, Error *error)
{
    const char *names[SETUP_COUNT];
    for (int id = 0; id < SETUP_COUNT; id++) {
        names[id] = setup_entry(id)->name;
        if (strcmp(name, names[id]) == 0)
            return id;
    }
    const char *nearest = text_nearest(name, names, SETUP_COUNT);
    if (nearest)
        error_set(error, "unknown setting '%.60s'; did you mean '%s'?", name, nearest);
    else
        error_set(error, "unknown setting '%.60s'; Tab lists them", name);
    return -1;
}

static bool set_count(int id, const char *value, Bounds range, int *count, Error *error)
{
    int number;
    if (!text_to_int(value, &number) || number < range.lower || number > range.upper)
        return error_set(error, "%s cannot be '%.60s'; use %d to %d%s", setup_entry(id)->name,
                         value, range.lower, range.upper, id == SETUP_ROUNDS ? ", or all" : "");
    *count = number;
    return true;
}

bool setup_set(Setup *setup, int id, const char *value, Error *error)
{
    Simulation *simulation = &setup->simulation;
    switch (id) {
    case SETUP_CRITERIA:
        return criteria_set(&setup->settings.criteria, value, error);
    case SETUP_VERTEX_RISK:
        return risks_set_vertex(&setup->settings.risks, value, error);
    case SETUP_ARC_RISK:
        return risks_set_arc(&setup->settings.risks, value, error);
    case SETUP_SAMPLES:
        return set_count(id, value, (Bounds){1, MAX_SAMPLES}, &simulation->samples, error);
    case SETUP_ROUNDS:
        if (strcmp(value, "all") != 0)
            return set_count(id, value, (Bounds){0, MAX_ROUNDS}, &simulation->rounds, error);
        simulation->rounds = ALL_ROUNDS;
        return true;
    default:
        return settings_set(&setup->settings, (SettingId)id, value, error);
    }
}

void setup_format(const Setup *setup, int id, Text *text)
{
    const Simulation *simulation = &setup->simulation;
    if (id < SETTING_COUNT)
        settings_format(&setup->settings, (SettingId)id, text);
    else if (id == SETUP_CRITERIA)
        criteria_format(&setup->settings.criteria, text);
    else if (id == SETUP_VERTEX_RISK)
        risk_format(setup->settings.risks.vertex, text);
    else if (id == SETUP_ARC_RISK)
        risks_format_arc(&setup->settings.risks, text);
    else if (id == SETUP_ROUNDS && simulation->rounds == ALL_ROUNDS)
        text_add(text, "all");
    else
        text_printf(text, "%d", id == SETUP_ROUNDS ? simulation->rounds : simulation->samples);
}
