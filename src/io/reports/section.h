/* Prose and tables that read the same at a terminal and in the HTML report, so that a section is
 * written once. All that it is given is plain text. A section borrows its output. */
#ifndef IO_REPORTS_SECTION_H
#define IO_REPORTS_SECTION_H

#include "base/text.h"

typedef struct {
    Text *out;
    bool html;
    Text prose; /* the caller appends to it, and each function below takes it from there */
    bool started;
    /* The table that is being written. */
    const char *const *headings;
    int columns, column;
} Section;

/* A terminal shows neither `id` nor `title`. */
Section section_begin(Text *out, bool html, const char *id, const char *title);
void section_end(Section *section);

typedef enum { PARAGRAPH_PLAIN, PARAGRAPH_ANSWER, PARAGRAPH_NOTE, PARAGRAPH_WARNING } ParagraphKind;

/* Each line of the prose becomes a paragraph. */
void section_paragraphs(Section *section, ParagraphKind kind);

/* The last column is for words, and the others for figures no wider than their headings. */
void section_table(Section *section, const char *const *headings, int columns);
/* The prose becomes the next cell. */
void section_cell(Section *section);
/* A cell that is empty for a negative count. */
void section_count(Section *section, int count);
void section_table_end(Section *section);

#endif
