#include "model/update.h"

#include "model/record.h"

typedef struct {
    const Study *study;
    const Pool *old, *fresh;
    Pool merged;
    int *number;    /* of each vertex of the export, in the merged pool */
    int *in_export; /* the export's number for each old vertex, or -1 */
    PoolUpdate *update;
    Error *error;
} Merge;

/* An export may list a bridge donor as a non-directed one, under the donor's own id. */
static int find_old(const Merge *merge, int vertex)
{
    const Pool *fresh = merge->fresh;
    int old = pool_find(merge->old, pool_id(fresh, vertex));
    if (old >= 0 || !pool_is_ndd(fresh, vertex))
        return old;
    bool named = pool_donor_count(fresh, vertex) > 0;
    int donor =
        pool_find_donor(merge->old, named ? fresh->donors.items[pool_donor(fresh, vertex, 0)].id
                                          : pool_id(fresh, vertex));
    old = donor == NO_DONOR ? -1 : merge->old->donors.items[donor].vertex;
    return old >= 0 && study_has_received(merge->study, old) ? old : -1;
}

static bool check_match(const Merge *merge, int old, int vertex)
{
    const char *id = pool_id(merge->old, old);
    bool ndd = pool_is_ndd(merge->fresh, vertex);
    if (ndd != pool_is_ndd(merge->old, old) && !study_has_received(merge->study, old))
        return error_set(merge->error,
                         "'%s' is a %s here, but a %s in the study; correct the "
                         "export, or give them a new id",
                         id, ndd ? "non-directed donor" : "pair",
                         ndd ? "pair" : "non-directed donor");
    return pool_donor_count(merge->fresh, vertex) || pool_donor_count(merge->old, old) <= 1 ||
           strcmp(id, pool_id(merge->fresh, vertex)) != 0 ||
           error_set(merge->error,
                     "'%s' has several donors in the study, and this export does not say "
                     "which of them can give to whom; export the pool with its donors",
                     id);
}

static bool match_people(Merge *merge)
{
    int next = pool_size(merge->old);
    for (int old = 0; old < pool_size(merge->old); old++)
        merge->in_export[old] = -1;
    for (int v = 0; v < pool_size(merge->fresh); v++) {
        int old = find_old(merge, v);
        merge->number[v] = old >= 0 ? old : next++;
        if (old >= 0 && !check_match(merge, old, v))
            return false;
        if (old >= 0)
            merge->in_export[old] = v;
    }
    return next < pool_size(merge->old) + pool_size(merge->fresh) || !pool_size(merge->old) ||
           error_set(merge->error, "none of its ids is in the study; check that it is an export of "
                                   "the same pool");
}

/* What the export does not say stays as it was known. */
static void merge_data(Vertex *to, const Vertex *old, const Vertex *fresh)
{
    to->has_pra = fresh->has_pra || old->has_pra;
    to->pra = fresh->has_pra ? fresh->pra : old->pra;
    to->patient = fresh->patient ? fresh->patient : old->patient;
    to->donor = fresh->donor ? fresh->donor : old->donor;
    to->donor_age = fresh->donor_age > 0 ? fresh->donor_age : old->donor_age;
    to->risk = risk_given(fresh->risk) ? fresh->risk : old->risk;
}

static bool add_vertices(Merge *merge)
{
    const Pool *old = merge->old, *fresh = merge->fresh;
    bool typed = pool_has_tissue(fresh);
    for (int v = 0; v < pool_size(old); v++) {
        int listed = study_has_received(merge->study, v) ? -1 : merge->in_export[v];
        bool anew = listed >= 0 && typed;
        if (pool_copy_vertex_alone(&merge->merged, anew ? fresh : old, anew ? listed : v, NULL,
                                   pool_is_ndd(old, v), merge->error) < 0)
            return false;
        if (listed < 0)
            continue;
        const Vertex *was = &old->vertices.items[v], *now = &fresh->vertices.items[listed];
        merge_data(&merge->merged.vertices.items[v], was, now);
        merge->update->pra_changed += now->has_pra && (!was->has_pra || was->pra != now->pra);
    }
    for (int v = 0; v < pool_size(fresh); v++) {
        if (merge->number[v] < pool_size(old))
            continue;
        if (pool_copy_vertex_alone(&merge->merged, fresh, v, NULL, pool_is_ndd(fresh, v),
                                   merge->error) < 0)
            return false;
        PUSH(&merge->update->joined, merge->number[v]);
    }
    return true;
}

static bool add_donors(Merge *merge)
{
    const Pool *old = merge->old, *fresh = merge->fresh;
    for (int d = 0; d < old->donors.count; d++) {
        const Donor *donor = &old->donors.items[d];
        int listed = pool_find_donor(fresh, donor->id);
        if (listed != NO_DONOR &&
            merge->number[fresh->donors.items[listed].vertex] != donor->vertex)
            return error_set(merge->error,
                             "donor '%s' belongs to '%s' here, but to '%s' in the study; "
                             "correct the export, or give the donor a new id",
                             donor->id, pool_id(fresh, fresh->donors.items[listed].vertex),
                             pool_id(old, donor->vertex));
        if (pool_copy_donor(&merge->merged, listed == NO_DONOR ? old : fresh,
                            listed == NO_DONOR ? d : listed, donor->vertex, merge->error) < 0)
            return false;
    }
    for (int d = 0; d < fresh->donors.count; d++) {
        int vertex = merge->number[fresh->donors.items[d].vertex];
        if (pool_find_donor(old, fresh->donors.items[d].id) != NO_DONOR)
            continue;
        int donor = pool_copy_donor(&merge->merged, fresh, d, vertex, merge->error);
        if (donor < 0)
            return false;
        if (vertex < pool_size(old) && pool_donor_count(old, vertex))
            PUSH(&merge->update->joined_donors, donor);
    }
    return true;
}

static int old_arc(const Merge *merge, int from, int to)
{
    return MAX(from, to) < pool_size(merge->old) ? pool_arc(merge->old, from, to) : -1;
}

static Risk old_risk(const Merge *merge, int arc, int donor)
{
    for (int rank = 0; arc >= 0 && rank < pool_offer_count(merge->old, arc); rank++) {
        Offer offer = pool_offer(merge->old, arc, rank);
        if (offer.donor == donor || offer.donor == NO_DONOR || donor == NO_DONOR)
            return offer.risk;
    }
    return (Risk){0};
}

static bool add_fresh_arcs(Merge *merge)
{
    const Pool *fresh = merge->fresh;
    for (int a = 0; a < fresh->arcs.count; a++) {
        int source = fresh->arcs.items[a].from;
        int from = merge->number[source], to = merge->number[fresh->arcs.items[a].to];
        int old = old_arc(merge, from, to);
        merge->update->arcs_added += old < 0;
        for (int rank = 0; rank < pool_offer_count(fresh, a); rank++) {
            Offer offer = pool_offer(fresh, a, rank);
            if (offer.donor != NO_DONOR)
                offer.donor = pool_find_donor(&merge->merged, fresh->donors.items[offer.donor].id);
            else if (strcmp(pool_id(fresh, source), pool_id(&merge->merged, from)) != 0)
                offer.donor = pool_find_donor(&merge->merged, pool_id(fresh, source));
            if (!risk_given(offer.risk))
                offer.risk = old_risk(merge, old, offer.donor);
            if (!pool_add_offer(&merge->merged, from, to, offer, merge->error))
                return false;
        }
    }
    return true;
}

static void mention(bool *mentioned, const Pool *pool, int from, int to)
{
    int arc = pool_arc(pool, from, to);
    if (arc >= 0)
        mentioned[arc] = true;
}

static void mention_all(bool *mentioned, const Pool *pool, const Scenario *scenario)
{
    for (int i = 0; i < scenario_size(scenario); i++) {
        Subject subject = subject_at(scenario, pool, i);
        if (subject.patient != NOBODY)
            mention(mentioned, pool, subject.vertex, subject.patient);
    }
    for (int i = 0; i < scenario->chosen.count; i++)
        mention(mentioned, pool, pool->donors.items[scenario->chosen.items[i].from].vertex,
                scenario->chosen.items[i].to);
}

/* A new array with a flag per arc of the pool as it was read. */
static bool *mentioned_arcs(const Study *study)
{
    const Pool *pool = study_source(study);
    const Logbook *log = &study->log;
    bool *mentioned = NEW(bool, pool->arcs.count);
    for (int i = 0; i < study->plan.count; i++) {
        for (int step = 0; step < exchange_pairs(&study->plan.items[i]); step++) {
            Arc arc = exchange_arc(&study->plan.items[i], step);
            mention(mentioned, pool, arc.from, arc.to);
        }
    }
    mention_all(mentioned, pool, &study->pins);
    mention_all(mentioned, pool, &log->confirmed);
    mention_all(mentioned, pool, &log->known);
    for (int i = 0; i < log->rounds.count; i++)
        mention_all(mentioned, pool, &log->rounds.items[i].failed);
    for (int i = 0; i < log->what_ifs.count; i++)
        mention_all(mentioned, pool, &log->what_ifs.items[i].pins);
    return mentioned;
}

/* The export's numbers for an old pair's donor, with the vertex -1 if it lacks them. */
static Subject find_giver(const Merge *merge, int vertex, int donor)
{
    Subject giver = subject_vertex(merge->in_export[vertex]);
    if (giver.vertex < 0 || donor == NO_DONOR)
        return giver;
    const char *id = merge->old->donors.items[donor].id;
    int listed = pool_find_donor(merge->fresh, id);
    if (listed != NO_DONOR)
        return subject_donor(merge->fresh, listed, NOBODY);
    if (pool_donor_count(merge->fresh, giver.vertex))
        return subject_vertex(-1);
    return pool_donor_count(merge->old, vertex) == 1 ? giver
                                                     : subject_vertex(pool_find(merge->fresh, id));
}

static void pin(Merge *merge, Subject subject)
{
    if (!subject_is_in(&merge->study->pins, subject))
        subject_set(&merge->update->gone, merge->old, subject, true);
}

/* Those of people who are gone stay, so that they can be reinstated. */
static bool add_old_offers(Merge *merge, int number, bool mentioned)
{
    const Pool *old = merge->old, *fresh = merge->fresh;
    Arc arc = old->arcs.items[number];
    int patient = merge->in_export[arc.to], from = merge->in_export[arc.from];
    bool removed = false, listed = from >= 0 && patient >= 0 && pool_arc(fresh, from, patient) >= 0;
    bool current = pool_arc(&merge->study->pool, arc.from, arc.to) >= 0;
    for (int rank = 0; rank < pool_offer_count(old, number); rank++) {
        Offer offer = pool_offer(old, number, rank);
        Subject crossmatch = find_giver(merge, arc.from, offer.donor);
        crossmatch.patient = patient;
        bool both_there = crossmatch.vertex >= 0 && patient >= 0;
        if (both_there && subject_is_offered(fresh, crossmatch))
            continue;
        removed |= both_there && current;
        if (both_there && !mentioned)
            continue;
        if (!pool_add_offer(&merge->merged, arc.from, arc.to, offer, merge->error))
            return false;
        /* Even if the donor has withdrawn, or it would come back with their reinstatement. */
        if (both_there && current &&
            !scenario_has_crossmatch(&merge->study->pins, offer.donor, arc.to))
            pin(merge, (Subject){arc.from, listed ? offer.donor : NO_DONOR, arc.to});
    }
    merge->update->arcs_removed +=
        removed && !listed && !scenario_has_arc(&merge->study->pins, arc);
    return true;
}

static bool add_old_arcs(Merge *merge)
{
    bool *mentioned = mentioned_arcs(merge->study), ok = true;
    for (int a = 0; ok && a < merge->old->arcs.count; a++)
        ok = add_old_offers(merge, a, mentioned[a]);
    free(mentioned);
    return ok;
}

static void find_gone(Merge *merge)
{
    const Study *study = merge->study;
    for (int v = 0; v < pool_size(merge->old); v++) {
        bool listed = merge->in_export[v] >= 0, pinned = scenario_has_vertex(&study->pins, v);
        if (study_has_given(study, v))
            continue;
        if (listed && pinned)
            PUSH(&merge->update->still_out, v);
        else if (!listed && !pinned && study_has_received(study, v))
            PUSH(&merge->update->absent_bridges, v);
        else if (!listed)
            pin(merge, subject_vertex(v));
        for (int i = 0; listed && i < pool_donor_count(merge->old, v); i++)
            if (find_giver(merge, v, pool_donor(merge->old, v, i)).vertex < 0)
                pin(merge, subject_donor(merge->old, pool_donor(merge->old, v, i), NOBODY));
    }
}

/* New scores and donors must not change who gives in the plan or in a confirmed crossmatch. */
static void keep_givers(Study *study, const Giver *givers, int patients)
{
    const Pool *pool = study_source(study);
    Scenario *confirmed = &study->log.confirmed;
    for (int v = 0; v < patients; v++) {
        Arc arc = {givers[v].vertex, v};
        if (givers[v].donor != NO_DONOR && !giver_equal(givers[v], study_giver(study, arc)))
            scenario_choose(&study->log.known, pool, arc, givers[v].donor);
    }
    for (int i = 0; i < confirmed->arcs.count; i++) {
        Arc arc = confirmed->arcs.items[i];
        if (scenario_chosen(confirmed, pool, arc) == NO_DONOR)
            scenario_choose(confirmed, pool, arc, scenario_giver(&study->log.known, pool, arc));
    }
}

static void take_over(Study *study, Pool merged, Stamp stamp, PoolUpdate *update)
{
    int patients = pool_size(&study->pool);
    Giver *givers = givers_in(&study->plan, &study->pool, &study->log.known);
    Scenario before = {0};
    scenario_assign(&before, &study->pins);
    study_set_source(study, merged);
    keep_givers(study, givers, patients);
    scenario_merge(&study->pins, &study->pool, &update->gone, true);
    study_describe_beaten(study, &before, &update->remark);
    logbook_add_fact(&study->log, (Fact){.kind = FACT_UPDATED}, stamp);
    scenario_free(&before);
    free(givers);
}

bool study_update(Study *study, const Pool *fresh, Stamp stamp, PoolUpdate *update, Error *error)
{
    *update = (PoolUpdate){0};
    Merge merge = {.study = study,
                   .old = study_source(study),
                   .fresh = fresh,
                   .number = NEW(int, pool_size(fresh)),
                   .in_export = NEW(int, pool_size(&study->pool)),
                   .update = update,
                   .error = error};
    bool ok = stamp_check(stamp, error) && match_people(&merge) && add_vertices(&merge) &&
              add_donors(&merge) && add_fresh_arcs(&merge) && add_old_arcs(&merge);
    if (ok) {
        find_gone(&merge);
        pool_finish(&merge.merged);
        take_over(study, merge.merged, stamp, update);
    } else {
        pool_free(&merge.merged);
        pool_update_free(update);
    }
    free(merge.number);
    free(merge.in_export);
    return ok;
}

void pool_update_free(PoolUpdate *update)
{
    free(update->joined.items);
    free(update->joined_donors.items);
    free(update->still_out.items);
    free(update->absent_bridges.items);
    scenario_free(&update->gone);
    text_free(&update->remark);
    *update = (PoolUpdate){0};
}
