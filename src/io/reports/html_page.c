#include "io/reports/html_page.h"

void html_element(const Page *page, const char *open, const char *close)
{
    if (page->words.out->count)
        text_printf(page->out, "%s%s%s\n", open, text_string(page->words.out), close);
    text_clear(page->words.out);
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
