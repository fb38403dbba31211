#include "attack/root/root.h"

#include "attack/root/mixed_scenario.h"
#include "pack/belief_propagation.h"

enum { MOST_KEPT = 200, FIRST_BREADTH = 12 };
enum { LISTING_WORK = 100000 /* per vertex */, ELEMENT_WORK = 8, FALLBACK_WORK = 120 };
static const double NARROWING = 0.7, WIDENING = 1.1;

typedef struct {
    Matching repair;
    int value;
    Dependences dependences; /* with the fallbacks of its last round */
    int last_round;
} Kept;

struct RootAverage {
    Run *run;
    FallbackChoice choice;
    MixedScenario mixed;
    Columns *columns;
    Shortlist list;
    Graph thinned;
    double breadth; /* about so many arcs into or out of each vertex stay in that */
    Kept kept[MOST_KEPT];
    int count;
    int rounds, summed; /* since the plan began, and those of them that the loads are from */
    int64_t value;      /* the sum of the latter's values */
    RootProof proof;
};

void root_average_free(RootAverage *root)
{
    for (int k = 0; k < MOST_KEPT; k++) {
        matching_free(&root->kept[k].repair);
        free(root->kept[k].dependences.items);
    }
    free(root->choice.idle);
    mixed_scenario_free(&root->mixed);
    shortlist_free(&root->list);
    graph_free(&root->thinned);
    free(root);
}

static void choose_fallbacks(RootAverage *root, Kept *kept)
{
    fallback_dependences(&root->choice, &kept->repair, &kept->dependences);
    root->run->work += (int64_t)FALLBACK_WORK * kept->repair.count;
}

/* When all places are taken, that of the repair longest unused. */
static Kept *free_place(RootAverage *root)
{
    if (root->count < MOST_KEPT)
        return &root->kept[root->count++];
    Kept *oldest = root->kept;
    for (int k = 0; k < root->count; k++)
        if (root->kept[k].last_round < oldest->last_round)
            oldest = &root->kept[k];
    return oldest;
}

static void admit(RootAverage *root, Kept *kept)
{
    kept->value = matching_count(&kept->repair, root->choice.planned);
    kept->last_round = root->rounds + root->run->tuning.root_warm_rounds;
    choose_fallbacks(root, kept);
}

RootAverage *root_average_new(Repairer *repairer, const FailureModel *model)
{
    RootAverage *root = BOXED((RootAverage){
        .run = repairer->run,
        .choice = {&repairer->graph, repairer->planned, NULL, NEW(Word, repairer->graph.words)},
        .mixed = mixed_scenario_new(model),
        .columns = &repairer->packer.columns,
        .thinned = graph_new(model->pool, &(Settings){0}),
        .breadth = FIRST_BREADTH,
        .count = 1});
    root->choice.chance = root->mixed.chance;
    root->kept->repair = matching_copy(&repairer->plan);
    admit(root, root->kept);
    columns_seed(root->columns, &repairer->plan);
    return root;
}

static double expected_pairs(const void *context, const Exchange *exchange)
{
    const RootAverage *root = context;
    root->run->work += FALLBACK_WORK;
    return fallback_best(&root->choice, exchange).expected;
}

/* Drops arcs at random from the dense part of the graph, but none that the LP uses. */
static void thin_out(RootAverage *root)
{
    Graph *thinned = &root->thinned;
    const Pool *pool = thinned->pool;
    SCOPED bool *used = NEW(bool, pool->arcs.count);
    for (int i = 0; i < root->columns->solution.count; i++) {
        const Exchange *exchange = &root->columns->solution.items[i].exchange;
        for (int j = 0; j < exchange_pairs(exchange); j++)
            used[pool_arc(pool, exchange_arc(exchange, j).from, exchange_arc(exchange, j).to)] =
                true;
    }
    graph_assign(thinned, root->choice.graph);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        int degree = MIN(pool->first_out[arc.from + 1] - pool->first_out[arc.from],
                         pool->first_in[arc.to + 1] - pool->first_in[arc.to]);
        if (!used[a] && degree * random_unit(&root->run->random) > root->breadth)
            graph_remove_arc(thinned, arc);
    }
    root->run->work += 10L * pool->arcs.count;
}

/* Where too many exchanges are nearly tight, a sample of them serves as well. */
static bool list_some(RootAverage *root, const Objective *objective)
{
    int64_t until = root->run->work + (int64_t)LISTING_WORK * root->thinned.size;
    thin_out(root);
    bool listed = columns_solve(root->columns, objective) &&
                  shortlist_fill(&root->list, root->columns, objective,
                                 root->run->tuning.root_slack, root->run->tuning.root_shortlist);
    if (!listed || root->run->work > until)
        root->breadth *= NARROWING;
    else if (root->list.count < root->run->tuning.root_shortlist / 2)
        root->breadth = fmin(root->breadth * WIDENING, root->thinned.size);
    return listed;
}

/* The LP may not count on substitutes, as all its exchanges would take the same few. */
static void pack_anew(RootAverage *root)
{
    FallbackChoice *choice = &root->choice;
    mixed_scenario_take_means(&root->mixed);
    choice->chance = root->mixed.mean_chance;
    CLEAR(root->choice.idle, choice->graph->words);
    ExchangeWeight expected = {.worth = expected_pairs, .context = root};
    Objective objective = {.graph = &root->thinned,
                           .wanted = choice->planned,
                           .weights = {.counted = choice->planned, .whole = &expected}};
    bool listed = list_some(root, &objective);
    for (int guess = 0; listed && guess < root->run->tuning.root_guesses; guess++) {
        Kept *kept = free_place(root);
        belief_propagation_guess(root->run, &root->list, 1, &kept->repair);
        admit(root, kept);
    }
    choice->chance = root->mixed.chance;
}

static Kept *best_kept(RootAverage *root)
{
    Kept *best = root->kept;
    float most = -INFINITY;
    for (int k = 0; k < root->count; k++) {
        Kept *kept = &root->kept[k];
        float worth = (float)kept->value;
        for (int i = 0; i < kept->dependences.count; i++) {
            const Dependence *on = &kept->dependences.items[i];
            worth -=
                root->mixed.chance[on->arc.from * root->mixed.size + on->arc.to] * (float)on->loss;
        }
        root->run->work += kept->dependences.count;
        if (worth > most) {
            most = worth;
            best = kept;
        }
    }
    return best;
}

static void add_round(RootAverage *root)
{
    MixedScenario *mixed = &root->mixed;
    Kept *kept = best_kept(root);
    choose_fallbacks(root, kept);
    const Tuning *tuning = &root->run->tuning;
    double age = 1 + (double)root->rounds / tuning->root_warm_rounds;
    mixed_scenario_update(mixed, &kept->dependences,
                          tuning->root_pace / pow(age, tuning->root_slowing));
    root->value += kept->value;
    root->summed++;
    kept->last_round = ++root->rounds;
    root->run->work += (int64_t)ELEMENT_WORK * (mixed->vertices.count + mixed->arcs.count);
}

/* Early rounds are poor, so the sums start anew whenever the rounds have doubled. */
static void update_proof(RootAverage *root)
{
    int64_t kept = root->value - mixed_scenario_worst_load(&root->mixed);
    root->proof.proved = MAX(root->proof.proved, (int)((kept + root->summed - 1) / root->summed));
    root->proof.level = fmax(root->proof.level, (double)kept / root->summed);
    if (2 * root->summed < root->rounds)
        return;
    root->value = root->summed = 0;
    mixed_scenario_clear_loads(&root->mixed);
}

RootProof root_average_play(RootAverage *root, int64_t effort)
{
    Run *run = root->run;
    for (int64_t until = run->work + effort; run->work < until && !run_stopped(run);) {
        for (int round = 0; round < root->run->tuning.root_packing_rounds; round++)
            add_round(root);
        update_proof(root);
        pack_anew(root);
    }
    return root->proof;
}
