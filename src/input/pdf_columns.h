/* The columns of a printed table: gutters that no row's words cross. */
#ifndef PCLBAR_INPUT_PDF_COLUMNS_H
#define PCLBAR_INPUT_PDF_COLUMNS_H

#include "base/limits.h"
#include "input/pdf_text.h"

enum {
    PDF_STRIPS_PER_POINT = 2,
    PDF_STRIP_COUNT = LIMIT_PDF_SIDE_POINTS * PDF_STRIPS_PER_POINT,
    PDF_MOST_COLUMNS = 128,
};

/* Starts zeroed. */
typedef struct {
    uint8_t strips[PDF_STRIP_COUNT];
    size_t fewest_cells, most_cells; /* in a row */
    size_t row_count, rows_by_cells[PDF_MOST_COLUMNS + 1];
    uint32_t cell_starts[LIMIT_PDF_SIDE_POINTS + 1]; /* how many lie in each point of the width */
    bool has_wide_gaps;
    /* Once settled. */
    size_t count;
    float gutters[PDF_MOST_COLUMNS]; /* where each column but the first begins, at the latest */
    float gutter_starts[PDF_MOST_COLUMNS];
    bool follows_gaps;
} pdf_columns;

void pdf_columns_cover(pdf_columns *self, const pdf_line *line);

/* Says that a column may begin with this word, as it does if no row's words reach further left. */
void pdf_columns_suggest(pdf_columns *self, const pdf_word *first);

/* For each row that holds a code. */
void pdf_columns_count(pdf_columns *self, const pdf_line *line, bool has_wide_gap);

void pdf_columns_take_header(pdf_columns *self, const pdf_line *line);

/* A count of 1 means that the lines are plain text. */
void pdf_columns_settle(pdf_columns *self);

/* Appends the line's words in that column, with spaces between. */
void pdf_columns_append(const pdf_columns *self, const pdf_line *line, size_t column,
                        bool is_header, buffer *out);

#endif
