#include "attack/fast/lanes.h"

#include <pthread.h>

/* The time of a tree with fewer nodes goes to repairs, which each lane would have to find anew. */
enum { NODES_ALONE = 2000 };
/* In Run.work: no lane goes on longer unwatched. */
static const int64_t LONGEST = 200000000;

typedef struct {
    Repairer repairer;
    Attack attack;
    Store store;
    Tree *tree;
} Lane;

struct Lanes {
    Store *store;
    Tree *tree;
    Team *team;
    Lane *lanes[MOST_MEMBERS]; /* but for member 0 */
    int count;                 /* with the caller; 0 until the others have joined */
    bool current;              /* they know the plan */

    /* The job at hand. */
    int64_t effort;
    const Recent *recent;
    atomic_bool ended;
    atomic_bool called;   /* it has ended, or a lane waits for work */
    pthread_mutex_t lock; /* of all below */
    Agenda *agenda;
    int searching, waiting;
};

void agenda_start(Agenda *agenda, int goal)
{
    while (agenda->count)
        free(agenda->items[--agenda->count].path.items);
    agenda->goal = goal;
    PUSH(agenda, (Bookmark){0});
}

void agenda_free(Agenda *agenda)
{
    while (agenda->count)
        free(agenda->items[--agenda->count].path.items);
    free(agenda->items);
}

Lanes *lanes_new(Store *store, Tree *tree, Team *team)
{
    Lanes *lanes = NEW(Lanes, 1);
    lanes->store = store;
    lanes->tree = tree;
    lanes->team = team;
    pthread_mutex_init(&lanes->lock, NULL);
    return lanes;
}

static void free_lane(void *context, int member)
{
    Lane *lane = ((Lanes *)context)->lanes[member];
    if (!lane)
        return;
    tree_free(lane->tree);
    store_free(&lane->store);
    attack_free(&lane->attack);
    repairer_free(&lane->repairer);
    free(lane);
}

void lanes_free(Lanes *lanes)
{
    if (lanes->count > 1)
        team_work(lanes->team, free_lane, lanes);
    pthread_mutex_destroy(&lanes->lock);
    free(lanes);
}

void lanes_begin(Lanes *lanes)
{
    lanes->current = false;
}

static Lane *lane_new(Run *run, const Attack *like)
{
    const Repairer *repairer = like->repairer;
    Settings settings = {.cycle_cap = repairer->graph.cycle_cap,
                         .chain_cap = repairer->graph.chain_cap,
                         .vertex_budget = like->vertex_budget,
                         .arc_budget = like->arc_budget,
                         .policy = repairer->policy};
    Lane *lane = NEW(Lane, 1);
    lane->repairer = repairer_new(run, repairer->pool, &settings);
    lane->attack = attack_new(&lane->repairer, &settings);
    lane->store = store_new(&lane->attack);
    lane->tree = tree_new(&lane->store);
    return lane;
}

/* What a lane then records is below the ceiling of the caller. */
static void copy_bounds(Attack *to, const Attack *from)
{
    to->proved = from->proved;
    to->target = to->worst.value = attack_ceiling(from);
}

static void learn_plan(void *context, int member)
{
    Lanes *lanes = context;
    const Store *known = lanes->store;
    if (!member)
        return;
    if (!lanes->lanes[member])
        lanes->lanes[member] = lane_new(team_run(lanes->team, member), known->attack);
    Lane *lane = lanes->lanes[member];
    repairer_set_plan(&lane->repairer, &known->attack->repairer->promised);
    matching_assign(&lane->attack.base, &known->attack->base);
    store_copy(&lane->store, known);
}

/* Returns whether there are further lanes, and readies them. */
static bool gather(Lanes *lanes)
{
    if (!lanes->count && lanes->team && lanes->store->attack->run->stats.tree_nodes > NODES_ALONE)
        lanes->count = team_size(lanes->team);
    if (lanes->count > 1 && !lanes->current)
        team_work(lanes->team, learn_plan, lanes);
    lanes->current = lanes->count > 1;
    for (int m = 1; m < lanes->count; m++)
        copy_bounds(&lanes->lanes[m]->attack, lanes->store->attack);
    atomic_store(&lanes->ended, false);
    atomic_store(&lanes->called, false);
    return lanes->count > 1;
}

static void collect_finds(Lanes *lanes)
{
    Attack *attack = lanes->store->attack;
    for (int m = 1; m < lanes->count; m++) {
        Witness *found = &lanes->lanes[m]->attack.worst;
        if (found->value >= attack_ceiling(attack))
            continue;
        attack_announce(attack, PROPOSER_TREE, found, lanes->lanes[m]->store.proof);
        store_add(lanes->store, &found->repair);
    }
}

static Store *store_of(Lanes *lanes, int member)
{
    return member ? &lanes->lanes[member]->store : lanes->store;
}

static Tree *tree_of(Lanes *lanes, int member)
{
    return member ? lanes->lanes[member]->tree : lanes->tree;
}

/* With the lock held. */
static void update_call(Lanes *lanes)
{
    atomic_store(&lanes->called,
                 atomic_load(&lanes->ended) || lanes->waiting > lanes->agenda->count);
}

/* Waits for a bookmark. Returns false if the search has ended or none is left anywhere. */
static bool take_bookmark(Lanes *lanes, int member, Bookmark *bookmark)
{
    Agenda *agenda = lanes->agenda;
    pthread_mutex_lock(&lanes->lock);
    lanes->waiting++;
    for (int naps = 0; !agenda->count && lanes->searching && !atomic_load(&lanes->ended); naps++) {
        update_call(lanes);
        pthread_mutex_unlock(&lanes->lock);
        if (!team_nap(lanes->team, member, naps))
            atomic_store(&lanes->ended, true);
        pthread_mutex_lock(&lanes->lock);
    }
    lanes->waiting--;
    bool taken = agenda->count && !atomic_load(&lanes->ended);
    if (taken) {
        *bookmark = agenda->items[--agenda->count];
        bookmark->goal = agenda->goal;
        lanes->searching++;
    }
    update_call(lanes);
    pthread_mutex_unlock(&lanes->lock);
    return taken;
}

/* Unless it is finished; and in parts if a lane waits for work. */
static void return_bookmark(Lanes *lanes, Bookmark bookmark, bool finished)
{
    Agenda *agenda = lanes->agenda;
    Bookmark parts[MOST_PARTS] = {bookmark};
    int count = !finished;
    if (finished)
        free(bookmark.path.items);
    else if (!atomic_load(&lanes->ended))
        count = bookmark_split(bookmark, parts);
    pthread_mutex_lock(&lanes->lock);
    agenda->goal = MIN(agenda->goal, bookmark.goal);
    while (count)
        agenda->items[agenda->count++] = parts[--count];
    lanes->searching--;
    update_call(lanes);
    pthread_mutex_unlock(&lanes->lock);
}

/* The first lane to find a scenario or to spend its effort ends the search. */
static void search(void *context, int member)
{
    Lanes *lanes = context;
    Attack *attack = store_of(lanes, member)->attack;
    Run *run = attack->run;
    int64_t until = run->work + lanes->effort;
    int ceiling = attack_ceiling(attack);
    for (Bookmark bookmark; take_bookmark(lanes, member, &bookmark);) {
        Effort effort = {.most = until - run->work, .call = &lanes->called};
        bool finished = tree_search(tree_of(lanes, member), &bookmark, effort);
        if (run->work > until || attack_ceiling(attack) < ceiling || run_stopped(run))
            atomic_store(&lanes->ended, true);
        return_bookmark(lanes, bookmark, finished);
    }
}

bool lanes_search(Lanes *lanes, Agenda *agenda, int64_t effort)
{
    bool shared = gather(lanes);
    /* A bookmark is split only for a waiting lane, so nobody allocates under the lock. */
    RESERVE(agenda, agenda->count + 2 * MOST_PARTS * MOST_MEMBERS);
    lanes->agenda = agenda;
    lanes->effort = shared ? MIN(effort, LONGEST) : effort;
    if (shared)
        team_work(lanes->team, search, lanes);
    else
        search(lanes, 0);
    collect_finds(lanes);
    return !agenda->count;
}

static void vary(void *context, int member)
{
    Lanes *lanes = context;
    variants_try(lanes->recent, tree_of(lanes, member), store_of(lanes, member),
                 (Effort){.most = lanes->effort, .call = &lanes->ended});
    atomic_store(&lanes->ended, true);
}

void lanes_vary(Lanes *lanes, const Recent *recent, int64_t effort)
{
    bool shared = gather(lanes);
    for (int m = 1; m < lanes->count; m++)
        scenario_assign(&lanes->lanes[m]->attack.worst.scenario,
                        &lanes->store->attack->worst.scenario);
    lanes->recent = recent;
    lanes->effort = shared ? MIN(effort / lanes->count, LONGEST) : effort;
    if (shared)
        team_work(lanes->team, vary, lanes);
    else
        vary(lanes, 0);
    collect_finds(lanes);
}
