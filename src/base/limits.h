/* What one job may hold. Each is far above real use; docs/limits.md lists them for users. */
#ifndef PCLBAR_BASE_LIMITS_H
#define PCLBAR_BASE_LIMITS_H

enum {
    MEBIBYTE = 1024 * 1024,
    LIMIT_JOB_BYTES = 1024 * MEBIBYTE,
    LIMIT_LINE_BYTES = 4 * MEBIBYTE, /* a line of text, or a row of a table */
    LIMIT_CELL_BYTES = MEBIBYTE,
    LIMIT_LABELS = 2000000, /* with ranges, quantities and copies counted */
    LIMIT_COPIES = 9999,
};

#endif
