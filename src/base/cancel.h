/* How long work learns that it should stop. A zeroed value never asks for that. */
#ifndef PCLBAR_BASE_CANCEL_H
#define PCLBAR_BASE_CANCEL_H

#include <stdbool.h>

/* Code that waits asks at least this often. */
enum { CANCEL_POLL_MS = 100 };

typedef struct {
    bool (*requested)(void *context);
    void *context;
} cancel;

static inline bool cancel_requested(cancel self)
{
    return self.requested && self.requested(self.context);
}

#endif
