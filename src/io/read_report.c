#include "io/read_report.h"

#include <stdlib.h>

void read_report_free(ReadReport *report)
{
    for (int i = 0; i < report->warnings.count; i++)
        free(report->warnings.items[i]);
    free((void *)report->warnings.items);
    *report = (ReadReport){0};
}
