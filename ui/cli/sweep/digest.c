#include "cli/sweep/digest.h"

#include "model/hazard.h"
#include "model/situation.h"

/* One step of FNV-1a. */
static uint64_t digest_number(uint64_t digest, int number)
{
    return (digest ^ (uint32_t)number) * 0x100000001b3U;
}

static uint64_t digest_arcs(uint64_t digest, const ArcList *arcs)
{
    digest = digest_number(digest, arcs->count);
    for (int i = 0; i < arcs->count; i++)
        digest = digest_number(digest_number(digest, arcs->items[i].from), arcs->items[i].to);
    return digest;
}

static uint64_t digest_real(uint64_t digest, double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return digest_number(digest_number(digest, (int)(bits >> 32)), (int)bits);
}

static uint64_t digest_graph(const Study *study)
{
    uint64_t digest = 0xcbf29ce484222325U;
    for (int v = 0; v < pool_size(&study->pool); v++) {
        const Vertex *vertex = &study->pool.vertices.items[v];
        digest = digest_number(digest, vertex->ndd + 2 * scenario_has_vertex(&study->pins, v));
        digest = digest_number(digest, vertex->has_pra ? (int)(vertex->pra * 1e6) : UNKNOWN);
    }
    return digest_arcs(digest_arcs(digest, &study->pool.arcs), &study->pins.arcs);
}

/* With who can give on each arc, as that decides whose score counts. */
static uint64_t digest_scores(uint64_t digest, const Study *study)
{
    const Pool *pool = &study->pool;
    for (int a = 0; a < pool->arcs.count; a++) {
        for (int rank = 0; rank < pool_offer_count(pool, a); rank++) {
            Offer offer = pool_offer(pool, a, rank);
            if (!scenario_has_donor(&study->pins, offer.donor))
                digest = digest_real(digest_number(digest, offer.donor), offer.score);
        }
        digest = digest_number(digest, a);
    }
    return digest;
}

static uint64_t digest_ages(uint64_t digest, const Study *study)
{
    const Pool *pool = &study->pool;
    for (int v = 0; v < pool_size(pool); v++)
        digest = digest_real(digest, pool->vertices.items[v].donor_age);
    for (int d = 0; d < pool->donors.count; d++)
        digest = digest_real(digest_number(digest, scenario_has_donor(&study->pins, d)),
                             pool->donors.items[d].age);
    return digest;
}

static uint64_t digest_risks(uint64_t digest, const Hazard *hazard)
{
    for (int v = 0; v < pool_size(hazard->pool); v++)
        digest = digest_real(digest, hazard_of_vertex(hazard, v));
    for (int a = 0; a < hazard->pool->arcs.count; a++)
        digest = digest_real(digest, hazard_of_arc(hazard, hazard->pool->arcs.items[a]));
    return digest;
}

static uint64_t digest_facts(uint64_t digest, const Situation *situation)
{
    const Scenario *pins = &situation->pins, *confirmed = &situation->confirmed;
    for (int i = 0; i < pins->vertices.count; i++)
        if (!scenario_has_vertex(&situation->study->pins, pins->vertices.items[i]))
            digest = digest_number(digest, pins->vertices.items[i]);
    if (!scenario_size(confirmed) && !situation->locked.count && !pins->crossmatches.count &&
        !pins->chosen.count)
        return digest;
    digest = digest_arcs(digest_arcs(digest, &pins->crossmatches), &pins->chosen);
    digest = digest_number(digest_arcs(digest, &confirmed->arcs), confirmed->vertices.count);
    for (int i = 0; i < confirmed->vertices.count; i++)
        digest = digest_number(digest, confirmed->vertices.items[i]);
    for (int i = 0; i < situation->locked.count; i++) {
        const Exchange *exchange = &situation->locked.items[i];
        digest = digest_number(digest, exchange->size);
        for (int j = 0; j < exchange->size; j++)
            digest = digest_number(digest, exchange->vertices[j]);
    }
    return digest;
}

static bool uses(const Settings *settings, CriterionId id)
{
    return criteria_find(&settings->criteria, id) >= 0;
}

/* A part that is absent leaves the digest as it always was, so that older rows still count. */
uint64_t sweep_digest(const Study *study, const Settings *settings)
{
    uint64_t digest = digest_graph(study);
    if (study->pins.stranded.count)
        digest = digest_arcs(digest, &study->pins.stranded);
    for (int i = 0; i < study->required.count; i++)
        digest = digest_number(digest, UNKNOWN - study->required.items[i]);
    if (uses(settings, CRITERION_SCORE) || uses(settings, CRITERION_UK_SCORE))
        digest = digest_scores(digest, study);
    if (uses(settings, CRITERION_UK_SCORE))
        digest = digest_ages(digest, study);
    Situation situation = situation_of(study);
    digest = digest_facts(digest, &situation);
    situation_free(&situation);
    Hazard hazard = {.pool = &study->pool, .pins = &study->pins, .risks = settings->risks};
    return criteria_use_risks(&settings->criteria) ? digest_risks(digest, &hazard) : digest;
}
