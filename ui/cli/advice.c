#include "cli/advice.h"

#include "cli/console.h"
#include "cli/output.h"
#include "io/reports/advice_reports.h"
#include "io/reports/report_parts.h"
#include "io/write.h"

static const double QUIET_SECONDS = 0.2, NO_TIME = 1e-9;

static bool proceed(void *context, double *idle)
{
    (void)context;
    *idle = 0;
    return !console_interrupted();
}

static void show(double seconds, Text *news)
{
    Text line = {0};
    text_printf(&line, "%.1f s  %s  (Ctrl-C stops)", seconds, text_string(news));
    if (seconds >= QUIET_SECONDS && console_has_status())
        console_status(text_string(&line));
    text_free(&line);
    text_free(news);
}

static void show_choices(void *context, const Choices *choices)
{
    (void)context;
    const Choice *last = &choices->items[choices->count - 1];
    Text news = {0};
    text_printf(&news, "choice %d keeps %d of %d; new crossmatches: %d", choices->count,
                last->recovered, choices->planned, last->new_crossmatches);
    show(choices->seconds, &news);
}

static void show_protection(void *context, const Protection *protection)
{
    (void)context;
    int rated = 0;
    for (int i = 0; i < protection->ranked.count; i++)
        rated += protection->ranked.items[i].changes != UNKNOWN;
    Text news = {0};
    text_printf(&news, "of %d rows, %d have their loss and %d their changes",
                protection->candidates, protection->ranked.count, rated);
    if (protection->attacked)
        text_printf(&news, "; %d step%s", protection->steps.count, plural(protection->steps.count));
    show(protection->seconds, &news);
}

AdviceObserver advice_observer(void)
{
    console_catch_interrupts();
    return (AdviceObserver){
        .proceed = proceed, .choices = show_choices, .protection = show_protection};
}

void advice_spend(Request *request, double seconds)
{
    double *limit = &request->settings.time_limit;
    if (*limit > 0)
        *limit = MAX(*limit - seconds, NO_TIME);
}

Form advice_form(const Arguments *arguments)
{
    return arguments_have(arguments, OPTION_JSON) ? FORM_JSON
                                                  : output_form(arguments->values[OPTION_OUTPUT]);
}

bool advice_check_output(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (output_form(path) == FORM_DOT || output_form(path) == FORM_YAML)
        return error_set(error,
                         "%s: %s writes no graph and no study; end the name in .json, .csv, .html "
                         "or .txt",
                         path, arguments->command->name);
    return output_check_json(arguments, error);
}

Outcome advice_deliver(const Arguments *arguments, const Text *text, Status status, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (!output_write(path, text, error)) {
        if (output_is_file(path))
            output_write(NULL, text, &(Error){0});
        return OUTCOME_FAILED;
    }
    if (status != STATUS_OPTIMAL && output_is_file(path))
        console_note("stopped early (%s); the file has what was found so far",
                     status_names[status]);
    return status == STATUS_OPTIMAL ? OUTCOME_DONE : OUTCOME_STOPPED;
}

bool odds_find_list(const Arguments *arguments, const Request *request, Protection *list,
                    Error *error)
{
    Form form = advice_form(arguments);
    *list = (Protection){0};
    if (form == FORM_JSON || form == FORM_CSV)
        return true;
    ProtectOptions options = {.list_only = true,
                              .leading = protection_rows_shown(form == FORM_HTML)};
    AdviceObserver observer = advice_observer();
    bool ok = protect_run(request, options, &observer, list, error);
    console_status("");
    return ok;
}

void odds_write(Text *out, const Arguments *arguments, const Study *study, const Result *result,
                const Odds *odds, const Protection *list)
{
    Form form = advice_form(arguments);
    /* Odds that were stopped say so themselves, and have left the list no time. */
    const Protection *shown = list->candidates && odds->status == STATUS_OPTIMAL ? list : NULL;
    if (form == FORM_JSON)
        write_odds_json(out, study, result, odds);
    else if (form == FORM_CSV)
        write_odds_csv(out, study, result, odds);
    else if (form == FORM_HTML)
        report_html(out, study, result, &(ReportParts){.odds = odds, .protection = shown});
    else
        odds_text(out, &study->pool, result, odds, shown);
}

static bool read_limit(const Arguments *arguments, int *most_new, Error *error)
{
    *most_new = ANY_CROSSMATCHES;
    return arguments_number(arguments, OPTION_MAX_NEW_CROSSMATCHES, 0, MAX_VERTICES, most_new,
                            error);
}

bool choices_check_usage(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (arguments_have(arguments, OPTION_CHOICES) && !arguments_have(arguments, OPTION_ACCEPT) &&
        (output_form(path) == FORM_DOT || output_form(path) == FORM_YAML))
        return error_set(error,
                         "%s: a graph or a study cannot hold the choices; end the name in .json, "
                         ".csv, .html or .txt",
                         path);
    int most_new;
    return read_limit(arguments, &most_new, error);
}

static bool selects_a_choice(const Arguments *arguments)
{
    return arguments->command->run == command_repair &&
           (arguments->required.count || arguments_have(arguments, OPTION_MAX_NEW_CROSSMATCHES));
}

static bool is_listed(const IntList *list, int vertex)
{
    for (int i = 0; i < list->count; i++)
        if (list->items[i] == vertex)
            return true;
    return false;
}

/* A patient whom only the study requires may be left out, as the report says, since otherwise no
 * repair could be made once they had lost their last donor. */
static bool check_demands(const Arguments *arguments, const Pool *pool, const Choices *choices,
                          int most_new, Error *error)
{
    const Choice *choice = choices_within(choices, most_new);
    const char *stopped = choices->complete ? "" : "found before the search was stopped ";
    for (int i = 0; i < arguments->required.count; i++) {
        const char *id = arguments->required.items[i];
        int patient = pool_find(pool, id);
        if (!is_listed(&choices->required, patient))
            return error_set(error, "patient '%s' has dropped out; leave out --require", id);
        bool missing = false;
        for (int j = 0; j < choices->count; j++)
            missing |= is_listed(&choices->items[j].missing, patient);
        if (missing && choices->required.count > 1)
            return error_set(error,
                             "no repair %sincludes patient '%s' together with the other required "
                             "patients; require fewer of them",
                             stopped, id);
        if (missing)
            return error_set(error,
                             "no repair %sincludes patient '%s'; 'kepscope explain' with --patient "
                             "says why",
                             stopped, id);
    }
    return choice || error_set(error,
                               "every repair %swith the required patients takes more new "
                               "crossmatches than %d; raise --max-new-crossmatches to %d",
                               stopped, most_new, choices->items[0].new_crossmatches);
}

bool choices_find(const Arguments *arguments, const Input *input, Request *request,
                  Choices *choices, Error *error)
{
    *choices = (Choices){0};
    bool lists_all = arguments_have(arguments, OPTION_CHOICES);
    if (!lists_all && !selects_a_choice(arguments))
        return true;
    int most_new;
    read_limit(arguments, &most_new, error);
    AdviceObserver observer = advice_observer();
    bool ok = choices_run(request, &input->study.log.known, lists_all ? ANY_CROSSMATCHES : most_new,
                          &observer, choices, error) &&
              check_demands(arguments, request->pool, choices, most_new, error);
    console_status("");
    advice_spend(request, choices->seconds);
    if (!ok)
        choices_free(choices);
    return ok || error_locate(error, input->name, 0);
}

void choices_settle(const Arguments *arguments, const Input *input, const Choices *choices,
                    Result *result)
{
    int most_new;
    result->settings.time_limit = input->study.settings.time_limit;
    result->stats.seconds += choices->seconds;
    if (selects_a_choice(arguments) && read_limit(arguments, &most_new, &(Error){0})) {
        choice_apply(choices_within(choices, most_new), &input->study.pool, result);
        result->status = choices->status;
    } else if (choices->status != STATUS_OPTIMAL) {
        result->status = choices->status;
    }
}

void choices_write(Text *out, const Arguments *arguments, const char *path, const Study *study,
                   const Result *result, const Choices *choices)
{
    const ReportParts parts = {.choices = choices};
    Form form = arguments_have(arguments, OPTION_JSON) ? FORM_JSON : output_form(path);
    if (form == FORM_JSON) {
        report_json(out, study, result, &parts);
    } else if (form == FORM_HTML) {
        report_html(out, study, result, &parts);
    } else if (form == FORM_CSV && arguments_have(arguments, OPTION_CHOICES)) {
        choices_csv(out, choices);
    } else if (form == FORM_OTHER) {
        report_text(out, study, result, &parts);
    } else {
        write_report_for(out, path ? path : "", study, result);
    }
}
