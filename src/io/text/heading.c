#include "io/text/heading.h"

#include "base/memory.h"

#include <ctype.h>

/* Whether a new word starts at `at`, which is not the first letter of the text. */
static bool is_camel_hump(const char *at)
{
    return islower((unsigned char)at[-1]) && isupper((unsigned char)*at);
}

/* A possessive, and the prefix that UNOS gives to all its headings. */
static bool says_nothing(const char *word, size_t length, bool after_apostrophe)
{
    return (after_apostrophe && length == 1 && *word == 's') ||
           (length == 3 && strncmp(word, "kpd", 3) == 0);
}

Heading heading_parse(const char *text)
{
    Heading heading = {.words = " "};
    size_t words = 1, joined = 0;
    for (const char *at = text; *at && words + 2 < HEADING_BYTES;) {
        if (!isalnum((unsigned char)*at)) {
            at++;
            continue;
        }
        bool after_apostrophe =
            (at > text && at[-1] == '\'') || (at - text >= 3 && strncmp(at - 3, "\u2019", 3) == 0);
        size_t length = 0;
        do
            heading.words[words + length++] = (char)tolower((unsigned char)*at++);
        while (isalnum((unsigned char)*at) && !is_camel_hump(at) &&
               words + length + 2 < HEADING_BYTES);
        if (!says_nothing(heading.words + words, length, after_apostrophe)) {
            memcpy(heading.joined + joined, heading.words + words, length);
            joined += length;
            words += length;
            heading.words[words++] = ' ';
        }
        heading.words[words] = '\0';
    }
    heading.unit = strchr(text, '%') || heading_has(&heading, "*percent pct") ? UNIT_PERCENT
                   : heading_has(&heading, "fraction")                        ? UNIT_FRACTION
                                                                              : UNIT_UNSAID;
    return heading;
}

/* Whether the list, which has a blank around each word, holds the first `length` bytes of `word`.
 */
static bool lists(const char *list, const char *word, size_t length)
{
    for (const char *at = list; length && (at = strchr(at, ' '));)
        if (strncmp(++at, word, length) == 0 && at[length] == ' ')
            return true;
    return false;
}

bool heading_is(const Heading *heading, const char *names)
{
    static const char *const endings[] = {"",         "id", "percent", "inpercent", "pct",
                                          "fraction", "yn", "yesno",   "years"};
    size_t length = strlen(heading->joined);
    for (int i = 0; i < COUNT_OF(endings); i++) {
        size_t ending = strlen(endings[i]);
        if (length > ending && strcmp(heading->joined + length - ending, endings[i]) == 0 &&
            lists(names, heading->joined, length - ending))
            return true;
    }
    return false;
}

bool heading_has(const Heading *heading, const char *words)
{
    for (const char *word = words; *word; word += strspn(word, " ")) {
        bool part = *word == '*';
        word += part;
        size_t length = strcspn(word, " ");
        for (const char *at = heading->joined; part && (at = strchr(at, *word)); at++)
            if (strncmp(at, word, length) == 0)
                return true;
        if (!part && lists(heading->words, word, length))
            return true;
        word += length;
    }
    return false;
}
