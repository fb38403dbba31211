/* The facts that were recorded and the rounds that were accepted, the latest first. */
#include "io/reports/round_words.h"
#include "views/round/change_table.h"
#include "views/round/panes.h"

/* A pane that is higher has room for the changes of each round. */
enum { FULL_LOG_LINES = 12 };

typedef struct {
    const char *date;
    const Round *round; /* or NULL */
    Text lead, details;
} LogEntry;

static void add_entry(Sheet *sheet, const Context *context, const LogEntry *entry, bool in_full)
{
    sheet_end_line(sheet);
    if (*entry->date)
        sheet_put(sheet, ROLE_DIM, "%s ", entry->date);
    sheet->indent = 2;
    sheet_flow(sheet, ROLE_TITLE, "%s.", text_string(&entry->lead));
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&entry->details));
    if (entry->round && in_full) {
        change_table(sheet, context->scene, &entry->round->changes);
        sheet_gap(sheet);
    }
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    struct {
        LogEntry *items;
        int count, capacity;
    } entries = {0};
    Diary diary = diary_open(&context->session->study);
    while (diary_next(&diary)) {
        LogEntry entry = {.date = diary.stamp.date, .round = diary.round};
        words_entry(&(Phrase){.out = &entry.lead, .pool = &diary.pool}, &diary);
        words_entry_details(&(Phrase){.out = &entry.details, .pool = &diary.pool}, &diary);
        PUSH(&entries, entry);
    }
    diary_close(&diary);
    if (!entries.count)
        sheet_flow(sheet, ROLE_DIM,
                   "Nothing is logged yet. Confirmations, surgery and accepted repairs will be "
                   "listed here, with their dates.");
    for (int i = entries.count - 1; i >= 0; i--) {
        add_entry(sheet, context, &entries.items[i],
                  pane->focused || pane->box.height > FULL_LOG_LINES);
        text_free(&entries.items[i].lead);
        text_free(&entries.items[i].details);
    }
    free(entries.items);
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
