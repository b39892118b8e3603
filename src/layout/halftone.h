/* A page in grey -> printer dots. Only true grey is dithered: dark letters, hairlines and the edges
 * of black shapes and of barcodes stay solid. A program that calls this links -lcupsfilters. */
#ifndef PCLBAR_LAYOUT_HALFTONE_H
#define PCLBAR_LAYOUT_HALFTONE_H

#include "input/pdf_page.h"
#include "layout/page.h"

/* Fills `out`, which has the size of `ink`. The ink may be changed. */
bool halftone(ink_map *ink, int dpi, bitmap *out, problem *problem);

#endif
