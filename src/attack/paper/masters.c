#include "attack/paper/masters.h"

typedef struct {
    Exchange exchange;
    int column;
} Piece;

struct ScenarioMaster {
    Attack *attack;
    const Pool *pool;
    Lp *lp;
    bool adjacent;
    int *column_of; /* per element; 0, which is Z's, until a row needs it */
    int *adjacent_row;
    IntList elements; /* those with a column */
    IntList cover_rows;
    LIST(Piece) pieces;
};

enum { Z_COLUMN = 0 };
enum { VERTEX_BUDGET_ROW, ARC_BUDGET_ROW };

ScenarioMaster *scenario_master_new(Attack *attack, bool adjacent)
{
    const Pool *pool = attack->repairer->pool;
    ScenarioMaster *master = BOXED((ScenarioMaster){
        .attack = attack,
        .pool = pool,
        .lp = lp_new(attack->run),
        .adjacent = adjacent && attack->model->vertex_budget && attack->model->arc_budget,
        .column_of = NEW(int, element_count(pool)),
        .adjacent_row = NEW(int, pool_size(pool))});
    lp_make_integer(master->lp, lp_add_column(master->lp, -1, 0, 0, NULL));
    lp_add_row(master->lp, -INFINITY, attack->model->vertex_budget, NULL);
    lp_add_row(master->lp, -INFINITY, attack->model->arc_budget, NULL);
    return master;
}

void scenario_master_free(ScenarioMaster *master)
{
    lp_free(master->lp);
    FREE(master->column_of, master->adjacent_row, master->elements.items, master->cover_rows.items,
         master->pieces.items, master);
}

static void add_adjacent(ScenarioMaster *master, int vertex, double coefficient, Terms *terms)
{
    if (!master->adjacent)
        return;
    if (!master->adjacent_row[vertex])
        master->adjacent_row[vertex] =
            lp_add_row(master->lp, -INFINITY, master->attack->model->arc_budget, NULL);
    PUSH(terms, (Term){master->adjacent_row[vertex], coefficient});
}

static int element_column(ScenarioMaster *master, int element)
{
    if (master->column_of[element])
        return master->column_of[element];
    SCOPED Terms terms = {0};
    if (element_is_arc(master->pool, element)) {
        PUSH(&terms, (Term){ARC_BUDGET_ROW, 1});
        add_adjacent(master, element_arc(master->pool, element).from, 1, &terms);
        add_adjacent(master, element_arc(master->pool, element).to, 1, &terms);
    } else {
        PUSH(&terms, (Term){VERTEX_BUDGET_ROW, 1});
        add_adjacent(master, element, master->attack->model->arc_budget, &terms);
    }
    master->column_of[element] = lp_add_binary(master->lp, 0, &terms);
    PUSH(&master->elements, element);
    return master->column_of[element];
}

/* Adds "the failed elements + `extra` >= least". */
static int add_hits_row(ScenarioMaster *master, const Threats *elements, const Term *extra,
                        int least)
{
    SCOPED Terms terms = {0};
    for (int i = 0; i < elements->count; i++) {
        int column = element_column(master, elements->items[i].element);
        PUSH(&terms, (Term){column, 1});
    }
    if (extra)
        PUSH(&terms, *extra);
    return lp_add_row(master->lp, least, INFINITY, &terms);
}

static Answer solve(ScenarioMaster *master, Part part, double enough, Scenario *scenario)
{
    Part outer = run_enter(master->attack->run, part);
    Answer answer = lp_solve_integer(master->lp, enough);
    scenario_clear(scenario);
    for (int i = 0; answer == ANSWER_FOUND && i < master->elements.count; i++)
        if (lp_integer_value(master->lp, master->column_of[master->elements.items[i]]))
            element_add(master->pool, master->elements.items[i], scenario);
    /* Without the adjacent-failure rows it may spend budget on an arc that is gone anyway. */
    scenario_drop_adjacent(scenario);
    run_leave(master->attack->run, outer, answer == ANSWER_FOUND);
    return answer;
}

Answer scenario_master_cover(ScenarioMaster *master, const CoverRows *rows, Scenario *scenario)
{
    for (int i = 0; i < rows->count; i++) {
        int required = rows->items[i].status.required;
        if (required == UNKNOWN)
            return ANSWER_NONE;
        if (i == master->cover_rows.count) {
            int row = add_hits_row(master, &rows->items[i].elements, NULL, required);
            PUSH(&master->cover_rows, row);
        }
        lp_bound_row(master->lp, master->cover_rows.items[i], required, INFINITY);
    }
    return solve(master, PART_MASTER, 0, scenario);
}

/* Whole wherever the elements are, so it need not be declared so. */
static int piece_column(ScenarioMaster *master, Exchange exchange)
{
    matching_sort(&(Matching){.items = &exchange, .count = 1});
    for (int i = 0; i < master->pieces.count; i++)
        if (exchange_equal(&master->pieces.items[i].exchange, &exchange))
            return master->pieces.items[i].column;
    int column = lp_add_column(master->lp, 0, 0, 1, NULL);
    PUSH(&master->pieces, (Piece){exchange, column});
    SCOPED Threats elements = {0};
    failure_model_threats(master->attack->model, &(Matching){.items = &exchange, .count = 1},
                          master->attack->repairer->planned, &elements);
    add_hits_row(master, &elements, &(Term){column, -1}, 0);
    return column;
}

void scenario_master_add_matching(ScenarioMaster *master, const Matching *matching, bool by_arc)
{
    const bool *planned = master->attack->repairer->planned;
    SCOPED Terms terms = {0};
    PUSH(&terms, (Term){Z_COLUMN, 1});
    for (int i = 0; i < matching->count; i++) {
        Exchange piece = matching->items[i];
        if (!by_arc || !piece.chain) {
            PUSH(&terms, (Term){piece_column(master, piece), exchange_count(&piece, planned)});
            continue;
        }
        for (; piece.size > 1; piece.size--)
            if (planned[piece.vertices[piece.size - 1]])
                PUSH(&terms, (Term){piece_column(master, piece), 1});
    }
    lp_add_row(master->lp, matching_count(matching, planned), INFINITY, &terms);
}

Answer scenario_master_minimise(ScenarioMaster *master, Scenario *scenario, int *value)
{
    const Attack *attack = master->attack;
    if (attack_settled(attack))
        return ANSWER_NONE;
    lp_bound_column(master->lp, Z_COLUMN, 0, attack_ceiling(attack) - 1);
    /* Constraints are only ever added, so a scenario at the last bound is as good as optimal. */
    Answer answer = solve(master, PART_SSF, -attack->proved, scenario);
    if (answer == ANSWER_FOUND)
        *value = MAX(lp_integer_value(master->lp, Z_COLUMN), attack->proved);
    return answer;
}
