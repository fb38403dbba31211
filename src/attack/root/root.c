#include "attack/root/root.h"

#include "attack/fallback.h"

enum { MOST_KEPT = 200, FIRST_BREADTH = 12 };
enum { LISTING_WORK = 100000 /* per vertex */, ELEMENT_WORK = 8, FALLBACK_WORK = 120 };
static const double NARROWING = 0.7, WIDENING = 1.1;

/* A loss raises a chance from at least LEAST, so that a forgotten element soon counts again. */
static const float LEAST = 1e-4F, NEGLIGIBLE = 1e-9F, MEMORY = 0.3F;
enum { SCALING_PASSES = 3 };

/* A vertex or arc that has had a loss. Its cell is from * size + to, with vertex v at (v, v). */
typedef struct {
    int cell;
    int load;  /* its losses since the loads were cleared */
    float sum; /* its chances in the recent rounds */
} Element;

typedef LIST(Element) Elements;

typedef struct {
    Matching repair;
    int value;
    Dependences dependences; /* with the fallbacks of its last round */
    int last_round;
} Kept;

struct RootAverage {
    Run *run;
    FallbackChoice choice;
    const FailureModel *model;
    /* The mixed scenario. The chances of each kind add up to its budget, with none above 1. */
    Elements kinds[2];           /* the vertices, and the arcs */
    float *chance, *mean_chance; /* per cell; the means swing far less */
    int *place;                  /* per cell: 1 + that of its entry, or 0 */
    float recent;                /* rounds in the sums of chances */
    Columns *columns;
    Shortlist list;
    Graph *thinned; /* the repairer's other one */
    double breadth; /* about so many arcs into or out of each vertex stay in that */
    Kept kept[MOST_KEPT];
    int count;
    int rounds, summed; /* since the plan began, and those of them that the loads are from */
    int64_t value;      /* the sum of the latter's values */
    RootProof proof;
};

void root_average_free(RootAverage *root)
{
    for (int k = 0; k < MOST_KEPT; k++)
        FREE(root->kept[k].repair.items, root->kept[k].dependences.items);
    shortlist_free(&root->list);
    FREE(root->choice.idle, root->kinds[0].items, root->kinds[1].items, root->chance,
         root->mean_chance, root->place, root);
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
    int cells = repairer->graph.size * repairer->graph.size;
    RootAverage *root = BOXED((RootAverage){
        .run = repairer->run,
        .choice = {&repairer->graph, repairer->planned, NULL, NEW(Word, repairer->graph.words)},
        .model = model,
        .chance = NEW(float, cells),
        .mean_chance = NEW(float, cells),
        .place = NEW(int, cells),
        .columns = &repairer->packer.columns,
        .thinned = &repairer->transitory,
        .breadth = FIRST_BREADTH,
        .count = 1});
    root->choice.chance = root->chance;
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
    Graph *thinned = root->thinned;
    const Pool *pool = thinned->pool;
    SCOPED bool *used = NEW(bool, pool->arcs.count);
    for (int i = 0; i < root->columns->solution.count; i++) {
        const Exchange *exchange = &root->columns->solution.items[i].exchange;
        for (int j = 0; j < exchange_pairs(exchange); j++)
            used[element_of(pool, exchange_arc(exchange, j)) - pool_size(pool)] = true;
    }
    graph_restore(thinned, graph_mark(root->choice.graph));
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
    int64_t until = root->run->work + (int64_t)LISTING_WORK * root->thinned->size;
    thin_out(root);
    bool listed = columns_solve(root->columns, objective) &&
                  shortlist_fill(&root->list, root->columns, objective,
                                 root->run->tuning.root_slack, root->run->tuning.root_shortlist);
    if (!listed || root->run->work > until)
        root->breadth *= NARROWING;
    else if (root->list.count < root->run->tuning.root_shortlist / 2)
        root->breadth = fmin(root->breadth * WIDENING, root->thinned->size);
    return listed;
}

/* The LP may not count on substitutes, as all its exchanges would take the same few. */
static void pack_anew(RootAverage *root)
{
    FallbackChoice *choice = &root->choice;
    for (Elements *kind = root->kinds; kind < root->kinds + 2; kind++) {
        for (int i = 0; i < kind->count; i++) {
            Element *element = &kind->items[i];
            root->mean_chance[element->cell] = element->sum / root->recent;
            element->sum = element->sum < NEGLIGIBLE ? 0 : element->sum * MEMORY;
        }
    }
    root->recent *= MEMORY;
    choice->chance = root->mean_chance;
    CLEAR(root->choice.idle, choice->graph->words);
    ExchangeWeight expected = {.worth = expected_pairs, .context = root};
    Objective objective = {.graph = root->thinned,
                           .wanted = choice->planned,
                           .weights = {.counted = choice->planned, .whole = &expected}};
    bool listed = list_some(root, &objective);
    for (int guess = 0; listed && guess < root->run->tuning.root_guesses; guess++) {
        Kept *kept = free_place(root);
        belief_propagation_guess(root->run, &root->list, 1, &kept->repair);
        admit(root, kept);
    }
    choice->chance = root->chance;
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
                root->chance[on->arc.from * root->thinned->size + on->arc.to] * (float)on->loss;
        }
        root->run->work += kept->dependences.count;
        if (worth > most) {
            most = worth;
            best = kept;
        }
    }
    return best;
}

static void scale_to_budget(RootAverage *root, Elements *elements, int budget)
{
    float factor = 1;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        float sum = 0, rest = (float)budget;
        for (int i = 0; i < elements->count; i++) {
            float chance = root->chance[elements->items[i].cell];
            bool full = chance * factor >= 1;
            rest -= (float)full;
            sum += full ? 0 : chance;
        }
        factor = sum > 0 && rest > 0 ? rest / sum : factor / 2;
    }
    for (int i = 0; i < elements->count; i++) {
        float *chance = &root->chance[elements->items[i].cell];
        *chance = *chance < NEGLIGIBLE ? 0 : MIN(*chance * factor, 1);
        elements->items[i].sum += *chance;
    }
}

/* An element's chance to fail grows by a factor with each pair that it would have cost. */
static void add_round(RootAverage *root)
{
    Kept *kept = best_kept(root);
    choose_fallbacks(root, kept);
    const Tuning *tuning = &root->run->tuning;
    double age = 1 + (double)root->rounds / tuning->root_warm_rounds;
    float growth[MAX_EXCHANGE] = {1,
                                  (float)exp(tuning->root_pace / pow(age, tuning->root_slowing))};
    for (int loss = 2; loss < MAX_EXCHANGE; loss++)
        growth[loss] = growth[loss - 1] * growth[1];
    for (int i = 0; i < kept->dependences.count; i++) {
        Dependence on = kept->dependences.items[i];
        int cell = on.arc.from * root->thinned->size + on.arc.to;
        Elements *kind = &root->kinds[on.arc.from != on.arc.to];
        if (!may_fail(root->model, on.arc))
            continue;
        if (!root->place[cell]) {
            PUSH(kind, (Element){.cell = cell});
            root->place[cell] = kind->count;
        }
        kind->items[root->place[cell] - 1].load += on.loss;
        root->chance[cell] = MAX(root->chance[cell], LEAST) * growth[on.loss];
    }
    scale_to_budget(root, &root->kinds[0], root->model->vertex_budget);
    scale_to_budget(root, &root->kinds[1], root->model->arc_budget);
    root->recent++;
    root->value += kept->value;
    root->summed++;
    kept->last_round = ++root->rounds;
    root->run->work += (int64_t)ELEMENT_WORK * (root->kinds[0].count + root->kinds[1].count);
}

/* The largest sum of loads that the budget can buy. It may clear them. */
static int64_t worst_load(Elements *elements, int budget, bool clear)
{
    SCOPED IntList loads = {0};
    for (int i = 0; i < elements->count; i++) {
        PUSH(&loads, elements->items[i].load);
        elements->items[i].load *= !clear;
    }
    SORT(&loads, by_falling_value);
    int64_t sum = 0;
    for (int i = 0; i < MIN(budget, loads.count); i++)
        sum += loads.items[i];
    return sum;
}

/* Early rounds are poor, so the sums start anew whenever the rounds have doubled. */
static void update_proof(RootAverage *root)
{
    bool anew = 2 * root->summed >= root->rounds;
    int64_t kept = root->value - worst_load(&root->kinds[0], root->model->vertex_budget, anew) -
                   worst_load(&root->kinds[1], root->model->arc_budget, anew);
    root->proof.proved = MAX(root->proof.proved, (int)((kept + root->summed - 1) / root->summed));
    root->proof.level = fmax(root->proof.level, (double)kept / root->summed);
    if (anew)
        root->value = root->summed = 0;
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
