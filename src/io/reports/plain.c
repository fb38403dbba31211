/* Short reports for a person. */
#include "io/write.h"

enum { LABEL_WIDTH = 12, LINE_WIDTH = 79 };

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
    list_end(&list);
}

/* An exchange lists pairs, which may have the ids of their recipients. */
static void add_donors(Text *out, const Pool *pool, const Matching *matching)
{
    List list = list_begin(out, pool, "  Donors");
    for (int i = 0; i < matching->count; i++) {
        for (int step = 0; step < exchange_pairs(&matching->items[i]); step++) {
            Arc arc = exchange_arc(&matching->items[i], step);
            text_add(&list.item, pool_donor_count(pool, arc.from) ? "" : "the donor of ");
            text_add_printable(&list.item, pool_giver_id(pool, arc));
            text_add(&list.item, " to patient ");
            text_add_printable(&list.item, pool_id(pool, arc.to));
            list_flush(&list);
        }
    }
    list_end(&list);
}

static void add_matching(Text *out, const Pool *pool, const char *label, const Matching *matching)
{
    List list = list_begin(out, pool, label);
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        list_add(&list, exchange->chain ? "chain (" : "cycle (", exchange->vertices, exchange->size,
                 ")");
    }
    list_end(&list);
    if (pool->donors.count && matching->count)
        add_donors(out, pool, matching);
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
    text_add(out, "\n");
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
    if (report->had_scores)
        add_line(out, "Scores", "ignored in planning, which counts transplants; kept in the pool");
    add_all_settings(out, &study->settings);
    if (study->has_plan) {
        add_label(out, "Plan");
        text_printf(out, "%d planned in %d exchange%s\n", matching_pairs(&study->plan),
                    study->plan.count, plural(study->plan.count));
    }
    if (scenario_size(&study->pins))
        add_failures(out, pool, "Pins", &study->pins);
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

static void add_caveats(Text *out, const Result *result)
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
                        result->task == TASK_SOLVE ? "the best guarantee" : "this plan's guarantee",
                        MAX(result->guarantee, 0), result->upper_bound);
        text_add(out, ".\n");
    }
    int cost = result->deterministic - result->planned;
    bool proved = result->task == TASK_SOLVE && result->guarantee == result->upper_bound;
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
    add_matching(out, pool, "Repair", &result->repair);
    add_label(out, "Recovered");
    text_printf(out, "%d of %d\n", result->recovered, result->planned);
    List lost = list_begin(out, pool, "Lost");
    for (int i = 0; i < result->lost.count; i++)
        list_add(&lost, "", &result->lost.items[i], 1, "");
    list_end(&lost);
}

void write_result_text(Text *out, const Pool *pool, const Result *result)
{
    const Sensitized *sensitized = &result->sensitized;
    add_verdict(out, result);
    add_caveats(out, result);
    text_add(out, "\n");
    add_matching(out, pool, "Plan", &result->plan);
    if (result->task == TASK_REPAIR || scenario_size(&result->pins))
        add_failures(out, pool, "Pins", &result->pins);
    if (result->task != TASK_REPAIR)
        add_failures(out, pool, result->status == STATUS_OPTIMAL ? "Worst case" : "Worst found",
                     &result->scenario);
    add_outcome(out, pool, result);
    add_label(out, "Sensitized");
    if (sensitized->known)
        text_printf(out, "%d in the pool, %d planned, %d recovered\n", sensitized->total,
                    sensitized->planned, sensitized->recovered);
    else
        text_add(out, "unknown (no PRA data)\n");
    add_all_settings(out, &result->settings);
    add_label(out, "Time");
    text_printf(out, "%.3f s\n", result->stats.seconds);
}
