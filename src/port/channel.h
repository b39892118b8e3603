/* What the kinds of port share. Only files of this folder include it. */
#ifndef PCLBAR_PORT_CHANNEL_H
#define PCLBAR_PORT_CHANNEL_H

#include "port/port.h"

#include <sys/types.h>

typedef struct {
    /* Offers bytes without waiting long, and answers as write(2) does. */
    ssize_t (*offer)(port *self, const void *bytes, size_t length);
    /* Optional. Returns once all that was written has arrived. */
    bool (*deliver)(port *self, problem *problem);
    /* Optional. Undoes what opening did; the descriptor is still open. */
    void (*release)(port *self);
    /* What has been written is on its way and cannot be called back. */
    bool streams;
} port_kind;

struct port {
    const port_kind *kind;
    void *state; /* the kind's own, freed with the port */
    int fd;      /* closed with the port, or -1 */
    quotation name;
    port_watch watch;
    int64_t timeout_ms; /* 0 for none */
    uint64_t sent_bytes;
    bool failed;
};

/* A port with no descriptor yet, and `state_bytes` of zeroed state. */
port *channel_new(const port_kind *kind, const char *name, size_t state_bytes,
                  const port_watch *watch, problem *problem);

/* Frees the port and returns NULL, for an opening that failed. */
port *channel_free(port *self);

/* Explains the errno of a failed write, and returns false. */
bool channel_write_failed(const port *self, int error, problem *problem);

/* write(2), but a closed pipe or a file size limit gives an error rather than a fatal signal. */
ssize_t channel_offer(port *self, const void *bytes, size_t length);

/* One stretch of waiting for the other end. */
typedef struct {
    const port *port;
    const char *complaint; /* follows the port's name, as in "is busy with another job" */
    const char *remedy;
    int64_t limit_ms; /* 0 for none */
    int64_t since_ms;
    long backlog_bytes;
    bool told;
} channel_wait;

channel_wait wait_for_turn(const port *self);
channel_wait wait_for_answer(const port *self, const char *complaint, const char *remedy);
channel_wait wait_for_printer(const port *self);

/* Starts the clock again if the bytes queued for the other end have changed in number. */
void wait_note_backlog(channel_wait *wait, long backlog_bytes);

/* Tells the watcher of a long wait. False once the job is cancelled or the time is up. */
bool wait_go_on(channel_wait *wait, problem *problem);

/* Sleeps briefly, for states that poll(2) cannot wait for. */
void wait_a_moment(const channel_wait *wait);

/* Waits up to CANCEL_POLL_MS for `events`, and returns those that poll(2) reported. */
int wait_for_events(const port *self, short events);

#endif
