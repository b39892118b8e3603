/* Somewhere to send bytes. */
#ifndef PCLBAR_BASE_SINK_H
#define PCLBAR_BASE_SINK_H

#include "base/problem.h"

typedef struct {
    /* Takes all of the bytes, or fails. */
    bool (*write)(void *context, const void *bytes, size_t length, problem *problem);
    void *context;
} sink;

static inline bool sink_write(const sink *self, const void *bytes, size_t length, problem *problem)
{
    return length == 0 || self->write(self->context, bytes, length, problem);
}

#endif
