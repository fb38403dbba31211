/* What the writers say of a result, a file and an event. */
#include "support/reading.h"

#include "io/text/document.h"

#define SUPPOSED ",\"a supposed worst case that has not happened: pair =1 drops out\"\n"
#define PROPOSED ",\"a repair, which is the plan only once it is accepted\"\n"

typedef struct {
    Study study;
    Result result;
    Text text;
} Fixture;

/* Two pairs are planned and "=1" fails. The NDD then reaches "<b>" through an unplanned pair. */
static int set_up(void **state)
{
    Fixture *fixture = *state = NEW(Fixture, 1);
    fixture->study =
        study_from("pairs: [=1, {id: <b>, pra: 95}, \"\\\"&\\\\\\e\"]\nndds: [n]\n"
                   "arcs: {=1: [<b>], <b>: [=1], n: [\"\\\"&\\\\\\e\"], \"\\\"&\\\\\\e\": [<b>]}");
    Result *result = &fixture->result;
    *result = (Result){.settings = settings_default(),
                       .deterministic = 2,
                       .guarantee = 1,
                       .upper_bound = 1,
                       .ties_settled = true};
    PUSH(&result->plan, (Exchange){.size = 2, .vertices = {0, 1}});
    PUSH(&result->repair, (Exchange){.chain = true, .size = 3, .vertices = {3, 2, 1}});
    scenario_add_vertex(&result->scenario, 0);
    result_tally(result, &fixture->study.pool);
    return 0;
}

static int tear_down(void **state)
{
    Fixture *fixture = *state;
    study_free(&fixture->study);
    result_free(&fixture->result);
    text_free(&fixture->text);
    free(fixture);
    return 0;
}

static const char *written(Fixture *fixture, const char *path)
{
    text_clear(&fixture->text);
    write_result_for(&fixture->text, path, &fixture->study.pool, &fixture->result);
    return text_string(&fixture->text);
}

/* With each run of spaces and line breaks as one space. */
static const char *said(Fixture *fixture)
{
    written(fixture, "r.txt");
    char *to = fixture->text.items;
    for (const char *from = to; *from; from++)
        if (!strchr(" \n", *from) || !from[1] || !strchr(" \n", from[1]))
            *to++ = (char)(*from == '\n' ? ' ' : *from);
    *to = '\0';
    return fixture->text.items;
}

static void assert_json(Text text)
{
    Error error;
    if (!document_from_json(&(Source){.name = "written", .error = &error, .text = text}))
        fail_msg("%s", error.message);
}

static void the_report_gives_the_verdict(void **state)
{
    Fixture *fixture = *state;
    const char *text = said(fixture);
    assert_contains(text, "2 transplants are planned. At least 1 of these patients can still "
                          "receive a kidney if any one pair or non-directed donor drops out.");
    assert_contains(text, "Worst case This has not happened. Suppose that pair =1 drops out. A "
                          "repair would then keep 1 of the 2 planned patients, and have no "
                          "transplant for patient =1.");
    assert_contains(text, "chain n -> \"&\\? -> <b>");
    assert_contains(text, "of 90% or more. The plan has 1 of them.");
    fixture->result.settings.arc_budget = 2;
    scenario_add_arc(&fixture->result.pins, (Arc){0, 1});
    assert_contains(said(fixture), "donor drops out and any 2 more crossmatches fail.");
    assert_contains(said(fixture),
                    "Pins the crossmatch of the donor of =1 with patient <b> failed");
}

static void the_report_claims_only_what_is_proved(void **state)
{
    Fixture *fixture = *state;
    Result *result = &fixture->result;
    result->deterministic = 3;
    assert_contains(written(fixture, "r"),
                    "The best guarantee costs 1 planned transplant: the largest plan has 3.");
    assert_null(strstr(written(fixture, "r"), "less disruptive"));
    assert_contains(written(fixture, "r.json"), "\"least_disruptive\": true");
    result->repair_unsettled = true;
    assert_contains(written(fixture, "r"), "A less disruptive repair of the worst case may exist.");
    assert_contains(written(fixture, "r.html"), "A less disruptive repair of the worst case");
    assert_contains(written(fixture, "r.json"), "\"least_disruptive\": false");
    result->status = STATUS_INTERRUPTED;
    result->ties_settled = false;
    assert_contains(said(fixture),
                    "The search was interrupted. The guarantee had been proved by then. "
                    "An equally safe plan may have more transplants.");
    assert_null(strstr(written(fixture, "r"), "costs"));
    result->status = STATUS_TIME_LIMIT;
    result->guarantee = 0;
    assert_contains(said(fixture), "None of these patients is yet proved to receive a kidney");
    assert_contains(said(fixture),
                    "stopped at its time limit. The number above is safe, but the best "
                    "plan may guarantee as many as 1.");
    assert_contains(written(fixture, "r"), "Worst found");
}

static void json_has_text_ids_and_null_for_the_unknown(void **state)
{
    Fixture *fixture = *state;
    fixture->result.task = TASK_REPAIR;
    fixture->result.guarantee = fixture->result.upper_bound = UNKNOWN;
    const char *text = written(fixture, "r.JSON");
    assert_json(fixture->text);
    assert_contains(text, "\"guarantee\": null,\n  \"upper_bound\": null,\n  \"recovered\": 1,");
    assert_contains(text, "{\"type\": \"chain\", \"vertices\": [\"n\", \"\\\"&\\\\\\u001b\", "
                          "\"<b>\"], \"donors\": [\"n\", \"\\\"&\\\\\\u001b\"]}");
    assert_contains(text, "\"sensitized\": {\"total\": 1, \"planned\": 1, \"recovered\": 1}");
    Matching plan;
    Error error;
    assert_true(read_plan(scratch_file("r.json", text), &fixture->study.pool, &plan, &error));
    assert_true(matching_equal(&plan, &fixture->result.plan));
    matching_free(&plan);
}

static void csv_has_a_row_per_transplant_and_no_formula(void **state)
{
    Fixture *fixture = *state;
    assert_string_equal(
        written(fixture, "r.csv"),
        "stage,exchange,type,step,donor,patient,pra,outcome,transplant,giving_donor,was,now,"
        "reason,crossmatch,about\n"
        "plan,1,cycle,1,\"'=1\",\"<b>\",95%,recovered,failed,\"'=1\",,,," SUPPOSED
        "plan,1,cycle,2,\"<b>\",\"'=1\",,lost,failed,\"<b>\",,,," SUPPOSED
        "repair,1,chain,1,\"n\",\"\"\"&\\\\u001b\",,added,new,\"n\",,,," SUPPOSED
        "repair,1,chain,2,\"\"\"&\\\\u001b\",\"<b>\",95%,recovered,new,\"\"\"&\\\\u001b\",,,"
        "," SUPPOSED);
}

static void dot_marks_each_part_and_has_no_markup(void **state)
{
    Fixture *fixture = *state;
    const char *text = written(fixture, "r.dot");
    assert_contains(text, "v0 [label=\"=1\", class=\"failed\"");
    assert_contains(text, "v1 [label=\"<b>\", class=\"plan repair\"");
    assert_contains(text, "v2 [label=\"\\\"&amp;\\\\?\", class=\"repair\"");
    assert_contains(text, "This shows a supposed worst case that has not happened: pair =1 drops");
    assert_contains(text, "v3 [label=\"n\", shape=box");
    assert_contains(text, "v0 -> v1 [class=\"plan\"");
}

/* The arc 2 -> 3 fails, and the repair turns the three-way into a two-way. */
static void reports_name_the_donor_who_gives(void **state)
{
    (void)state;
    Fixture fixture = {
        .study = study_from(
            "pairs: [1, 2, 3]\n"
            "donors: [{id: 71, vertex: 1}, {id: =72, vertex: 1}, {id: 1, vertex: 2}]\n"
            "arcs: {1: [{to: 2, donor: 71}, {to: 2, donor: =72, score: 2}], 2: [1, 3], 3: [1]}"),
        .result = {.task = TASK_REPAIR, .settings = settings_default()}};
    Result *result = &fixture.result;
    PUSH(&result->plan, (Exchange){.size = 3, .vertices = {0, 1, 2}});
    PUSH(&result->repair, (Exchange){.size = 2, .vertices = {0, 1}});
    scenario_add_arc(&result->pins, (Arc){1, 2});
    result_tally(result, &fixture.study.pool);
    assert_contains(written(&fixture, "r.json"), "\"donors\": [\"=72\", \"1\", \"3\"]}");
    assert_contains(said(&fixture),
                    "Patient 1 is now to receive from donor 1 and not from the donor of 3,");
    assert_contains(said(&fixture), "cycle 1 -> 2, with donors =72 and 1 ");
    assert_contains(written(&fixture, "r.dot"), ", label=\"donor =72\"];\n  v1 -> v0 ");
    assert_contains(
        written(&fixture, "r.csv"),
        "plan,1,cycle,1,\"1\",\"2\",,recovered,kept,\"'=72\",,,," PROPOSED
        "plan,1,cycle,2,\"2\",\"3\",,lost,failed,\"1\",\"1\",,failed," PROPOSED
        "plan,1,cycle,3,\"3\",\"1\",,recovered,cancelled,\"3\",\"3\",\"1\",partner-failed," PROPOSED
        "repair,1,cycle,1,\"1\",\"2\",,recovered,kept,\"'=72\",,,," PROPOSED
        "repair,1,cycle,2,\"2\",\"1\",,recovered,new,\"1\",\"3\",\"1\",partner-failed,"
        "order" PROPOSED);
    study_free(&fixture.study);
    result_free(result);
    text_free(&fixture.text);
}

static void info_counts_and_warns(void **state)
{
    Fixture *fixture = *state;
    char warning[] = "a \"warning\"", *warnings[] = {warning};
    const ReadReport report = {
        .format = "csv", .had_scores = true, .warnings = {.items = warnings, .count = 1}};
    write_info_json(&fixture->text, &fixture->study, &report);
    assert_json(fixture->text);
    assert_contains(fixture->text.items, "\"pairs\": 3,\n  \"ndds\": 1,\n  \"arcs\": 4,");
    write_info_text(&fixture->text, &fixture->study, &report);
    assert_contains(fixture->text.items,
                    "Pool        3 pairs, 1 non-directed donor, 4 possible transplants\n");
    assert_contains(fixture->text.items, "Scores      ignored");
    assert_contains(fixture->text.items, "Warning     a \"warning\"\n");
}

static void every_event_is_one_line_of_json(void **state)
{
    Fixture *fixture = *state;
    RowStatus row = {.kind = ROW_REPAIR, .required = UNKNOWN};
    for (EventKind kind = 0; kind < EVENT_KIND_COUNT; kind++) {
        const Event event = {.kind = kind,
                             .value = 7,
                             .matching = fixture->result.repair,
                             .scenario = fixture->result.scenario,
                             .rows = {.items = &row, .count = 1}};
        text_clear(&fixture->text);
        write_event_json(&fixture->text, &fixture->study.pool, &event);
        const char *line = fixture->text.items;
        assert_json(fixture->text);
        assert_contains(line, event_names[kind]);
        assert_string_equal(strchr(line, '\n'), "\n");
        if (kind == EVENT_REPAIR) {
            assert_contains(line, "\"recovered\": 7, \"scenario\": {\"vertices\": [\"=1\"]");
            assert_contains(line, "\"required\": null");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_report_gives_the_verdict, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_report_claims_only_what_is_proved, set_up, tear_down),
        cmocka_unit_test_setup_teardown(json_has_text_ids_and_null_for_the_unknown, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(csv_has_a_row_per_transplant_and_no_formula, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(dot_marks_each_part_and_has_no_markup, set_up, tear_down),
        cmocka_unit_test(reports_name_the_donor_who_gives),
        cmocka_unit_test_setup_teardown(info_counts_and_warns, set_up, tear_down),
        cmocka_unit_test_setup_teardown(every_event_is_one_line_of_json, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
