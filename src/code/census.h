/* The two guards that look at a whole list before short codes are given a check digit. */
#ifndef PCLBAR_CODE_CENSUS_H
#define PCLBAR_CODE_CENSUS_H

#include "code/code.h"

/* Starts zeroed. */
typedef struct {
    size_t complete_count, short_count;
    size_t distinct_short, distinct_valid_with_zero;
    uint8_t *seen; /* one bit for each hash of a short code */
} census;

typedef enum {
    VERDICT_FINE,
    VERDICT_MAYBE_LOST_ZEROS, /* every short code looks so, but they are too few to tell */
    VERDICT_LOST_ZEROS,
    VERDICT_LOST_DIGITS, /* a few short codes among complete ones */
} census_verdict;

bool census_count(census *self, const code *counted, problem *problem);

/* Ends the count. */
census_verdict census_close(census *self, const code_rules *rules);

/* False if the verdict refuses this code, which was written as `text`. If it only casts doubt, the
 * result is true and `problem` holds a warning. */
bool census_admits(const census *self, census_verdict verdict, const code *parsed, span text,
                   problem *problem);

#endif
