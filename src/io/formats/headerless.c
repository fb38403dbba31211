#include "io/formats/headerless.h"

#include "io/text/spelling.h"

#include <string.h>

enum { LINES_SEARCHED = 20 };

/* The number of cells that each of the first lines has, if that is 2, or 3 with a score; else 0. */
static int count_columns(const char *text, char delimiter)
{
    const char separators[] = {delimiter, '"', '\0'};
    Line line = {.next = text};
    int columns = 0, lines = 0, scores = 0;
    for (double score; lines < LINES_SEARCHED && line_next(&line, separators); lines++) {
        int cells = delimiter == ' ' ? line.count : 1;
        for (const char *at = line.start; delimiter != ' ' && at < line.next; at++)
            cells += *at == delimiter;
        if (cells < 2 || cells > 3 || (columns && cells != columns))
            return 0;
        columns = cells;
        scores += line.count && line.count <= LINE_WORDS &&
                  spelling_to_number(line.words[line.count - 1], &score);
    }
    /* Between blanks, two words may be anything. */
    bool numbers_due = columns == 3 || delimiter == ' ';
    return numbers_due && scores < lines ? 0 : columns;
}

bool headerless_refuse(const Source *source)
{
    const char *start = skip_space(source->text.items);
    for (const char *delimiter = ";\t|, "; *delimiter; delimiter++) {
        int columns = count_columns(start, *delimiter);
        if (!columns)
            continue;
        bool blank = *delimiter == ' ', tab = *delimiter == '\t';
        const char *between = blank ? "," : tab ? " " : delimiter;
        source_fail(
            source, start,
            "a list of transplants needs a header row; %sif donors come first, start it with the "
            "line from%.1sto%.*s%s%s",
            blank ? "put commas between its columns and, " : "", between, columns == 3, between,
            columns == 3 ? "score" : "", tab ? ", with tabs between the words" : "");
        return true;
    }
    return false;
}
