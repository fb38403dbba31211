#include "io/read_report.h"

#include <stdlib.h>
#include <string.h>

void read_report_describe(const ReadReport *report, int index, const char *name, Text *line)
{
    const char *warning = report->warnings.items[index];
    size_t length = report->side ? strlen(report->side) : 0;
    if (length && strncmp(warning, report->side, length) == 0 && warning[length] == ':')
        text_printf(line, "%s: warning%s", report->side, warning + length);
    else
        text_printf(line, "%s: warning: %s", name, warning);
}

void read_report_free(ReadReport *report)
{
    for (int i = 0; i < report->warnings.count; i++)
        free(report->warnings.items[i]);
    free((void *)report->warnings.items);
    for (int i = 0; i < report->columns.count; i++)
        free(report->columns.items[i]);
    free((void *)report->columns.items);
    free(report->sheet);
    free(report->side);
    free(report->bad_risk);
    *report = (ReadReport){0};
}
