/* IPP requests about one queue, to the CUPS server that CUPS_SERVER names or the default one. */
#ifndef PCLBAR_PORT_SCHEDULER_H
#define PCLBAR_PORT_SCHEDULER_H

#include "base/problem.h"

#include <cups/cups.h>

/* NULL for a name that no queue can have. */
ipp_t *scheduler_request(ipp_op_t operation, const char *queue, problem *problem);

/* Sends the request, followed by the whole file `fd` unless that is -1, and frees it. Returns the
 * response for the caller to free, or NULL on any failure. */
ipp_t *scheduler_ask(ipp_t *request, const char *queue, int fd, problem *problem);

/* The same, where only the outcome matters. */
bool scheduler_send(ipp_t *request, const char *queue, int fd, problem *problem);

#endif
