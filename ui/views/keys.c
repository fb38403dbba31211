#include "views/keys.h"

#include <curses.h>
#include <limits.h>
#include <string.h>

const Action action_table[ACTION_COUNT] = {
    [ACTION_RUN] = {.group = "Solving",
                    .name = "Space",
                    .keys = {' '},
                    .help = "run, pause, or go on after a stop",
                    .brief = "run",
                    .rank = 1},
    [ACTION_STEP] = {.name = "n", .keys = {'n'}, .help = "next step", .brief = "step", .rank = 1},
    [ACTION_ITERATION] = {.name = "N", .keys = {'N'}, .help = "next first-stage iteration"},
    [ACTION_BACK] =
        {.name = "b", .keys = {'b'}, .help = "back one step", .brief = "back", .rank = 3},
    [ACTION_BACK_ITERATION] = {.name = "B",
                               .keys = {'B'},
                               .help = "back one first-stage iteration"},
    [ACTION_FASTER] = {.name = "+", .keys = {'+', '='}, .help = "play faster"},
    [ACTION_SLOWER] = {.name = "-", .keys = {'-'}, .help = "play slower"},
    [ACTION_CANCEL] = {.name = "Esc",
                       .keys = {KEY_ESCAPE},
                       .help = "close a dialog, else stop and keep the best so far"},
    [ACTION_DETAIL] = {.name = "Enter",
                       .keys = {KEY_RETURN},
                       .help = "detail of the step, or of the vertex under the cursor"},
    [ACTION_FILTER] = {.name = "f",
                       .keys = {'f'},
                       .help = "filter the trace by kind of step",
                       .brief = "filter",
                       .rank = 7},
    [ACTION_STATISTICS] = {.name = "i",
                           .keys = {'i'},
                           .help = "statistics: iterations and time by component",
                           .brief = "statistics",
                           .rank = 7},
    [ACTION_PIN] = {.group = "What if",
                    .name = "x",
                    .keys = {'x'},
                    .help = "pin or unpin the vertex or arc under the cursor as failed",
                    .brief = "pin",
                    .rank = 1},
    [ACTION_UNPIN_ALL] = {.name = "X",
                          .keys = {'X'},
                          .help = "unpin all that no round has accepted"},
    [ACTION_WORST] = {.name = "w",
                      .keys = {'w'},
                      .help = "worst case for this plan, on top of the pins",
                      .brief = "worst",
                      .rank = 2},
    [ACTION_REPLAN] = {.name = "r",
                       .keys = {'r'},
                       .help = "plan anew without the pinned elements",
                       .brief = "re-plan",
                       .rank = 2},
    [ACTION_UNDO] = {.name = "u",
                     .keys = {'u'},
                     .help = "undo a pin, a setting, a new plan or a round",
                     .brief = "undo",
                     .rank = 4},
    [ACTION_REDO] = {.name = "U, Ctrl-R", .keys = {'U', CONTROL('R')}, .help = "redo"},
    [ACTION_WEAK_POINTS] = {.name = "p",
                            .keys = {'p'},
                            .help = "weak points: the single failures that cost most",
                            .brief = "weak points",
                            .rank = 5},
    [ACTION_CURVE] = {.name = "c",
                      .keys = {'c'},
                      .help = "budget curve: best guarantee by budget and policy",
                      .brief = "curve",
                      .rank = 5},
    [ACTION_ODDS] = {.name = "O",
                     .keys = {'O'},
                     .help = "odds: what is likely, each patient's chance, what to test first",
                     .brief = "odds",
                     .rank = 4},
    [ACTION_CHANGES] = {.group = "A match round",
                        .name = "d",
                        .keys = {'d'},
                        .help = "changes: whose donor differs and why, and crossmatches to order",
                        .brief = "changes",
                        .rank = 1},
    [ACTION_ACCEPT] = {.name = "A",
                       .keys = {'A'},
                       .help = "accept the repair as the agreed plan, and log the round",
                       .brief = "accept",
                       .rank = 1},
    [ACTION_ROUNDS] = {.name = "L",
                       .keys = {'L'},
                       .help = "log of the accepted rounds",
                       .brief = "rounds",
                       .rank = 2},
    [ACTION_KEEP] = {.name = "K",
                     .keys = {'K'},
                     .help = "keep the pins as a named what-if",
                     .brief = "keep",
                     .rank = 4},
    [ACTION_WHAT_IFS] = {.name = "W",
                         .keys = {'W'},
                         .help = "the named what-ifs side by side",
                         .brief = "what-ifs",
                         .rank = 3},
    [ACTION_ENTER_PLAN] = {.name = "P", .keys = {'P'}, .help = "type or paste a plan of your own"},
    [ACTION_NEXT_PANE] = {.group = "Moving",
                          .name = "Tab",
                          .keys = {'\t'},
                          .help = "next pane",
                          .brief = "pane",
                          .rank = 4},
    [ACTION_PREVIOUS_PANE] = {.name = "Shift-Tab", .keys = {KEY_BTAB}, .help = "previous pane"},
    [ACTION_LEFT] = {.name = "h, Left", .keys = {'h', KEY_LEFT}, .help = "move left"},
    [ACTION_DOWN] = {.name = "j, Down", .keys = {'j', KEY_DOWN}, .help = "move down"},
    [ACTION_UP] = {.name = "k, Up", .keys = {'k', KEY_UP}, .help = "move up"},
    [ACTION_RIGHT] = {.name = "l, Right", .keys = {'l', KEY_RIGHT}, .help = "move right"},
    [ACTION_PAGE_UP] = {.name = "PgUp", .keys = {KEY_PPAGE}, .help = "up a page"},
    [ACTION_PAGE_DOWN] = {.name = "PgDn", .keys = {KEY_NPAGE}, .help = "down a page"},
    [ACTION_FIRST] = {.name = "g, Home", .keys = {'g', KEY_HOME}, .help = "to the top"},
    [ACTION_LAST] = {.name = "G, End",
                     .keys = {'G', KEY_END},
                     .help = "to the end; the trace then follows the newest step"},
    [ACTION_NEXT_ARC] = {.name = "a", .keys = {'a'}, .help = "next arc out of the selected vertex"},
    [ACTION_FIND] = {.name = "/",
                     .keys = {'/'},
                     .help = "find a vertex, or an arc by its two ends",
                     .brief = "find",
                     .rank = 6},
    [ACTION_VIEW] = {.name = "v",
                     .keys = {'v'},
                     .help = "graph view: diagram, matrix or vertex",
                     .brief = "view",
                     .rank = 2},
    [ACTION_ZOOM] =
        {.name = "z", .keys = {'z'}, .help = "zoom the pane", .brief = "zoom", .rank = 6},
    [ACTION_SETTINGS] = {.group = "Study",
                         .name = "s",
                         .keys = {'s'},
                         .help = "settings: caps, budgets, policy, method, time limit, risks",
                         .brief = "settings",
                         .rank = 2},
    [ACTION_OPEN] = {.name = "o",
                     .keys = {'o'},
                     .help = "open a file or an example pool",
                     .brief = "open",
                     .rank = 5},
    [ACTION_SAVE] = {.name = "S", .keys = {'S'}, .help = "save the study"},
    [ACTION_EXPORT] = {.name = "e",
                       .keys = {'e'},
                       .help = "export a report, the result, the trace or the graph"},
    [ACTION_WARNINGS] = {.name = "!", .keys = {'!'}, .help = "what was read, with import warnings"},
    [ACTION_THEME] = {.name = "t", .keys = {'t'}, .help = "next theme"},
    [ACTION_COMMAND] = {.name = ":", .keys = {':'}, .help = "command line; Tab completes"},
    [ACTION_REPAINT] = {.name = "Ctrl-L", .keys = {CONTROL('L')}, .help = "repaint the screen"},
    [ACTION_HELP] = {.name = "?",
                     .keys = {'?', KEY_F(1)},
                     .help = "help and legend",
                     .brief = "help"},
    [ACTION_QUIT] = {.name = "q",
                     .keys = {'q'},
                     .help = "quit; asks first if pins, plan or rounds are unsaved",
                     .brief = "quit"},
};

const TypedCommand typed_commands[COMMAND_COUNT] = {
    [COMMAND_FAIL] = {.name = "fail",
                      .arguments = "V [W]",
                      .help = "pin vertex V, or the arc from V to W",
                      .least = 1,
                      .most = 3 /* V → W */},
    [COMMAND_UNFAIL] = {.name = "unfail",
                        .arguments = "[V [W]]",
                        .help = "unpin a vertex or an arc, or everything",
                        .most = 3},
    [COMMAND_WITHDRAW] = {.name = "withdraw",
                          .arguments = "DONOR",
                          .help = "pin one donor; the pair's other donors stay",
                          .least = 1,
                          .most = 1},
    [COMMAND_RESTORE] =
        {.name = "restore", .arguments = "DONOR", .help = "unpin a donor", .least = 1, .most = 1},
    [COMMAND_KEEP] = {.name = "keep",
                      .arguments = "NAME",
                      .help = "keep the pins as a what-if of that name",
                      .least = 1,
                      .most = INT_MAX},
    [COMMAND_RECALL] = {.name = "recall",
                        .arguments = "NAME",
                        .help = "pin a kept what-if in place of the present pins",
                        .least = 1,
                        .most = INT_MAX},
    [COMMAND_DROP] = {.name = "drop",
                      .arguments = "NAME",
                      .help = "forget a kept what-if",
                      .least = 1,
                      .most = INT_MAX},
    [COMMAND_PLAN] = {.name = "plan",
                      .arguments = "[FILE]",
                      .help = "take the agreed plan from a file, or as typed: 4 9 12; 1 2",
                      .most = INT_MAX},
    [COMMAND_SET] = {.name = "set",
                     .arguments = "NAME VALUE",
                     .help = "change a setting",
                     .least = 2,
                     .most = 2},
    [COMMAND_OPEN] = {.name = "open",
                      .arguments = "FILE",
                      .help = "open a pool, a study or an example by name",
                      .least = 1,
                      .most = 1},
    [COMMAND_SAVE] = {.name = "save",
                      .arguments = "[FILE]",
                      .help = "save pool, settings, plan, pins, rounds and what-ifs as YAML",
                      .most = 1},
    [COMMAND_EXPORT] =
        {.name = "export",
         .arguments = "FILE",
         .help = "write a report (.html .txt .json .csv), graph (.dot) or trace (.jsonl)",
         .least = 1,
         .most = 1},
    [COMMAND_THEME] = {.name = "theme",
                       .arguments = "NAME",
                       .help = "use a theme, by name or path",
                       .least = 1,
                       .most = 1},
    [COMMAND_QUIT] = {.name = "quit", .arguments = "", .help = "quit"},
};

ActionId action_of_key(int key)
{
    for (ActionId id = 0; id < ACTION_COUNT; id++)
        for (int i = 0; i < MAX_BINDINGS; i++)
            if (key && action_table[id].keys[i] == key)
                return id;
    return ACTION_COUNT;
}

bool action_move(ActionId action, Move *move)
{
    static const ActionId actions[] = {
        [MOVE_LEFT] = ACTION_LEFT,       [MOVE_DOWN] = ACTION_DOWN,
        [MOVE_UP] = ACTION_UP,           [MOVE_RIGHT] = ACTION_RIGHT,
        [MOVE_PAGE_UP] = ACTION_PAGE_UP, [MOVE_PAGE_DOWN] = ACTION_PAGE_DOWN,
        [MOVE_FIRST] = ACTION_FIRST,     [MOVE_LAST] = ACTION_LAST,
    };
    for (*move = 0; *move <= MOVE_LAST; ++*move)
        if (actions[*move] == action)
            return true;
    return false;
}

CommandId command_find(const char *word, Error *error)
{
    const char *names[COMMAND_COUNT];
    CommandId found = COMMAND_COUNT;
    int matches = 0;
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        names[id] = typed_commands[id].name;
        if (strncmp(word, names[id], strlen(word)) == 0) {
            found = id;
            matches++;
        }
    }
    if (matches == 1)
        return found;
    const char *nearest = text_nearest(word, names, COMMAND_COUNT);
    if (nearest && !matches)
        error_set(error, "unknown command '%.60s'; did you mean '%s'?", word, nearest);
    else
        error_set(error, "%s command '%.60s'; Tab lists them", matches ? "ambiguous" : "unknown",
                  word);
    return COMMAND_COUNT;
}
