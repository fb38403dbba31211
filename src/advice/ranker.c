#include "advice/ranker.h"

#include "advice/rating.h"
#include "base/guard.h"
#include "lp/team.h"

#include <pthread.h>

static const double REPORT_SECONDS = 0.05;

/* What is still to be found of a row. */
typedef enum { STAGE_LOSS, STAGE_CHANGES, STAGE_DONE } Stage;

typedef struct {
    RatedPoint rated;
    Stage stage;
    bool skipped; /* its changes are not asked for */
    /* The best repair so far that avoids the point: its number, its patients and its changes. */
    int repair, kept, changes;
} Row;

struct Ranker {
    Advisor *advisor;
    Protection *protection;
    int best; /* the planned patients whom the best repair of the pins alone keeps */
    double reported;
    Team *team; /* during a stage */
    Stage stage;
    pthread_mutex_t lock; /* of all below */
    struct {
        Row *items;
        int count, capacity;
    } rows;
    struct {
        Matching *items;
        int count, capacity;
    } repairs;
    int next;
};

/* One thread's problem. */
typedef struct {
    Ranker *ranker;
    int member;
    int number; /* of the row, or UNKNOWN */
    Row row;
    Matching repair;
    int most; /* a bound on what it can keep */
} Assignment;

Ranker *ranker_new(Advisor *advisor, Protection *protection)
{
    Ranker *ranker = NEW(Ranker, 1);
    *ranker = (Ranker){.advisor = advisor, .protection = protection};
    pthread_mutex_init(&ranker->lock, NULL);
    return ranker;
}

void ranker_free(Ranker *ranker)
{
    for (int i = 0; i < ranker->repairs.count; i++)
        matching_free(&ranker->repairs.items[i]);
    free(ranker->repairs.items);
    free(ranker->rows.items);
    pthread_mutex_destroy(&ranker->lock);
    free(ranker);
}

/* Per vertex: from whom it receives; itself if it starts a chain; or NOBODY. */
static int *predecessors_in(const Matching *repair, int size)
{
    int *before = NEW(int, size);
    for (int v = 0; v < size; v++)
        before[v] = NOBODY;
    for (int i = 0; i < repair->count; i++) {
        const Exchange *exchange = &repair->items[i];
        before[exchange->vertices[0]] = exchange->vertices[0];
        for (int j = 0; j < exchange_pairs(exchange); j++)
            before[exchange_arc(exchange, j).to] = exchange->vertices[j];
    }
    return before;
}

static bool avoids(const int *before, const WeakPoint *point)
{
    return point->is_arc ? before[point->arc.to] != point->arc.from
                         : before[point->vertex] == NOBODY;
}

/* A crossmatch is lost with either of its pairs, so its problem is a relaxation of theirs. */
static bool relaxes(const Ranker *ranker, const WeakPoint *crossmatch, const WeakPoint *pair)
{
    return !failure_can_help(ranker->advisor) && crossmatch->is_arc && !pair->is_arc &&
           (crossmatch->arc.from == pair->vertex || crossmatch->arc.to == pair->vertex);
}

/* Offers the row's repair to the others. Where it is optimal for a relaxation, it settles them. */
static void share(Ranker *ranker, const Row *solved)
{
    int *before =
        predecessors_in(&ranker->repairs.items[solved->repair], pool_size(ranker->advisor->pool));
    for (int i = 0; i < ranker->rows.count; i++) {
        Row *row = &ranker->rows.items[i];
        if (row->stage == STAGE_DONE || !avoids(before, &row->rated.point))
            continue;
        if (solved->stage == STAGE_DONE &&
            relaxes(ranker, &solved->rated.point, &row->rated.point)) {
            row->rated.changes = solved->changes;
            row->stage = STAGE_DONE;
        } else if (solved->kept > row->kept ||
                   (solved->kept == row->kept && solved->changes < row->changes)) {
            row->repair = solved->repair;
            row->kept = solved->kept;
            row->changes = solved->changes;
        }
    }
    free(before);
}

static void hand_in(Ranker *ranker, Assignment *solved)
{
    solved->row.repair = ranker->repairs.count;
    PUSH(&ranker->repairs, solved->repair);
    solved->repair = (Matching){0};
    ranker->rows.items[solved->number] = solved->row;
    /* Otherwise a repair must hold what its own failure spares, and is of no use for another. */
    if (!failure_can_help(ranker->advisor))
        share(ranker, &solved->row);
}

static void hand_out(Ranker *ranker, Assignment *next)
{
    const Row *rows = ranker->rows.items;
    while (ranker->next < ranker->rows.count &&
           (rows[ranker->next].stage != ranker->stage || rows[ranker->next].skipped))
        ranker->next++;
    next->number = ranker->next < ranker->rows.count ? ranker->next++ : UNKNOWN;
    if (next->number == UNKNOWN)
        return;
    next->row = rows[next->number];
    matching_assign(&next->repair, &ranker->repairs.items[next->row.repair]);
    next->most = ranker->best;
    for (int i = 0; i < ranker->rows.count; i++)
        if (rows[i].stage > STAGE_LOSS &&
            relaxes(ranker, &rows[i].rated.point, &next->row.rated.point))
            next->most = MIN(next->most, rows[i].kept);
}

static void copy_list(const Ranker *ranker)
{
    RatedPoints *ranked = &ranker->protection->ranked;
    ranked->count = 0;
    for (int i = 0; i < ranker->rows.count; i++)
        if (ranker->rows.items[i].stage > STAGE_LOSS)
            PUSH(ranked, ranker->rows.items[i].rated);
    rated_points_sort(ranked);
}

static bool report_is_due(const Assignment *assignment)
{
    const Ranker *ranker = assignment->ranker;
    return !assignment->member &&
           run_seconds(&ranker->advisor->run) >= ranker->reported + REPORT_SECONDS;
}

static bool swap_assignment(void *context, Error *error)
{
    (void)error;
    Assignment *assignment = context;
    if (assignment->number != UNKNOWN)
        hand_in(assignment->ranker, assignment);
    hand_out(assignment->ranker, assignment);
    if (!assignment->member)
        copy_list(assignment->ranker);
    return true;
}

/* Hands in the solved row, if any, and takes the next. A fault must not leave the lock held. */
static void renew(Assignment *assignment)
{
    Ranker *ranker = assignment->ranker;
    Error error;
    pthread_mutex_lock(&ranker->lock);
    bool ok = guard_run(swap_assignment, assignment, &error);
    pthread_mutex_unlock(&ranker->lock);
    if (!ok)
        guard_raise(error.message);
    if (report_is_due(assignment)) {
        advisor_report_protection(ranker->advisor, ranker->protection);
        ranker->reported = ranker->protection->seconds;
    }
}

/* False if the run is stopped. */
static bool solve_row(Rater *rater, Assignment *assignment)
{
    Row *row = &assignment->row;
    WeakPoint *point = &row->rated.point;
    if (row->stage == STAGE_CHANGES) {
        row->rated.changes = row->changes = rater_soften(rater, point, &assignment->repair);
        row->stage = STAGE_DONE;
        return row->changes != UNKNOWN;
    }
    row->kept = rater_keep_after(rater, point, assignment->most, &assignment->repair);
    row->changes = rater_count_changes(rater, &assignment->repair);
    point->loss = assignment->ranker->best - row->kept;
    row->stage = STAGE_CHANGES;
    return row->kept != UNKNOWN;
}

static void solve_rows(void *context, int member)
{
    Ranker *ranker = context;
    Rater rater = rater_new(ranker->advisor, team_run(ranker->team, member));
    Assignment assignment = {.ranker = ranker, .member = member, .number = UNKNOWN};
    for (renew(&assignment); assignment.number != UNKNOWN; renew(&assignment))
        if (!solve_row(&rater, &assignment))
            break;
    matching_free(&assignment.repair);
    rater_free(&rater);
}

static bool work_as_team(void *context, Error *error)
{
    (void)error;
    Ranker *ranker = context;
    team_work(ranker->team, solve_rows, ranker);
    return true;
}

static void run_stage(Ranker *ranker, Stage stage)
{
    Advisor *advisor = ranker->advisor;
    if (!run_stopped(&advisor->run)) {
        Error error;
        ranker->stage = stage;
        ranker->next = 0;
        ranker->team = team_new(&advisor->run, MIN(advisor->request->threads, ranker->rows.count));
        bool ok = guard_run(work_as_team, ranker, &error);
        team_free(ranker->team);
        if (!ok)
            guard_raise(error.message);
    }
    copy_list(ranker);
}

/* As in the list, but a crossmatch goes before the pairs that it bounds. */
static int by_urgency(const void *left, const void *right)
{
    const RatedPoint *a = &((const Row *)left)->rated, *b = &((const Row *)right)->rated;
    int order = rated_points_compare_losses(a, b);
    if (order)
        return order;
    return a->point.is_arc != b->point.is_arc ? b->point.is_arc - a->point.is_arc
                                              : a->point.vertex - b->point.vertex;
}

static void sort_rows(Ranker *ranker)
{
    if (ranker->rows.count)
        qsort(ranker->rows.items, (size_t)ranker->rows.count, sizeof(Row), by_urgency);
}

void ranker_find_losses(Ranker *ranker)
{
    Advisor *advisor = ranker->advisor;
    const Matching *plan = advisor->request->plan;
    RatedPoints points = {0};
    for (int i = 0; i < plan->count; i++)
        rating_list(advisor, &plan->items[i], plan->items[i].size, &points);
    for (int i = 0; i < points.count; i++)
        PUSH(&ranker->rows, (Row){.rated = points.items[i], .kept = UNKNOWN});
    free(points.items);
    ranker->protection->candidates = ranker->rows.count;

    /* Each row starts from repair number 0. */
    Rater rater = rater_new(advisor, &advisor->run);
    PUSH(&ranker->repairs, (Matching){0});
    ranker->best = rater_keep_without(&rater, &ranker->repairs.items[0]);
    rater_free(&rater);
    if (ranker->best != UNKNOWN)
        ranker->protection->ceiling = ranker->best + matching_pairs(advisor->locked);
    sort_rows(ranker);
    run_stage(ranker, STAGE_LOSS);
}

void ranker_find_changes(Ranker *ranker, int leading)
{
    sort_rows(ranker);
    /* Of each kind, the rows up to the leading one, and those that tie with it. */
    const Row *last[2] = {NULL, NULL};
    int seen[2] = {0, 0};
    for (int i = 0; leading && i < ranker->rows.count; i++) {
        Row *row = &ranker->rows.items[i];
        bool kind = row->rated.point.is_arc;
        if (++seen[kind] <= leading)
            last[kind] = row;
        else
            row->skipped = rated_points_compare_losses(&last[kind]->rated, &row->rated) != 0;
    }
    run_stage(ranker, STAGE_CHANGES);
}
