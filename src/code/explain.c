#include "code/explain.h"

#include "code/gtin.h"
#include "code/prefix.h"

enum {
    PREFIX_DIGITS = 3,
    PRODUCT_DIGITS = 5,                         /* in the traditional split */
    GTIN8_PADDING = EAN13_DIGITS - EAN8_DIGITS, /* zeros before a GTIN-8 in a longer field */
};

static const char *const words_by_use[] = {
    [PREFIX_EXAMPLE] = "kept for examples and demonstrations",
    [PREFIX_IN_COMPANY] = "an in-store number, valid only within one company",
    [PREFIX_IN_REGION] = "an in-store number, often with a price or weight, laid out by the "
                         "national GS1 body",
    [PREFIX_SERIAL] = "a serial number (ISSN) of a magazine or newspaper",
    [PREFIX_BOOK] = "a book number (ISBN)",
    [PREFIX_MUSIC] = "a number for printed music (ISMN)",
    [PREFIX_REFUND] = "a refund receipt",
    [PREFIX_COUPON] = "a coupon number",
    [PREFIX_RESERVED] = "reserved, and not in use for products",
};

/* Returns true if the rest of the number names a company and its product. */
static bool explain_prefix(span digits, buffer *out)
{
    const prefix_range *range = prefix_find(digits);
    const int length = range && range->use == PREFIX_MUSIC ? PREFIX_DIGITS + 1 : PREFIX_DIGITS;
    buffer_printf(out, "prefix %.*s: ", length, digits.bytes);
    if (!range) {
        buffer_append_text(out, "not assigned to any GS1 body");
        return false;
    }
    if (range->use == PREFIX_TRADE || range->use == PREFIX_GTIN8) {
        buffer_printf(out, "issued by %s", range->body);
        if (range->use == PREFIX_GTIN8 && digits.length != EAN8_DIGITS)
            buffer_append_text(out, ", but for 8-digit numbers only");
        return range->use == PREFIX_TRADE;
    }
    if (range->body)
        buffer_printf(out, "%s, ", range->body);
    buffer_append_text(out, words_by_use[range->use]);
    /* A UPC-A that begins with 5 used to be a coupon, and users still know it so. */
    if (span_starts_with(digits, "05"))
        buffer_append_text(out, " (formerly a coupon number)");
    return range->use == PREFIX_EXAMPLE;
}

static void explain_gtin8(span digits, buffer *out)
{
    if (digits.bytes[0] == '0' || digits.bytes[0] == '2')
        buffer_printf(out, "prefix %c: %s", digits.bytes[0], words_by_use[PREFIX_IN_COMPANY]);
    else if (explain_prefix(digits, out))
        buffer_printf(out, "; product %.*s, with no company part", EAN8_DIGITS - PREFIX_DIGITS - 1,
                      digits.bytes + PREFIX_DIGITS);
}

static void explain_gtin13(span digits, buffer *out)
{
    if (!explain_prefix(digits, out))
        return;
    /* A UPC-A has its number system and five digits for the company. */
    const int company = digits.bytes[0] == '0' ? 2 : PREFIX_DIGITS;
    const int product = EAN13_DIGITS - 1 - PRODUCT_DIGITS;
    buffer_printf(out,
                  "; traditionally company %.*s and product %.*s (company numbers vary in "
                  "length)",
                  product - company, digits.bytes + company, PRODUCT_DIGITS,
                  digits.bytes + product);
}

static void explain_indicator(char indicator, buffer *out)
{
    if (indicator == '9')
        buffer_append_text(out, "indicator 9: goods of variable measure; ");
    else if (indicator != '0')
        buffer_printf(out, "indicator %c: a case or other grouping; ", indicator);
}

void explain_gtin(span digits, buffer *out)
{
    if (!span_all_digits(digits) || digits.length > GTIN14_DIGITS ||
        (digits.length < UPCA_DIGITS && digits.length != EAN8_DIGITS))
        return;
    char padded[GTIN14_DIGITS];
    memset(padded, '0', sizeof padded);
    memcpy(padded + sizeof padded - digits.length, digits.bytes, digits.length);
    explain_indicator(padded[0], out);
    const span number = {padded + 1, EAN13_DIGITS};
    if (digits.length == EAN8_DIGITS ||
        (span_starts_with(number, "00000") && number.bytes[GTIN8_PADDING] != '0'))
        explain_gtin8(span_from(number, GTIN8_PADDING), out);
    else
        explain_gtin13(number, out);
}
