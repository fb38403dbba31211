#include "model/explanation.h"

const char *const reason_names[REASON_COUNT] = {
    [REASON_PLANNED] = "planned",
    [REASON_NO_DONOR] = "no-donor",
    [REASON_NO_EXCHANGE] = "no-exchange",
    [REASON_CROWDED_OUT] = "crowded-out",
};

void explanation_free(Explanation *explanation)
{
    free(explanation->donors.items);
    free(explanation->risks.items);
    choices_free(&explanation->ways_in);
    *explanation = (Explanation){0};
}
