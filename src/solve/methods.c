#include "solve/methods.h"

#include "attack/by_exchange.h"
#include "attack/intact.h"
#include "attack/paper/paper.h"
#include "model/locks.h"

static const PaperMethod paper_methods[METHOD_COUNT] = {
    [METHOD_BASIC] = {.repair = REPAIR_R, .ssf = SSF_NEVER},
    [METHOD_FBSA_MB] = {.heuristic = true, .strengthened = true, .repair = REPAIR_R},
    [METHOD_FBSA_ME] = {.heuristic = true,
                        .strengthened = true,
                        .transitory = true,
                        .repair = REPAIR_RE},
    [METHOD_HSA_MB] = {.heuristic = true,
                       .strengthened = true,
                       .repair = REPAIR_RE,
                       .ssf = SSF_AFTER_SWITCH},
    [METHOD_HSA_ME] = {.heuristic = true,
                       .strengthened = true,
                       .transitory = true,
                       .repair = REPAIR_RE,
                       .ssf = SSF_AFTER_SWITCH},
    [METHOD_BENDERS_PICEF] = {.repair = REPAIR_RE_PICEF, .ssf = SSF_ALWAYS},
};

void second_stage_init(SecondStage *stage, Repairer *repairer, const Result *question)
{
    const Settings *settings = &stage->settings;
    SCOPED_BY(scenario_free)
    Scenario certain = locks_certain(&question->confirmed, &question->locked);
    *stage =
        (SecondStage){.settings = question->settings,
                      .model = failure_model_new(repairer->pool, &question->settings, &certain),
                      .attack = attack_new(repairer, &stage->model)};
    stage->settings.policy = repairer->policy;
    if (settings->method == METHOD_FAST && settings->policy != POLICY_BACK_ARCS &&
        settings->policy != POLICY_KEEP_INTACT)
        stage->fast = fast_new(&stage->attack);
}

void second_stage_free(SecondStage *stage)
{
    if (stage->fast)
        fast_free(stage->fast);
    attack_free(&stage->attack);
    failure_model_free(&stage->model);
    matching_free(&stage->plan);
}

void second_stage_begin(SecondStage *stage, const Matching *plan, int target)
{
    Attack *attack = &stage->attack;
    run_next_iteration(attack->run);
    if (stage->fast && stage->plan.items && matching_equal(plan, &stage->plan)) {
        repairer_set_plan(attack->repairer, plan);
        attack_set_target(attack, target);
        fast_resume(stage->fast);
    } else {
        matching_assign(&stage->plan, plan);
        attack_begin(attack, plan, target);
        if (stage->fast)
            fast_begin(stage->fast);
    }
    run_emit(attack->run, (Event){.kind = EVENT_PLAN,
                                  .matching = *plan,
                                  .value = matching_pairs(plan),
                                  .total = target});
}

void second_stage_round(SecondStage *stage, int known)
{
    const Settings *settings = &stage->settings;
    if (stage->fast)
        fast_round(stage->fast, known);
    else if (settings->policy == POLICY_KEEP_INTACT)
        intact_round(&stage->attack);
    else if (settings->method == METHOD_FAST)
        by_exchange_attack(&stage->attack, &stage->plan);
    else
        paper_attack(&stage->attack, &paper_methods[settings->method], settings->switch_after);
}
