/* A number as a spreadsheet shows it under a format code (ECMA-376 part 1, 18.8.31). */
#ifndef PCLBAR_INPUT_NUMBER_FORMAT_H
#define PCLBAR_INPUT_NUMBER_FORMAT_H

#include "base/buffer.h"

/* What a workbook's numbers have in common. */
typedef struct {
    bool decimal_comma;
    bool dates_from_1904;
} number_habits;

/* The format code that a number stands for where the workbook does not define it. */
const char *number_format_built_in(size_t id);

/* Appends `value`, the text of a cell's <v>. No digit before the point is lost: scientific formats
 * are ignored. Dates come as 2026-12-21. */
void number_format_apply(span format, span value, number_habits habits, buffer *out);

#endif
