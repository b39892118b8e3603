/* What a number says about itself, in words for `pclbar check`. */
#ifndef PCLBAR_CODE_EXPLAIN_H
#define PCLBAR_CODE_EXPLAIN_H

#include "base/buffer.h"

/* For a complete GTIN-8, -12, -13 or -14, appends one line without a line end: the issuing body,
 * the traditional split, and any special use. For other text it appends nothing. */
void explain_gtin(span digits, buffer *out);

#endif
