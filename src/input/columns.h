/* Which columns of a surveyed table hold the code, the name, the price and the quantity. */
#ifndef PCLBAR_INPUT_COLUMNS_H
#define PCLBAR_INPUT_COLUMNS_H

#include "input/survey.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t code, name, price, quantity;   /* each an index, or NO_COLUMN */
    size_t rival;                         /* another column that may hold codes */
    size_t stand_in;                      /* has the code of a row whose own cell is empty */
    size_t tied_names[2], tied_prices[2]; /* where none was chosen because two fit equally */
} column_choice;

typedef enum {
    CHOICE_MADE,
    CHOICE_NO_CODES,
    CHOICE_TIED,        /* between `code` and `rival` */
    CHOICE_BAD_SETTING, /* it names no column of this table */
    CHOICE_UNREADABLE,  /* for a caller whose survey failed */
} choice_result;

/* For all but CHOICE_MADE, `problem` says what a user can do. */
choice_result columns_choose(const survey *table, const list_settings *settings, column_choice *out,
                             problem *problem);

/* Appends `code in "EAN", name in column 1`. */
void columns_describe(const survey *table, const column_choice *choice, buffer *out);

#endif
