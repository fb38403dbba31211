/* Graphviz drawings. Nodes are named by number and ids appear only in labels, as plain text. */
#include "io/reports/report_parts.h"
#include "io/reports/round_words.h"
#include "io/write.h"

enum { IN_PLAN = 1, IN_REPAIR = 2, FAILED = 4 };

#define PLAN_COLOUR "#0072b2"
#define REPAIR_COLOUR "#009e73"
#define FAILED_COLOUR "#d55e00"
#define LEGEND "blue: plan, green: repair, dashed orange: failed, box: non-directed donor"

typedef struct {
    unsigned char *vertices, *arcs;
} Marks;

static void mark_matching(Marks marks, const Pool *pool, const Matching *matching,
                          unsigned char mark)
{
    for (int i = 0; matching && i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int step = 0; step < exchange_pairs(exchange); step++) {
            Arc arc = exchange_arc(exchange, step);
            int number = pool_arc(pool, arc.from, arc.to);
            marks.vertices[arc.from] |= mark;
            marks.vertices[arc.to] |= mark;
            if (number >= 0)
                marks.arcs[number] |= mark;
        }
    }
}

static void mark_failures(Marks marks, const Pool *pool, const Scenario *failures)
{
    for (int i = 0; i < failures->vertices.count; i++)
        marks.vertices[failures->vertices.items[i]] |= FAILED;
    for (int a = 0; a < pool->arcs.count; a++)
        if (scenario_has_arc(failures, pool->arcs.items[a]))
            marks.arcs[a] |= FAILED;
}

/* Graphviz expands backslash sequences and HTML entities even inside quotes. */
static void add_label(Text *out, const char *before, const char *id)
{
    Text printable = {0};
    text_add_printable(&printable, id);
    text_printf(out, "label=\"%s", before);
    for (const char *at = text_string(&printable); *at; at++) {
        if (*at == '"' || *at == '\\')
            text_add(out, "\\");
        text_add_bytes(out, at, 1);
        if (*at == '&')
            text_add(out, "amp;");
    }
    text_add(out, "\"");
    text_free(&printable);
}

static const char *style_of(unsigned char marks)
{
    static const char *const styles[] = {
        [IN_PLAN] = "class=\"plan\", penwidth=2, color=\"" PLAN_COLOUR "\"",
        [IN_REPAIR] = "class=\"repair\", penwidth=2, color=\"" REPAIR_COLOUR "\"",
        [IN_PLAN | IN_REPAIR] =
            "class=\"plan repair\", penwidth=2, color=\"" PLAN_COLOUR ":" REPAIR_COLOUR "\"",
        [FAILED] = "class=\"failed\", penwidth=2, style=dashed, color=\"" FAILED_COLOUR "\"",
    };
    return styles[MIN(marks, FAILED)];
}

static void add_edge(Text *out, const Pool *pool, const Scenario *failures, Arc arc,
                     unsigned char marks)
{
    text_printf(out, "  v%d -> v%d", arc.from, arc.to);
    if (marks)
        text_printf(out, " [%s", style_of(marks));
    if (marks & (IN_PLAN | IN_REPAIR) && pool_donor_count(pool, arc.from)) {
        text_add(out, ", ");
        add_label(out, "donor ", scenario_giver_id(failures, pool, arc));
    }
    text_add(out, marks ? "];\n" : ";\n");
}

static void add_graph(Text *out, const Pool *pool, const Matching *plan, const Scenario *failures,
                      const Matching *repair, const char *legend)
{
    Marks marks = {.vertices = NEW(unsigned char, pool_size(pool)),
                   .arcs = NEW(unsigned char, pool->arcs.count)};
    mark_matching(marks, pool, plan, IN_PLAN);
    mark_matching(marks, pool, repair, IN_REPAIR);
    if (failures)
        mark_failures(marks, pool, failures);
    text_add(out, "digraph pool {\n");
    if (plan || failures || repair) {
        text_add(out, "  ");
        add_label(out, "", legend);
        text_add(out, ";\n  edge [color=gray70];\n");
    }
    for (int v = 0; v < pool_size(pool); v++) {
        text_printf(out, "  v%d [", v);
        add_label(out, "", pool_id(pool, v));
        text_add(out, pool_is_ndd(pool, v) ? ", shape=box" : "");
        if (marks.vertices[v])
            text_printf(out, ", %s", style_of(marks.vertices[v]));
        text_add(out, "];\n");
    }
    for (int a = 0; a < pool->arcs.count; a++)
        add_edge(out, pool, failures ? failures : &(Scenario){0}, pool->arcs.items[a],
                 marks.arcs[a]);
    text_add(out, "}\n");
    free(marks.vertices);
    free(marks.arcs);
}

void write_dot(Text *out, const Pool *pool, const Matching *plan, const Scenario *failures,
               const Matching *repair)
{
    add_graph(out, pool, plan, failures, repair, LEGEND);
}

void report_dot(Text *out, const Pool *pool, const Result *result)
{
    Scenario failures = {0};
    Text legend = {0};
    scenario_add_all(&failures, &result->pins);
    scenario_add_all(&failures, &result->scenario);
    text_add(&legend, LEGEND ". This shows ");
    words_basis(&(Phrase){&legend, pool, false}, result);
    text_add(&legend, ".");
    add_graph(out, pool, &result->plan, &failures, &result->repair, text_string(&legend));
    scenario_free(&failures);
    text_free(&legend);
}
