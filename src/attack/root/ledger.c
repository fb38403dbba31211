#include "attack/root/ledger.h"

#include <math.h>

/* A charge raises a price from at least LEAST, so that a forgotten element soon counts again. */
static const float LEAST = 1e-4F, NEGLIGIBLE = 1e-9F, MEMORY = 0.3F;
enum { SCALING_PASSES = 3 };

Ledger ledger_new(int size, int vertex_budget, int arc_budget)
{
    return (Ledger){.size = size,
                    .vertices.budget = vertex_budget,
                    .arcs.budget = arc_budget,
                    .price = NEW(float, size *size),
                    .mean_price = NEW(float, size *size),
                    .place = NEW(int, size *size)};
}

void ledger_free(Ledger *ledger)
{
    free(ledger->vertices.items);
    free(ledger->arcs.items);
    free(ledger->price);
    free(ledger->mean_price);
    free(ledger->place);
}

void ledger_open(Ledger *ledger, double pace)
{
    for (int loss = 0; loss < MAX_EXCHANGE; loss++)
        ledger->growth[loss] = (float)exp(pace * loss);
}

void ledger_charge(Ledger *ledger, Charge charge)
{
    int cell = charge.cell;
    Accounts *accounts = cell % (ledger->size + 1) ? &ledger->arcs : &ledger->vertices;
    if (!accounts->budget || !charge.loss)
        return;
    if (!ledger->place[cell]) {
        PUSH(accounts, (Account){.cell = cell});
        ledger->place[cell] = accounts->count;
    }
    accounts->items[ledger->place[cell] - 1].load += charge.loss;
    ledger->price[cell] = MAX(ledger->price[cell], LEAST) * ledger->growth[charge.loss];
}

static void scale_to_budget(Ledger *ledger, Accounts *accounts)
{
    float factor = 1;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        float sum = 0, rest = (float)accounts->budget;
        for (int i = 0; i < accounts->count; i++) {
            float price = ledger->price[accounts->items[i].cell];
            bool full = price * factor >= 1;
            rest -= (float)full;
            sum += full ? 0 : price;
        }
        factor = sum > 0 && rest > 0 ? rest / sum : factor / 2;
    }
    for (int i = 0; i < accounts->count; i++) {
        float *price = &ledger->price[accounts->items[i].cell];
        *price = *price < NEGLIGIBLE ? 0 : MIN(*price * factor, 1);
        accounts->items[i].paid += *price;
    }
}

void ledger_close(Ledger *ledger)
{
    scale_to_budget(ledger, &ledger->vertices);
    scale_to_budget(ledger, &ledger->arcs);
    ledger->recent++;
}

static void take_means(Ledger *ledger, Accounts *accounts)
{
    for (int i = 0; i < accounts->count; i++) {
        Account *account = &accounts->items[i];
        ledger->mean_price[account->cell] = account->paid / ledger->recent;
        account->paid = account->paid < NEGLIGIBLE ? 0 : account->paid * MEMORY;
    }
}

void ledger_take_means(Ledger *ledger)
{
    take_means(ledger, &ledger->vertices);
    take_means(ledger, &ledger->arcs);
    ledger->recent *= MEMORY;
}

static int by_falling_size(const void *left, const void *right)
{
    return *(const int *)right - *(const int *)left;
}

static int64_t worst_load(const Accounts *accounts)
{
    int *loads = NEW(int, accounts->count);
    for (int i = 0; i < accounts->count; i++)
        loads[i] = accounts->items[i].load;
    qsort(loads, (size_t)accounts->count, sizeof *loads, by_falling_size);
    int64_t sum = 0;
    for (int i = 0; i < MIN(accounts->budget, accounts->count); i++)
        sum += loads[i];
    free(loads);
    return sum;
}

int64_t ledger_worst_load(const Ledger *ledger)
{
    return worst_load(&ledger->vertices) + worst_load(&ledger->arcs);
}

void ledger_clear_loads(Ledger *ledger)
{
    for (int i = 0; i < ledger->vertices.count; i++)
        ledger->vertices.items[i].load = 0;
    for (int i = 0; i < ledger->arcs.count; i++)
        ledger->arcs.items[i].load = 0;
}
