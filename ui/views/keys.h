/* The one table of keys and of `:` commands. It feeds key dispatch, the footer, the help screen
 * and the manual. All of it is static. */
#ifndef VIEWS_KEYS_H
#define VIEWS_KEYS_H

#include "widgets/window.h"

#define CONTROL(letter) ((letter) - 'A' + 1)

enum { KEY_ESCAPE = 27, KEY_RETURN = '\r', MAX_BINDINGS = 3 };

typedef enum {
    ACTION_RUN,
    ACTION_STEP,
    ACTION_ITERATION,
    ACTION_BACK,
    ACTION_BACK_ITERATION,
    ACTION_FASTER,
    ACTION_SLOWER,
    ACTION_CANCEL,
    ACTION_DETAIL,
    ACTION_TERMS,
    ACTION_FILTER,
    ACTION_STATISTICS,
    ACTION_PIN,
    ACTION_UNPIN_ALL,
    ACTION_WORST,
    ACTION_ADVERSARY,
    ACTION_REPLAN,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_WEAK_POINTS,
    ACTION_CURVE,
    ACTION_ODDS,
    ACTION_COMPARE,
    ACTION_CHANGES,
    ACTION_ACCEPT,
    ACTION_ROUNDS,
    ACTION_KEEP,
    ACTION_WHAT_IFS,
    ACTION_ENTER_PLAN,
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
    ACTION_FIND,
    ACTION_VIEW,
    ACTION_ZOOM,
    ACTION_SETTINGS,
    ACTION_OPEN,
    ACTION_SAVE,
    ACTION_EXPORT,
    ACTION_WARNINGS,
    ACTION_THEME,
    ACTION_COMMAND,
    ACTION_REPAINT,
    ACTION_HELP,
    ACTION_QUIT,
    ACTION_COUNT
} ActionId;

typedef struct {
    const char *group; /* the heading that starts here, or NULL */
    const char *name;  /* the keys in words */
    int keys[MAX_BINDINGS];
    const char *help;
    const char *brief; /* its word in the footer, or NULL */
    int rank;          /* in a narrow footer the highest ranks go first */
} Action;

typedef enum {
    COMMAND_FAIL,
    COMMAND_UNFAIL,
    COMMAND_WITHDRAW,
    COMMAND_RESTORE,
    COMMAND_REQUIRE,
    COMMAND_RELEASE,
    COMMAND_KEEP,
    COMMAND_RECALL,
    COMMAND_DROP,
    COMMAND_PLAN,
    COMMAND_SET,
    COMMAND_OPEN,
    COMMAND_SAVE,
    COMMAND_EXPORT,
    COMMAND_THEME,
    COMMAND_QUIT,
    COMMAND_COUNT
} CommandId;

/* A command may be cut to any start that no other shares. Double quotes hold a word together. */
typedef struct {
    const char *name, *arguments, *help;
    int least, most; /* arguments */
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
