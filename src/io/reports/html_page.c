#include "io/reports/html_page.h"

void html_text(Text *out, const char *string)
{
    Text printable = {0};
    text_add_printable(&printable, string);
    for (const char *at = text_string(&printable); *at; at++) {
        if (strchr("<>&\"'", *at))
            text_printf(out, "&#%d;", *at);
        else
            text_add_bytes(out, at, 1);
    }
    text_free(&printable);
}

/* Isolated, so that an id in a script that runs right to left cannot reorder its sentence. */
void html_id(Text *out, const char *id)
{
    text_add(out, "<bdi>");
    html_text(out, id);
    text_add(out, "</bdi>");
}

const char *html_comma(int index, int count)
{
    return index == 0 ? "" : index + 1 == count ? " and " : ", ";
}

void html_giver(const Page *page, Giver giver)
{
    if (giver.vertex == NOBODY) {
        text_add(page->out, "none");
        return;
    }
    bool own_id = giver.donor != NO_DONOR || pool_is_ndd(page->pool, giver.vertex);
    text_add(page->out, own_id ? "donor&nbsp;" : "donor of pair&nbsp;");
    html_id(page->out, giver_id(page->pool, giver));
}

void html_failures(const Page *page, const Scenario *failures, bool past)
{
    Text *out = page->out;
    const Pool *pool = page->pool;
    int listed = 0, count = scenario_size(failures);
    for (int i = 0; i < failures->vertices.count; i++) {
        int vertex = failures->vertices.items[i];
        text_printf(out, "%s%s&nbsp;", html_comma(listed++, count),
                    pool_is_ndd(pool, vertex) ? "non-directed donor" : "pair");
        html_id(out, pool_id(pool, vertex));
        text_add(out, past ? " dropped out" : " drops out");
    }
    for (int i = 0; i < failures->donors.count; i++) {
        text_printf(out, "%sdonor&nbsp;", html_comma(listed++, count));
        html_id(out, pool->donors.items[failures->donors.items[i]].id);
        text_add(out, past ? " withdrew" : " withdraws");
    }
    for (int i = 0; i < failures->arcs.count; i++) {
        Arc arc = failures->arcs.items[i];
        text_printf(out, "%sthe crossmatch from %s&nbsp;", html_comma(listed++, count),
                    pool_is_ndd(pool, arc.from) ? "non-directed donor" : "pair");
        html_id(out, pool_id(pool, arc.from));
        text_add(out, " to patient&nbsp;");
        html_id(out, pool_id(pool, arc.to));
        text_add(out, past ? " failed" : " fails");
    }
}

void html_patients(const Page *page, const IntList *patients)
{
    text_printf(page->out, "patient%s&nbsp;", plural(patients->count));
    for (int i = 0; i < patients->count; i++) {
        text_add(page->out, html_comma(i, patients->count));
        html_id(page->out, pool_id(page->pool, patients->items[i]));
    }
}

const char *html_policy(Policy policy)
{
    static const char *const words[] = {
        [POLICY_FULL] = "anyone in the pool",
        [POLICY_FIRST_STAGE_ONLY] = "only those in the plan",
        [POLICY_BACK_ARCS] = "only members of the same planned exchange",
        [POLICY_KEEP_INTACT] = "anyone, but exchanges that no failure stops go ahead as they are",
    };
    _Static_assert(COUNT_OF(words) == POLICY_COUNT, "every policy needs its words");
    return words[policy];
}
