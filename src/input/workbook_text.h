/* A workbook -> its rows as UTF-8 text in aligned columns, each sheet on a new page. */
#ifndef PCLBAR_INPUT_WORKBOOK_TEXT_H
#define PCLBAR_INPUT_WORKBOOK_TEXT_H

#include "input/source.h"

/* Makes `out`, which the caller closes. Leaves its `fd` at -1 for input that is no spreadsheet. */
bool workbook_as_text(const source *input, cancel cancel, source *out, problem *problem);

#endif
