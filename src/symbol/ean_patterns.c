#include "symbol/ean_patterns.h"

/* Set C is A inverted, and B is C reversed. */
const uint8_t ean_digit_patterns[3][10] = {
    [EAN_SET_A] = {0x0D, 0x19, 0x13, 0x3D, 0x23, 0x31, 0x2F, 0x3B, 0x37, 0x0B},
    [EAN_SET_B] = {0x27, 0x33, 0x1B, 0x21, 0x1D, 0x39, 0x05, 0x11, 0x09, 0x17},
    [EAN_SET_C] = {0x72, 0x66, 0x6C, 0x42, 0x5C, 0x4E, 0x50, 0x44, 0x48, 0x74},
};

const char *const ean13_sets_by_first_digit[10] = {
    "AAAAAA", "AABABB", "AABBAB", "AABBBA", "ABAABB",
    "ABBAAB", "ABBBAA", "ABABAB", "ABABBA", "ABBABA",
};

const char *const upce_sets_by_check_digit[10] = {
    "BBBAAA", "BBABAA", "BBAABA", "BBAAAB", "BABBAA",
    "BAABBA", "BAAABB", "BABABA", "BABAAB", "BAABAB",
};

const char *ean_addon_sets(const char *digits, int length)
{
    static const char *const by_value[4] = {"AA", "AB", "BA", "BB"};
    static const char *const by_sum[10] = {"BBAAA", "BABAA", "BAABA", "BAAAB", "ABBAA",
                                           "AABBA", "AAABB", "ABABA", "ABAAB", "AABAB"};
    if (length == 2)
        return by_value[((digits[0] - '0') * 10 + digits[1] - '0') % 4];
    int sum = 0;
    for (int i = 0; i < length; i++)
        sum += (i % 2 == 0 ? 3 : 9) * (digits[i] - '0');
    return by_sum[sum % 10];
}
