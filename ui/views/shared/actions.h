/* The tables of keys and of `:` commands. They feed key dispatch, the menu, the help screen and the
 * manual. All of it is static. */
#ifndef VIEWS_SHARED_ACTIONS_H
#define VIEWS_SHARED_ACTIONS_H

#include "widgets/window.h"

#define CONTROL(letter) ((letter) - 'A' + 1)

enum { KEY_ESCAPE = 27, KEY_RETURN = '\r', MAX_BINDINGS = 3 };

typedef enum {
    ACTION_TAB_SOLVER,
    ACTION_TAB_ROUND,
    ACTION_TAB_PEOPLE,
    ACTION_TAB_RISK,
    ACTION_TAB_COMPARE,
    ACTION_COMMAND,
    ACTION_CHOOSE,
    ACTION_FIND,
    ACTION_CANCEL,
    ACTION_INTERRUPT,
    ACTION_HELP,
    ACTION_TOUR,
    ACTION_QUIT,
    ACTION_PIN,
    ACTION_CONFIRM,
    ACTION_UNPIN_ALL,
    ACTION_CHANGES,
    ACTION_ACCEPT,
    ACTION_REPLAN,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_ROUNDS,
    ACTION_ENTER_PLAN,
    ACTION_WEAK_POINTS,
    ACTION_ODDS,
    ACTION_CURVE,
    ACTION_WORST,
    ACTION_COMPARE,
    ACTION_KEEP,
    ACTION_WHAT_IFS,
    ACTION_RUN,
    ACTION_STEP,
    ACTION_ITERATION,
    ACTION_BACK,
    ACTION_BACK_ITERATION,
    ACTION_FASTER,
    ACTION_SLOWER,
    ACTION_TERMS,
    ACTION_FILTER,
    ACTION_STATISTICS,
    ACTION_ADVERSARY,
    ACTION_VIEW,
    ACTION_PROPOSE,
    ACTION_ADD_PAIR,
    ACTION_TOGGLE_ARC,
    ACTION_REMOVE,
    ACTION_NEXT_PANE,
    ACTION_PREVIOUS_PANE,
    ACTION_LEFT,
    ACTION_DOWN,
    ACTION_UP,
    ACTION_RIGHT,
    ACTION_PAGE_UP,
    ACTION_PAGE_DOWN,
    ACTION_FIRST,
    ACTION_LAST,
    ACTION_NEXT_ARC,
    ACTION_ZOOM,
    ACTION_SETTINGS,
    ACTION_OPEN,
    ACTION_SAVE,
    ACTION_EXPORT,
    ACTION_WARNINGS,
    ACTION_THEME,
    ACTION_REPAINT,
    ACTION_COUNT
} ActionId;

typedef struct {
    const char *group; /* the heading that starts here, or NULL */
    const char *name;  /* the keys in words, or NULL if it has none */
    int keys[MAX_BINDINGS];
    const char *word; /* its name in the menu; NULL for a move, and where a command does the same */
    const char *help;
    bool only_looks; /* it changes how things are looked at, and so ends no game or tour */
} Action;

typedef enum {
    COMMAND_SUPPOSE,
    COMMAND_FAIL,
    COMMAND_CONFIRM,
    COMMAND_LOCK,
    COMMAND_UNLOCK,
    COMMAND_DONE,
    COMMAND_UNFAIL,
    COMMAND_REINSTATE,
    COMMAND_FAIL_DONOR,
    COMMAND_WITHDRAW,
    COMMAND_RESTORE,
    COMMAND_NOTE,
    COMMAND_WHY,
    COMMAND_REQUIRE,
    COMMAND_RELEASE,
    COMMAND_UPDATE,
    COMMAND_KEEP,
    COMMAND_RECALL,
    COMMAND_DROP,
    COMMAND_PLAN,
    COMMAND_PROPOSE,
    COMMAND_NEW,
    COMMAND_PAIR,
    COMMAND_NDD,
    COMMAND_ARC,
    COMMAND_REMOVE,
    COMMAND_SLIDES,
    COMMAND_SET,
    COMMAND_OPEN,
    COMMAND_SAVE,
    COMMAND_EXPORT,
    COMMAND_THEME,
    COMMAND_QUIT,
    COMMAND_COUNT
} CommandId;

/* What a command's arguments name, for completion. */
typedef enum {
    TAKES_TEXT,
    TAKES_PEOPLE,
    TAKES_REQUIRED,
    TAKES_DONOR,
    TAKES_WHAT_IF,
    TAKES_SETTING,
    TAKES_THEME,
    TAKES_PATH
} Takes;

/* A command may be cut to any start that no other shares. Double quotes hold a word together. */
typedef struct {
    const char *name, *arguments, *help;
    const char *key; /* that does the same, or NULL */
    int least, most; /* arguments */
    Takes takes;
    bool yields; /* a start that it shares with an older command means that one */
} TypedCommand;

extern const Action action_table[ACTION_COUNT];
extern const TypedCommand typed_commands[COMMAND_COUNT];

/* The action of a curses key code, or ACTION_COUNT. */
ActionId action_of_key(int key);
/* The move that an action asks for, if it asks for one. */
bool action_move(ActionId action, Move *move);
/* The command that starts with `word`, or COMMAND_COUNT with an error. */
CommandId command_find(const char *word, Error *error);

#endif
