#include "cli/options.h"

#include "embedded.h"
#include "io/read.h"
#include "model/generate.h"

static const Option own_options[OPTION_COUNT] = {
    [OPTION_CRITERIA] = {.name = "criteria",
                         .argument = "A+B",
                         .help = "rank plans by A, then by B (default guarantee+transplants)"},
    [OPTION_REQUIRE] = {.name = "require",
                        .argument = "ID",
                        .help = "keep a patient in the plan; repeatable"},
    [OPTION_PLAN] = {.name = "plan",
                     .argument = "F",
                     .help = "take the plan from a study, a result, a CSV or a list",
                     .names_file = true},
    [OPTION_FAIL] = {.name = "fail",
                     .argument = "V|U:V",
                     .help = "pin a pair who dropped out or a crossmatch that failed; repeatable"},
    [OPTION_FAIL_DONOR] =
        {.name = "fail-donor",
         .argument = "D[:V]",
         .help = "pin one donor as withdrawn, or only their crossmatch with patient V; repeatable"},
    [OPTION_CONFIRM] =
        {.name = "confirm",
         .argument = "V|U:V",
         .help = "the pair is committed, or the crossmatch came back negative; repeatable"},
    [OPTION_LOCK] = {.name = "lock",
                     .argument = "V",
                     .help = "V's exchange is scheduled, and nothing may change it; repeatable"},
    [OPTION_UNLOCK] = {.name = "unlock",
                       .argument = "V",
                       .help = "V's exchange is no longer scheduled; repeatable"},
    [OPTION_DONE] =
        {.name = "done",
         .argument = "V",
         .help = "V's cycle, or the chain up to patient V, has been transplanted; repeatable"},
    [OPTION_REINSTATE] = {.name = "reinstate",
                          .argument = "V|U:V",
                          .help = "lift what --fail pinned; repeatable"},
    [OPTION_REINSTATE_DONOR] = {.name = "reinstate-donor",
                                .argument = "D[:V]",
                                .help = "lift what --fail-donor pinned; repeatable"},
    [OPTION_NOTE] = {.name = "note",
                     .argument = "TEXT",
                     .help = "a note for the log, on all that this command records"},
    [OPTION_DATE] = {.name = "date",
                     .argument = "DATE",
                     .help = "the date for the log, as 2026-03-31, if not today"},
    [OPTION_ACCEPT] = {.name = "accept",
                       .help = "agree to the result, and log it as a round of -o NEXT.yaml"},
    [OPTION_CHOICES] = {.name = "choices",
                        .help = "list the ways to repair, from the fewest new crossmatches up"},
    [OPTION_MAX_NEW_CROSSMATCHES] =
        {.name = "max-new-crossmatches",
         .argument = "N",
         .help = "take the best repair that needs at most N new crossmatches"},
    [OPTION_PATIENT] = {.name = "patient", .argument = "ID", .help = "the patient to explain"},
    [OPTION_CONFIRMATIONS] = {.name = "confirmations",
                              .argument = "N",
                              .help = "the most confirmations in a step (default 20)"},
    [OPTION_VERTEX_RISK] = {.name = "vertex-risk",
                            .argument = "P",
                            .help =
                                "chance that a pair or NDD drops out, as 10% or 0.1 (default 10%)"},
    [OPTION_ARC_RISK] =
        {.name = "arc-risk",
         .argument = "P|pra",
         .help =
             "chance that a crossmatch fails; pra is 5% to 50% by the patient's PRA (default 10%)"},
    [OPTION_GAP] = {.name = "gap",
                    .argument = "N",
                    .help = "stop once the guarantee is within N of the best"},
    [OPTION_PRECISION] = {.name = "precision",
                          .argument = "E",
                          .help = "draw samples until the standard error is at most E"},
    [OPTION_SAMPLES] = {.name = "samples",
                        .argument = "N",
                        .help = "scenarios to draw (default 1000)"},
    [OPTION_ROUNDS] = {.name = "rounds",
                       .argument = "N|all",
                       .help = "repairs that there is time for (default all)"},
    [OPTION_POOL] = {.name = "pool",
                     .argument = "F",
                     .help = "the fresh export of the pool",
                     .names_file = true},
    [OPTION_FORMAT] = {.name = "format",
                       .argument = "NAME",
                       .help = "format of FILE, if not to go by its content"},
    [OPTION_SHEET] = {.name = "sheet",
                      .argument = "NAME",
                      .help = "for a workbook: the sheet to read"},
    [OPTION_VERTICES] = {.name = "vertices",
                         .argument = "F",
                         .help = "for a table of arcs or a matrix: the table of pairs",
                         .names_file = true},
    [OPTION_NDD] = {.name = "ndd",
                    .argument = "ID,...",
                    .help = "for a table of arcs or a matrix: the non-directed donors"},
    [OPTION_PAIRS] = {.name = "pairs", .argument = "N", .help = "how many pairs"},
    [OPTION_NDDS] = {.name = "ndds",
                     .argument = "N",
                     .help = "how many NDDs (default 0; if sparse, 1 per 20 pairs)"},
    [OPTION_PROFILE] = {.name = "profile",
                        .argument = "NAME",
                        .help = "kind of pool (default dense)"},
    [OPTION_JOBS] = {.name = "jobs",
                     .argument = "N",
                     .help = "runs of a sweep at a time (default 1); threads of simulate"},
    [OPTION_THREADS] = {.name = "threads",
                        .argument = "N",
                        .help = "threads for one solve (default: all cores)"},
    [OPTION_RESULT] = {.name = "result",
                       .argument = "F",
                       .help = "the JSON of a solve or an attack",
                       .names_file = true},
    [OPTION_KIND] = {.name = "kind", .argument = "NAME", .help = "profile (default) or sensitized"},
    [OPTION_JSON] = {.name = "json", .help = "write JSON instead of text"},
    [OPTION_OUTPUT] = {.name = "output",
                       .letter = 'o',
                       .argument = "F",
                       .help = "write to a file",
                       .names_file = true},
    [OPTION_VERTICES_OUTPUT] = {.name = "vertices-output",
                                .argument = "F",
                                .help = "beside a CSV of arcs, write the table of vertices",
                                .names_file = true},
    [OPTION_TRACE] = {.name = "trace",
                      .argument = "F",
                      .help = "write the solver's events as JSON Lines",
                      .names_file = true},
    [OPTION_SLIDES] = {.name = "slides",
                       .argument = "F",
                       .help = "write the solver's steps as an HTML page of slides",
                       .names_file = true},
    [OPTION_QUIET] = {.name = "quiet", .letter = 'q', .help = "no warnings and no progress"},
    [OPTION_STEP] = {.name = "step", .help = "start paused"},
    [OPTION_TOUR] = {.name = "tour", .help = "a guided lesson of a few minutes"},
    [OPTION_REPLAY] = {.name = "replay",
                       .argument = "TRACE",
                       .help = "step through a saved trace, without solving",
                       .names_file = true},
    [OPTION_THEME] = {.name = "theme",
                      .argument = "NAME",
                      .help = "colours, by path or by name",
                      .names_file = true},
    [OPTION_ASCII] = {.name = "ascii", .help = "draw with ASCII only"},
    [OPTION_MOUSE] = {.name = "mouse", .help = "turn on click and wheel"},
    [OPTION_HELP] = {.name = "help", .letter = 'h', .help = "show this help"},
    [OPTION_VERSION] = {.name = "version", .help = "show the version"},
    [OPTION_COMPLETION] = {.name = "completion", .help = "print the completion script for bash"},
    [OPTION_TUNE] = {.name = "tune",
                     .argument = "NAME=VALUE",
                     .help = "change the engine's efforts"},
};

Option option_at(int id)
{
    if (id >= SETTING_COUNT)
        return own_options[id];
    const Setting *setting = &setting_table[id];
    return (Option){.name = setting->name,
                    .letter = setting->letter,
                    .argument = setting->argument,
                    .help = setting->help};
}

const char *option_choice(int id, int index)
{
    if (id == OPTION_CRITERIA)
        return criteria_word(index);
    if (id == OPTION_FORMAT)
        return read_format_name(index);
    if (id == OPTION_PROFILE)
        return index < PROFILE_COUNT ? profile_names[index] : NULL;
    if (id == OPTION_THEME)
        return embedded_themes[index].name;
    if (id < SETTING_COUNT && index < setting_table[id].choice_count)
        return setting_table[id].choices[index];
    return NULL;
}

void option_list_choices(Text *text, int id, const char *separator)
{
    for (int i = 0; option_choice(id, i); i++)
        text_printf(text, "%s%s", i ? separator : "", option_choice(id, i));
}
