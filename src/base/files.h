/* Scratch files, whole writes, and the other programs of the package. */
#ifndef PCLBAR_BASE_FILES_H
#define PCLBAR_BASE_FILES_H

#include "base/problem.h"

#include <limits.h>

/* Opens a file in $TMPDIR that has no name, so that no exit can leave it behind; -1 on failure. */
int scratch_open(problem *problem);

/* Writes everything to a blocking descriptor. On failure errno says why. */
bool write_all(int fd, const void *bytes, size_t length);

/* Finds a file in the running program's folder. */
bool file_beside_program(const char *name, char path[PATH_MAX]);

/* Finds one of our own executables, such as "pclbar-pdf": beside the running program, as in a
 * build folder, or else where it is installed. */
bool companion_find(const char *name, char path[PATH_MAX]);

#endif
