#include "input/cell.h"

#include "base/limits.h"
#include "base/utf8.h"
#include "input/fold.h"

enum {
    GROUP_DIGITS = 3,       /* between thousands separators */
    FEWEST_CODE_DIGITS = 3, /* 1E+12 */
};

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static size_t count_digits(span text, size_t at)
{
    size_t end = at;
    while (end < text.length && is_digit(text.bytes[end]))
        end++;
    return end - at;
}

static span unwrap(span text, const char *opening, char closing)
{
    const size_t length = strlen(opening);
    if (text.length > length && text.bytes[text.length - 1] == closing &&
        span_starts_with(text, opening))
        return fold_trim(span_part(text, length, text.length - 1));
    return text;
}

static span without_label(span text)
{
    static const char *const labels[] = {"isbn-13", "isbn-10", "ean-13", "isbn", "issn",
                                         "ismn",    "gtin",    "ean",    "upc"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        const size_t length = strlen(labels[i]);
        if (text.length <= length || !is_one_of(text.bytes[length], ": ") ||
            !span_starts_with(text, labels[i]))
            continue;
        const span rest = span_trim(span_from(text, length + 1));
        if (rest.length > 0 && is_digit(rest.bytes[0]))
            return rest;
    }
    return text;
}

/* What a scanner can be set to type before a code: the symbology identifier of ISO/IEC 15424, and
 * GS1's application identifier for a GTIN. */
static span without_identifier(span text)
{
    static const char *const identifiers[] = {"]e0", "]e4", "(01)"};
    for (size_t i = 0; i < COUNT_OF(identifiers); i++)
        if (span_starts_with(text, identifiers[i]) &&
            span_all_digits(span_from(text, strlen(identifiers[i]))))
            return span_from(text, strlen(identifiers[i]));
    return text;
}

/* Anything but a number comes back as it is, for it may be printed unchanged in Code 128. */
static span fold_number(span text, cell_scratch *scratch)
{
    size_t length = 0;
    for (size_t at = 0; at < text.length;) {
        const char c = fold_next(text, &at);
        if (length == sizeof scratch->bytes ||
            !(is_digit(c) || c == FOLD_INVISIBLE || is_one_of(c, " -+.,'XxMEe")))
            return text;
        if (c != FOLD_INVISIBLE && !(c == ' ' && fold_at(text, at) == '+'))
            scratch->bytes[length++] = c;
    }
    return (span){scratch->bytes, length};
}

static bool is_zero_fraction(span text)
{
    if (text.length < 2 || !is_one_of(text.bytes[0], ".,"))
        return false;
    for (size_t i = 1; i < text.length; i++)
        if (text.bytes[i] != '0')
            return false;
    return true;
}

/* 9,520,000,000,011.00 -> 9520000000011. `text` may lie in `scratch`. */
static span without_number_format(span text, cell_scratch *scratch)
{
    const size_t lead = count_digits(text, 0);
    if (lead == 0 || lead == text.length || text.length > sizeof scratch->bytes)
        return text;
    const char separator = text.bytes[lead];
    size_t end = lead;
    while (lead <= GROUP_DIGITS && is_one_of(separator, ".,'") && end < text.length &&
           text.bytes[end] == separator && count_digits(text, end + 1) == GROUP_DIGITS)
        end += GROUP_DIGITS + 1;
    if (end == lead + GROUP_DIGITS + 1 ||
        (end < text.length && !is_zero_fraction(span_from(text, end))))
        return text;
    size_t length = 0;
    for (size_t i = 0; i < end; i++)
        if (is_digit(text.bytes[i]))
            scratch->bytes[length++] = text.bytes[i];
    return (span){scratch->bytes, length};
}

/* What databases and marketplaces write for an empty cell. #N/A is not among them: a look-up
 * failed. */
static bool stands_for_nothing(span text)
{
    static const char *const words[] = {"null", "\\n", "-", "–", "—", "does not apply"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (span_is(text, words[i]))
            return true;
    return false;
}

/* Library catalogues follow an ISBN with its binding, as in "0441013597 (pbk.) :". */
static span without_binding(span text, const field_judge *judge)
{
    const char *bracket = memchr(text.bytes, '(', text.length);
    if (!bracket || !judge->name || strcmp(judge->name, "isbn") != 0)
        return text;
    const size_t at = (size_t)(bracket - text.bytes);
    const span number = span_trim(span_part(text, 0, at));
    return cell_count(span_from(text, at)).digits <= GROUP_DIGITS &&
                   cell_fit(number, judge) >= FIT_WRONG_CHECK
               ? number
               : text;
}

span cell_code(span cell, const field_judge *judge, cell_scratch *scratch)
{
    if (count_digits(cell, 0) == cell.length)
        return cell;
    span text = unwrap(fold_trim(cell), "=\"", '"');
    size_t after_mark = 0;
    const char mark = fold_next(text, &after_mark);
    if (judge->free_text)
        return mark == '\'' && span_all_digits(span_from(text, after_mark))
                   ? span_from(text, after_mark)
                   : text;
    if (!is_digit(mark) && stands_for_nothing(text))
        return span_part(text, 0, 0);
    if (mark == '\'' || mark == '`')
        text = fold_trim(unwrap(span_from(text, after_mark), "", '\''));
    else
        text = without_identifier(without_label(unwrap(text, "\"", '"')));
    return without_number_format(fold_number(without_binding(text, judge), scratch), scratch);
}

cell_makeup cell_count(span cell)
{
    cell_makeup out = {0};
    for (size_t i = 0; i < cell.length; i++) {
        const char c = cell.bytes[i];
        out.digits += is_digit(c);
        out.letters += is_letter(c) || (uint8_t)c >= 0xC0;
        out.spaces += c == ' ';
    }
    return out;
}

field_fit cell_fit(span code, const field_judge *judge)
{
    if (code.length >= FIELD_TEXT_BYTES)
        return FIT_NONE;
    const cell_makeup makeup = cell_count(code);
    if (makeup.digits < FEWEST_CODE_DIGITS || makeup.letters > makeup.digits)
        return FIT_NONE;
    /* The digits of a date or a telephone number can pass for a hyphenated code. */
    field found;
    size_t offset = 0;
    if (makeup.digits < code.length && cell_is_date_or_amount(code) &&
        !(field_next(code, &offset, judge, &found) && found.end - found.start == code.length))
        return FIT_NONE;
    return judge->fit(judge->context, code);
}

bool cell_holds_code(span text, const field_judge *judge, field_fit least_fit)
{
    field found;
    for (size_t offset = 0; !judge->free_text && field_next(text, &offset, judge, &found);)
        if ((found.start == 0 || found.fit >= least_fit) &&
            !cell_is_time_stamp(span_of(found.text)) &&
            !field_follows_word(text, found.start, field_other_numbers))
            return true;
    return false;
}

bool cell_lost_zeros(span code, const field_judge *judge)
{
    static const size_t complete_lengths[] = {13, 12, 8, 14, 10};
    char padded[FIELD_TEXT_BYTES];
    if (!span_all_digits(code))
        return false;
    for (size_t i = 0; i < COUNT_OF(complete_lengths); i++) {
        const size_t length = complete_lengths[i];
        if (length <= code.length)
            continue;
        memset(padded, '0', length);
        memcpy(padded + length - code.length, code.bytes, code.length);
        const field_fit fit = judge->fit(judge->context, (span){padded, length});
        if (fit == FIT_VALID || fit == FIT_WRONG_CHECK)
            return fit == FIT_VALID;
    }
    return false;
}

bool cell_is_time_stamp(span cell)
{
    /* Century, year, month, day, hour, minute and second. */
    static const int least[] = {19, 0, 1, 1, 0, 0, 0};
    static const int most[] = {20, 99, 12, 31, 23, 59, 59};
    enum { DATE_DIGITS = 8 };
    if (cell.length < DATE_DIGITS || cell.length > 2 * COUNT_OF(most) || cell.length % 2 != 0 ||
        !span_all_digits(cell))
        return false;
    for (size_t i = 0; i < cell.length / 2; i++) {
        const int value = (cell.bytes[2 * i] - '0') * 10 + cell.bytes[2 * i + 1] - '0';
        if (value < least[i] || value > most[i])
            return false;
    }
    return true;
}

bool cell_is_date_or_amount(span cell)
{
    enum { LONGEST_GROUP = 8, MOST_HYPHENATED = 11 };
    bool marked = false;
    for (size_t at = 0; at < cell.length; at++) {
        const char c = cell.bytes[at];
        if (count_digits(cell, at) > LONGEST_GROUP || !(is_digit(c) || is_one_of(c, " -+.,:/()")))
            return cell_as_money(cell) == MONEY_WITH_CURRENCY;
        marked |= is_one_of(c, ".,:/(") || (c == '+' && at == 0);
    }
    return marked ||
           (memchr(cell.bytes, '-', cell.length) && cell_count(cell).digits <= MOST_HYPHENATED);
}

static bool is_currency_word(span word)
{
    static const char *const words[] = {
        "eur", "usd", "gbp", "chf", "cad", "aud", "nzd", "jpy",  "cny", "hkd", "inr", "brl",
        "mxn", "sek", "nok", "dkk", "pln", "czk", "huf", "rub",  "kr",  "kr.", "fr.", "zł",
        "Kč",  "ft",  "lei", "rs",  "rs.", "tl",  "руб", "руб.", "грн", "円",  "元",  "원"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (span_is(word, words[i]))
            return true;
    size_t end = word.length;
    return fold_previous(word, &end) == FOLD_CURRENCY && end <= 2; /* also R$ and US$ */
}

cell_money cell_as_money(span cell)
{
    enum { LONGEST_PRICE = 24 };
    if (cell.length > LONGEST_PRICE)
        return MONEY_NONE;
    size_t start = 0;
    while (start < cell.length && !is_digit(cell.bytes[start]))
        start++;
    size_t end = start;
    size_t separators = 0;
    for (size_t at = start; at < cell.length;) {
        const char c = fold_next(cell, &at);
        if (is_digit(c))
            end = at;
        else if (!is_one_of(c, ".,' "))
            break;
    }
    if (end == start)
        return MONEY_NONE;
    const span before = fold_trim(span_part(cell, 0, start));
    const span after = fold_trim(span_from(cell, end));
    if (before.length > 0 || after.length > 0)
        return (before.length == 0 || after.length == 0) &&
                       is_currency_word(before.length > 0 ? before : after)
                   ? MONEY_WITH_CURRENCY
                   : MONEY_NONE;
    if (end - start < 4 || !is_one_of(cell.bytes[end - 3], ".,"))
        return MONEY_NONE;
    for (size_t at = start; at < end; at++) /* 21.12.26 is a date */
        separators += cell.bytes[at] == cell.bytes[end - 3];
    return separators == 1 ? MONEY_TWO_DECIMALS : MONEY_NONE;
}

char cell_decimal_mark(span cell, size_t *decimals)
{
    const size_t whole = count_digits(cell, 0);
    if (whole == 0 || whole == cell.length || !is_one_of(cell.bytes[whole], ".,") ||
        !span_all_digits(span_from(cell, whole + 1)))
        return '\0';
    *decimals = cell.length - whole - 1;
    return cell.bytes[whole];
}

bool cell_is_zero(span cell)
{
    for (size_t i = 0; i < cell.length; i++)
        if (is_digit(cell.bytes[i]) && cell.bytes[i] != '0')
            return false;
    return cell_count(cell).digits > 0;
}

bool cell_is_error_value(span cell)
{
    if (cell.length < sizeof "#NV" - 1 || cell.bytes[0] != '#' || is_digit(cell.bytes[1]) ||
        memchr(cell.bytes, ' ', cell.length))
        return false;
    return is_one_of(cell.bytes[cell.length - 1], "!?") || span_is(cell, "#n/a") ||
           span_is(cell, "#n/d") || span_is(cell, "#n/b") || span_is(cell, "#nv") ||
           span_is(cell, "#Н/Д");
}

bool cell_to_quantity(span cell, size_t *out)
{
    cell_scratch scratch;
    const span text = fold_number(unwrap(fold_trim(cell), "=\"", '"'), &scratch);
    const size_t digits = count_digits(text, 0);
    const span fraction = span_from(text, digits);
    /* 1.000 is one in some countries and a thousand in others. */
    if (fraction.length > 0 && (!is_zero_fraction(fraction) ||
                                (fraction.length == GROUP_DIGITS + 1 && text.bytes[0] != '0')))
        return false;
    return span_to_count(span_part(text, 0, digits), LIMIT_LABELS, out);
}

bool cell_is_comment(span cell)
{
    return cell.length > 0 && cell.bytes[0] == '#' &&
           (span_starts_with(cell, "# ") || span_starts_with(cell, "##") ||
            span_starts_with(cell, "#pclbar")) &&
           !(cell.bytes[cell.length - 1] == '#' && !memchr(cell.bytes, ' ', cell.length));
}

bool cell_is_rule(span cell)
{
    enum { SHORTEST_RULE = 3 };
    size_t strokes = 0;
    for (size_t at = 0; at < cell.length;) {
        const uint32_t c = utf8_next(cell, &at);
        if ((c >= 0x2500 && c < 0x2580) || (c < 0x80 && is_one_of((char)c, "-=_*~")))
            strokes++;
        else if (c >= 0x80 || !is_one_of((char)c, " +|:"))
            return false;
    }
    return strokes >= SHORTEST_RULE;
}

uint64_t cell_hash(uint64_t hash, span cell)
{
    for (size_t i = 0; i < cell.length; i++)
        hash = (hash ^ (uint8_t)cell.bytes[i]) * 0x100000001B3U;
    return hash;
}

uint64_t cell_outline(span text)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < text.length; i++)
        if (is_letter(text.bytes[i]) || (uint8_t)text.bytes[i] >= 0x80)
            hash = cell_hash(hash, span_part(text, i, i + 1));
    return hash;
}
