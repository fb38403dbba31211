#include "views/dialogs/criteria_list.h"

enum { NAME_CELLS = 19 };

/* Unlike in the settings, no criterion here means none. */
static Criteria read_order(const Field *order)
{
    Criteria set = {0}, spelled = {0};
    Error unread;
    if (!criteria_set(&set, order->text, &unread))
        return spelled;
    for (; spelled.count < criteria_count(&set); spelled.count++)
        spelled.order[spelled.count] = criteria_at(&set, spelled.count);
    return spelled;
}

static int level_in(const Criteria *order, CriterionId id)
{
    return order->count ? criteria_find(order, id) : -1;
}

static Criteria members_of(int row)
{
    return row < CRITERION_COUNT ? (Criteria){1, {(CriterionId)row}}
                                 : preset_table[row - CRITERION_COUNT].criteria;
}

/* The level from which the order has the row's criteria one after another, or -1. */
static int level_of_row(const Criteria *order, int row)
{
    Criteria members = members_of(row);
    int first = level_in(order, members.order[0]);
    for (int i = 1; i < members.count; i++)
        if (level_in(order, members.order[i]) != first + i)
            return -1;
    return first;
}

const char *criteria_list_name(const Field *order)
{
    return order->text[0] ? order->text : "the default";
}

void criteria_list_build(const Field *order, Sheet *sheet)
{
    Criteria chosen = read_order(order);
    for (int row = 0; criteria_word(row); row++) {
        int level = level_of_row(&chosen, row);
        bool preset = row >= CRITERION_COUNT;
        sheet_end_line(sheet);
        sheet->target = (Target){.kind = TARGET_ROW, .at = row};
        sheet_put(sheet, level < 0 ? ROLE_TEXT : ROLE_TITLE, "[%c] %-*s",
                  level < 0 ? ' '
                  : preset  ? 'x'
                            : '1' + level,
                  NAME_CELLS, criteria_word(row));
        sheet_put(sheet, ROLE_DIM, "%s",
                  preset ? preset_table[row - CRITERION_COUNT].help : criterion_table[row].help);
    }
    sheet_gap(sheet);
    sheet_label(sheet, ROLE_DIM, "In order", NAME_CELLS + 4);
    sheet_flow(sheet, ROLE_TITLE, "%s",
               chosen.count ? order->text : "none: the guarantee, and then transplants");
}

void criteria_list_toggle(Field *order, int row)
{
    Criteria before = read_order(order), members = members_of(row), after = {0};
    for (int i = 0; i < before.count; i++)
        if (level_in(&members, before.order[i]) < 0)
            after.order[after.count++] = before.order[i];
    for (int i = 0; level_of_row(&before, row) < 0 && i < members.count; i++)
        after.order[after.count++] = members.order[i];
    Text text = {0};
    if (after.count)
        criteria_format(&after, &text);
    field_set(order, text_string(&text));
    text_free(&text);
}

void criteria_list_explain(const Field *order, int row, const Pool *pool, Text *sentence)
{
    Criteria chosen = read_order(order);
    const char *gap = row < CRITERION_COUNT ? criterion_gap((CriterionId)row, pool) : NULL;
    text_printf(sentence, "Plans are ranked by 1, then by 2, and so on. Space %s %s%s.",
                level_of_row(&chosen, row) < 0 ? "adds" : "takes out", criteria_word(row),
                level_of_row(&chosen, row) < 0 ? " as the last" : "; again, and it comes last");
    if (gap)
        text_printf(sentence, " But %s.", gap);
}
