/* A PDF that is a list or a table -> the text that an editor or a spreadsheet printed it from. */
#ifndef PCLBAR_INPUT_PDF_TABLE_H
#define PCLBAR_INPUT_PDF_TABLE_H

#include "input/field.h"
#include "input/pdf_text.h"

typedef struct pdf_table pdf_table;

/* `is_known_list`: the user has said so, which makes any line a code of a free-text symbology.
 * NULL when memory runs out. */
pdf_table *pdf_table_open(const field_judge *judge, bool is_known_list);

/* Takes each page in turn. */
bool pdf_table_survey(pdf_table *self, const pdf_text *page, problem *problem);

/* True for one code a row, and little else. */
bool pdf_table_is_list(const pdf_table *self);

/* Takes the pages again, and appends a line of plain or tab-separated text for each line of theirs.
 * It is empty for what is no part of the list, so that line numbers stay. */
bool pdf_table_write(pdf_table *self, const pdf_text *page, buffer *out, problem *problem);

void pdf_table_close(pdf_table *self);

#endif
