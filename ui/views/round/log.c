/* The facts that were recorded and the rounds that were accepted, the latest first. */
#include "views/round/change_table.h"
#include "views/round/panes.h"

#include <limits.h>

/* A pane that is higher has room for the changes of each round. */
enum { FULL_LOG_LINES = 12 };

static void add_date(Sheet *sheet, const char *date)
{
    sheet_end_line(sheet);
    if (*date)
        sheet_put(sheet, ROLE_DIM, "%s ", date);
    sheet->indent = 2;
}

static void add_note(Sheet *sheet, const char *note)
{
    if (note)
        sheet_flow(sheet, ROLE_DIM, " Note: %s", note);
}

static void add_round(Sheet *sheet, const Context *context, const Round *round, int number,
                      bool in_full)
{
    int crossmatches = changes_crossmatches(&round->changes);
    Text failed = {0};
    add_date(sheet, round->date);
    sheet_flow(sheet, ROLE_TITLE, "Round %d: from %d to %d transplant%s, %d new crossmatch%s.",
               number, round->before, round->after, plural(round->after), crossmatches,
               crossmatches == 1 ? "" : "es");
    words_events(&failed, context, &round->failed, INT_MAX);
    if (failed.count)
        sheet_flow(sheet, ROLE_TEXT, " Accepted after %s.", text_string(&failed));
    text_free(&failed);
    if (round->unproved)
        sheet_flow(sheet, ROLE_WARNING, " It was not proved best.");
    add_note(sheet, round->note);
    if (!in_full)
        return;
    change_table(sheet, context->scene, &round->changes);
    sheet_gap(sheet);
}

static void add_fact(Sheet *sheet, const Context *context, const Fact *fact)
{
    Text words = {0};
    if (fact->kind == FACT_UPDATED || fact_has_exchange(fact->kind))
        fact_describe(context_pool(context), fact, &words);
    else
        words_subject(&words, context, fact->subject);
    add_date(sheet, fact->date);
    sheet_flow(sheet, ROLE_TITLE, "%s: ", fact_names[fact->kind]);
    sheet_flow(sheet, ROLE_TEXT, "%s.", text_string(&words));
    add_note(sheet, fact->note);
    text_free(&words);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Logbook *log = session_log(context->session);
    bool in_full = pane->focused || pane->box.height > FULL_LOG_LINES;
    if (!log->rounds.count && !log->facts.count)
        sheet_flow(sheet, ROLE_DIM,
                   "Nothing is logged yet. Confirmations, surgery and accepted repairs will be "
                   "listed here, with their dates.");
    for (int rounds = log->rounds.count, facts = log->facts.count; rounds + facts > 0;)
        if (facts && log->facts.items[facts - 1].rounds >= rounds) {
            add_fact(sheet, context, &log->facts.items[--facts]);
        } else {
            add_round(sheet, context, &log->rounds.items[rounds - 1], rounds, in_full);
            rounds--;
        }
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    (void)context;
    text_add(sentence, "The latest comes first. :note adds a note to it. S saves the log with the "
                       "study, and e with a name such as report.html writes it for a committee.");
}

static const char *const keys[] = {"↑↓",  "scroll", "S", "save", "e", "export",
                                   "Tab", "pane",   "u", "undo", NULL};

const PaneKind log_pane = {
    .name = "Log", .build = build, .explain = explain, .keys = keys, .margin = 1};
