/* What each line of a page would be in a list. */
#ifndef PCLBAR_INPUT_PDF_ROWS_H
#define PCLBAR_INPUT_PDF_ROWS_H

#include "input/field.h"
#include "input/pdf_text.h"

typedef enum {
    ROW_FURNITURE, /* the page's header or footer, or text that runs another way */
    ROW_OTHER,
    ROW_CODE,
    ROW_WRAPPED, /* more of the cells of a code's row */
} pdf_role;

typedef struct {
    pdf_role role;
    size_t owner; /* the line that begins no row of its own belongs to this one */
    /* Of a code's row. */
    size_t first_word, last_word;
    float from, to;
    field_fit fit;
    bool has_two_codes, is_prose;
} pdf_row;

/* Replaces the contents of `out` with a pdf_row for each line. With `any_text`, each line of the
 * page's body holds a code. */
void pdf_rows_find(const pdf_text *page, const field_judge *judge, bool any_text, buffer *out);

#endif
