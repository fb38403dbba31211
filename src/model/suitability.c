#include "model/suitability.h"

typedef struct {
    bool offered;      /* the pool has this transplant, whatever the rest would say */
    Blood blood;       /* the donor's group if the patient cannot receive it, or BLOOD_UNKNOWN */
    int antigen;       /* the donor's first that conflicts, or NO_ANTIGEN */
    int unacceptable;  /* the patient's with which it does */
    int more_antigens; /* of the donor that conflict too */
} Obstacles;

static bool is_offered(const Pool *pool, int vertex, int donor, int patient)
{
    int arc = pool_arc(pool, vertex, patient);
    for (int rank = 0; arc >= 0 && rank < pool_offer_count(pool, arc); rank++)
        if (donor == NO_DONOR || pool_offer(pool, arc, rank).donor == donor)
            return true;
    return false;
}

static Obstacles find_obstacles(const Pool *pool, int vertex, int donor, int patient)
{
    Obstacles found = {.offered = is_offered(pool, vertex, donor, patient)};
    if (found.offered || pool_is_ndd(pool, patient))
        return found;
    const Tissue *needs = pool_patient_tissue(pool, patient);
    Blood receives = pool->vertices.items[patient].patient;
    Blood gives = donor == NO_DONOR ? BLOOD_UNKNOWN : pool->donors.items[donor].blood;
    if (!gives && pool_donor_count(pool, vertex) <= 1)
        gives = pool->vertices.items[vertex].donor;
    if (gives && receives && !tissue_accepts_blood(needs, receives, gives))
        found.blood = gives;
    const IntList *antigens = &pool_donor_tissue(pool, donor)->antigens;
    for (int i = 0; i < antigens->count; i++) {
        int unacceptable = tissue_conflict(needs, antigens->items[i]);
        if (unacceptable && found.antigen) {
            found.more_antigens++;
        } else if (unacceptable) {
            found.antigen = antigens->items[i];
            found.unacceptable = unacceptable;
        }
    }
    return found;
}

static void add_antigen_clause(Text *out, const Obstacles *obstacles, const char *patient)
{
    /* A split was named after its broad antigen, and so has the higher number. */
    bool split = obstacles->antigen > obstacles->unacceptable;
    bool broad = obstacles->antigen < obstacles->unacceptable;
    text_add(out, broad ? "has the broad antigen " : "has the antigen ");
    antigen_format(obstacles->antigen, out);
    if (split || broad) {
        text_add(out, split ? ", a split of " : ", whose split ");
        antigen_format(obstacles->unacceptable, out);
    }
    text_printf(out, "%s is unacceptable to patient %s", broad ? "" : ", which", patient);
    if (obstacles->more_antigens)
        text_printf(out, " (as %s %d more of the donor's antigens)",
                    obstacles->more_antigens == 1 ? "is" : "are", obstacles->more_antigens);
}

bool suitability_add_reason(Text *out, const Pool *pool, int vertex, int donor, int patient)
{
    Obstacles obstacles = find_obstacles(pool, vertex, donor, patient);
    if (!obstacles.blood && !obstacles.antigen)
        return false;
    text_printf(out, "donor %s ",
                donor == NO_DONOR ? pool_id(pool, vertex) : pool->donors.items[donor].id);
    if (obstacles.blood)
        text_printf(out, "has blood group %s, which patient %s (group %s) cannot receive%s",
                    blood_name(obstacles.blood), pool_id(pool, patient),
                    blood_name(pool->vertices.items[patient].patient),
                    obstacles.antigen ? ", and " : "");
    if (obstacles.antigen)
        add_antigen_clause(out, &obstacles, pool_id(pool, patient));
    return true;
}

bool suitability_add_summary(Text *out, const Pool *pool, int patient)
{
    enum { BY_BLOOD, BY_ANTIGEN, UNEXPLAINED, SUITS, VERDICTS };
    static const char *const words[VERDICTS][2] = {
        {"is ruled out by blood group", "are ruled out by blood group"},
        {"has a suitable blood group but an unacceptable antigen",
         "have a suitable blood group but an unacceptable antigen"},
        {"is ruled out for a reason that the file does not give",
         "are ruled out for a reason that the file does not give"},
        {"suits", "suit"}};
    int counts[VERDICTS] = {0}, donors = 0;
    for (int v = 0; v < pool_size(pool); v++) {
        int named = pool_donor_count(pool, v);
        for (int i = 0; v != patient && i < MAX(named, 1); i++, donors++) {
            Obstacles found =
                find_obstacles(pool, v, named ? pool_donor(pool, v, i) : NO_DONOR, patient);
            counts[found.offered   ? SUITS
                   : found.blood   ? BY_BLOOD
                   : found.antigen ? BY_ANTIGEN
                                   : UNEXPLAINED]++;
        }
    }
    if (!counts[BY_BLOOD] && !counts[BY_ANTIGEN])
        return false;
    text_printf(out, "Of the %d donor%s outside this pair, ", donors, plural(donors));
    for (int verdict = 0; verdict < SUITS; verdict++)
        if (counts[verdict])
            text_printf(out, "%d %s, ", counts[verdict], words[verdict][counts[verdict] != 1]);
    if (counts[SUITS])
        text_printf(out, "and %d %s.", counts[SUITS], words[SUITS][counts[SUITS] != 1]);
    else
        text_add(out, "and none suits.");
    return true;
}
