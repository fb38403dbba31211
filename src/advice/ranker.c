/* The ranked list of what to confirm: a best repair for each single failure, and then the least
 * disruptive one. The request's threads share out these problems, and share their solutions too,
 * since a repair for one failure is a feasible start for each other failure that it avoids. Every
 * figure is an optimum, so the list does not depend on the threads. A ranker owns the repairs, and
 * borrows the advisor and the protection that it fills. */
#include "advice/rating.h"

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
    Stage stage;
    /* The rest is under the team's lock. */
    LIST(Row) rows;
    LIST(Matching) repairs;
    int next;
};

/* One thread's problem. */
typedef struct {
    int number; /* of the row, or UNKNOWN */
    Row row;
    Matching repair;
    int most; /* a bound on what it can keep */
} Assignment;

void ranker_free(Ranker *ranker)
{
    for (int i = 0; i < ranker->repairs.count; i++)
        matching_free(&ranker->repairs.items[i]);
    FREE(ranker->repairs.items, ranker->rows.items, ranker);
}

static bool avoids(const Matching *repair, const WeakPoint *point)
{
    const Exchange *exchange = matching_exchange_of(repair, point->vertex);
    return !exchange ||
           (point->is_arc &&
            exchange_after(exchange, exchange_place(exchange, point->vertex)) != point->arc.to);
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
    const Matching *repair = &ranker->repairs.items[solved->repair];
    for (int i = 0; i < ranker->rows.count; i++) {
        Row *row = &ranker->rows.items[i];
        if (row->stage == STAGE_DONE || !avoids(repair, &row->rated.point))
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
}

static void hand_in(Ranker *ranker, Assignment *solved)
{
    solved->row.repair = ranker->repairs.count;
    PUSH(&ranker->repairs, matching_copy(&solved->repair));
    ranker->rows.items[solved->number] = solved->row;
    /* Otherwise a repair must hold what its own failure spares, and is of no use for another. */
    if (!failure_can_help(ranker->advisor))
        share(ranker, &solved->row);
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

/* Hands in the solved row, if any, and takes the next. False if there is none. */
static bool renew(Ranker *ranker, Run *run, Assignment *assignment)
{
    bool reports =
        run == &ranker->advisor->run && run_seconds(run) >= ranker->reported + REPORT_SECONDS;
    team_lock(run);
    if (assignment->number != UNKNOWN)
        hand_in(ranker, assignment);
    hand_out(ranker, assignment);
    if (reports)
        copy_list(ranker);
    team_unlock(run);
    if (reports) {
        advisor_report_protection(ranker->advisor, ranker->protection);
        ranker->reported = ranker->protection->seconds;
    }
    return assignment->number != UNKNOWN;
}

/* False if the run is stopped. */
static bool solve_row(const Ranker *ranker, Rater *rater, Assignment *assignment)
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
    point->loss = ranker->best - row->kept;
    row->stage = STAGE_CHANGES;
    return row->kept != UNKNOWN;
}

static void solve_rows(void *context, int member)
{
    Ranker *ranker = context;
    Run *run = team_run(ranker->advisor->run.team, member);
    SCOPED_BY(rater_free) Rater rater = rater_new(ranker->advisor, run);
    Assignment assignment = {.number = UNKNOWN};
    while (renew(ranker, run, &assignment))
        if (!solve_row(ranker, &rater, &assignment))
            break;
    matching_free(&assignment.repair);
}

static void run_stage(Ranker *ranker, Stage stage)
{
    ranker->stage = stage;
    ranker->next = 0;
    if (!run_stopped(&ranker->advisor->run))
        team_work(ranker->advisor->run.team, solve_rows, ranker);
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

Ranker *ranker_find_losses(Advisor *advisor, Protection *protection)
{
    Ranker *ranker = BOXED((Ranker){.advisor = advisor, .protection = protection});
    const Matching *plan = advisor->request->plan;
    SCOPED RatedPoints points = {0};
    for (int i = 0; i < plan->count; i++)
        rating_list(advisor, &plan->items[i], plan->items[i].size, &points);
    for (int i = 0; i < points.count; i++)
        PUSH(&ranker->rows, (Row){.rated = points.items[i], .kept = UNKNOWN});
    ranker->protection->candidates = ranker->rows.count;

    /* Each row starts from repair number 0. */
    SCOPED_BY(rater_free) Rater rater = rater_new(advisor, &advisor->run);
    PUSH(&ranker->repairs, (Matching){0});
    ranker->best = rater_keep_without(&rater, &ranker->repairs.items[0]);
    if (ranker->best != UNKNOWN)
        ranker->protection->ceiling = ranker->best + matching_pairs(advisor->locked);
    SORT(&ranker->rows, by_urgency);
    run_stage(ranker, STAGE_LOSS);
    return ranker;
}

void ranker_find_changes(Ranker *ranker, int leading)
{
    SORT(&ranker->rows, by_urgency);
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

static int by_falling_loss(const void *left, const void *right)
{
    const WeakPoint *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->is_arc != b->is_arc ? a->is_arc - b->is_arc : a->vertex - b->vertex;
}

static bool rank_weak_points(Advisor *advisor, void *context, Error *error)
{
    (void)error;
    WeakPoints *points = context;
    SCOPED_BY(protection_free) Protection protection = {0};
    ranker_free(ranker_find_losses(advisor, &protection));
    for (int i = 0; i < protection.ranked.count; i++)
        PUSH(points, protection.ranked.items[i].point);
    points->complete = advisor->run.status == STATUS_OPTIMAL;
    SORT(points, by_falling_loss);
    return true;
}

bool solve_weak_points(const Request *request, const Observer *observer, WeakPoints *points,
                       Error *error)
{
    Observer own = observer ? *observer : (Observer){0};
    AdviceObserver told = {.context = own.context, .proceed = own.proceed, .receive = own.receive};
    *points = (WeakPoints){0};
    return advisor_run(request, &told, rank_weak_points, points, error);
}
