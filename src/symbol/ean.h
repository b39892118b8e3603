/* EAN-13, EAN-8, UPC-A, UPC-E and their add-ons (ISO/IEC 15420). */
#ifndef PCLBAR_SYMBOL_EAN_H
#define PCLBAR_SYMBOL_EAN_H

#include "symbol/symbol.h"

/* Fails only for want of memory. */
bool ean_encode(const code *data, symbol *out);

#endif
