#include "job/text_heading.h"

#include "input/field.h"
#include "input/width.h"

enum { LONGEST_NUMBER_IN_TITLE = 3 }; /* as in EAN13 and Code 128 */

static const char CODE_WORDS[] = "ean gtin upc isbn issn ismn jan barcode strichcode code";

static bool holds_number(span line)
{
    size_t digits = 0;
    for (size_t i = 0; i < line.length && digits <= LONGEST_NUMBER_IN_TITLE; i++)
        digits = is_digit(line.bytes[i]) ? digits + 1 : 0;
    return digits > LONGEST_NUMBER_IN_TITLE;
}

void text_heading_read(text_heading *self, span line)
{
    text_heading found = {0};
    bool names_codes = false;
    size_t column = 0;
    if (holds_number(line))
        return;
    for (size_t at = 0, done = 0; at < line.length && found.count < HEADING_MOST_TITLES; at++) {
        const size_t start = at;
        while (at < line.length && is_letter(line.bytes[at]))
            at++;
        if (at == start)
            continue;
        const span word = span_part(line, start, at);
        const bool is_code = field_follows_word(word, word.length, CODE_WORDS);
        if (!is_code && !field_follows_word(word, word.length, field_other_numbers) &&
            !field_follows_word(word, word.length, "tel phone telephone telefon fax mobile"))
            continue;
        column = width_column_after(span_part(line, done, start), column);
        done = start;
        /* The "code" of "Order code" says nothing new. */
        if (span_is(word, "code") && found.count > 0 &&
            found.titles[found.count - 1].end_column + 1 == column)
            continue;
        found.titles[found.count].first_column = column;
        found.titles[found.count].end_column = column + word.length;
        found.titles[found.count++].names_codes = is_code;
        names_codes = names_codes || is_code;
    }
    if (names_codes)
        *self = found;
}

bool text_heading_excludes(const text_heading *self, size_t first_column, size_t end_column)
{
    bool excluded = false;
    for (size_t i = 0; i < self->count; i++) {
        if (self->titles[i].first_column >= end_column ||
            self->titles[i].end_column <= first_column)
            continue;
        if (self->titles[i].names_codes)
            return false;
        excluded = true;
    }
    return excluded;
}
