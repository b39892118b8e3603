/* The character sets of EAN and UPC (ISO/IEC 15420), shared by the encoder and the reader.
 * A pattern has its first module in the highest bit, and 1 is a bar. */
#ifndef PCLBAR_SYMBOL_EAN_PATTERNS_H
#define PCLBAR_SYMBOL_EAN_PATTERNS_H

#include <stdint.h>

enum { EAN_DIGIT_MODULES = 7 };

typedef enum { EAN_SET_A, EAN_SET_B, EAN_SET_C } ean_set;

/* By set, then by digit. */
extern const uint8_t ean_digit_patterns[3][10];

/* Strings of 'A' and 'B' that give the set of each character. */
extern const char *const ean13_sets_by_first_digit[10];
extern const char *const upce_sets_by_check_digit[10]; /* number system 0; 1 swaps A and B */

/* The sets of an add-on's 2 or 5 ASCII digits, which stand in for a check digit. */
const char *ean_addon_sets(const char *digits, int length);

#endif
