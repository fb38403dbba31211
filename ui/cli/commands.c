#include "cli/commands.h"

#define COMMON (OPTION(OPTION_QUIET) | OPTION(OPTION_HELP))
#define ENGINE_OPTIONS (OPTION(OPTION_THREADS) | OPTION(OPTION_TUNE))
#define TASK_OPTIONS                                                                               \
    (STUDY_OPTIONS | RULE_OPTIONS | READ_OPTIONS | RESULT_OPTIONS | ENGINE_OPTIONS | COMMON)
#define GIVEN_PLAN_OPTIONS (TASK_OPTIONS & ~OPTION(OPTION_REQUIRE))
#define POOL_OUTPUT (OPTION(OPTION_OUTPUT) | OPTION(OPTION_VERTICES_OUTPUT))
#define RESULT_FORMS                                                                               \
    "With -o the extension chooses the form: .json, .csv (the transplants before and after the "   \
    "failures; status writes the plan alone), .dot (the "                                          \
    "graph), .svg (a slide), .html (a report to hand on), .yaml (the study with its plan) or "     \
    "text."
#define ADVICE_FORMS                                                                               \
    "With -o the extension chooses the form: .json, .csv, .html (a report to hand on) or text."
#define GIVEN_PLAN "The plan is the file's own, or that of --plan. "

const Command command_table[CLI_COMMAND_COUNT] = {
    {.name = "",
     .operands = "[FILE]",
     .details = "Plans kidney exchanges that keep the most transplants when pairs drop out and "
                "crossmatches fail. In the interface, ? lists the keys. Without a terminal, or "
                "with --json, -o or --trace, it acts as solve.",
     .files = FILES_OPTIONAL,
     .options = TASK_OPTIONS | SCREEN_OPTIONS | OPTION(OPTION_SLIDES) | OPTION(OPTION_REPLAY) |
                OPTION(OPTION_VERSION) | OPTION(OPTION_COMPLETION),
     .run = command_interface},
    {.name = "solve",
     .operands = "FILE",
     .summary = "best plan, its worst scenario and the repair",
     .details = "Finds the plan with the best guarantee, or the best by --criteria, in the pool "
                "without its pins. If the "
                "file has a plan, it keeps what it can of that and lists the changes. Ctrl-C "
                "prints the best result so far. " RESULT_FORMS,
     .files = FILES_ONE,
     .options = (TASK_OPTIONS & ~OPTION(OPTION_PLAN)) | OPTION(OPTION_ACCEPT) |
                OPTION(OPTION_SLIDES) | OPTION(OPTION_GAP),
     .run = command_solve},
    {.name = "attack",
     .operands = "FILE",
     .summary = "worst scenario of a given plan",
     .details = "Finds the failures, on top of the pins, that cost a plan the most. " GIVEN_PLAN
         RESULT_FORMS,
     .files = FILES_ONE,
     .options = GIVEN_PLAN_OPTIONS | OPTION(OPTION_SLIDES) | OPTION(OPTION_GAP),
     .run = command_attack},
    {.name = "repair",
     .operands = "FILE --fail V",
     .summary = "best repair of a given plan",
     .details =
         "Finds the best repair of a plan after its pins fail, the least disruptive of them, "
         "and lists the changes. With --choices it also lists the repairs that need fewer new "
         "crossmatches, and --max-new-crossmatches takes one of them. --require brings a patient "
         "in. " GIVEN_PLAN RESULT_FORMS,
     .files = FILES_ONE,
     .options = TASK_OPTIONS | OPTION(OPTION_ACCEPT) | OPTION(OPTION_CHOICES) |
                OPTION(OPTION_MAX_NEW_CROSSMATCHES),
     .run = command_repair},
    {.name = "status",
     .operands = "STUDY",
     .summary = "where the round stands; it solves nothing",
     .details = "Shows the agreed plan, what is done, locked and confirmed, the pins that no "
                "repair covers yet, who is unmatched, and the log. Nothing in it is supposed, so "
                "this is what goes to the centres. With -o the extension chooses the form: .json, "
                ".csv (a row per planned transplant), .html (a report to hand on) or text.",
     .files = FILES_ONE,
     .options = OPTION(OPTION_PLAN) | OPTION(SETTING_CYCLE_CAP) | OPTION(SETTING_CHAIN_CAP) |
                OPTION(SETTING_SENSITIZED) | READ_OPTIONS | OPTION(OPTION_JSON) |
                OPTION(OPTION_OUTPUT) | COMMON,
     .run = command_status},
    {.name = "update",
     .operands = "STUDY --pool F",
     .summary = "take in a fresh export of the pool",
     .details = "Matches the people of F, in any format, with the study's by id. Newcomers and "
                "new matches join, and those who are gone become pins. The plan, the facts and "
                "the log stay. It saves the study to -o NEXT.yaml, and prints what changed. The "
                "options of reading are for F.",
     .files = FILES_ONE,
     .options = OPTION(OPTION_POOL) | STAMP_OPTIONS | READ_OPTIONS | OPTION(OPTION_JSON) |
                OPTION(OPTION_OUTPUT) | COMMON,
     .run = command_update},
    {.name = "explain",
     .operands = "FILE --patient ID",
     .summary = "why a patient is matched or not",
     .details = "Says why a patient has no transplant in the plan and what it would take to bring "
                "them in, or else which failures would stop their transplant. The plan is the "
                "file's own, that of --plan, or else the one that solve finds. " ADVICE_FORMS,
     .files = FILES_ONE,
     .options = (TASK_OPTIONS & ~OPTION(OPTION_TRACE)) | OPTION(OPTION_PATIENT),
     .run = command_explain},
    {.name = "protect",
     .operands = "FILE",
     .summary = "which pairs and crossmatches to confirm first",
     .details =
         "Ranks the plan's unconfirmed pairs and crossmatches by their risk times the transplants "
         "that are lost after the best repair, and finds the fewest confirmations that raise the "
         "guarantee. " GIVEN_PLAN "Ctrl-C prints what has been found so far. " ADVICE_FORMS,
     .files = FILES_ONE,
     .options = (GIVEN_PLAN_OPTIONS & ~OPTION(OPTION_TRACE)) | OPTION(OPTION_CONFIRMATIONS),
     .run = command_protect},
    {.name = "simulate",
     .operands = "FILE",
     .summary = "what is likely: expected transplants, chances",
     .details =
         "Draws random failures, repairs each sample, and reports the expected number "
         "who keep their transplant with repair, beside the guarantee, each patient's chance and "
         "the crossmatches to "
         "test first. The plan is the file's own, that of --plan, or else the one that "
         "solve finds. A risk that the file gives to a pair or a crossmatch beats the options. "
         "Ctrl-C prints the estimate so far. With -o the extension chooses the form: .json, "
         ".csv (a row per patient), .html (a report to hand on), .yaml (the study with its "
         "plan and risks) or text.",
     .files = FILES_ONE,
     .options = (TASK_OPTIONS & ~OPTION(OPTION_TRACE)) | OPTION(OPTION_SAMPLES) |
                OPTION(OPTION_PRECISION) | OPTION(OPTION_ROUNDS) | OPTION(OPTION_JOBS),
     .run = command_simulate},
    {.name = "compare",
     .operands = "FILE",
     .summary = "plans side by side: what safety costs",
     .details =
         "Puts an ordinary maximum plan, the robust one, the one by --criteria and your own "
         "side by side, and says what safety costs and buys. Your own is the file's, or that "
         "of --plan. The time limit is for each plan. Without one, the criteria after the "
         "guarantee get 10 s for each plan; --time-limit none waits for them. With -o the "
         "extension chooses the form: "
         ".json, .csv (a row per plan), .html (a report to hand on) or text.",
     .files = FILES_ONE,
     .options = (TASK_OPTIONS & ~OPTION(OPTION_TRACE)) | OPTION(OPTION_GAP),
     .run = command_compare},
    {.name = "verify",
     .operands = "FILE --result R",
     .summary = "prove the guarantee of a result a second time",
     .details = "Rechecks the guarantee in the JSON of a solve or an attack, by a plain search "
                "that shares no bounding or dominance code with the solver. The plan, settings, "
                "pins, confirmations and "
                "locks are the result's. It exits with 0 if that is confirmed, 1 if it is refuted, "
                "and 3 if it stops first. It does not prove that no better plan exists.",
     .files = FILES_ONE,
     .options = OPTION(OPTION_RESULT) | OPTION(SETTING_TIME_LIMIT) | OPTION(OPTION_CONFIRM) |
                OPTION(OPTION_DONE) | READ_OPTIONS | OPTION(OPTION_JSON) | OPTION(OPTION_OUTPUT) |
                COMMON,
     .run = command_verify},
    {.name = "info",
     .operands = "FILE",
     .summary = "what was read: format, counts, warnings",
     .details = "Reads a pool and reports its format, its counts and any warnings.",
     .files = FILES_ONE,
     .options = READ_OPTIONS | OPTION(OPTION_JSON) | OPTION(OPTION_OUTPUT) | COMMON,
     .run = command_info},
    {.name = "convert",
     .operands = "FILE -o OUT",
     .summary = "to native YAML, CSV or Graphviz DOT",
     .details = "Writes a pool as the extension of OUT says: .yaml (with settings, plan and "
                "pins), .csv (its arcs) or .dot (with plan and pins). -o - prints YAML.",
     .files = FILES_ONE,
     .options = STUDY_OPTIONS | RULE_OPTIONS | READ_OPTIONS | POOL_OUTPUT | COMMON,
     .run = command_convert},
    {.name = "generate",
     .operands = "--pairs N",
     .summary = "a random pool",
     .details = "Draws a pool from blood groups and PRA; the same seed gives the same pool. A "
                "sparse one is like a national programme's: most patients are sensitized, arcs "
                "have scores and donors ages. It is printed as YAML, or written as the extension "
                "of -o says: .yaml, .csv or .dot.",
     .files = FILES_NONE,
     .options = OPTION(OPTION_PAIRS) | OPTION(OPTION_NDDS) | OPTION(OPTION_PROFILE) |
                OPTION(SETTING_SEED) | POOL_OUTPUT | COMMON,
     .run = command_generate},
    {.name = "sweep",
     .operands = "FILE...",
     .summary = "every combination of settings, a CSV row each",
     .details = "Solves each file under every combination of comma-separated values, such as "
                "-K 3,4 --policy full,back-arcs, and closes with a table by setting. Rows that "
                "the file of -o already has are kept, so the same command goes on after an "
                "interruption.",
     .files = FILES_MANY,
     .options = SETTING_OPTIONS | RULE_OPTIONS | READ_OPTIONS | OPTION(OPTION_JOBS) |
                OPTION(OPTION_CONFIRM) | ENGINE_OPTIONS | OPTION(OPTION_OUTPUT) | COMMON,
     .takes_lists = true,
     .run = command_sweep},
    {.name = "chart",
     .operands = "SWEEP.csv",
     .summary = "the paper's charts, from the rows of a sweep",
     .details = "Draws the performance profile, which is the share of the runs that each method "
                "solves within a time, or with --kind sensitized the share of sensitized patients "
                "who keep their transplant under one policy against another. With -o F.svg it "
                "writes a picture.",
     .files = FILES_ONE,
     .options = OPTION(OPTION_KIND) | OPTION(OPTION_OUTPUT) | OPTION(OPTION_ASCII) | COMMON,
     .run = command_chart},
};
