/* What a job is, told from its bytes: the type that CUPS guesses is often wrong. */
#ifndef PCLBAR_INPUT_CONTENT_H
#define PCLBAR_INPUT_CONTENT_H

#include "input/source.h"

typedef enum {
    CONTENT_TEXT,
    CONTENT_REPORT, /* text with PCL sequences, all of which only set up the page and the font */
    CONTENT_WORKBOOK,
    CONTENT_PDF,
    CONTENT_POSTSCRIPT,
    CONTENT_PCL,
    CONTENT_PCL_XL,
    CONTENT_BINARY,
} content_kind;

typedef struct {
    content_kind kind;
    /* The rest is known for text and reports only. */
    const char *charset; /* of the first symbol set that a report selects, or NULL */
    bool has_bracket;    /* without one there can be no marker */
} content_facts;

/* Reads all of a text, but of PCL only as far as the first sequence that no report has. */
bool content_inspect(const source *input, content_facts *out, problem *problem);

bool content_detect(const source *input, content_kind *out, problem *problem);

#endif
