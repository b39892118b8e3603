/* Where in a blurred profile a symbol may begin and end. */
#ifndef PCLBAR_SCAN_ENDS_H
#define PCLBAR_SCAN_ENDS_H

#include "scan/profile.h"

enum { MOST_STRETCHES = 4 };

/* Between two places of a profile. */
typedef struct {
    float from;
    float to;
    float merit;
} stretch;

/* Stretches with a quiet zone at each end that lie about `expected`, likeliest first. Returns how
 * many. */
int ends_find(const profile *profile, stretch expected, stretch out[MOST_STRETCHES]);

#endif
