/* What a cell, or a word of a line, holds. */
#ifndef PCLBAR_INPUT_CELL_H
#define PCLBAR_INPUT_CELL_H

#include "input/field.h"

#include <stdint.h>

typedef struct {
    char bytes[FIELD_TEXT_BYTES * 2];
} cell_scratch;

/* The code in a cell, without what spreadsheets put around it: ="0123", '0123, 123.0, 1,234,567,
 * full-width digits. A database's NULL comes back empty. The result lies in `cell` or in `scratch`.
 */
span cell_code(span cell, const field_judge *judge, cell_scratch *scratch);

/* The judge's verdict on a cell_code(); text with hardly a digit is spared the question. */
field_fit cell_fit(span code, const field_judge *judge);

/* True for text that begins with a digit field, or has one of `least_fit` further on. */
bool cell_holds_code(span text, const field_judge *judge, field_fit least_fit);

/* True for digits that make a valid code once zeros are put in front. */
bool cell_lost_zeros(span code, const field_judge *judge);

typedef struct {
    size_t digits, letters, spaces; /* every character past ASCII counts as a letter */
} cell_makeup;
cell_makeup cell_count(span cell);

/* 20261221, perhaps with a time of day after it. */
bool cell_is_time_stamp(span cell);

/* Small groups of digits with marks between: a date, a time, an amount or a telephone number. */
bool cell_is_date_or_amount(span cell);

typedef enum { MONEY_NONE, MONEY_TWO_DECIMALS, MONEY_WITH_CURRENCY } cell_money;
cell_money cell_as_money(span cell);

enum { CELL_PRICE_DECIMALS = 2 };

/* The point or comma of a bare number such as 2.5, and how many digits follow it; else NUL. */
char cell_decimal_mark(span cell, size_t *decimals);

/* True for 0, 0.00 or $0.00. */
bool cell_is_zero(span cell);

/* #N/A, #REF! and the like, also as Excel's other languages write them. */
bool cell_is_error_value(span cell);

/* A whole number of labels: 2, 2.0 or 2,00. */
bool cell_to_quantity(span cell, size_t *out);

/* "# remark", and a first line of options. */
bool cell_is_comment(span cell);

/* -----, ===== or +---+, in ASCII or in box-drawing characters. */
bool cell_is_rule(span cell);

/* FNV-1a, continued from `hash`. */
uint64_t cell_hash(uint64_t hash, span cell);

/* A hash of the letters alone, which stay while a heading's dates and page numbers change; 0 for
 * none. */
uint64_t cell_outline(span text);

#endif
