/* The CUPS filter: each line of 12 digits becomes one EAN-13 symbol. */
#include "code/gtin.h"
#include "symbol/ean_patterns.h"

#include <stdio.h>
#include <string.h>

static void put(uint8_t *row, int *at, unsigned pattern, int modules)
{
    for (int i = modules - 1; i >= 0; i--, (*at)++)
        row[*at / 8] |= (uint8_t)((pattern >> i & 1) << (7 - *at % 8));
}

int main(int argc, char **argv)
{
    FILE *in = argc > 6 ? fopen(argv[6], "r") : stdin;
    char line[256];
    fputs("\033E", stdout);
    for (int n = 0; in && fgets(line, sizeof line, in); n++) {
        if (strspn(line, "0123456789") != 12)
            return fputs("ERROR: a line needs 12 digits\n", stderr), 1;
        line[12] = gtin_check_digit(line, 12);
        uint8_t row[12] = {0};
        int at = 0;
        put(row, &at, 5, 3);
        for (int i = 1; i < 13; i++) {
            const int set = i > 6 ? 2 : ean13_sets_by_first_digit[line[0] - '0'][i - 1] - 'A';
            put(row, &at, ean_digit_patterns[set][line[i] - '0'], 7);
            if (i == 6)
                put(row, &at, 10, 5);
        }
        put(row, &at, 5, 3);
        printf("%s\033*p100x%dY\033*t75R\033*r1A\033*b12W", n && n % 8 == 0 ? "\f" : "", n % 8 * 380);
        fwrite(row, 1, sizeof row, stdout);
        fputs("\033*b3m", stdout);
        for (int i = 0; i < 66; i++)
            fputs("0w", stdout);
        fputs("0W\033*rC", stdout);
    }
    fputs("\033E", stdout);
    return in ? 0 : 1;
}
