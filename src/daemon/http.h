/* The port that IPP and the web page share: connections, TLS, and the checks on every request. */
#ifndef PCLBAR_DAEMON_HTTP_H
#define PCLBAR_DAEMON_HTTP_H

#include "daemon/server.h"

/* Starts the thread that accepts connections, which never ends. */
bool http_start(server *owner, problem *problem);

#endif
