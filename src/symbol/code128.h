/* Code 128 with chosen code sets and function characters, which libzint 2.11 does not offer. */
#ifndef PCLBAR_SYMBOL_CODE128_H
#define PCLBAR_SYMBOL_CODE128_H

#include "symbol/symbol.h"

/* The bytes past ASCII that the barcode modules take as controls. */
enum {
    CODE128_SHIFT = 128,
    CODE128_FNC1,
    CODE128_FNC2,
    CODE128_FNC3,
    CODE128_FNC4,
    CODE128_USE_A,
    CODE128_USE_B,
    CODE128_USE_C,
};

/* Twice what fits across a sheet of A4 in the narrowest bars that scan. */
enum { CODE128_MOST_BYTES = 400 };

typedef enum { CODE128_A, CODE128_B, CODE128_C, CODE128_ANY } code128_set;

/* With a set given, data that it cannot hold is refused. With CODE128_ANY the symbol is the
 * shortest that keeps to the data's own controls as far as it can. */
bool code128_encode(const symbology *kind, span data, code128_set set, symbol *out,
                    problem *problem);

#endif
