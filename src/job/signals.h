/* For the programs' main files: stopping cleanly on a signal. */
#ifndef PCLBAR_JOB_SIGNALS_H
#define PCLBAR_JOB_SIGNALS_H

#include "base/cancel.h"

/* From now on SIGTERM, SIGINT and SIGHUP only ask for a cancel, and a closed pipe or a file that
 * grows too large is an error rather than a signal. */
cancel signals_catch(void);

/* The last of those three that came, or 0. */
int signals_caught(void);

#endif
