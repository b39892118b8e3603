/* The TCP sockets of one service: one port, on each address that was asked for. */
#ifndef PCLBAR_DAEMON_LISTENERS_H
#define PCLBAR_DAEMON_LISTENERS_H

#include "daemon/setup.h"

#include <cups/http.h>

enum { LISTENERS_MOST = 4 * SETUP_MOST_NAMES };

/* Starts zeroed. */
typedef struct {
    size_t count;
    int fds[LISTENERS_MOST];
    http_addr_t addresses[LISTENERS_MOST];
    int port;
} listeners;

/* The sockets do not block. `flag` is the one that chooses the port, for messages. */
bool listeners_open(listeners *out, const name_list *addresses, int port, const char *flag,
                    problem *problem);

bool listeners_reach_beyond_loopback(const listeners *self);

/* True if a connection to this host and port would come to these sockets. */
bool listeners_would_get(const listeners *self, const char *host, size_t port);

typedef struct {
    char text[HTTP_MAX_HOST];
} address_text;

/* "127.0.0.1:8631" for the first socket; the computer's name in place of a wildcard. */
address_text listeners_describe(const listeners *self);

address_text address_describe(const http_addr_t *address);
bool address_is_loopback(const http_addr_t *address);

#endif
