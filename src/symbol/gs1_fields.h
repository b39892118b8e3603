/* GS1 data as the barcode modules take it: application identifiers and their values run together,
 * with CODE128_FNC1 after a value of variable length. */
#ifndef PCLBAR_SYMBOL_GS1_FIELDS_H
#define PCLBAR_SYMBOL_GS1_FIELDS_H

#include "base/buffer.h"

/* Appends `data` in that form, with no FNC1 in front. It may also have GS for FNC1, or be written
 * with brackets, as (10)LOT7(17)271231. */
void gs1_append_plain(span data, buffer *out);

/* Takes the first field, with its identifier, off plain data. */
span gs1_next_field(span *rest);

#endif
