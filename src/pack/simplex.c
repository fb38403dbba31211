#include "pack/simplex.h"

#include "base/sweep.h"

#include <math.h>

static const double FORGET_RATIO = 0.7;
enum { ABSENT = -1, USUAL_SIZE = 4, LANES = 8, FORGET_PASSES = 20 };

/* Rows of the inverse are zero after the last slot, so loops may run over in whole vectors. */
typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));
typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));

static int null_row(const Simplex *simplex)
{
    return simplex->size + SIMPLEX_FLOORS;
}

/* That of basic variable i. */
static double *inverse_row(const Simplex *simplex, int i)
{
    return simplex->inverse + (size_t)i * (size_t)simplex->room;
}

SWEEP static void add_multiple(double *to, const double *from, double factor, int count)
{
    for (int i = 0; i < count; i += 4)
        *(Quad *)(to + i) += factor * *(const Quad *)(from + i);
}

Simplex simplex_new(Run *run, int size)
{
    /* An odd number of cache lines, so that a column of the inverse spreads over the cache. */
    int rows = size + SIMPLEX_FLOORS + 1,
        room = ((MIN(rows, SIMPLEX_ROWS) / LANES + 1) | 1) * LANES;
    int cells = room * room;
    Simplex simplex = {.run = run,
                       .size = size,
                       .room = room,
                       .slot = NEW(int, rows),
                       .row = NEW(int, room),
                       .inverse = NEW(double, cells),
                       .basis = NEW(Variable, room),
                       .value = NEW(double, room),
                       .dual = NEW(double, rows),
                       .edge = NEW(double, room),
                       .sum = NEW(double, room),
                       .crossing = NEW(double, 2 * rows)};
    RESERVE(&simplex.support, room);
    simplex_clear(&simplex);
    return simplex;
}

void simplex_free(Simplex *simplex)
{
    FREE(simplex->slot, simplex->row, simplex->inverse, simplex->basis, simplex->value,
         simplex->nonbasic.items, simplex->dual, simplex->edge, simplex->sum, simplex->crossing,
         simplex->support.items);
}

void simplex_clear(Simplex *simplex)
{
    for (int i = 0; i < simplex->count; i++)
        CLEAR(inverse_row(simplex, i), simplex->count);
    for (int row = 0; row <= null_row(simplex); row++)
        simplex->slot[row] = simplex->room - 1;
    CLEAR(simplex->dual, null_row(simplex));
    CLEAR(simplex->crossing, 2 * null_row(simplex));
    simplex->age = simplex->count = simplex->floors = simplex->nonbasic.count = 0;
}

Variable simplex_variable(const Simplex *simplex, const Exchange *exchange)
{
    Variable variable = {.size = (uint8_t)exchange->size, .chain = exchange->chain};
    for (int i = 0; i < MAX(exchange->size, USUAL_SIZE); i++)
        variable.rows[i] =
            (uint16_t)(i < exchange->size ? exchange->vertices[i] : null_row(simplex));
    return variable;
}

Exchange simplex_exchange(const Variable *variable)
{
    Exchange exchange = {.chain = variable->chain, .size = variable->size};
    for (int i = 0; i < variable->size; i++)
        exchange.vertices[i] = variable->rows[i];
    return exchange;
}

static void add_column(Simplex *simplex, int row, double factor)
{
    const double *column = simplex->inverse + simplex->slot[row];
    for (int i = 0; i < simplex->count; i++, column += simplex->room)
        simplex->edge[i] += factor * *column;
}

/* Sets `edge` and `support`, and returns the norm. A floor is the row "-sum <= -least". */
static double find_edge(Simplex *simplex, const Variable *variable)
{
    const int *slot = simplex->slot;
    const uint16_t *rows = variable->rows;
    int a = slot[rows[0]], b = slot[rows[1]], c = slot[rows[2]], d = slot[rows[3]], count = 0;
    for (int i = 0; i < simplex->count; i++) {
        const double *inverse = inverse_row(simplex, i);
        simplex->edge[i] = (inverse[a] + inverse[b]) + (inverse[c] + inverse[d]);
    }
    for (int i = USUAL_SIZE; i < variable->size; i++)
        add_column(simplex, rows[i], 1);
    for (int f = 0; f < simplex->floors; f++)
        add_column(simplex, simplex->size + f, -variable->floors[f]);
    int *support = simplex->support.items;
    double zero = simplex->run->tuning.simplex_zero;
    for (int i = 0, end = simplex->count; i < end; i++) {
        support[count] = i;
        count += fabs(simplex->edge[i]) > zero;
    }
    simplex->support.count = count;
    double norm = 1;
    for (int i = 0; i < variable->size; i++)
        norm += slot[rows[i]] >= simplex->count;
    for (int k = 0; k < count; k++)
        norm += simplex->edge[support[k]] * simplex->edge[support[k]];
    return norm;
}

static double reduced_cost(const Simplex *simplex, const Variable *variable)
{
    double reduced = variable->cost;
    for (int i = 0; i < variable->size; i++)
        reduced -= simplex->dual[variable->rows[i]];
    for (int f = 0; f < simplex->floors; f++)
        reduced += variable->floors[f] * simplex->dual[simplex->size + f];
    return reduced;
}

void simplex_add(Simplex *simplex, Variable variable)
{
    variable.reduced = reduced_cost(simplex, &variable);
    variable.norm = find_edge(simplex, &variable);
    PUSH(&simplex->nonbasic, variable);
}

/* Its slack is basic. */
static bool add_row(Simplex *simplex, int row, double slack)
{
    if (simplex->count == simplex->room - 1)
        return false;
    int slot = simplex->slot[row] = simplex->count++;
    simplex->row[slot] = row;
    inverse_row(simplex, slot)[slot] = 1;
    simplex->basis[slot] = simplex_variable(simplex, &(Exchange){.size = 1, .vertices = {row}});
    simplex->basis[slot].slack = true;
    simplex->value[slot] = slack + simplex->run->tuning.simplex_perturbation *
                                       (1 + random_unit(&simplex->run->random));
    return true;
}

bool simplex_add_floor(Simplex *simplex, double least)
{
    int count = simplex->count, floor = simplex->floors;
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += simplex->basis[i].floors[floor] * simplex->value[i];
    if (!add_row(simplex, simplex->size + floor, fmax(sum - least, 0)))
        return false;
    for (int i = 0; i < count; i++)
        add_multiple(inverse_row(simplex, count), inverse_row(simplex, i),
                     simplex->basis[i].floors[floor], count);
    simplex->floors++;
    for (int j = 0; j < simplex->nonbasic.count; j++)
        simplex->nonbasic.items[j].norm = find_edge(simplex, &simplex->nonbasic.items[j]);
    return true;
}

void simplex_reprice(Simplex *simplex)
{
    CLEAR(simplex->sum, simplex->room);
    for (int i = 0; i < simplex->count; i++)
        if (simplex->basis[i].cost != 0)
            add_multiple(simplex->sum, inverse_row(simplex, i), simplex->basis[i].cost,
                         simplex->count);
    for (int slot = 0; slot < simplex->count; slot++)
        simplex->dual[simplex->row[slot]] = simplex->sum[slot];
    for (int j = simplex->nonbasic.count - 1; j >= 0; j--) {
        Variable *variable = &simplex->nonbasic.items[j];
        variable->reduced = reduced_cost(simplex, variable);
        if (variable->banned)
            *variable = simplex->nonbasic.items[--simplex->nonbasic.count];
    }
}

void simplex_forget(Simplex *simplex, int kept)
{
    Variable *nonbasic = simplex->nonbasic.items;
    for (int pass = 0; pass < FORGET_PASSES && simplex->nonbasic.count > kept; pass++) {
        double least = -pow(FORGET_RATIO, pass);
        for (int j = simplex->nonbasic.count - 1; j >= 0; j--)
            if (nonbasic[j].reduced < least && !nonbasic[j].slack)
                nonbasic[j] = nonbasic[--simplex->nonbasic.count];
    }
}

static Variable *steepest(const Simplex *simplex)
{
    Variable *best = NULL;
    double slope = 0;
    for (int j = 0; j < simplex->nonbasic.count; j++) {
        Variable *variable = &simplex->nonbasic.items[j];
        double gain = variable->reduced - simplex->run->tuning.simplex_tolerance;
        if (gain * fabs(gain) > slope * variable->norm) {
            slope = gain * gain / variable->norm;
            best = variable;
        }
    }
    return best;
}

/* Harris's test: of those that reach zero about first, the largest pivot. */
static int first_to_leave(const Simplex *simplex)
{
    const double *edge = simplex->edge;
    double step = INFINITY;
    int leaving = ABSENT;
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        double reach = edge[i] > simplex->run->tuning.simplex_pivot
                           ? (simplex->value[i] + simplex->run->tuning.simplex_overshoot) / edge[i]
                           : INFINITY;
        step = MIN(step, reach);
    }
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        if (simplex->value[i] <= step * edge[i] &&
            edge[i] > (leaving == ABSENT ? simplex->run->tuning.simplex_pivot : edge[leaving]))
            leaving = i;
    }
    return leaving;
}

/* The inner loop of it all, on two rows at once. */
SWEEP static void eliminate(const Simplex *simplex, const double *pivot_row, double *first,
                            double a, double *second, double b)
{
    double *sum = simplex->sum;
    for (int i = 0, count = simplex->count; i < count; i += 4) {
        Quad pivot = *(const Quad *)(pivot_row + i), x = *(Quad *)(first + i),
             y = *(Quad *)(second + i);
        *(Quad *)(sum + i) += a * x + b * y;
        *(Quad *)(first + i) = x - a * pivot;
        *(Quad *)(second + i) = y - b * pivot;
    }
}

/* It also sets `sum` to the edge times the old inverse. */
static void update_inverse(Simplex *simplex, int leaving)
{
    const double *edge = simplex->edge;
    double *pivot_row = inverse_row(simplex, leaving), scale = 1 / edge[leaving],
           zero = simplex->run->tuning.simplex_zero;
    CLEAR(simplex->sum, simplex->count);
    add_multiple(simplex->sum, pivot_row, edge[leaving], simplex->count);
    for (int slot = 0; slot < simplex->count; slot++)
        pivot_row[slot] *= (fabs(pivot_row[slot]) > zero) * scale;
    int held = ABSENT;
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        if (i == leaving)
            continue;
        if (held != ABSENT)
            eliminate(simplex, pivot_row, inverse_row(simplex, held), edge[held],
                      inverse_row(simplex, i), edge[i]);
        held = held == ABSENT ? i : ABSENT;
    }
    if (held != ABSENT)
        eliminate(simplex, pivot_row, inverse_row(simplex, held), edge[held],
                  inverse_row(simplex, simplex->room - 1), 0);
}

/* The duals, the reduced costs, and by Goldfarb and Reid's recurrence the norms. */
static void update_duals(Simplex *simplex, const double *pivot_row, double reduced, double norm)
{
    Pair *crossing = (Pair *)simplex->crossing;
    for (int slot = 0; slot < simplex->count; slot++) {
        simplex->dual[simplex->row[slot]] += reduced * pivot_row[slot];
        crossing[simplex->row[slot]] = (Pair){pivot_row[slot], 2 * simplex->sum[slot]};
    }
    const Pair *floor = crossing + simplex->size;
    int floors = simplex->floors;
    Variable *variable = simplex->nonbasic.items;
    for (int left = simplex->nonbasic.count; left > 0; left--, variable++) {
        const uint16_t *rows = variable->rows;
        Pair sum =
            (crossing[rows[0]] + crossing[rows[1]]) + (crossing[rows[2]] + crossing[rows[3]]);
        for (int i = USUAL_SIZE; i < variable->size; i++)
            sum += crossing[rows[i]];
        for (int f = 0; f < floors; f++)
            sum -= (double)variable->floors[f] * floor[f];
        variable->reduced -= reduced * sum[0];
        variable->norm = fabs(variable->norm + sum[0] * (sum[0] * norm - sum[1]));
    }
}

/* The largest pivot among the places that are still to be filled. */
static int best_vacancy(const Simplex *simplex)
{
    int best = ABSENT;
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        if (!simplex->basis[i].size &&
            fabs(simplex->edge[i]) >
                (best == ABSENT ? simplex->run->tuning.simplex_pivot : fabs(simplex->edge[best])))
            best = i;
    }
    return best;
}

static bool put_back(Simplex *simplex, const Variable *variable, double value)
{
    int place = simplex->slot[variable->rows[0]];
    if (!variable->slack) {
        find_edge(simplex, variable);
        place = best_vacancy(simplex);
        if (place == ABSENT)
            return false;
        update_inverse(simplex, place);
    }
    simplex->basis[place] = *variable;
    simplex->value[place] = value;
    return true;
}

/* Sheds the rounding errors: the basis is built anew from the identity, slacks first. */
static bool invert(Simplex *simplex)
{
    int count = simplex->count;
    SCOPED Variable *basis = NEW(Variable, count);
    SCOPED double *value = NEW(double, count);
    COPY(basis, simplex->basis, count);
    COPY(value, simplex->value, count);
    CLEAR(simplex->basis, count);
    for (int i = 0; i < count; i++) {
        CLEAR(inverse_row(simplex, i), count);
        inverse_row(simplex, i)[i] = 1;
    }
    bool ok = true;
    for (int size = 1; size <= MAX_EXCHANGE; size++)
        for (int i = 0; ok && i < count; i++)
            ok = basis[i].size != size || put_back(simplex, &basis[i], value[i]);
    simplex->age = 0;
    simplex->run->work += 10L * count * count;
    simplex_reprice(simplex);
    return ok;
}

/* Does the entering variable's reduced cost by its edge differ from that by the duals? */
static bool has_drifted(const Simplex *simplex, const Variable *entering)
{
    double reduced = entering->cost;
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        reduced -= simplex->basis[i].cost * simplex->edge[i];
    }
    return fabs(reduced - entering->reduced) > simplex->run->tuning.simplex_drift;
}

static void move_along_edge(Simplex *simplex, int leaving)
{
    double step = simplex->value[leaving] / simplex->edge[leaving];
    for (int k = 0; k < simplex->support.count; k++) {
        int i = simplex->support.items[k];
        simplex->value[i] = MAX(simplex->value[i] - step * simplex->edge[i], 0);
    }
    simplex->value[leaving] = step;
}

Answer simplex_step(Simplex *simplex)
{
    Variable *place = steepest(simplex);
    if (!place)
        return ANSWER_NONE;
    Variable entering = *place;
    for (int i = 0; i < entering.size; i++)
        if (simplex->slot[entering.rows[i]] >= simplex->count &&
            !add_row(simplex, entering.rows[i], 1))
            return ANSWER_UNDECIDED;
    double norm = find_edge(simplex, &entering);
    if (++simplex->age > simplex->run->tuning.simplex_least_age && has_drifted(simplex, &entering))
        return invert(simplex) ? ANSWER_FOUND : ANSWER_UNDECIDED;
    int leaving = first_to_leave(simplex);
    if (leaving == ABSENT)
        return ANSWER_UNDECIDED;
    *place = simplex->nonbasic.items[--simplex->nonbasic.count];
    move_along_edge(simplex, leaving);
    update_inverse(simplex, leaving);
    update_duals(simplex, inverse_row(simplex, leaving), entering.reduced, norm);
    Variable left = simplex->basis[leaving];
    double pivot = simplex->edge[leaving];
    left.reduced = -entering.reduced / pivot;
    left.norm = norm / (pivot * pivot);
    if (!left.banned)
        PUSH(&simplex->nonbasic, left);
    simplex->basis[leaving] = entering;
    simplex->run->work +=
        simplex->count * (simplex->support.count / 3 + 10) + 4 * simplex->nonbasic.count;
    return ANSWER_FOUND;
}
