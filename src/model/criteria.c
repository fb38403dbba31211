#include "model/criteria.h"

#include <math.h>
#include <stdio.h>

enum { WORD_COUNT = CRITERION_COUNT + PRESET_COUNT };

static const Criteria usual = {2, {CRITERION_GUARANTEE, CRITERION_TRANSPLANTS}};

int criteria_count(const Criteria *criteria)
{
    return criteria->count ? criteria->count : usual.count;
}

CriterionId criteria_at(const Criteria *criteria, int level)
{
    return (criteria->count ? criteria : &usual)->order[level];
}

int criteria_find(const Criteria *criteria, CriterionId id)
{
    int level = criteria_count(criteria) - 1;
    while (level >= 0 && criteria_at(criteria, level) != id)
        level--;
    return level;
}

static bool goes_on_with(const Criteria *criteria, int level, const Criteria *part)
{
    bool same = level + criteria_count(part) <= criteria_count(criteria);
    for (int i = 0; same && i < criteria_count(part); i++)
        same = criteria_at(criteria, level + i) == criteria_at(part, i);
    return same;
}

bool criteria_equal(const Criteria *a, const Criteria *b)
{
    return criteria_count(a) == criteria_count(b) && goes_on_with(a, 0, b);
}

bool criteria_are_default(const Criteria *criteria)
{
    return criteria_equal(criteria, &usual);
}

bool criteria_use_scores(const Criteria *criteria)
{
    return criteria_find(criteria, CRITERION_SCORE) >= 0 ||
           criteria_find(criteria, CRITERION_UK_SCORE) >= 0;
}

bool criteria_use_risks(const Criteria *criteria)
{
    return criteria_find(criteria, CRITERION_EXPECTED) >= 0 ||
           criteria_find(criteria, CRITERION_EXPECTED_FALLBACKS) >= 0;
}

static void append(Criteria *criteria, const Criteria *more)
{
    for (int i = 0; i < criteria_count(more); i++)
        if (!criteria->count || criteria_find(criteria, criteria_at(more, i)) < 0)
            criteria->order[criteria->count++] = criteria_at(more, i);
}

Criteria criteria_led_by(const Criteria *criteria, CriterionId id)
{
    Criteria led = {1, {id}};
    append(&led, criteria);
    return led;
}

const char *criteria_word(int index)
{
    return index < CRITERION_COUNT ? criterion_table[index].name
           : index < WORD_COUNT    ? preset_table[index - CRITERION_COUNT].name
                                   : NULL;
}

static bool append_word(Criteria *criteria, const char *word, Error *error)
{
    const char *words[WORD_COUNT];
    for (int i = 0; i < WORD_COUNT; i++) {
        words[i] = criteria_word(i);
        if (strcmp(word, words[i]) != 0)
            continue;
        append(criteria, i < CRITERION_COUNT ? &(Criteria){1, {(CriterionId)i}}
                                             : &preset_table[i - CRITERION_COUNT].criteria);
        return true;
    }
    const char *nearest = *word ? text_nearest(word, words, WORD_COUNT) : NULL;
    if (nearest)
        return error_set(error, "unknown criterion '%s'; did you mean '%s'?", word, nearest);
    Text all = {0};
    text_add_choices(&all, words, WORD_COUNT);
    error_set(error, "unknown criterion '%s'; join with + any of %s", word, text_string(&all));
    text_free(&all);
    return false;
}

bool criteria_set(Criteria *criteria, const char *value, Error *error)
{
    Criteria read = {0};
    for (const char *rest = value; rest;) {
        char word[61];
        rest += strspn(rest, " ");
        size_t span = strcspn(rest, "+"), length = MIN(span, sizeof word - 1);
        while (length && rest[length - 1] == ' ')
            length--;
        snprintf(word, sizeof word, "%.*s", (int)length, rest);
        if (!append_word(&read, word, error))
            return false;
        rest = rest[span] ? rest + span + 1 : NULL;
    }
    *criteria = criteria_are_default(&read) ? (Criteria){0} : read;
    return true;
}

void criteria_format(const Criteria *criteria, Text *text)
{
    for (int level = 0, taken; level < criteria_count(criteria); level += taken) {
        const char *word = criterion_table[criteria_at(criteria, level)].name;
        taken = 1;
        for (int i = 0; i < PRESET_COUNT; i++) {
            if (goes_on_with(criteria, level, &preset_table[i].criteria)) {
                word = preset_table[i].name;
                taken = preset_table[i].criteria.count;
            }
        }
        text_printf(text, "%s%s", level ? "+" : "", word);
    }
}

bool criteria_check(const Criteria *criteria, const Appraiser *appraiser, Error *error)
{
    for (int level = 0; level < criteria_count(criteria); level++) {
        const Criterion *criterion = &criterion_table[criteria_at(criteria, level)];
        if (criterion->check && !criterion->check(appraiser, error))
            return error_set(error, "criterion %s: %s", criterion->name, error->message);
    }
    return true;
}

const char *criterion_gap(CriterionId id, const Pool *pool)
{
    return criterion_table[id].gap ? criterion_table[id].gap(pool) : NULL;
}

double criterion_of_exchange(CriterionId id, const Appraiser *appraiser, const Exchange *exchange)
{
    const Criterion *criterion = &criterion_table[id];
    if (criterion->of_exchange)
        return criterion->of_exchange(appraiser, exchange);
    double sum = 0;
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        sum += criterion->of_patient ? criterion->of_patient(appraiser, arc.to) : 0;
        sum += criterion->of_arc ? criterion->of_arc(appraiser, arc) : 0;
    }
    return sum;
}

double criterion_of_plan(CriterionId id, const Appraiser *appraiser, const Matching *plan)
{
    Error lack;
    if (id == CRITERION_GUARANTEE ||
        (criterion_table[id].check && !criterion_table[id].check(appraiser, &lack)))
        return -1;
    double sum = 0;
    for (int i = 0; i < plan->count; i++)
        sum += criterion_of_exchange(id, appraiser, &plan->items[i]);
    return sum;
}

void criterion_format_value(double value, Text *text)
{
    if (value < 0)
        text_add(text, "unknown");
    else if (value >= 1e12 || (value > 0 && value < 0.1))
        text_printf(text, "%.3g", value);
    else
        text_printf(text, "%.*f", value == floor(value) ? 0 : 2, value);
}
