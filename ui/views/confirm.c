#include "views/confirm.h"

typedef struct {
    Error question;
    ViewRequest if_agreed;
} Confirmation;

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)context;
    const Confirmation *confirmation = dialog->state;
    sheet_flow(sheet, ROLE_WARNING, "%s", confirmation->question.message);
    sheet_flow(sheet, ROLE_TEXT, " (y/n)");
}

static ViewRequest answer(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    const Confirmation *confirmation = dialog->state;
    if (key == 'y')
        return confirmation->if_agreed;
    return (ViewRequest){.kind = key == 'n' ? REQUEST_NOTHING : REQUEST_PASS, .closes = true};
}

static const DialogKind confirm_dialog = {.title = "Are you sure?",
                                          .width = 66,
                                          .keys = {"y", "yes", "n", "no"},
                                          .build = build,
                                          .state_size = sizeof(Confirmation),
                                          .key = answer};

void confirm_open(Dialog *dialog, const Context *context, const Error *question, CommandId command,
                  const char *argument)
{
    ViewRequest request = request_with_text(REQUEST_COMMAND, argument);
    request.command = command;
    request.agreed = request.closes = true;
    dialog_open(dialog, &confirm_dialog, context);
    *(Confirmation *)dialog->state = (Confirmation){.question = *question, .if_agreed = request};
}
