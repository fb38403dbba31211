#include "model/risk.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const double PARTS = 1e9, DEFAULT_CHANCE = 0.1;

Risk risk_of(double chance)
{
    return (Risk){1 + (int)lround(chance * PARTS)};
}

double risk_chance(Risk risk)
{
    return risk_given(risk) ? (risk.code - 1) / PARTS : DEFAULT_CHANCE;
}

Risk risk_for_pra(double pra)
{
    return risk_of(pra < 25 ? 0.05 : pra < 50 ? 0.2 : pra < 75 ? 0.35 : 0.5);
}

bool risk_parse(const char *value, Risk *risk)
{
    char digits[64];
    size_t length = strlen(value);
    bool percent = length && value[length - 1] == '%';
    for (length -= percent; length && value[length - 1] == ' ';)
        length--;
    if (length >= sizeof digits)
        return false;
    snprintf(digits, sizeof digits, "%.*s", (int)length, value);
    double number, whole = percent ? 100 : 1;
    if (!text_to_double(digits, &number) || !(number >= 0 && number <= whole))
        return false;
    *risk = risk_of(number / whole);
    return true;
}

void risk_format(Risk risk, Text *text)
{
    text_printf(text, "%.10g%%", 100 * risk_chance(risk));
}

bool risks_set_vertex(Risks *risks, const char *value, Error *error)
{
    return risk_parse(value, &risks->vertex) ||
           error_set(error, "vertex-risk cannot be '%.60s'; %s", value, RISK_ADVICE);
}

bool risks_set_arc(Risks *risks, const char *value, Error *error)
{
    Risk risk = {0};
    bool by_pra = strcmp(value, "pra") == 0;
    if (!by_pra && !risk_parse(value, &risk))
        return error_set(error, "arc-risk cannot be '%.60s'; %s, or pra", value, RISK_ADVICE);
    risks->arc = risk;
    risks->by_pra = by_pra;
    return true;
}

void risks_format_arc(const Risks *risks, Text *text)
{
    if (risks->by_pra)
        text_add(text, "pra");
    else
        risk_format(risks->arc, text);
}

bool risks_given(const Risks *risks)
{
    return !risks_equal(risks, &(Risks){0});
}

bool risks_equal(const Risks *a, const Risks *b)
{
    return a->vertex.code == b->vertex.code && a->arc.code == b->arc.code && a->by_pra == b->by_pra;
}
