#include "io/reports/yaml_values.h"

#include "io/text/quote.h"

#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

/* Whether any YAML library would give the same text back without quotes. */
static bool is_plain(const char *id)
{
    static const char *const typed[] = {"y",   "n",    "yes",   "no",  "on",
                                        "off", "true", "false", "null"};
    if (!strspn(id, LETTERS) || id[strspn(id, LETTERS DIGITS "-_")])
        return false;
    for (int i = 0; i < COUNT_OF(typed); i++)
        if (strcasecmp(id, typed[i]) == 0)
            return false;
    return true;
}

void yaml_scalar(Text *out, const char *before, const char *value)
{
    text_add(out, before);
    if (is_plain(value))
        text_add(out, value);
    else
        quote_string(out, value);
}

/* YAML 1.1 takes 1e-05 for text; a number's exponent must follow a point. */
void yaml_point(Text *out, int start)
{
    const char *number = out->items + start;
    int digits = (int)strspn(number, DIGITS);
    if (!digits || number[digits] != 'e')
        return;
    text_add(out, ".0");
    char *exponent = out->items + start + digits;
    memmove(exponent + 2, exponent, strlen(exponent) - 2);
    exponent[0] = '.';
    exponent[1] = '0';
}

void yaml_number(Text *out, const char *key, double number)
{
    text_printf(out, ", %s: ", key);
    int start = out->count;
    text_add_real(out, number);
    yaml_point(out, start);
}

void yaml_ids(Text *out, const Pool *pool, const int *vertices, int count)
{
    text_add(out, "[");
    for (int i = 0; i < count; i++)
        yaml_scalar(out, i ? ", " : "", pool_id(pool, vertices[i]));
    text_add(out, "]");
}
