/* The ways to repair a plan. */
#include "io/reports/advice_reports.h"
#include "io/reports/advice_words.h"
#include "io/reports/section.h"

static void add_row(Section *section, const Choice *choice, const Result *result)
{
    bool shown = matching_equal(&choice->repair, &result->repair);
    section_count(section, choice->new_crossmatches);
    section_count(section, choice->recovered);
    section_count(section, choice->moved);
    section_count(section, choice->transplants - choice->recovered);
    section_count(section, choice->transplants);
    text_printf(&section->prose, "%s%s%s", shown ? "this report" : "",
                shown && !choice->proved ? ", " : "", choice->proved ? "" : "not proved");
    section_cell(section);
}

static void add_criteria(Section *section, const Choices *choices)
{
    static const char *const headings[] = {"New crossmatches", "From the plan to the repair"};
    Text *prose = &section->prose;
    choice_describe_criteria(prose, choices, &choices->items[0]);
    if (!prose->count)
        return;
    text_clear(prose);
    section_table(section, headings, COUNT_OF(headings));
    for (int i = 0; i < choices->count; i++) {
        section_count(section, choices->items[i].new_crossmatches);
        choice_describe_criteria(prose, choices, &choices->items[i]);
        section_cell(section);
    }
    section_table_end(section);
}

static void describe_required(Text *prose, const Pool *pool, const Choices *choices)
{
    const IntList *missing = &choices->items[0].missing;
    if (missing->count) {
        text_add(prose, choices->items[0].proved
                            ? "No repair includes every required patient. The first leaves out "
                            : "The first choice leaves out the required ");
        advice_name_all(prose, pool, "patient", missing);
        text_add(prose, ".");
    } else if (choices->required.count) {
        text_add(prose, "Every choice includes the required ");
        advice_name_all(prose, pool, "patient", &choices->required);
        text_add(prose, ".");
    }
}

void choices_section(Text *out, bool html, const Pool *pool, const Choices *choices,
                     const Result *result)
{
    static const char *const headings[] = {"New crossmatches", "Kept",        "Moved",
                                           "Brought in",       "Transplants", ""};
    Section section = section_begin(out, html, "choices", "Ways to repair");
    choices_describe(&section.prose, choices);
    section_paragraphs(&section, PARAGRAPH_ANSWER);
    choices_describe_stop(&section.prose, choices);
    section_paragraphs(&section, PARAGRAPH_WARNING);
    describe_required(&section.prose, pool, choices);
    section_paragraphs(&section,
                       choices->items[0].missing.count ? PARAGRAPH_WARNING : PARAGRAPH_PLAIN);
    section_table(&section, headings, COUNT_OF(headings));
    for (int i = 0; i < choices->count; i++)
        add_row(&section, &choices->items[i], result);
    section_table_end(&section);
    add_criteria(&section, choices);
    text_add(&section.prose, "Kept: planned patients who keep a transplant. Moved: those of them "
                             "who get another donor. Brought in: patients from outside the plan.");
    if (!html && choices->count > 1)
        text_add(&section.prose, " To take a choice, add --max-new-crossmatches with its number of "
                                 "crossmatches.");
    section_paragraphs(&section, PARAGRAPH_NOTE);
    section_end(&section);
}

static void add_values(const Json *json, const Choices *choices, const Choice *choice)
{
    const Criteria *criteria = &choices->criteria;
    json_key(json, "criteria");
    for (int level = 0; level < criteria_count(criteria); level++) {
        text_printf(json->out, "%s{\"name\": \"%s\"", level ? ", " : "[",
                    criterion_table[criteria_at(criteria, level)].name);
        json_value(json, "plan", choices->plan_values[level]);
        json_value(json, "value", choice->values[level]);
        text_add(json->out, "}");
    }
    text_add(json->out, "]");
}

void choices_json(const Json *json, const char *key, const Choices *choices, const Scenario *pins)
{
    const Json inner = {.out = json->out, .pool = json->pool, .gap = " "};
    json_key(json, key);
    for (int i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        text_printf(json->out, "%s{\"recovered\": %d", json_tall_item(i), choice->recovered);
        json_count(&inner, "transplants", choice->transplants);
        json_count(&inner, "new_crossmatches", choice->new_crossmatches);
        json_count(&inner, "moved", choice->moved);
        json_flag(&inner, "proved", choice->proved);
        json_count(&inner, "bystanders_lost", choice->bystanders_lost);
        json_value(&inner, "seconds", choice->seconds);
        json_key(&inner, "required_missing");
        json_ids(&inner, choice->missing.items, choice->missing.count);
        add_values(&inner, choices, choice);
        json_matching(&inner, "repair", &choice->repair, pins);
        text_add(json->out, "}");
    }
    text_add(json->out, json_tall_end(choices->count));
}

void choices_csv(Text *out, const Choices *choices)
{
    text_add(out, "new_crossmatches,recovered,transplants,moved,bystanders_lost,required_missing,"
                  "proved\n");
    for (int i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        text_printf(out, "%d,%d,%d,%d,%d,%d,%s\n", choice->new_crossmatches, choice->recovered,
                    choice->transplants, choice->moved, choice->bystanders_lost,
                    choice->missing.count, choice->proved ? "true" : "false");
    }
}
