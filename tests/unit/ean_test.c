/* Our EAN and UPC encoder against libzint's. */
#include "unit.h"

#include "base/bits.h"
#include "symbol/symbol.h"

#include <stdlib.h>
#include <zint.h>

enum { CODES_A_KIND = 2000 };

static const struct {
    number_kind kind;
    int zint_id;
    size_t data_digits;
} kinds[] = {
    {NUMBER_EAN13, BARCODE_EANX, 12},
    {NUMBER_EAN8, BARCODE_EANX, 7},
    {NUMBER_UPCA, BARCODE_UPCA, 11},
    {NUMBER_UPCE, BARCODE_UPCE, 7},
};

static void append_digits(buffer *out, size_t count, unsigned *seed)
{
    while (count-- > 0)
        buffer_append_byte(out, (uint8_t)('0' + rand_r(seed) % 10));
}

static void assert_same_bars(const symbol *ours, const struct zint_symbol *theirs, const char *text)
{
    const uint8_t *row = symbol_row(ours, ours->band_count - 2);
    for (int x = 0; x < theirs->width || x < ours->width_modules; x++) {
        const bool bar = x < ours->width_modules && bits_get(row, x);
        if (bar != (theirs->encoded_data[0][x / 8] >> x % 8 & 1))
            ck_abort_msg("%s differs in module %d", text, x);
    }
}

START_TEST(patterns_equal_zints)
{
    static const size_t addon_lengths[] = {0, 0, 2, 5};
    const code_rules rules = {.symbology = symbology_for(kinds[_i].kind),
                              .check_digit = CHECK_DIGIT_ADD};
    unsigned seed = 1;
    symbol ours = {0};
    buffer text = {0};
    int compared = 0;
    for (size_t i = 0; i < CODES_A_KIND; i++) {
        text.length = 0;
        append_digits(&text, kinds[_i].data_digits, &seed);
        ck_assert(text.bytes != NULL);
        if (kinds[_i].kind == NUMBER_UPCE)
            text.bytes[0] = i % 7 == 0 ? '1' : '0';
        buffer_append_text(&text, addon_lengths[i % 4] > 0 ? "+" : "");
        append_digits(&text, addon_lengths[i % 4], &seed);
        struct zint_symbol *theirs = ZBarcode_Create();
        theirs->symbology = kinds[_i].zint_id;
        theirs->option_2 = 9; /* the gap before an add-on */
        code parsed;
        problem problem;
        const bool valid = ZBarcode_Encode(theirs, text.bytes, (int)text.length) == 0;
        ck_assert_msg(code_parse(buffer_span(&text), &rules, &parsed, &problem) == valid, "%s",
                      buffer_text(&text));
        if (valid) {
            ck_assert(symbol_encode(&parsed, &ours, &problem));
            assert_same_bars(&ours, theirs, buffer_text(&text));
            compared++;
        }
        ZBarcode_Delete(theirs);
    }
    ck_assert_int_gt(compared, CODES_A_KIND / 2);
    buffer_free(&text);
    symbol_free(&ours);
}
END_TEST

UNIT_SUITE(ean)
{
    UNIT_ADD_ROWS(patterns_equal_zints, kinds);
}
