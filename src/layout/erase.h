/* Takes words off a drawn page. */
#ifndef PCLBAR_LAYOUT_ERASE_H
#define PCLBAR_LAYOUT_ERASE_H

#include "base/problem.h"
#include "input/pdf_page.h"
#include "layout/geometry.h"

/* Paints each mark whose middle lies in `area` with the ground's colour. Rules that cross the area
 * stay, as do the tails of letters that reach into it. */
bool erase_text(ink_map *ink, box area, problem *problem);

#endif
