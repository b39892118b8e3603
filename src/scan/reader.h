/* A picture -> the EAN and UPC symbols in it, of any size and at any angle. */
#ifndef PCLBAR_SCAN_READER_H
#define PCLBAR_SCAN_READER_H

#include "scan/finding.h"
#include "scan/pyramid.h"

typedef struct reader reader;

typedef struct {
    const finding *findings; /* in the order of reading */
    size_t count;
    const pyramid *pyramid;
} survey;

/* NULL if memory ran out. One reader serves any number of pictures. */
reader *reader_new(void);

/* The survey is good while the picture is, and until the next call. */
bool reader_survey(reader *self, const picture *picture, survey *out, problem *problem);

void reader_free(reader *self);

#endif
