/* GS1 prefixes: who issued a number, or what it is set aside for. */
#ifndef PCLBAR_CODE_PREFIX_H
#define PCLBAR_CODE_PREFIX_H

#include "base/span.h"

typedef enum {
    PREFIX_TRADE,
    PREFIX_GTIN8, /* for 8-digit numbers only */
    PREFIX_EXAMPLE,
    PREFIX_IN_COMPANY,
    PREFIX_IN_REGION,
    PREFIX_SERIAL,
    PREFIX_BOOK,
    PREFIX_MUSIC,
    PREFIX_REFUND,
    PREFIX_COUPON,
    PREFIX_RESERVED,
} prefix_use;

typedef struct {
    const char *first, *last; /* of equal length */
    prefix_use use;
    const char *body; /* such as "GS1 France"; NULL where no one body issues the numbers */
} prefix_range;

/* Looks up a number in its 13-digit form, or a GTIN-8; NULL if its prefix is not assigned. */
const prefix_range *prefix_find(span digits);

#endif
