#include "io/reports/section.h"

#include "io/reports/html_page.h"
#include "io/reports/paragraph.h"

enum { GAP = 2 };

Section section_begin(Text *out, bool html, const char *id, const char *title)
{
    if (html)
        text_printf(out, "<section id=\"%s\">\n<h2>%s</h2>\n", id, title);
    return (Section){.out = out, .html = html};
}

void section_end(Section *section)
{
    text_add(section->out, section->html ? "</section>\n" : "");
    text_free(&section->prose);
}

static void begin_block(Section *section)
{
    text_add(section->out, section->started && !section->html ? "\n" : "");
    section->started = true;
}

static void add_element(const Section *section, const char *open, Text *prose, const char *close)
{
    text_add(section->out, open);
    html_text(section->out, text_string(prose));
    text_add(section->out, close);
    text_clear(prose);
}

void section_paragraphs(Section *section, ParagraphKind kind)
{
    static const char *const tags[] = {[PARAGRAPH_PLAIN] = "<p>",
                                       [PARAGRAPH_ANSWER] = "<p class=\"chosen\">",
                                       [PARAGRAPH_NOTE] = "<p class=\"note\">",
                                       [PARAGRAPH_WARNING] = "<p class=\"warning\">"};
    Text line = {0};
    for (const char *rest = text_string(&section->prose); *rest; rest += *rest == '\n') {
        size_t length = strcspn(rest, "\n");
        text_add_bytes(&line, rest, length);
        rest += length;
        if (!length)
            continue;
        begin_block(section);
        if (section->html)
            add_element(section, tags[kind], &line, "</p>\n");
        else
            paragraph_add(section->out, &line, 0);
    }
    text_free(&line);
    text_clear(&section->prose);
}

void section_table(Section *section, const char *const *headings, int columns)
{
    begin_block(section);
    section->headings = headings;
    section->columns = columns;
    section->column = 0;
    text_add(section->out, section->html ? "<table class=\"chances\">\n<thead><tr>" : "");
    for (int i = 0; i < columns; i++) {
        if (section->html)
            text_printf(section->out, "<th>%s</th>", headings[i]);
        else
            text_printf(section->out, "%*s%s", i && *headings[i] ? GAP : 0, "", headings[i]);
    }
    text_add(section->out, section->html ? "</tr></thead>\n" : "\n");
}

static void add_plain_cell(Section *section, int column)
{
    Text *prose = &section->prose;
    if (column + 1 < section->columns) {
        int width = (int)strlen(section->headings[column]) + (column ? GAP : 0);
        text_printf(section->out, "%*s", width, text_string(prose));
        text_clear(prose);
        return;
    }
    int indent = 0;
    for (int i = 0; i < column; i++)
        indent += (int)strlen(section->headings[i]) + GAP;
    if (prose->count)
        text_printf(section->out, "%*s", GAP, "");
    else
        text_add(section->out, "\n");
    paragraph_add(section->out, prose, indent);
}

void section_cell(Section *section)
{
    int column = section->column;
    section->column = (column + 1) % section->columns;
    if (section->html)
        add_element(section, column ? "<td>" : "<tr><td>", &section->prose,
                    section->column ? "</td>" : "</td></tr>\n");
    else
        add_plain_cell(section, column);
}

void section_count(Section *section, int count)
{
    if (count >= 0)
        text_printf(&section->prose, "%d", count);
    section_cell(section);
}

void section_table_end(Section *section)
{
    text_add(section->out, section->html ? "</table>\n" : "");
}
