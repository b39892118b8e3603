/* Why something failed, in words for the user. */
#ifndef PCLBAR_BASE_PROBLEM_H
#define PCLBAR_BASE_PROBLEM_H

#include "base/span.h"

#include <stdbool.h>
#include <stddef.h>

/* The first four values are the command's exit statuses. */
typedef enum {
    PROBLEM_NONE = 0,
    PROBLEM_DATA = 1,
    PROBLEM_USAGE = 2,
    PROBLEM_SYSTEM = 3,
    PROBLEM_CANCELLED = 4,
} problem_kind;

enum { PROBLEM_TEXT_BYTES = 640, QUOTE_BYTES = 96 };

typedef struct problem {
    problem_kind kind;
    size_t line;                   /* of the input, from 1; 0 where no one line is at fault */
    char text[PROBLEM_TEXT_BYTES]; /* "what is wrong; what to do": one line of valid UTF-8 */
} problem;

/* These fill in `out` and return false, so that a caller can `return problem_set(...)`. */
bool problem_set(problem *out, problem_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool problem_set_at(problem *out, problem_kind kind, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool problem_no_memory(problem *out);
bool problem_cancelled(problem *out);

/* A user's text, cut to a length that suits a message: `printf("%s", quote(cell).text)`. */
typedef struct {
    char text[QUOTE_BYTES];
} quotation;
quotation quote(span text);

#endif
