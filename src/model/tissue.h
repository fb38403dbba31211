/* Tissue types as serological HLA antigens, such as A2 and DR15, and the rule by which a patient's
 * unacceptable antigens exclude a donor. A Tissue owns its list, and all zero says nothing. */
#ifndef MODEL_TISSUE_H
#define MODEL_TISSUE_H

#include "base/memory.h"
#include "base/text.h"
#include "model/blood.h"

/* Laboratories type Bw4 and Bw6, and DR51 to DR53, apart from B and DR, so each is a locus here. */
typedef enum {
    LOCUS_NONE,
    LOCUS_A,
    LOCUS_B,
    LOCUS_BW,
    LOCUS_C,
    LOCUS_DR,
    LOCUS_DR5X,
    LOCUS_DQ,
    LOCUS_DQA,
    LOCUS_DP,
    LOCUS_DPA,
    LOCUS_COUNT
} Locus;

/* An antigen is an int: its locus times ANTIGEN_NUMBERS, plus its number. */
enum { ANTIGEN_NUMBERS = 400, ANTIGEN_CODES = LOCUS_COUNT * ANTIGEN_NUMBERS, NO_ANTIGEN = 0 };

typedef struct {
    IntList antigens;  /* ascending: a donor's own, or those that a patient cannot accept */
    unsigned accepted; /* a bit for each Blood that a patient accepts beyond the compatible ones */
} Tissue;

/* Indexed by the numbers of vertices or donors. It ends after the last of whom anything is said. */
typedef struct {
    Tissue *items;
    int count, capacity;
} TissueList;

/* The locus that the word names, as "DR" or "Cw" do, in any case; or LOCUS_NONE. */
Locus locus_named(const char *word, size_t length);
const char *locus_name(Locus locus);

/* Whether antibodies against one of the two react with the other: they are the same, or one is the
 * broad antigen of which the other is a split. Two splits of one broad antigen do not. */
bool antigens_conflict(int first, int second);
void antigen_format(int antigen, Text *out);

/* Adds the antigens of a list such as "A2, B7 DR15(2)". A bare number belongs to the locus before
 * it, and at the start to `locus`, which may be LOCUS_NONE. */
bool tissue_add_antigens(Tissue *tissue, const char *list, Locus locus, Error *error);
/* Each appends a list with blanks between its items. */
void tissue_format_antigens(const Tissue *tissue, Text *out);
void tissue_format_accepted(const Tissue *tissue, Text *out);
/* The patient's unacceptable antigen that conflicts with a donor's, or NO_ANTIGEN. It is that very
 * antigen if that is listed. */
int tissue_conflict(const Tissue *patient, int antigen);
/* A bit for each Locus of which the list has an antigen. */
unsigned tissue_loci(const Tissue *tissue);
/* Whether a patient with this tissue and blood group can receive from that group. */
bool tissue_accepts_blood(const Tissue *tissue, Blood patient, Blood donor);
bool tissue_is_empty(const Tissue *tissue);
bool tissue_equal(const Tissue *a, const Tissue *b);
void tissue_free(Tissue *tissue);

/* Never NULL: past the end of the list it is the empty tissue. */
const Tissue *tissues_get(const TissueList *list, int index);
/* Stores a copy. */
void tissues_set(TissueList *list, int index, const Tissue *tissue);
void tissues_free(TissueList *list);

#endif
