#include "views/shared/words.h"

#include <stdio.h>

enum { MOST_NAMED = 5 };

Label label_of_bounds(Bounds bounds)
{
    Label label = {""};
    int lower = MAX(0, bounds.lower);
    if (bounds.upper == UNKNOWN)
        snprintf(label.text, sizeof label.text, "%d..?", lower);
    else if (lower == bounds.upper)
        snprintf(label.text, sizeof label.text, "%d", lower);
    else
        snprintf(label.text, sizeof label.text, "%d..%d", lower, bounds.upper);
    return label;
}

Label label_of_budget(const Settings *settings, int arcs)
{
    Label label;
    Text text = {0};
    settings_describe_budget(settings, arcs, false, &text);
    snprintf(label.text, sizeof label.text, "%s", text_string(&text));
    text_free(&text);
    return label;
}

Label label_of_run_budget(const Context *context)
{
    const Event *start = context->scene->moment.start;
    return label_of_budget(context->scene->settings, start ? start->total : UNKNOWN);
}

static const char *name_in_sentence(void *ids, int vertex)
{
    return short_id(ids, vertex, ANY_WIDTH);
}

Story words_story(const Context *context)
{
    const TracedRun *run = context_run(context);
    Story story = timeline_story(&run->timeline, &run->situation, run->task);
    story.name = name_in_sentence;
    story.names = context->ids;
    return story;
}

Label label_of_row(const Event *event, const RowStatus *row)
{
    Label label;
    Text text = {0};
    story_name_row(&text, event, row);
    snprintf(label.text, sizeof label.text, "%s", text_string(&text));
    text_free(&text);
    return label;
}

void words_target(Text *text, ShortIds *ids, Target target, int width)
{
    int each = target.kind == TARGET_ARC ? (width - 1) / 2 : width;
    text_add(text, short_id(ids, target.at, each));
    if (target.kind == TARGET_ARC)
        text_printf(text, "→%s", short_id(ids, target.to, each));
}

void words_failure(Text *text, ShortIds *ids, const Scenario *scenario, int index, int width)
{
    int arc = index - scenario->vertices.count, donor = arc - scenario->arcs.count;
    int crossmatch = donor - scenario->donors.count;
    if (crossmatch >= 0)
        text_printf(text, "donor %s→%s",
                    ids->pool->donors.items[scenario->crossmatches.items[crossmatch].from].id,
                    short_id(ids, scenario->crossmatches.items[crossmatch].to, width));
    else if (donor >= 0)
        text_printf(text, "donor %s", ids->pool->donors.items[scenario->donors.items[donor]].id);
    else
        words_target(text, ids,
                     arc < 0 ? vertex_target(scenario->vertices.items[index])
                             : arc_target(scenario->arcs.items[arc]),
                     width);
}

static void add_elements(Text *text, ShortIds *ids, const Scenario *scenario, int first, int end,
                         int width)
{
    for (int i = first; i < end; i++) {
        text_add(text, i > first ? ", " : "");
        words_failure(text, ids, scenario, i, width);
    }
}

void words_scenario(Text *text, ShortIds *ids, const Scenario *scenario, int width)
{
    int count = scenario_size(scenario);
    add_elements(text, ids, scenario, 0, count, width / MAX(count, 1) - 2 * (count > 1));
}

void words_failures(Text *text, ShortIds *ids, const Scenario *scenario)
{
    int count = scenario_size(scenario), before = MIN(count, MOST_NAMED) - 1;
    add_elements(text, ids, scenario, 0, before, ANY_WIDTH);
    text_add(text, count == 0 ? "nothing" : count > 1 ? " and " : "");
    if (count > MOST_NAMED)
        text_printf(text, "%d more", count - before);
    else if (count)
        add_elements(text, ids, scenario, before, count, ANY_WIDTH);
}

void words_exchange(Text *text, ShortIds *ids, const Exchange *exchange)
{
    text_add(text, exchange->chain ? "chain ◆" : "cycle ");
    for (int i = 0; i < exchange->size; i++)
        text_printf(text, "%s%s", i ? "→" : "", short_id(ids, exchange->vertices[i], WIDEST_ID));
}

void words_giver(Text *text, const Scene *scene, Arc arc, bool planned)
{
    int donor = scenario_giver(planned ? scene->known : &scene->failures, scene->pool, arc);
    giver_describe(scene->pool, (Giver){arc.from, donor}, text);
}

void words_vertex_facts(Text *text, const Scene *scene, int vertex)
{
    const Vertex *facts = &scene->pool->vertices.items[vertex];
    text_add(text, facts->ndd ? "non-directed donor" : "pair");
    if (facts->patient)
        text_printf(text, ", patient %s", blood_name(facts->patient));
    if (facts->donor)
        text_printf(text, ", donor %s", blood_name(facts->donor));
    if (facts->has_pra)
        text_printf(text, ", PRA %.4g%%%s", facts->pra,
                    scene_sensitized(scene, vertex) ? " (sensitized)" : "");
}

void words_vertex_state(Text *text, const Context *context, int vertex)
{
    const Scene *scene = context->scene;
    const VertexState *state = &scene->vertices[vertex];
    text_add(text, state->planned ? "planned" : "not planned");
    if (state->failed)
        text_add(text, context_accepted(context, vertex_target(vertex))
                           ? ", out since an accepted round"
                       : state->pinned ? ", pinned as failed"
                                       : ", supposed to fail");
    else if (scene_lost(scene, vertex))
        text_add(text, scenario_size(context->scene->scenario) ? ", would be lost" : ", lost");
    else if (state->repaired)
        text_add(text, state->planned ? ", goes ahead" : ", brought in by the repair");
}

void words_flow_donors(Sheet *sheet, const Scene *scene, int vertex)
{
    int count = pool_donor_count(scene->pool, vertex);
    if (count)
        sheet_label(sheet, ROLE_DIM, count > 1 ? "Donors" : "Donor", (int)strlen("Donors "));
    for (int i = 0; i < count; i++) {
        int number = pool_donor(scene->pool, vertex, i);
        const Donor *donor = &scene->pool->donors.items[number];
        bool withdrawn = scenario_has_donor(&scene->failures, number);
        sheet_flow(sheet, withdrawn ? ROLE_FAILED : ROLE_TEXT, "%s%s", donor->id,
                   withdrawn ? " withdrawn" : "");
        if (donor->age > 0) {
            sheet_need(sheet, (int)strlen(" (age 00),"));
            sheet_put(sheet, ROLE_DIM, " (age %g)", donor->age);
        }
        sheet_flow(sheet, ROLE_TEXT, "%s", i + 1 < count ? ", " : "");
    }
}

void words_flow_paragraphs(Sheet *sheet, Role role, const char *text)
{
    for (const char *line = text; *line; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        sheet_end_line(sheet);
        sheet->indent = 2;
        sheet_flow(sheet, role, "%.*s", length, line);
        line += length;
    }
}

void words_flow_gap(Sheet *sheet, Role role, CriterionId id, const Pool *pool)
{
    sheet_flow(sheet, role, "For %s, %s. ", criterion_table[id].name, criterion_gap(id, pool));
}

int widest_bounds(const Context *context)
{
    const Timeline *timeline = &context_run(context)->timeline;
    int largest = timeline->count ? timeline->items[0].value : UNKNOWN;
    return 2 * snprintf(NULL, 0, "%d",
                        largest == UNKNOWN ? context_pool(context)->pairs : largest) +
           2;
}
