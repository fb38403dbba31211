/* The columns of a sheet of people, which are found by the words of their headings. A layout owns
 * its list. */
#ifndef IO_FORMATS_PEOPLE_COLUMNS_H
#define IO_FORMATS_PEOPLE_COLUMNS_H

#include "io/formats/reader.h"

typedef enum {
    PEOPLE_DONOR,
    PEOPLE_DONOR_BLOOD,
    PEOPLE_DONOR_HLA,
    PEOPLE_DONOR_AGE,
    PEOPLE_PATIENT,
    PEOPLE_PATIENT_BLOOD,
    PEOPLE_UNACCEPTABLE,
    PEOPLE_ACCEPTS,
    PEOPLE_PRA,
    PEOPLE_RISK,
    PEOPLE_NDD,
    PEOPLE_PAIR,     /* its id stands in for a donor's and a patient's that are not given */
    PEOPLE_OF_AN_ARC /* such as a score, which a sheet of people cannot have */
} PeopleColumn;

/* Antigens may be spread over several columns, often one for each locus. */
typedef struct {
    int place;
    PeopleColumn meaning; /* PEOPLE_DONOR_HLA or PEOPLE_UNACCEPTABLE */
    Locus locus;          /* that the heading names, or LOCUS_NONE */
} AntigenColumn;

typedef struct {
    AntigenColumn *items;
    int count, capacity;
} AntigenColumns;

bool people_recognise(const char *text);
/* Opens the table at its header, checks its columns, and lists them in the report. Free the table
 * and the list either way. */
bool people_open(Reader *reader, Table *table, AntigenColumns *antigens);

#endif
