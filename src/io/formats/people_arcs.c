#include "io/formats/people_arcs.h"

#include "base/bitset.h"

/* Sets of patients, by the numbers of their vertices. Each is made when it is first needed. */
typedef struct {
    Reader *reader;
    Pool *pool;
    int words;
    Word *receiving[BLOOD_AB + 1]; /* who can receive from a blood group */
    Word *refusing[ANTIGEN_CODES]; /* to whom an antigen is unacceptable */
    unsigned loci[MAX_VERTICES];   /* of each patient's unacceptable antigens */
    int own_donors, untyped;       /* donors who suit their own patient; arcs that rest on a gap */
    unsigned untyped_loci;
    int first_untyped_donor, first_untyped_patient;
} Crossmatch;

static const Word *receiving(Crossmatch *match, Blood blood)
{
    const Pool *pool = match->pool;
    if (match->receiving[blood])
        return match->receiving[blood];
    Word *set = match->receiving[blood] = NEW(Word, match->words);
    for (int v = 0; v < pool_size(pool); v++)
        if (!pool_is_ndd(pool, v) && tissue_accepts_blood(pool_patient_tissue(pool, v),
                                                          pool->vertices.items[v].patient, blood))
            bitset_add(set, v);
    return set;
}

static const Word *refusing(Crossmatch *match, int antigen)
{
    if (match->refusing[antigen])
        return match->refusing[antigen];
    Word *set = match->refusing[antigen] = NEW(Word, match->words);
    for (int v = 0; v < pool_size(match->pool); v++)
        if (tissue_conflict(pool_patient_tissue(match->pool, v), antigen))
            bitset_add(set, v);
    return set;
}

static bool add_arc(Crossmatch *match, int donor, unsigned typed_loci, int patient)
{
    const Source *source = &match->reader->source;
    int from = match->pool->donors.items[donor].vertex;
    if (from == patient) {
        match->own_donors++;
        return true;
    }
    unsigned untyped = match->loci[patient] & ~typed_loci;
    match->untyped_loci |= untyped;
    if (untyped && !match->untyped++) {
        match->first_untyped_donor = donor;
        match->first_untyped_patient = patient;
    }
    return reader_add_arc(match->reader, source, NULL, (Arc){from, patient}, donor, NULL);
}

static bool add_arcs_of(Crossmatch *match, int donor)
{
    const Tissue *tissue = pool_donor_tissue(match->pool, donor);
    unsigned typed_loci = tissue_loci(tissue);
    for (int w = 0; w < match->words; w++) {
        Word patients = receiving(match, match->pool->donors.items[donor].blood)[w];
        for (int i = 0; i < tissue->antigens.count; i++)
            patients &= ~refusing(match, tissue->antigens.items[i])[w];
        while (patients)
            if (!add_arc(match, donor, typed_loci, bitset_take(&patients, w)))
                return false;
    }
    return true;
}

static void warn(const Crossmatch *match)
{
    Reader *reader = match->reader;
    if (match->own_donors)
        reader_warn(reader,
                    "%d donor%s their own patient; such pairs are planned in exchanges like any "
                    "other",
                    match->own_donors, match->own_donors == 1 ? " suits" : "s suit");
    if (!match->untyped)
        return;
    const char *names[LOCUS_COUNT];
    int count = 0;
    for (Locus locus = LOCUS_A; locus < LOCUS_COUNT; locus++)
        if (match->untyped_loci >> locus & 1)
            names[count++] = locus_name(locus);
    text_clear(&reader->scratch);
    text_add_choices(&reader->scratch, names, count);
    reader_warn(reader,
                "%d transplant%s taken for possible although the patient has unacceptable antigens "
                "at %s, for which the donor has no typing (first: donor '%s' to patient '%s')",
                match->untyped, match->untyped == 1 ? " is" : "s are",
                text_string(&reader->scratch),
                match->pool->donors.items[match->first_untyped_donor].id,
                pool_id(match->pool, match->first_untyped_patient));
}

bool people_add_arcs(Reader *reader)
{
    Pool *pool = &reader->study.pool;
    Crossmatch *match = NEW(Crossmatch, 1);
    match->reader = reader;
    match->pool = pool;
    match->words = bitset_words(pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        match->loci[v] = tissue_loci(pool_patient_tissue(pool, v));
    bool ok = true;
    for (int donor = 0; ok && donor < pool->donors.count; donor++)
        ok = add_arcs_of(match, donor);
    warn(match);
    for (int i = 0; i < COUNT_OF(match->receiving); i++)
        free(match->receiving[i]);
    for (int i = 0; i < COUNT_OF(match->refusing); i++)
        free(match->refusing[i]);
    free(match);
    return ok;
}
