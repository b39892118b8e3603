/* ISBN, ISSN and ISMN: their own check digits, their EAN-13 form, and the line above the bars. */
#ifndef PCLBAR_CODE_BOOK_H
#define PCLBAR_CODE_BOOK_H

#include "code/gtin.h"
#include "code/number.h"

enum { ISBN10_DIGITS = 10, ISSN_DIGITS = 8, BOOK_HEADING_BYTES = 32 };

/* The modulo 11 check character, perhaps X, for the data digits of an ISBN-10 or an ISSN. */
char book_check_digit(const char *digits, size_t length);

/* From a complete ISBN-10 or ISSN. */
void book_to_ean13(number_kind kind, const char *digits, char ean13[EAN13_DIGITS + 1]);

/* True if the EAN-13 lies in this kind's range. */
bool book_has_prefix(number_kind kind, const char *ean13);

/* Such as "ISBN 978-1-23456-789-7". Where an ISBN's hyphens go depends on its publisher, so they
 * are taken from the way the user wrote it, and never made up. */
void book_heading(number_kind kind, const char *ean13, span written, char out[BOOK_HEADING_BYTES]);

#endif
