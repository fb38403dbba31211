/* protect: what to confirm first. */
#include "cli/advice.h"
#include "cli/console.h"
#include "cli/output.h"
#include "io/reports/advice_reports.h"
#include "io/reports/report_parts.h"

static void write_protection(Text *out, Form form, const Study *study, const Protection *protection)
{
    if (form == FORM_JSON)
        protection_json(out, &study->pool, protection);
    else if (form == FORM_CSV)
        protection_csv(out, &study->pool, protection);
    else if (form == FORM_HTML)
        report_html(out, study, &protection->attack, &(ReportParts){.protection = protection});
    else
        protection_section(out, false, &study->pool, protection);
}

static Outcome protect(const Arguments *arguments, const Input *input, int confirmations,
                       Error *error)
{
    Situation situation = situation_of(&input->study);
    Request request = input_request(&situation, arguments, TASK_ATTACK);
    AdviceObserver observer = advice_observer();
    Form form = advice_form(arguments);
    ProtectOptions options = {.confirmations = confirmations};
    if (form != FORM_JSON && form != FORM_CSV)
        options.leading = protection_rows_shown(form == FORM_HTML);
    options.list_only = form == FORM_CSV;
    Protection protection;
    bool ok = protect_run(&request, options, &observer, &protection, error) ||
              error_locate(error, input->name, 0);
    console_status("");
    situation_free(&situation);
    if (!ok)
        return OUTCOME_FAILED;
    Text text = {0};
    write_protection(&text, form, &input->study, &protection);
    Outcome outcome = advice_deliver(arguments, &text, protection.status, error);
    text_free(&text);
    protection_free(&protection);
    return outcome;
}

Outcome command_protect(const Arguments *arguments, Error *error)
{
    int confirmations = DEFAULT_CONFIRMATIONS;
    if (!arguments_number(arguments, OPTION_CONFIRMATIONS, 0, MAX_ARCS, &confirmations, error) ||
        !advice_check_output(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    Outcome outcome = OUTCOME_FAILED;
    if (input_need_plan(&input, arguments, error) && input_check_risks(&input, error)) {
        input_warn(&input);
        outcome = protect(arguments, &input, confirmations, error);
    }
    input_free(&input);
    return outcome;
}
