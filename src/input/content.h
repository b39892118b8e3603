/* What a job is, told from its bytes: the type that CUPS guesses is often wrong. */
#ifndef PCLBAR_INPUT_CONTENT_H
#define PCLBAR_INPUT_CONTENT_H

#include "input/source.h"

typedef enum {
    CONTENT_TEXT,
    CONTENT_WORKBOOK,
    CONTENT_PDF,
    CONTENT_POSTSCRIPT,
    CONTENT_PCL,
    CONTENT_PCL_XL,
    CONTENT_BINARY,
} content_kind;

bool content_detect(const source *input, content_kind *out, problem *problem);

#endif
