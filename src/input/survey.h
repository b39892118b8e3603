/* What each column of a table holds, counted over as many rows as it takes to be sure. */
#ifndef PCLBAR_INPUT_SURVEY_H
#define PCLBAR_INPUT_SURVEY_H

#include "input/header.h"
#include "input/heading.h"

/* How well a column's cells pass for codes, from worst to best. */
typedef enum {
    GRADE_NONE,
    GRADE_NEAR,   /* near misses */
    GRADE_CHANCE, /* the right length, but no more valid than any numbers would be */
    GRADE_SHORT,  /* they lack their check digits */
    GRADE_PROVEN, /* the check digits agree */
} column_grade;

typedef struct {
    heading heading;
    size_t filled;
    size_t numbers; /* long enough to say something */
    size_t fits[FIT_VALID + 1];
    size_t unpadded; /* valid once zeros are put in front */
    size_t time_stamps, counts, texts, amounts, with_currency;
    size_t longest_valid;             /* in digits */
    uint64_t values, verified_values; /* a bit for each, by its hash: roughly how many differ */
    uint64_t text_values;             /* the same for texts */
    size_t zeros;                     /* 0 or 0.00, under a price's header */
    char decimal_mark;        /* of a bare number with one or two decimals, if there is one */
    uint64_t last_hash, hash; /* of the last number, and of them all */
    bool varies;
    bool closed; /* no longer counted */
} column_tally;

typedef struct {
    table_header header;
    column_tally *columns;
    size_t column_count;
    size_t rows;        /* below the header, and not empty */
    size_t ragged_rows; /* with more or fewer cells than the row before */
    size_t stray_rows;  /* that read as a line of plain text with a code in it */
    size_t lone_codes;  /* rows of one cell, which is a code */
    size_t rows_of_two_codes;
    size_t rows_of_two_sole_codes; /* that fill two columns with headers such as UPC and EAN */
    size_t off_grid_codes;
    bool is_partial; /* it ended before the table did */
} survey;

/* `out` is zeroed, or from an earlier call. */
bool survey_take(table rows, const list_settings *settings, survey *out, problem *problem);

column_grade survey_grade(const column_tally *column);

/* The cells that are codes, but for a check digit or leading zeros. */
size_t survey_hits(const column_tally *column);

void survey_free(survey *self);

#endif
