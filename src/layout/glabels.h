/* The label templates of the glabels-data package. */
#ifndef PCLBAR_LAYOUT_GLABELS_H
#define PCLBAR_LAYOUT_GLABELS_H

#include "layout/sheet.h"

/* Appends a sheet for each template, and nothing where the package is not installed. */
void glabels_read(buffer *sheets);

#endif
