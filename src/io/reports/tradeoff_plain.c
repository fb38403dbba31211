/* Plans side by side, for a person at a terminal. */
#include "io/reports/criteria_words.h"
#include "io/reports/paragraph.h"
#include "io/write.h"

enum { LABEL_WIDTH = 13, FIGURE_WIDTH = 18, CELL_WIDTH = 14 };

static void add_table(Text *out, const Tradeoff *tradeoff)
{
    CriterionId figures[CRITERION_COUNT];
    Text cell = {0};
    text_printf(out, "%*s", FIGURE_WIDTH, "");
    for (int i = 0; i < tradeoff->count; i++)
        text_printf(out, " %*s", CELL_WIDTH, rival_titles[tradeoff->rivals[i].kind]);
    for (int row = 0, rows = tradeoff_columns(tradeoff, figures); row < rows; row++) {
        text_printf(out, "\n%-*s", FIGURE_WIDTH, tradeoff_label(figures[row]));
        for (int i = 0; i < tradeoff->count; i++) {
            text_clear(&cell);
            tradeoff_figure(&cell, &tradeoff->rivals[i], figures[row]);
            text_printf(out, " %*s", CELL_WIDTH, text_string(&cell));
        }
    }
    text_add(out, "\n");
    text_free(&cell);
}

void write_tradeoff_text(Text *out, const Study *study, const Tradeoff *tradeoff)
{
    Text prose = {0};
    tradeoff_describe(tradeoff, &prose);
    paragraph_add(out, &prose, 0);
    text_add(out, "\n");
    add_table(out, tradeoff);
    text_add(out, "\n");
    for (int i = 0; i < tradeoff->count; i++) {
        text_printf(out, "%-*s", LABEL_WIDTH, rival_titles[tradeoff->rivals[i].kind]);
        tradeoff_origin(&prose, &tradeoff->rivals[i]);
        paragraph_add(out, &prose, LABEL_WIDTH);
    }
    const IntList *required = &tradeoff->rivals[0].result.required;
    text_printf(out, "%-*s", required->count ? LABEL_WIDTH : 0, required->count ? "Required" : "");
    for (int i = 0; i < required->count; i++) {
        text_add(&prose, i ? ", " : "");
        text_add_printable(&prose, pool_id(&study->pool, required->items[i]));
    }
    paragraph_add(out, &prose, LABEL_WIDTH);
    text_add(out, "\n");
    tradeoff_legend(&prose, tradeoff, &study->pool);
    paragraph_add(out, &prose, 0);
    text_free(&prose);
}
