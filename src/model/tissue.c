#include "model/tissue.h"

#include <ctype.h>
#include <strings.h>

#define ANTIGEN(locus, number) ((int)(locus)*ANTIGEN_NUMBERS + (number))

enum { MOST_SPLITS = 6, HIGHEST_SEROLOGICAL = 99, DR103 = 103, SHOWN_BYTES = 40 };

/* The broad antigens of the WHO nomenclature, each with its splits. */
static const struct {
    Locus locus;
    int broad, splits[MOST_SPLITS];
} families[] = {{LOCUS_A, 9, {23, 24}},
                {LOCUS_A, 10, {25, 26, 34, 66}},
                {LOCUS_A, 19, {29, 30, 31, 32, 33, 74}},
                {LOCUS_A, 28, {68, 69}},
                {LOCUS_B, 5, {51, 52}},
                {LOCUS_B, 12, {44, 45}},
                {LOCUS_B, 14, {64, 65}},
                {LOCUS_B, 15, {62, 63, 75, 76, 77}},
                {LOCUS_B, 16, {38, 39}},
                {LOCUS_B, 17, {57, 58}},
                {LOCUS_B, 21, {49, 50}},
                {LOCUS_B, 22, {54, 55, 56}},
                {LOCUS_B, 40, {60, 61}},
                {LOCUS_B, 70, {71, 72}},
                {LOCUS_C, 3, {9, 10}},
                {LOCUS_DR, 2, {15, 16}},
                {LOCUS_DR, 3, {17, 18}},
                {LOCUS_DR, 5, {11, 12}},
                {LOCUS_DR, 6, {13, 14}},
                {LOCUS_DQ, 1, {5, 6}},
                {LOCUS_DQ, 3, {7, 8, 9}}};

static const char *const prefixes[LOCUS_COUNT] = {"",   "A",  "B",   "Bw", "Cw", "DR",
                                                  "DR", "DQ", "DQA", "DP", "DPA"};

Locus locus_named(const char *word, size_t length)
{
    /* A final w marks a provisional name. Which antigens are Bw is told by their numbers. */
    length -= length > 1 && tolower((unsigned char)word[length - 1]) == 'w';
    for (Locus locus = LOCUS_A; locus < LOCUS_COUNT; locus++)
        if (strcspn(prefixes[locus], "w") == length &&
            strncasecmp(word, prefixes[locus], length) == 0)
            return locus;
    return LOCUS_NONE;
}

const char *locus_name(Locus locus)
{
    return locus == LOCUS_BW ? "Bw4/Bw6" : locus == LOCUS_DR5X ? "DR51/52/53" : prefixes[locus];
}

static bool is_split_of(int split, int broad)
{
    for (int f = 0; f < COUNT_OF(families); f++) {
        if (ANTIGEN(families[f].locus, families[f].broad) != broad)
            continue;
        for (int i = 0; i < MOST_SPLITS && families[f].splits[i]; i++)
            if (ANTIGEN(families[f].locus, families[f].splits[i]) == split)
                return true;
    }
    return false;
}

bool antigens_conflict(int first, int second)
{
    return first / ANTIGEN_NUMBERS == second / ANTIGEN_NUMBERS &&
           (first == second || is_split_of(first, second) || is_split_of(second, first));
}

void antigen_format(int antigen, Text *out)
{
    text_printf(out, "%s%d", prefixes[antigen / ANTIGEN_NUMBERS], antigen % ANTIGEN_NUMBERS);
}

static void insert_antigen(IntList *list, Locus locus, int number)
{
    if (locus == LOCUS_B && (number == 4 || number == 6))
        locus = LOCUS_BW;
    if (locus == LOCUS_DR && number >= 51 && number <= 53)
        locus = LOCUS_DR5X;
    int antigen = ANTIGEN(locus, number), place = list->count;
    while (place && list->items[place - 1] > antigen)
        place--;
    if (place && list->items[place - 1] == antigen)
        return;
    PUSH(list, antigen);
    COPY(list->items + place + 1, list->items + place, list->count - 1 - place);
    list->items[place] = antigen;
}

/* The length of the sign at `at` that parts two codes, or 0. */
static size_t separator_length(const char *at)
{
    if (*at && strchr(" \t\n,;./", *at))
        return 1;
    return strncmp(at, "\u00a0", 2) == 0 ? 2 : 0;
}

static bool means_nothing(const char *word, size_t length)
{
    static const char *const words[] = {"neg", "negative", "none", "nil",   "no",
                                        "-",   "\u2013",   "0",    "\u2014"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strlen(words[i]) == length && strncasecmp(word, words[i], length) == 0)
            return true;
    return false;
}

/* Adds one code, and leaves its locus in `*locus` for a bare number that follows. */
static bool add_code(Tissue *tissue, const char *word, size_t length, Locus *locus, Error *error)
{
    const char *at = word, *end = word + length;
    int shown = (int)MIN(length, SHOWN_BYTES), number = 0;
    while (shown && (word[shown] & 0xc0) == 0x80) /* not inside a character */
        shown--;
    if (length > 4 && strncasecmp(at, "HLA-", 4) == 0)
        at += 4;
    const char *letters = at;
    while (at < end && isalpha((unsigned char)*at))
        at++;
    if (at > letters)
        *locus = locus_named(letters, (size_t)(at - letters));
    const char *digits = at;
    for (; at < end && isdigit((unsigned char)*at); at++)
        number = MIN(10 * number + (*at - '0'), ANTIGEN_NUMBERS);
    bool serological = number <= HIGHEST_SEROLOGICAL ? at - digits <= 2
                       : *locus == LOCUS_DP          ? number < ANTIGEN_NUMBERS && *digits != '0'
                                                     : *locus == LOCUS_DR && number == DR103;
    if ((*locus && *at == ':') ||
        (digits > letters && (memchr(word, '*', length) || (*locus && !serological))))
        return error_set(error,
                         "'%.*s' is an allele-level code, and matching by alleles needs the "
                         "laboratory's own rules; write its serological antigen, as A2 for A*02:01",
                         shown, word);
    if (!*locus || !number || at < end || !serological)
        return error_set(error,
                         "'%.*s' is not an HLA antigen; write codes such as A2, B7, Cw3, DR15 or "
                         "DQ6, and put remarks in brackets",
                         shown, word);
    insert_antigen(&tissue->antigens, *locus, number);
    return true;
}

/* What follows the remark that opens at `at`, or NULL if it is not closed. */
static const char *skip_remark(const char *at)
{
    for (int depth = 0; *at; at++) {
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (!depth)
            return at + 1;
    }
    return NULL;
}

bool tissue_add_antigens(Tissue *tissue, const char *list, Locus locus, Error *error)
{
    for (const char *at = list; *at;) {
        if (*at == '(' || *at == '[') {
            at = skip_remark(at);
            if (!at)
                return error_set(error, "a bracket is not closed; close it after the remark");
        } else if (separator_length(at)) {
            at += separator_length(at);
        } else {
            const char *word = at;
            /* A2.1 is one name, and must not be taken for A2 and A1. */
            while (*at && *at != '(' && *at != '[' &&
                   (!separator_length(at) || (*at == '.' && isdigit((unsigned char)at[1]))))
                at++;
            size_t length = (size_t)(at - word);
            if (!means_nothing(word, length) && !add_code(tissue, word, length, &locus, error))
                return false;
        }
    }
    return true;
}

void tissue_format_antigens(const Tissue *tissue, Text *out)
{
    for (int i = 0; i < tissue->antigens.count; i++) {
        text_add(out, i ? " " : "");
        antigen_format(tissue->antigens.items[i], out);
    }
}

void tissue_format_accepted(const Tissue *tissue, Text *out)
{
    int count = 0;
    for (Blood group = BLOOD_O; group <= BLOOD_AB; group++)
        if (tissue->accepted >> group & 1)
            text_printf(out, "%s%s", count++ ? " " : "", blood_name(group));
}

int tissue_conflict(const Tissue *patient, int antigen)
{
    int found = NO_ANTIGEN;
    for (int i = 0; i < patient->antigens.count && found != antigen; i++)
        if (antigens_conflict(antigen, patient->antigens.items[i]))
            found = patient->antigens.items[i];
    return found;
}

unsigned tissue_loci(const Tissue *tissue)
{
    unsigned loci = 0;
    for (int i = 0; i < tissue->antigens.count; i++)
        loci |= 1U << tissue->antigens.items[i] / ANTIGEN_NUMBERS;
    return loci;
}

bool tissue_accepts_blood(const Tissue *tissue, Blood patient, Blood donor)
{
    return donor == BLOOD_O || patient == BLOOD_AB || donor == patient ||
           tissue->accepted >> donor & 1;
}

bool tissue_is_empty(const Tissue *tissue)
{
    return !tissue->antigens.count && !tissue->accepted;
}

bool tissue_equal(const Tissue *a, const Tissue *b)
{
    bool equal = a->accepted == b->accepted && a->antigens.count == b->antigens.count;
    for (int i = 0; equal && i < a->antigens.count; i++)
        equal = a->antigens.items[i] == b->antigens.items[i];
    return equal;
}

void tissue_free(Tissue *tissue)
{
    free(tissue->antigens.items);
    *tissue = (Tissue){0};
}

const Tissue *tissues_get(const TissueList *list, int index)
{
    static const Tissue empty;
    return index >= 0 && index < list->count ? &list->items[index] : &empty;
}

void tissues_set(TissueList *list, int index, const Tissue *tissue)
{
    if (index >= list->count && tissue_is_empty(tissue))
        return;
    Tissue copy = {.accepted = tissue->accepted};
    ASSIGN(&copy.antigens, &tissue->antigens);
    while (list->count <= index)
        PUSH(list, (Tissue){0});
    tissue_free(&list->items[index]);
    list->items[index] = copy;
}

void tissues_free(TissueList *list)
{
    for (int i = 0; i < list->count; i++)
        tissue_free(&list->items[i]);
    free(list->items);
    *list = (TissueList){0};
}
