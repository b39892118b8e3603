/* Jobs that come as bare bytes: from the raw port and the FIFO. One thread reads them all, so that
 * jobs get their places in the order in which they end. */
#ifndef PCLBAR_DAEMON_STREAMS_H
#define PCLBAR_DAEMON_STREAMS_H

#include "daemon/server.h"

/* Makes the FIFO, if there is to be one, and starts the thread, which never ends. */
bool streams_start(server *owner, problem *problem);

#endif
