#include "code/gtin.h"

#include <string.h>

/* The digits weigh 3, 1, 3, ... from the right; the check digit makes the sum a multiple of 10. */
char gtin_check_digit(const char *digits, size_t length)
{
    unsigned sum = length % 2 != 0 ? 3 * (unsigned)(digits[0] - '0') : 0;
    for (size_t i = length % 2; i < length; i += 2)
        sum += (unsigned)(digits[i] - '0' + 3 * (digits[i + 1] - '0'));
    return "0987654321"[sum % 10];
}

bool gtin_is_valid(const char *digits, size_t length)
{
    return length > 1 && gtin_check_digit(digits, length - 1) == digits[length - 1];
}

/* The last of the six digits says how many come before the run of zeros. */
void gtin_expand_upce(const char upce[UPCE_DIGITS - 1], char upca[UPCA_DIGITS - 1])
{
    const char last = upce[6];
    const size_t before = last <= '2' ? 3 : last == '3' ? 4 : last == '4' ? 5 : 6;
    memset(upca, '0', UPCA_DIGITS - 1);
    memcpy(upca, upce, before);
    memcpy(upca + before + 5, upce + before, 6 - before);
    if (last <= '2')
        upca[3] = last;
    else if (last >= '5')
        upca[10] = last;
}

bool gtin_compress_upca(const char upca[UPCA_DIGITS - 1], char upce[UPCE_DIGITS - 1])
{
    /* The standard takes the first of the four forms that holds the number. */
    const char last_by_form[] = {upca[3], '3', '4', upca[10]};
    for (size_t form = 0; form < sizeof last_by_form; form++) {
        const size_t before = 3 + form;
        char expanded[UPCA_DIGITS - 1];
        memcpy(upce, upca, before);
        memcpy(upce + before, upca + before + 5, 6 - before);
        upce[6] = last_by_form[form];
        gtin_expand_upce(upce, expanded);
        if (memcmp(expanded, upca, sizeof expanded) == 0)
            return true;
    }
    return false;
}
