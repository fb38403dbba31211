#include "support/reading.h"

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("no \"%s\" in:\n%s", part, text);
}

static const char *group(Blood blood)
{
    return blood ? blood_name(blood) : "-";
}

static void outline(Text *out, const Pool *pool)
{
    for (int v = 0; v < pool_size(pool); v++) {
        const Vertex *vertex = &pool->vertices.items[v];
        text_printf(out, "%s%s", vertex->id, vertex->ndd ? "!" : "");
        bool groups = vertex->patient || vertex->donor;
        if (vertex->has_pra)
            text_printf(out, "(%.17g", vertex->pra);
        else if (groups)
            text_add(out, "(-");
        if (groups)
            text_printf(out, " %s %s", group(vertex->patient), group(vertex->donor));
        text_add(out, vertex->has_pra || groups ? ") " : " ");
    }
    text_add(out, "/");
    for (int a = 0; a < pool->arcs.count; a++)
        text_printf(out, " %s>%s", pool_id(pool, pool->arcs.items[a].from),
                    pool_id(pool, pool->arcs.items[a].to));
}

static void list_offers(Text *out, const Pool *pool)
{
    for (int d = 0; d < pool->donors.count; d++) {
        const Donor *donor = &pool->donors.items[d];
        text_printf(out, "%s@%s(%g %s) ", donor->id, pool_id(pool, donor->vertex), donor->age,
                    group(donor->blood));
    }
    for (int v = 0; v < pool_size(pool); v++)
        if (pool->vertices.items[v].donor_age != 0)
            text_printf(out, "@%s(%g) ", pool_id(pool, v), pool->vertices.items[v].donor_age);
    text_add(out, "/");
    for (int a = 0; a < pool->arcs.count; a++) {
        for (int rank = 0; rank < pool_offer_count(pool, a); rank++) {
            Offer offer = pool_offer(pool, a, rank);
            bool named = offer.donor != NO_DONOR;
            if (named || offer.score != DEFAULT_SCORE)
                text_printf(out, " %s>%s%s%s=%.10g", pool_id(pool, pool->arcs.items[a].from),
                            pool_id(pool, pool->arcs.items[a].to), named ? ":" : "",
                            named ? pool->donors.items[offer.donor].id : "", offer.score);
        }
    }
}

static void assert_outcome(const Reading *reading, const Study *study, const ReadReport *report)
{
    Text text = {0};
    outline(&text, &study->pool);
    assert_string_equal(text_string(&text), reading->outline);
    text_clear(&text);
    list_offers(&text, &study->pool);
    if (reading->offers)
        assert_string_equal(text_string(&text), reading->offers);
    if (reading->format)
        assert_string_equal(report->format, reading->format);
    text_clear(&text);
    for (int i = 0; i < report->warnings.count; i++)
        text_printf(&text, "%s\n", report->warnings.items[i]);
    if (reading->warnings)
        assert_contains(text_string(&text), reading->warnings);
    else
        assert_string_equal(text_string(&text), "");
    text_free(&text);
}

void assert_reading(const Reading *reading)
{
    Study study;
    ReadReport report;
    Error error;
    const char *text = reading->text;
    bool ok = text ? read_study_bytes("f", text, reading->length ? reading->length : strlen(text),
                                      &reading->options, &study, &report, &error)
                   : read_study(reading->path, &reading->options, &study, &report, &error);
    if (ok == (reading->error != NULL))
        fail_msg("%s:\n%.300s", ok ? "accepted" : error.message, text ? text : reading->path);
    else if (reading->error)
        assert_contains(error.message, reading->error);
    else
        assert_outcome(reading, &study, &report);
    study_free(&study);
    read_report_free(&report);
}

void assert_readings(const Reading *readings, int count)
{
    for (int i = 0; i < count; i++)
        assert_reading(&readings[i]);
}

Study study_from(const char *text)
{
    Study study;
    ReadReport report;
    Error error;
    if (!read_study_bytes("f", text, strlen(text), NULL, &study, &report, &error))
        fail_msg("%s", error.message);
    read_report_free(&report);
    return study;
}
