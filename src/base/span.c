#include "base/span.h"

#include <strings.h>

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

span span_trim(span text)
{
    size_t start = 0;
    size_t end = text.length;
    while (start < end && is_blank(text.bytes[start]))
        start++;
    while (end > start && is_blank(text.bytes[end - 1]))
        end--;
    return span_part(text, start, end);
}

bool span_starts_with(span text, const char *word)
{
    const size_t length = strlen(word);
    return length == 0 || (text.length >= length && strncasecmp(text.bytes, word, length) == 0);
}

bool span_is(span text, const char *word)
{
    return text.length == strlen(word) && span_starts_with(text, word);
}

bool span_all_digits(span text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!is_digit(text.bytes[i]))
            return false;
    return text.length > 0;
}

span span_split(span *rest, char separator)
{
    const span whole = *rest;
    const char *found = whole.length > 0 ? memchr(whole.bytes, separator, whole.length) : NULL;
    const size_t end = found ? (size_t)(found - whole.bytes) : whole.length;
    *rest = span_from(whole, found ? end + 1 : end);
    return span_part(whole, 0, end);
}

bool span_to_count(span text, size_t most, size_t *out)
{
    if (!span_all_digits(text))
        return false;
    size_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        const size_t digit = (size_t)(text.bytes[i] - '0');
        if (digit > most || value > (most - digit) / 10)
            return false;
        value = value * 10 + digit;
    }
    *out = value;
    return true;
}
