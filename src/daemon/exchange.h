/* One HTTP request, and its answer. */
#ifndef PCLBAR_DAEMON_EXCHANGE_H
#define PCLBAR_DAEMON_EXCHANGE_H

#include "daemon/server.h"

typedef struct {
    server *owner;
    http_t *http;
    http_state_t method;
    char path[HTTP_MAX_URI];  /* without its query */
    char host[HTTP_MAX_HOST]; /* the Host header, checked */
    bool must_close;
    size_t earlier_count; /* of requests over this connection */
} exchange;

/* Reads some of the body; a length of 0 is its true end. A body that breaks off is a failure. */
bool exchange_read(exchange *self, void *bytes, size_t capacity, size_t *length, problem *problem);

/* Reads the rest of the body. */
bool exchange_receive(exchange *self, upload *into, problem *problem);

void exchange_reply(exchange *self, http_status_t status, const char *type, span body);

/* Answers in plain text. */
void exchange_refuse(exchange *self, http_status_t status, const char *reason);

/* Where it is false, the client has been asked for encryption or for the password. */
bool exchange_may_change_settings(exchange *self);

/* Agrees to a client's request for TLS within a plain connection. */
void exchange_agree_to_upgrade(exchange *self);

#endif
