/* Rows of a table whose columns are known -> records. */
#ifndef PCLBAR_INPUT_HARVEST_H
#define PCLBAR_INPUT_HARVEST_H

#include "input/cell.h"
#include "input/form.h"

/* The caller zeroes this and fills in the first two. */
typedef struct {
    const form *form;
    const field_judge *judge;
    cell_scratch code;
    problem fault;
    buffer price;
    buffer product_name; /* of the last row that had one, and that row's handle */
    uint64_t product_handle;
    struct {
        size_t count, first_line, first_column;
    } strays; /* rows that were passed over with a code in another column */
} harvester;

typedef enum {
    HARVEST_RECORD,
    HARVEST_NOTHING,
    HARVEST_AS_TEXT, /* a report's line that leaves the columns, and so must be read as plain text
                      */
} harvest_result;

harvest_result harvest_row(harvester *self, const row *next, list_record *out);
void harvest_free(harvester *self);

#endif
