/* Short reports for a person. */
#include "io/reports/criteria_words.h"
#include "io/reports/paragraph.h"
#include "io/write.h"

enum { LABEL_WIDTH = 12 };

/* A labelled list whose items wrap under the first. */
typedef struct {
    Text *out;
    const Pool *pool;
    int items, column;
    Text item;
} List;

static void add_label(Text *out, const char *label)
{
    text_printf(out, "%-*s", LABEL_WIDTH, label);
}

static List list_begin(Text *out, const Pool *pool, const char *label)
{
    add_label(out, label);
    return (List){.out = out, .pool = pool, .column = LABEL_WIDTH};
}

/* Moves the item that has been put together into the list. */
static void list_flush(List *list)
{
    if (list->items && list->column + list->item.count + 3 > LINE_WIDTH) {
        text_printf(list->out, ",\n%*s", LABEL_WIDTH, "");
        list->column = LABEL_WIDTH;
    } else if (list->items) {
        text_add(list->out, ", ");
        list->column += 2;
    }
    text_add(list->out, text_string(&list->item));
    list->column += list->item.count;
    list->items++;
    text_clear(&list->item);
}

/* Adds the ids, joined by arrows, between `open` and `close`. */
static void list_add(List *list, const char *open, const int *vertices, int count,
                     const char *close)
{
    text_add(&list->item, open);
    for (int i = 0; i < count; i++) {
        text_add(&list->item, i ? " -> " : "");
        text_add_printable(&list->item, pool_id(list->pool, vertices[i]));
    }
    text_add(&list->item, close);
    list_flush(list);
}

static void list_end(List *list)
{
    text_add(list->out, list->items ? "\n" : "none\n");
    text_free(&list->item);
}

static void add_failures(Text *out, const Pool *pool, const char *label, const Scenario *failures)
{
    List list = list_begin(out, pool, label);
    for (int i = 0; i < failures->vertices.count; i++)
        list_add(&list, "", &failures->vertices.items[i], 1, "");
    for (int i = 0; i < failures->arcs.count; i++) {
        Arc arc = failures->arcs.items[i];
        list_add(&list, "", (int[]){arc.from, arc.to}, 2, "");
    }
    for (int i = 0; i < failures->donors.count; i++) {
        text_add(&list.item, "donor ");
        text_add_printable(&list.item, pool->donors.items[failures->donors.items[i]].id);
        list_flush(&list);
    }
    list_end(&list);
}

static void list_add_transplant(List *list, Giver giver, int patient)
{
    giver_describe(list->pool, giver, &list->item);
    text_add(&list->item, " to patient ");
    text_add_printable(&list->item, pool_id(list->pool, patient));
    list_flush(list);
}

/* An exchange lists pairs, which may have the ids of their recipients. */
static void add_donors(Text *out, const Pool *pool, const Matching *matching,
                       const Scenario *withdrawn)
{
    List list = list_begin(out, pool, "  Donors");
    for (int i = 0; i < matching->count; i++) {
        for (int step = 0; step < exchange_pairs(&matching->items[i]); step++) {
            Arc arc = exchange_arc(&matching->items[i], step);
            list_add_transplant(&list, (Giver){arc.from, scenario_giver(withdrawn, pool, arc)},
                                arc.to);
        }
    }
    list_end(&list);
}

static void add_changes(Text *out, const Pool *pool, const Changes *changes)
{
    add_label(out, "Changes");
    text_add(out, changes->count ? "" : "none\n");
    for (int i = 0; i < changes->count; i++) {
        text_printf(out, "%*s", i ? LABEL_WIDTH : 0, "");
        change_describe(pool, &changes->items[i], out);
        text_add(out, "\n");
    }
    if (!changes->count)
        return;
    List list = list_begin(out, pool, "Crossmatch");
    for (int i = 0; i < changes->count; i++)
        if (change_needs_crossmatch(&changes->items[i]))
            list_add_transplant(&list, changes->items[i].now, changes->items[i].patient);
    list_end(&list);
}

static void add_rounds(Text *out, const Pool *pool, const Logbook *log)
{
    for (int i = 0; i < log->rounds.count; i++) {
        const Round *round = &log->rounds.items[i];
        text_printf(out, "Round %-*d%d planned before, %d after, %d change%s\n",
                    LABEL_WIDTH - (int)strlen("Round "), i + 1, round->before, round->after,
                    round->changes.count, plural(round->changes.count));
        add_failures(out, pool, "  Failed", &round->failed);
    }
}

static void add_matching(Text *out, const Pool *pool, const char *label, const Matching *matching,
                         const Scenario *withdrawn)
{
    List list = list_begin(out, pool, label);
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        list_add(&list, exchange->chain ? "chain (" : "cycle (", exchange->vertices, exchange->size,
                 ")");
    }
    list_end(&list);
    if (pool->donors.count && matching->count)
        add_donors(out, pool, matching, withdrawn);
}

static void add_settings(Text *out, const Settings *settings, SettingId first, SettingId last)
{
    for (SettingId id = first; id <= last; id++) {
        text_printf(out, "%s%s ", id == first ? "" : ", ", setting_table[id].name);
        settings_format(settings, id, out);
    }
}

static void add_all_settings(Text *out, const Settings *settings)
{
    add_label(out, "Settings");
    add_settings(out, settings, SETTING_CYCLE_CAP, SETTING_ARC_BUDGET);
    text_printf(out, ",\n%*s", LABEL_WIDTH, "");
    add_settings(out, settings, SETTING_POLICY, SETTING_METHOD);
    if (!criteria_are_default(&settings->criteria)) {
        text_printf(out, ",\n%*scriteria ", LABEL_WIDTH, "");
        criteria_format(&settings->criteria, out);
    }
    text_add(out, "\n");
}

static void add_required(Text *out, const Pool *pool, const IntList *required)
{
    if (!required->count)
        return;
    List list = list_begin(out, pool, "Required");
    for (int i = 0; i < required->count; i++)
        list_add(&list, "", &required->items[i], 1, "");
    list_end(&list);
}

static void add_criteria(Text *out, const Pool *pool, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    if (criteria_are_default(criteria))
        return;
    List list = list_begin(out, pool, "Criteria");
    for (int level = 0; level < criteria_count(criteria); level++) {
        text_printf(&list.item, "%s ", criterion_table[criteria_at(criteria, level)].name);
        criterion_format_value(result->values[level], &list.item);
        list_flush(&list);
    }
    list_end(&list);
}

static void add_line(Text *out, const char *label, const char *words)
{
    add_label(out, label);
    text_add_printable(out, words);
    text_add(out, "\n");
}

void write_info_text(Text *out, const Study *study, const ReadReport *report)
{
    const Pool *pool = &study->pool;
    if (study->name)
        add_line(out, "Name", study->name);
    add_line(out, "Format", report->format);
    if (report->sheet)
        add_line(out, "Sheet", report->sheet);
    for (int i = 0; i < report->columns.count; i++)
        add_line(out, i ? "" : "Columns", report->columns.items[i]);
    add_label(out, "Pool");
    text_printf(out, "%d pair%s, %d NDD%s, %d arc%s\n", pool->pairs, plural(pool->pairs),
                pool->ndds, plural(pool->ndds), pool->arcs.count, plural(pool->arcs.count));
    if (pool->donors.count) {
        add_label(out, "Donors");
        text_printf(out, "%d named\n", pool->donors.count);
    }
    add_label(out, "Sensitized");
    if (pool_has_pra(pool))
        text_printf(out, "%d at PRA %g%% or more, of %d with a PRA\n",
                    pool_count_sensitized(pool, study->settings.sensitized),
                    study->settings.sensitized, pool_count_sensitized(pool, 0));
    else
        text_add(out, "unknown (no PRA data)\n");
    if (report->had_scores && !criteria_use_scores(&study->settings.criteria))
        add_line(out, "Scores", "ignored by these criteria; --criteria score or uk counts them");
    add_all_settings(out, &study->settings);
    add_required(out, pool, &study->required);
    if (study->has_plan) {
        add_label(out, "Plan");
        text_printf(out, "%d planned in %d exchange%s\n", matching_pairs(&study->plan),
                    study->plan.count, plural(study->plan.count));
    }
    if (scenario_size(&study->pins))
        add_failures(out, pool, "Pins", &study->pins);
    add_rounds(out, pool, &study->log);
    for (int i = 0; i < study->log.what_ifs.count; i++) {
        add_line(out, "What if", study->log.what_ifs.items[i].name);
        add_failures(out, pool, "  Pins", &study->log.what_ifs.items[i].pins);
    }
    for (int i = 0; i < report->warnings.count; i++)
        add_line(out, "Warning", report->warnings.items[i]);
}

static void add_verdict(Text *out, const Result *result)
{
    text_printf(out, "%d planned. ", result->planned);
    if (result->task == TASK_REPAIR) {
        text_printf(out, "%d go%s ahead after the repair.\n", result->recovered,
                    result->recovered == 1 ? "es" : "");
        return;
    }
    if (result->guarantee > 0)
        text_printf(out, "At least %d go%s ahead if ", result->guarantee,
                    result->guarantee == 1 ? "es" : "");
    else
        text_printf(out, "None is %s to go ahead if ",
                    result->status == STATUS_OPTIMAL ? "sure" : "yet proved");
    settings_describe_budget(&result->settings, result->settings.arc_budget,
                             scenario_size(&result->pins) > 0, out);
    text_add(out, ".\n");
}

static void add_criteria_caveats(Text *out, const Pool *pool, const Result *result)
{
    Text prose = {0};
    criteria_proof(&prose, result);
    paragraph_add(out, &prose, 0);
    criteria_gaps(&prose, &result->settings.criteria, pool);
    paragraph_add(out, &prose, 0);
    text_free(&prose);
}

static void add_caveats(Text *out, const Pool *pool, const Result *result)
{
    if (result->status != STATUS_OPTIMAL) {
        text_add(out,
                 result->status == STATUS_TIME_LIMIT ? "Stopped at the time limit" : "Interrupted");
        if (result->task == TASK_REPAIR)
            text_add(out, ": a better repair may exist");
        else if (result->upper_bound != UNKNOWN && result->upper_bound == result->guarantee)
            text_add(out, ", after the guarantee was proved");
        else if (result->upper_bound != UNKNOWN)
            text_printf(out, ": %s is between %d and %d",
                        result_bounds_all(result) ? "the best guarantee" : "this plan's guarantee",
                        MAX(result->guarantee, 0), result->upper_bound);
        text_add(out, ".\n");
    } else if (result->repair_unsettled) {
        text_add(out, "A less disruptive repair of the worst case may exist.\n");
    }
    int cost = result->deterministic - result->planned;
    bool proved = result->task == TASK_SOLVE && result->guarantee == result->upper_bound &&
                  result_is_plain(result);
    if (!result_is_plain(result))
        add_criteria_caveats(out, pool, result);
    if (proved && !result->ties_settled)
        text_add(out, "Ties are not settled: a plan as safe may have more transplants.\n");
    if (cost > 0 && proved && result->ties_settled)
        text_printf(out,
                    "The best guarantee costs %d planned transplant%s: the largest plan has %d.\n",
                    cost, plural(cost), result->deterministic);
    else if (cost > 0)
        text_printf(out, "The largest plan has %d.\n", result->deterministic);
}

static void add_outcome(Text *out, const Pool *pool, const Result *result)
{
    add_matching(out, pool, "Repair", &result->repair, &result->pins);
    add_label(out, "Recovered");
    text_printf(out, "%d of %d\n", result->recovered, result->planned);
    List lost = list_begin(out, pool, "Lost");
    for (int i = 0; i < result->lost.count; i++)
        list_add(&lost, "", &result->lost.items[i], 1, "");
    list_end(&lost);
}

void write_report_text(Text *out, const Study *study, const Result *result)
{
    const Pool *pool = &study->pool;
    Changes changes;
    bool compared = study_changes(study, result, &changes);
    const Sensitized *sensitized = &result->sensitized;
    add_verdict(out, result);
    add_caveats(out, pool, result);
    text_add(out, "\n");
    add_matching(out, pool, "Plan", &result->plan, study_known(study, result));
    add_criteria(out, pool, result);
    add_required(out, pool, &result->required);
    if (compared && result->task == TASK_SOLVE)
        add_changes(out, pool, &changes);
    if (result->task == TASK_REPAIR || scenario_size(&result->pins))
        add_failures(out, pool, "Pins", &result->pins);
    if (result->task != TASK_REPAIR)
        add_failures(out, pool, result->status == STATUS_OPTIMAL ? "Worst case" : "Worst found",
                     &result->scenario);
    add_outcome(out, pool, result);
    if (result->task == TASK_REPAIR)
        add_changes(out, pool, &changes);
    changes_free(&changes);
    add_label(out, "Sensitized");
    if (sensitized->known)
        text_printf(out, "%d in the pool, %d planned, %d recovered\n", sensitized->total,
                    sensitized->planned, sensitized->recovered);
    else
        text_add(out, "unknown (no PRA data)\n");
    add_rounds(out, pool, &study->log);
    add_all_settings(out, &result->settings);
    add_label(out, "Time");
    text_printf(out, "%.3f s\n", result->stats.seconds);
}
