#include "code/book.h"

#include <stdio.h>

/* Weights fall to 2 at the last data digit; the check makes the sum a multiple of 11. */
char book_check_digit(const char *digits, size_t length)
{
    size_t sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += (length + 1 - i) * (size_t)(digits[i] - '0');
    return "0123456789X"[(11 - sum % 11) % 11];
}

void book_to_ean13(number_kind kind, const char *digits, char ean13[EAN13_DIGITS + 1])
{
    (void)snprintf(ean13, EAN13_DIGITS + 1, kind == NUMBER_ISSN ? "977%.7s000" : "978%.9s0",
                   digits);
    ean13[EAN13_DIGITS - 1] = gtin_check_digit(ean13, EAN13_DIGITS - 1);
}

bool book_has_prefix(number_kind kind, const char *ean13)
{
    const bool is_music = strncmp(ean13, "9790", 4) == 0;
    if (kind == NUMBER_ISSN)
        return strncmp(ean13, "977", 3) == 0;
    if (kind == NUMBER_ISMN)
        return is_music;
    return strncmp(ean13, "978", 3) == 0 || (strncmp(ean13, "979", 3) == 0 && !is_music);
}

/* Sets the bit of each position in the EAN-13 that the user began a group at. */
static unsigned group_starts(number_kind kind, span written)
{
    unsigned starts = 0;
    size_t digits = 0;
    for (size_t i = 0; i < written.length && digits < EAN13_DIGITS; i++) {
        if (is_digit(written.bytes[i]))
            digits++;
        else if (written.bytes[i] == '-')
            starts |= 1U << digits;
    }
    if (starts == 0)
        return 0;
    const size_t prefix_digits = kind == NUMBER_ISMN ? 4 : 3;
    if (digits < EAN13_DIGITS - 1)
        starts <<= prefix_digits;
    return starts | 1U << 3 | 1U << prefix_digits | 1U << (EAN13_DIGITS - 1);
}

void book_heading(number_kind kind, const char *ean13, span written, char out[BOOK_HEADING_BYTES])
{
    if (kind == NUMBER_ISSN) {
        (void)snprintf(out, BOOK_HEADING_BYTES, "ISSN %.4s-%.3s%c", ean13 + 3, ean13 + 7,
                       book_check_digit(ean13 + 3, ISSN_DIGITS - 1));
        return;
    }
    enum { HYPHENS = 4 };
    unsigned starts = group_starts(kind, written);
    if (__builtin_popcount(starts) > HYPHENS)
        starts = 0;
    size_t length = (size_t)snprintf(out, BOOK_HEADING_BYTES, "%s ", symbology_for(kind)->title);
    for (size_t i = 0; i < EAN13_DIGITS; i++) {
        if (starts >> i & 1)
            out[length++] = '-';
        out[length++] = ean13[i];
    }
    out[length] = '\0';
}
