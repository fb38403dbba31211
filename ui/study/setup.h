/* All that the settings form and `:set` change: the table of settings, and after it the criteria
 * and what the odds take. A setup is a plain value. */
#ifndef STUDY_SETUP_H
#define STUDY_SETUP_H

#include "solve/simulate.h"

typedef struct {
    Settings settings;
    Simulation simulation;
} Setup;

/* The numbers below SETTING_COUNT are those of the settings. */
enum {
    SETUP_CRITERIA = SETTING_COUNT,
    SETUP_VERTEX_RISK,
    SETUP_ARC_RISK,
    SETUP_SAMPLES,
    SETUP_ROUNDS,
    SETUP_COUNT
};

const Setting *setup_entry(int id);
/* The entry of that name, or -1 with an error that suggests the right one. */
int setup_find(const char *name, Error *error);
/* Leaves the setup as it was if the value is bad. */
bool setup_set(Setup *setup, int id, const char *value, Error *error);
/* Appends the value as setup_set reads it. */
void setup_format(const Setup *setup, int id, Text *text);

#endif
