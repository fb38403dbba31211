#include "io/reports/slides.h"

#include "io/reports/html_text.h"
#include "io/reports/round_words.h"
#include "io/reports/svg_graph.h"
#include "io/reports/svg_table.h"

enum { WIDTH = 1280, HEIGHT = 720, MARGIN = 40, BODY_TOP = 170, RIGHT = 620 };
enum { SENTENCE_LETTERS = 100, SENTENCE_LINES = 3, BOUNDS_TOP = 596, BAR_LEFT = 190 };

static const char style[] =
    "text{font-family:Helvetica,Arial,sans-serif;font-size:17px;fill:#1a1a1a}"
    ".title{font-size:30px;font-weight:bold}.says{font-size:22px}"
    ".page{text-anchor:end;fill:#555}.figure{font-size:34px;font-weight:bold;text-anchor:end}";

static void open_slide(Text *out, const char *title, const char *corner, const char *sentence)
{
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" role=\"img\">\n"
                "<title>",
                WIDTH, HEIGHT);
    html_text(out, title);
    text_printf(out, "</title>\n<style>%s%s%s</style>\n", style, svg_graph_style, svg_table_style);
    text_printf(out, "<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", WIDTH, HEIGHT);
    svg_text(out, (Spot){MARGIN, 56}, "title", title);
    svg_text(out, (Spot){WIDTH - MARGIN, 56}, "page", corner);
    Text line = {0};
    for (int y = 0; *sentence && y < SENTENCE_LINES; y++) {
        text_clear(&line);
        for (size_t word; (word = strcspn(sentence, " ")) > 0 &&
                          (!line.count || svg_letters(line.items) + (int)word < SENTENCE_LETTERS);
             sentence += word + strspn(sentence + word, " "))
            text_printf(&line, "%s%.*s", line.count ? " " : "", (int)word, sentence);
        text_add(&line, *sentence && y + 1 == SENTENCE_LINES ? " …" : "");
        svg_text(out, (Spot){MARGIN, 94 + 28 * y}, "says", text_string(&line));
    }
    text_free(&line);
}

static void add_graph(Text *out, const Network *network, const Picture *picture, int x)
{
    text_printf(out, "<g transform=\"translate(%d %d)\">\n", x, BODY_TOP);
    svg_graph(out, network, picture);
    text_add(out, "</g>\n");
}

/* On a scale from 0 to `most`. */
static void add_bounds(Text *out, int y, const char *name, Bounds bounds, int most)
{
    double unit = (double)(WIDTH - MARGIN - RIGHT - BAR_LEFT - 10) / MAX(most, 1);
    int lower = MIN(MAX(bounds.lower, 0), most),
        upper = bounds.upper == UNKNOWN ? most : MIN(MAX(bounds.upper, lower), most);
    Text words = {0};
    text_printf(&words, "%s: %d", name, lower);
    if (upper > lower)
        text_printf(&words, " to %d", upper);
    svg_text(out, (Spot){RIGHT, y + 6}, "bounds", text_string(&words));
    text_free(&words);
    text_printf(out,
                "<path d=\"M%d %dh%.0f\" stroke=\"#ccc\" stroke-width=\"2\"/>"
                "<path d=\"M%.0f %dh%.1f\" stroke=\"#0072b2\" stroke-width=\"14\" "
                "stroke-linecap=\"round\"/>\n",
                RIGHT + BAR_LEFT, y, unit * most, RIGHT + BAR_LEFT + unit * lower, y,
                unit * (upper - lower) + 0.1);
}

static void add_both_bounds(Text *out, const Story *story, const Event *event)
{
    int most = MAX(story->events[0].value, matching_pairs(story_plan(story, event)));
    bool tests = event->iteration && event->kind != EVENT_TARGET && event->kind != EVENT_TIE &&
                 (event->kind != EVENT_DONE || story->task == TASK_ATTACK);
    if (!tests && story->task != TASK_SOLVE)
        return;
    Text words = {0};
    text_printf(&words, "Bounds on the guarantee, from 0 to %d pairs%s", most,
                tests && story->task == TASK_SOLVE ? "; this plan counts up to its target" : "");
    svg_text(out, (Spot){RIGHT, BOUNDS_TOP}, "note", text_string(&words));
    text_free(&words);
    if (story->task == TASK_SOLVE)
        add_bounds(out, BOUNDS_TOP + 30, "Best plan", event_best_bounds(event), most);
    if (tests)
        add_bounds(out, BOUNDS_TOP + (story->task == TASK_SOLVE ? 64 : 30), "This plan",
                   event->attack_bounds, most);
}

static const char *title_of(const Event *event)
{
    static const char *const titles[EVENT_KIND_COUNT] = {
        [EVENT_START] = "The question",
        [EVENT_PLAN] = "A plan is put to the test",
        [EVENT_SCENARIO] = "A scenario is proposed",
        [EVENT_NO_COVER] = "The heuristic finds no cover",
        [EVENT_DOMINATED] = "Dominated failures are passed over",
        [EVENT_REPAIR] = "The scenario is repaired",
        [EVENT_RAISED] = "Right-hand sides are raised",
        [EVENT_SWITCH] = "SSF takes over",
        [EVENT_BOUND] = "A lower bound for this plan",
        [EVENT_INFEASIBLE] = "No scenario is worse",
        [EVENT_CUT] = "The scenario joins the first stage",
        [EVENT_TARGET] = "An upper bound for all plans",
        [EVENT_BEST] = "The best plan so far",
        [EVENT_TIE] = "Settling the tie",
        [EVENT_PROGRESS] = "Searching",
        [EVENT_DONE] = "The result"};
    return titles[event->kind];
}

static void add_step(Text *out, const Story *story, const Network *network, const Event *event)
{
    Text corner = {0}, sentence = {0};
    text_printf(&corner, "%s, step %d of %d", method_names[story->study->settings.method],
                (int)(event - story->events) + 1, story->count);
    story_tell(&sentence, story, event);
    open_slide(out, title_of(event), text_string(&corner), text_string(&sentence));
    Scenario failures = {0};
    scenario_assign(&failures, story->pins);
    scenario_add_all(&failures, &event->scenario);
    Picture picture = {
        .pool = &story->study->pool, .plan = story_plan(story, event), .failures = &failures};
    if (event->kind == EVENT_REPAIR || event->kind == EVENT_CUT || event->kind == EVENT_DONE)
        picture.repair = event->kind == EVENT_DONE ? &event->repair : &event->matching;
    add_graph(out, network, &picture, MARGIN);
    text_printf(out, "<g transform=\"translate(%d %d)\">\n", RIGHT, BODY_TOP);
    svg_table(out, story, event);
    text_add(out, "</g>\n");
    add_both_bounds(out, story, event);
    text_add(out, "</svg>\n");
    scenario_free(&failures);
    text_free(&corner);
    text_free(&sentence);
}

void slide_of_step(Text *out, const Story *story, const Event *event)
{
    Network network = network_of(&story->study->pool);
    add_step(out, story, &network, event);
}

void slide_of_graph(Text *out, const Pool *pool, const Matching *plan, const Scenario *failures,
                    const Matching *repair, const char *heading)
{
    Network network = network_of(pool);
    open_slide(out, heading, "", "");
    add_graph(out, &network,
              &(Picture){.pool = pool, .plan = plan, .repair = repair, .failures = failures},
              (WIDTH - GRAPH_WIDTH) / 2);
    text_add(out, "</svg>\n");
}

static void add_figures(Text *out, const Result *result)
{
    const struct {
        int number;
        const char *meaning;
    } figures[] = {{result->deterministic, "transplants in the largest plan"},
                   {result->planned, "transplants in this plan"},
                   {result->recovered, "planned patients keep a transplant in the repair shown"},
                   {result->guarantee, "at least keep one, whatever fails within the budget"},
                   {result->upper_bound == result->guarantee ? UNKNOWN : result->upper_bound,
                    "is the most that the guarantee could yet turn out to be"}};
    Text number = {0};
    for (int i = 0, y = BODY_TOP + 110; i < COUNT_OF(figures); i++) {
        if (figures[i].number == UNKNOWN)
            continue;
        text_clear(&number);
        text_printf(&number, "%d", figures[i].number);
        svg_text(out, (Spot){RIGHT + 90, y}, "figure", text_string(&number));
        svg_text(out, (Spot){RIGHT + 106, y - 4}, "meaning", figures[i].meaning);
        y += 64;
    }
    text_free(&number);
}

void slide_of_result(Text *out, const Study *study, const Result *result)
{
    static const char *const titles[] = {[TASK_SOLVE] = "The plan and its worst case",
                                         [TASK_ATTACK] = "The given plan and its worst case",
                                         [TASK_REPAIR] = "The plan and its repair"};
    Network network = network_of(&study->pool);
    Text sentence = {0};
    Scenario failures = {0};
    const Phrase phrase = {&sentence, &study->pool, false};
    text_add(&sentence, "This shows ");
    words_basis(&phrase, result);
    text_add(&sentence, ".");
    if (result->task != TASK_REPAIR) {
        text_add(&sentence, " The guarantee holds if ");
        phrase_budget(&phrase, result);
        text_add(&sentence, ".");
    }
    scenario_assign(&failures, &result->pins);
    scenario_add_all(&failures, &result->scenario);
    open_slide(out, titles[result->task],
               result->status == STATUS_OPTIMAL ? "" : "stopped early, and not proved best",
               text_string(&sentence));
    add_graph(out, &network, &(Picture){&study->pool, &result->plan, &result->repair, &failures},
              MARGIN);
    add_figures(out, result);
    text_add(out, "</svg>\n");
    scenario_free(&failures);
    text_free(&sentence);
}

static bool moves_bounds(const Event *event)
{
    return event->kind == EVENT_START || event->kind == EVENT_BEST || event->kind == EVENT_TARGET ||
           event->kind == EVENT_BOUND || event->kind == EVENT_INFEASIBLE || event->improved;
}

/* A flag for each event. Returns how many are set. */
static int choose_steps(const Story *story, bool *chosen)
{
    int count = 0;
    for (int rank = 0; rank < 4; rank++)
        for (int i = 0; i < story->count && count < MOST_SLIDES; i++) {
            const Event *event = &story->events[i];
            bool ends = i == 0 || i + 1 == story->count,
                 first_stage = event->kind == EVENT_BEST || event->kind == EVENT_TARGET;
            if (rank == (ends ? 0 : first_stage ? 1 : moves_bounds(event) ? 2 : 3)) {
                chosen[i] = true;
                count++;
            }
        }
    return count;
}

int slides_of_run(Text *out, const Story *story)
{
    Network network = network_of(&story->study->pool);
    bool *chosen = NEW(bool, story->count);
    int count = choose_steps(story, chosen);
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width\">\n<title>");
    html_text(out, story->study->name ? story->study->name : "kepscope");
    text_add(out, ", step by step</title>\n<style>@page{size:landscape;margin:10mm}"
                  "body{margin:0;font-family:sans-serif}svg{display:block;width:100%}"
                  "section+section{break-before:page}p{margin:0 1em}"
                  "@media screen{html{scroll-snap-type:y proximity}svg{height:100vh}"
                  "section{scroll-snap-align:start}}</style>\n</head>\n<body>\n");
    if (count < story->count || story->dropped)
        text_printf(out,
                    "<p>These are %d of the run's %ld steps, chosen first from those at which a "
                    "bound moves.</p>\n",
                    count, story->count + story->dropped);
    for (int i = 0; i < story->count; i++) {
        if (!chosen[i])
            continue;
        text_add(out, "<section>\n");
        add_step(out, story, &network, &story->events[i]);
        text_add(out, "</section>\n");
    }
    text_add(out, "</body>\n</html>\n");
    free(chosen);
    return count;
}
