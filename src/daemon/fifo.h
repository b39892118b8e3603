/* A named pipe that gives each writer a pipe of its own.
 *
 * A reader sees the end of a pipe only while nobody has it open, so two writers that follow each
 * other quickly would run together as one job. Therefore the pipe under the name is kept full. A
 * writer can open it, which inotify reports, but must wait to write until a fresh pipe has taken
 * the name and the filling has been drained. */
#ifndef PCLBAR_DAEMON_FIFO_H
#define PCLBAR_DAEMON_FIFO_H

#include "base/problem.h"

#include <limits.h>
#include <sys/types.h>

typedef struct {
    char path[PATH_MAX];
    mode_t mode;
    gid_t group;
    int notices_fd; /* readable when the pipe has been opened */
    int watch;
    int pipe_fd; /* the reading end of the pipe that has the name, or -1 */
    size_t filling_bytes;
} fifo;

/* Creates the FIFO, or takes over an existing one with its permissions. `earlier_fd` is then the
 * reading end of that one, on which a writer may be waiting; or else -1. */
bool fifo_open(fifo *out, const char *path, int *earlier_fd, problem *problem);

/* Reads the notices. True if a writer has come. */
bool fifo_was_opened(fifo *self);

/* Returns the reading end of the writer's pipe, which does not block; or -1, with the writer still
 * waiting. */
int fifo_take(fifo *self, problem *problem);

/* A new reading end of the same pipe, on which poll(2) waits for a further writer; or -1. */
int fifo_reopen(int fd);

#endif
