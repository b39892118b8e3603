/* What a column's header says about it, in the languages of common shop and office software. */
#ifndef PCLBAR_INPUT_HEADING_H
#define PCLBAR_INPUT_HEADING_H

#include "input/field.h"

/* One header beats another only by HEADING_CLEAR_LEAD or more. */
typedef enum {
    CODE_FOREIGN = -4,  /* a time, a telephone or an account */
    CODE_INTERNAL = -2, /* "id" */
    CODE_UNKNOWN = 0,
    CODE_GENERIC = 2,   /* "code", "SKU" */
    CODE_SECONDARY = 4, /* "old EAN", "case GTIN" */
    CODE_IN_PART = 5,   /* "Variant Barcode" */
    CODE_BARE = 6,      /* "EAN" */
    CODE_SYMBOLOGY = 8, /* the job's own symbology */
} code_rank;
enum { HEADING_CLEAR_LEAD = 2 };

typedef struct {
    code_rank code;
    int name, price; /* 0 for no; the higher, the likelier */
    int tax;         /* of a price: 1 with it, -1 without, 0 if the header does not say */
    bool no_price;   /* a cost or the like, however much its cells look like prices */
    bool sole_code;  /* "EAN" or "ISBN13", with no remark that could mean another pack */
    bool labels;     /* "labels" or "copies" */
    bool known;      /* the whole of it is a usual header */
} heading;

heading heading_read(span text, const field_judge *judge);

/* True if the two are the same but for case, accents, spaces and punctuation. */
bool heading_matches(span text, span wanted);

/* True for a text that begins as the line of a sum does. */
bool heading_is_total(span text);

#endif
