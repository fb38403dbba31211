/* What to confirm first. */
#include "io/reports/advice_reports.h"
#include "io/reports/advice_words.h"
#include "io/reports/odds_words.h"
#include "io/reports/section.h"
#include "io/write.h"

/* Returns whether it has left any out. */
static bool add_table(Section *section, const Pool *pool, const Protection *protection, bool arcs)
{
    static const char *const headings[2][4] = {
        {" Risk", "Loss", "Changes", "Whom to ask first"},
        {" Risk", "Loss", "Changes", "Which crossmatches to run first"}};
    Text *prose = &section->prose;
    int rows = 0, most = protection_rows_shown(section->html);
    for (int i = 0; i < protection->ranked.count; i++) {
        const RatedPoint *rated = &protection->ranked.items[i];
        if (rated->point.is_arc != arcs || ++rows > most)
            continue;
        if (rows == 1)
            section_table(section, headings[arcs], COUNT_OF(headings[arcs]));
        text_printf(prose, "%.1f%%", 100 * rated->risk);
        section_cell(section);
        text_printf(prose, "%d", rated->point.loss);
        section_cell(section);
        section_count(section, rated->changes);
        if (arcs)
            crossmatch_name(prose, pool, &protection->pins, rated->point.arc);
        else
            weak_point_name(prose, pool, &protection->pins, &rated->point);
        section_cell(section);
    }
    if (rows)
        section_table_end(section);
    return rows > most;
}

/* Pairs are asked by telephone and crossmatches are run in a laboratory, so each has its table. */
static void add_list(Section *section, const Pool *pool, const Protection *protection)
{
    const RatedPoints *ranked = &protection->ranked;
    Text *prose = &section->prose;
    bool cut = add_table(section, pool, protection, false);
    cut |= add_table(section, pool, protection, true);
    text_add(prose,
             "Loss: the transplants lost after the best repair if this alone fails. Changes: "
             "the planned transplants which that repair cancels or gives to another donor. "
             "The order is by risk times loss, and then by changes.");
    if (ranked->items[ranked->count - 1].point.loss < 0)
        text_add(prose, " A loss below 0 means that the failure frees people for a better repair.");
    if (cut)
        text_printf(prose, " 'kepscope protect' with -o list.csv writes all %d in one order.",
                    protection->candidates);
    section_paragraphs(section, PARAGRAPH_NOTE);
}

static void add_steps(Section *section, const Pool *pool, const Protection *protection)
{
    static const char *const headings[] = {"Guarantee", "Confirmations", "To confirm"};
    section_table(section, headings, COUNT_OF(headings));
    for (int i = 0; i < protection->steps.count; i++) {
        const ProtectionStep *step = &protection->steps.items[i];
        section_count(section, step->guarantee);
        section_count(section, scenario_size(&step->confirm));
        protection_step_describe(&section->prose, pool, &protection->pins, step);
        text_add(&section->prose, step->proved ? "" : " (another set of this size may give more)");
        section_cell(section);
    }
    section_table_end(section);
}

static void add_guarantee(Section *section, const Pool *pool, const Protection *protection)
{
    Text *prose = &section->prose;
    protection_describe_steps(prose, protection);
    section_paragraphs(section, PARAGRAPH_ANSWER);
    if (protection->steps.count)
        add_steps(section, pool, protection);
    budget_describe_shortfall(prose, pool, &protection->attack);
    text_add(prose, prose->count ? " 'kepscope simulate' says what is likely. " : "");
    odds_risks(prose, pool, &protection->attack.settings.risks);
    section_paragraphs(section, PARAGRAPH_NOTE);
}

void protection_section(Text *out, bool html, const Pool *pool, const Protection *protection)
{
    Section section = section_begin(out, html, "protect", "What to confirm first");
    protection_describe(&section.prose, pool, &protection->pins, protection);
    section_paragraphs(&section, PARAGRAPH_ANSWER);
    protection_describe_stop(&section.prose, protection);
    section_paragraphs(&section, PARAGRAPH_WARNING);
    if (protection->ranked.count)
        add_list(&section, pool, protection);
    if (protection->attacked)
        add_guarantee(&section, pool, protection);
    section_end(&section);
}

static const char *type_of(const Pool *pool, const WeakPoint *point)
{
    return point->is_arc ? "crossmatch" : pool_is_ndd(pool, point->vertex) ? "ndd" : "pair";
}

void rated_point_json(const Json *inner, const RatedPoint *rated, const Scenario *pins)
{
    const Pool *pool = inner->pool;
    const WeakPoint *point = &rated->point;
    text_printf(inner->out, "{\"type\": \"%s\"", type_of(pool, point));
    json_word(inner, point->is_arc ? "from" : "id", pool_id(pool, point->vertex));
    if (point->is_arc) {
        json_word(inner, "to", pool_id(pool, point->arc.to));
        json_word(inner, "donor", scenario_giver_id(pins, pool, point->arc));
    }
    json_value(inner, "risk", rated->risk);
    text_printf(inner->out, ", \"loss\": %d, \"expected_loss\": %.12g", point->loss,
                rated_point_expected_loss(rated));
    json_count(inner, "changes", rated->changes);
}

void protection_json(Text *out, const Pool *pool, const Protection *protection)
{
    const Result *attack = &protection->attack;
    const Json json = json_begin(out, pool), inner = {.out = out, .pool = pool, .gap = " "};
    Settings settings = attack->settings;
    settings.arc_percent = attack->arc_percent;
    json_word(&json, "command", "protect");
    json_word(&json, "status", status_names[protection->status]);
    json_settings(&json, &settings, settings.arc_budget);
    json_count(&json, "confirmations", protection->most_confirmations);
    json_count(&json, "planned", attack->planned);
    json_count(&json, "guarantee", attack->guarantee);
    json_count(&json, "upper_bound", attack->upper_bound);
    json_scenario(&json, "pins", &attack->pins);
    json_scenario(&json, "confirmed", &attack->confirmed);
    json_key(&json, "steps");
    for (int i = 0; i < protection->steps.count; i++) {
        const ProtectionStep *step = &protection->steps.items[i];
        text_printf(out, "%s{\"guarantee\": %d", json_tall_item(i), step->guarantee);
        json_scenario(&inner, "confirm", &step->confirm);
        json_flag(&inner, "proved", step->proved);
        text_add(out, "}");
    }
    text_add(out, json_tall_end(protection->steps.count));
    json_count(&json, "unconfirmed", protection->candidates);
    json_key(&json, "ranked");
    for (int i = 0; i < protection->ranked.count; i++) {
        text_add(out, json_tall_item(i));
        rated_point_json(&inner, &protection->ranked.items[i], &attack->pins);
        text_add(out, "}");
    }
    text_add(out, json_tall_end(protection->ranked.count));
    json_flag(&json, "list_complete", protection_list_is_whole(protection));
    json_flag(&json, "steps_complete", protection->steps_complete);
    json_amount(&json, "losses_seconds", protection->losses_seconds);
    json_amount(&json, "list_seconds", protection->list_seconds);
    json_amount(&json, "first_step_seconds", protection->first_step_seconds);
    json_amount(&json, "seconds", protection->seconds);
    text_add(out, "\n}\n");
}

void protection_csv(Text *out, const Pool *pool, const Protection *protection)
{
    text_add(out, "rank,type,id,to,donor,risk,loss,expected_loss,changes,list_complete\n");
    bool whole = protection_list_is_whole(protection);
    for (int i = 0; i < protection->ranked.count; i++) {
        const RatedPoint *rated = &protection->ranked.items[i];
        const WeakPoint *point = &rated->point;
        text_printf(out, "%d,%s,", i + 1, type_of(pool, point));
        write_csv_field(out, pool_id(pool, point->vertex));
        text_add(out, ",");
        if (point->is_arc)
            write_csv_field(out, pool_id(pool, point->arc.to));
        text_add(out, ",");
        if (point->is_arc)
            write_csv_field(out, scenario_giver_id(&protection->pins, pool, point->arc));
        text_printf(out, ",%.12g,%d,%.12g,", rated->risk, point->loss,
                    rated_point_expected_loss(rated));
        if (rated->changes != UNKNOWN)
            text_printf(out, "%d", rated->changes);
        text_add(out, whole ? ",true\n" : ",false\n");
    }
}
