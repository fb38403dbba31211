/* A result as a table for a spreadsheet. */
#include "io/reports/csv_values.h"
#include "io/reports/round_words.h"

typedef enum { STAGE_PLAN, STAGE_REPAIR } Stage;

typedef struct {
    Text *out;
    const Pool *pool;
    const Result *result;
    Giver *givers[2];      /* to each patient, by stage */
    const Change **change; /* of each patient, or NULL */
    Text ending;           /* of every row, so that none is taken for what has been agreed */
} Sheet;

/* What becomes of the patient, and of this very transplant. */
static void add_fates(const Sheet *sheet, Stage stage, int patient)
{
    const Result *result = sheet->result;
    Giver giver = sheet->givers[stage][patient], other = sheet->givers[!stage][patient];
    bool planned = stage == STAGE_PLAN;
    bool failed = giver_is_stopped(giver, patient, &result->pins) ||
                  giver_is_stopped(giver, patient, &result->scenario);
    const char *changed = !planned ? "new" : failed ? "failed" : "cancelled";
    text_printf(sheet->out, ",%s,%s,",
                other.vertex != NOBODY ? "recovered"
                : planned              ? "lost"
                                       : "added",
                giver_equal(giver, other) ? "kept" : changed);
}

/* `is_new` marks the row of the transplant that the patient now has, so that a crossmatch is listed
 * once. */
static void end_row(const Sheet *sheet, const Change *change, bool is_new)
{
    if (!change) {
        text_printf(sheet->out, ",,,,,%s\n", text_string(&sheet->ending));
        return;
    }
    const char *ids[] = {giver_id(sheet->pool, change->was), giver_id(sheet->pool, change->now)};
    for (int i = 0; i < COUNT_OF(ids); i++) {
        text_add(sheet->out, ",");
        if (ids[i])
            write_csv_field(sheet->out, ids[i]);
    }
    text_printf(sheet->out, ",%s,%s,%s\n", change_reason(change),
                is_new && change_needs_crossmatch(change) ? "order" : "",
                text_string(&sheet->ending));
}

static void add_transplants(const Sheet *sheet, Stage stage)
{
    Text *out = sheet->out;
    const Pool *pool = sheet->pool;
    const Matching *matching = stage == STAGE_PLAN ? &sheet->result->plan : &sheet->result->repair;
    Stage newest = sheet->result->task == TASK_REPAIR ? STAGE_REPAIR : STAGE_PLAN;
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int step = 0; step < exchange_pairs(exchange); step++) {
            Arc arc = exchange_arc(exchange, step);
            text_printf(out, "%s,%d,%s,%d,", stage == STAGE_PLAN ? "plan" : "repair", i + 1,
                        exchange->chain ? "chain" : "cycle", step + 1);
            csv_arc(out, pool, arc);
            text_add(out, ",");
            csv_pra(out, &pool->vertices.items[arc.to]);
            add_fates(sheet, stage, arc.to);
            Giver giver = sheet->givers[stage][arc.to];
            write_csv_field(out, giver.donor == NO_DONOR ? pool_giver_id(pool, arc)
                                                         : giver_id(pool, giver));
            end_row(sheet, stage <= newest ? sheet->change[arc.to] : NULL, stage == newest);
        }
    }
}

/* A patient whom a new plan leaves out has no other row to carry the change. */
static void add_dropped(const Sheet *sheet, const Change *change)
{
    text_add(sheet->out, "dropped,,,,");
    csv_arc(sheet->out, sheet->pool, (Arc){change->was.vertex, change->patient});
    text_add(sheet->out, ",");
    csv_pra(sheet->out, &sheet->pool->vertices.items[change->patient]);
    text_add(sheet->out, ",,,");
    write_csv_field(sheet->out, giver_id(sheet->pool, change->was));
    end_row(sheet, change, false);
}

void write_report_csv(Text *out, const Study *study, const Result *result)
{
    const Pool *pool = &study->pool;
    Changes changes;
    study_changes(study, result, &changes);
    Sheet sheet = {.out = out,
                   .pool = pool,
                   .result = result,
                   .givers = {givers_in(&result->plan, pool, study_known(study, result)),
                              givers_in(&result->repair, pool, &result->pins)},
                   .change = NEW(const Change *, pool_size(pool))};
    for (int i = 0; i < changes.count; i++)
        sheet.change[changes.items[i].patient] = &changes.items[i];
    Text basis = {0};
    words_basis(&(Phrase){&basis, pool, false}, result);
    write_csv_field(&sheet.ending, text_string(&basis));
    text_free(&basis);
    text_add(out, "stage,exchange,type,step,donor,patient,pra,outcome,transplant,giving_donor,"
                  "was,now,reason,crossmatch,about\n");
    add_transplants(&sheet, STAGE_PLAN);
    add_transplants(&sheet, STAGE_REPAIR);
    for (int i = 0; result->task == TASK_SOLVE && i < changes.count; i++)
        if (changes.items[i].now.vertex == NOBODY)
            add_dropped(&sheet, &changes.items[i]);
    free(sheet.givers[STAGE_PLAN]);
    free(sheet.givers[STAGE_REPAIR]);
    free(sheet.change);
    text_free(&sheet.ending);
    changes_free(&changes);
}
