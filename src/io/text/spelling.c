#include "io/text/spelling.h"

#include "base/memory.h"
#include "io/text/source.h"

#include <float.h>
#include <math.h>

#define DIGITS "0123456789"

bool spelling_is_one_of(const char *value, const char *words)
{
    char word[WORD_BYTES] = "|";
    size_t length = 1;
    for (; *value; value++) {
        if (*value == '|' || length + 2 == sizeof word)
            return false;
        word[length++] = (char)(*value >= 'A' && *value <= 'Z' ? *value - 'A' + 'a' : *value);
    }
    word[length] = '|';
    return strstr(words, word);
}

bool spelling_is_missing(const char *value)
{
    return !*value || spelling_is_one_of(value, "|na|n/a|#n/a|nan|.nan|null|none|unknown|-|?|");
}

/* Only the case of ASCII letters is ignored, so a word with other letters is listed both ways. */
bool spelling_to_flag(const char *value, bool *flag)
{
    static const char yes[] =
        "|1|1.0|1,0|x|yes|y|true|t|✓|✔|ja|oui|si|sí|sÍ|sì|sim|tak|ano|wahr|vrai|verdadero|vero|"
        "verdadeiro|waar|sant|sand|sann|tosi|prawda|pravda|igaz|doğru|doĞru|истина|ИСТИНА|";
    static const char no[] =
        "|0|0.0|0,0|no|n|false|f|✗|✘|nein|non|nee|nej|nei|nie|ne|não|nÃo|falsch|faux|falso|onwaar|"
        "falskt|falsk|usann|epätosi|epÄtosi|fałsz|faŁsz|nepravda|hamis|yanlış|yanliŞ|ложь|ЛОЖЬ|";
    *flag = spelling_is_one_of(value, yes);
    return *flag || spelling_is_one_of(value, no);
}

bool spelling_is_total(const char *value)
{
    return spelling_is_one_of(value, "|total|totals|grand total|total:|sum|count|");
}

bool spelling_is_failed_formula(const char *value)
{
    return spelling_is_one_of(value, "|#n/a|#div/0!|#value!|#ref!|#name?|#num!|#null!|#spill!|");
}

bool spelling_is_ndd(const char *value)
{
    return spelling_is_one_of(value, "|ndd|altruist|altruistic|altruistic donor|non-directed|"
                                     "nondirected|non-directed donor|");
}

/* Most scores are such, and strtod would take much of the time of reading them. Both sides of the
 * division are exact, so it rounds as strtod does. */
static bool short_number(const char *value, double *number)
{
    double whole = 0, scale = 1;
    int digits = 0;
    for (bool decimals = false; digits < DBL_DIG; value++) {
        if (*value >= '0' && *value <= '9') {
            whole = 10 * whole + (*value - '0');
            scale *= decimals ? 10 : 1;
            digits++;
        } else if (*value == '.' && !decimals) {
            decimals = true;
        } else {
            break;
        }
    }
    *number = whole / scale;
    return digits && !*value;
}

/* What follows the first of the prefixes that `at` starts with, or NULL. */
static const char *skip_any(const char *at, const char *const *prefixes, int count)
{
    const char *after = NULL;
    for (int i = 0; i < count && !after; i++)
        after = skip_prefix(at, prefixes[i]);
    return after;
}

/* The last comma or point, unless there are several of its kind. */
static const char *decimal_mark(const char *value)
{
    const char *last = NULL;
    for (const char *at = value; (at = strpbrk(at, ",.")); at++)
        last = at;
    return last && strchr(value, *last) == last ? last : NULL;
}

static bool unsigned_number(const char *value, size_t length, double *number)
{
    static const char *const between[] = {",", ".", " ", "'", "\u2019", "\u00a0", "\u202f"};
    char plain[WORD_BYTES], *end;
    size_t kept = 0;
    const char *mark = decimal_mark(value);
    for (const char *at = value; at < value + length;) {
        const char *after = at == mark ? NULL : skip_any(at, between, COUNT_OF(between));
        if (after && kept && (!mark || at < mark) && strspn(after, DIGITS) == 3) {
            at = after;
            continue;
        }
        if (kept + 1 == sizeof plain)
            return false;
        plain[kept++] = (char)(at == mark ? '.' : *at);
        at++;
    }
    plain[kept] = '\0';
    if (spelling_is_one_of(plain, "|inf|.inf|infinity|\u221e|")) {
        *number = HUGE_VAL;
        return true;
    }
    *number = strtod(plain, &end);
    return end > plain && !*end && *plain != '-' && !plain[strspn(plain, DIGITS "+-.eE")];
}

bool spelling_to_number(const char *value, double *number)
{
    static const char *const minuses[] = {"-", "\u2212", "\u2013"};
    if (short_number(value, number))
        return true;
    size_t length = strlen(value);
    bool brackets = length > 2 && value[0] == '(' && value[length - 1] == ')';
    bool trailing = length > 1 && value[length - 1] == '-';
    const char *end = value + length - (brackets || trailing);
    const char *after = brackets   ? value + 1
                        : trailing ? value
                                   : skip_any(value, minuses, COUNT_OF(minuses));
    const char *start = after ? skip_space(after) : value;
    if (!unsigned_number(start, (size_t)(end - start), number))
        return false;
    *number = after ? -*number : *number;
    return true;
}

char spelling_doubtful_mark(const char *value)
{
    size_t before = strspn(value, DIGITS);
    char mark = value[before];
    bool doubtful = before >= 1 && before <= 3 && *value != '0' && (mark == ',' || mark == '.') &&
                    strspn(value + before + 1, DIGITS) == 3 && !value[before + 4];
    return (char)(doubtful ? mark : 0);
}

char spelling_sure_mark(const char *value)
{
    double number;
    const char *mark = decimal_mark(value);
    bool sure = mark && !spelling_doubtful_mark(value + (*value == '-')) &&
                spelling_to_number(value, &number);
    return (char)(sure ? *mark : 0);
}
