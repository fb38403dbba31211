/* chart: the paper's two figures, from the rows of a sweep. */
#include "cli/chart/svg.h"
#include "cli/chart/text.h"
#include "cli/console.h"
#include "cli/output.h"
#include "cli/sweep/csv.h"
#include "io/extension.h"

#include <langinfo.h>

static bool take_row(void *context, Row *row, Error *error)
{
    Rows *rows = context;
    const Figures *figures = &row->figures;
    if (figures->seconds >= 0 && figures->sensitized_share <= 1) {
        PUSH(rows, *row);
        return true;
    }
    free(row->pool);
    if (figures->seconds < 0)
        return error_set(error, "its seconds are missing or negative");
    return error_set(error, "its sensitized_share is %g, and not from 0 to 1",
                     figures->sensitized_share);
}

static bool read_rows(Source *source, Rows *rows)
{
    RowTaker taker = {.take = take_row, .context = rows, .advice = "give one that sweep -o wrote"};
    Dialect dialect = {0};
    bool torn = false;
    bool ok = source_load(source) && sweep_csv_read(source, &taker, &dialect, &torn);
    free(dialect.places.items);
    if (torn)
        console_note("%s: warning: its last row is cut short, and is left out", source->name);
    return ok &&
           (rows->count || source_fail(source, NULL, "it has no rows yet; let the sweep run"));
}

static bool read_kind(const char *name, ChartKind *kind, Error *error)
{
    static const char *const names[CHART_KIND_COUNT] = {
        [CHART_PROFILE] = "profile", [CHART_SENSITIZED] = "sensitized"};
    for (*kind = 0; *kind < CHART_KIND_COUNT; ++*kind)
        if (!name || strcmp(name, names[*kind]) == 0)
            return true;
    return error_set(error, "kind cannot be '%.60s'; use profile or sensitized", name);
}

static bool draw(const Arguments *arguments, const Chart *chart, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    bool unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    Text text = {0};
    if (path && has_extension(path, ".svg"))
        chart_write_svg(&text, chart);
    else
        chart_write_text(&text, chart, !unicode || arguments_have(arguments, OPTION_ASCII));
    bool ok = output_write(path, &text, error);
    text_free(&text);
    return ok;
}

Outcome command_chart(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    ChartKind kind;
    if (!read_kind(arguments->values[OPTION_KIND], &kind, error))
        return OUTCOME_BAD_USAGE;
    if (output_is_file(path) && !has_extension(path, ".svg") && !has_extension(path, ".txt")) {
        error_set(error, "chart writes SVG or text; end the name of -o in .svg or .txt");
        return OUTCOME_BAD_USAGE;
    }
    Source source = {.name = arguments->files.items[0], .error = error};
    Rows rows = {0};
    Chart chart = {0};
    bool ok = read_rows(&source, &rows) &&
              (chart_build(&chart, kind, &rows, error) || source_blame(&source, NULL)) &&
              draw(arguments, &chart, error);
    chart_free(&chart);
    for (int i = 0; i < rows.count; i++)
        free(rows.items[i].pool);
    free(rows.items);
    text_free(&source.text);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
