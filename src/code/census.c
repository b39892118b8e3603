#include "code/census.h"

#include <math.h>
#include <stdlib.h>

/* A fixed bitmap keeps memory flat. Two codes with one hash count once, which thins a very long
 * list a little but favours neither kind of code. */
enum { SEEN_BITS_LOG2 = 20 };

static const double CHANCE_VALID_WITH_ZERO = 0.1;
static const double SUSPICIOUS_ODDS = 1.0 / 200;

static size_t hash_of(const char *digits)
{
    uint64_t value = 0;
    for (; *digits != '\0'; digits++)
        value = value * 10 + (uint64_t)(*digits - '0');
    value *= 0x9E3779B97F4A7C15U; /* 2^64 over the golden ratio: spreads serial numbers evenly */
    return (size_t)(value >> (64 - SEEN_BITS_LOG2));
}

bool census_count(census *self, const code *counted, problem *problem)
{
    if (!counted->check_digit_added) {
        self->complete_count += !counted->fell_back;
        return true;
    }
    if (!self->seen && !(self->seen = calloc(1, (1U << SEEN_BITS_LOG2) / 8)))
        return problem_no_memory(problem);
    self->short_count++;
    const size_t hash = hash_of(counted->digits);
    const uint8_t bit = (uint8_t)(1U << hash % 8);
    if (!(self->seen[hash / 8] & bit)) {
        self->seen[hash / 8] |= bit;
        self->distinct_short++;
        self->distinct_valid_with_zero += counted->valid_with_zero;
    }
    return true;
}

/* The binomial tail: the odds that chance alone makes at least `hits` of `trials` codes look so. */
static double odds_of_at_least(size_t hits, size_t trials)
{
    const double p = CHANCE_VALID_WITH_ZERO;
    const double n = (double)trials;
    const double k = (double)hits;
    if (k <= n * p)
        return 1;
    int sign = 0;
    double term = exp(lgamma_r(n + 1, &sign) - lgamma_r(k + 1, &sign) - lgamma_r(n - k + 1, &sign) +
                      k * log(p) + (n - k) * log(1 - p));
    double sum = 0;
    for (size_t i = hits; i <= trials && term > sum * 1e-9; i++) {
        sum += term;
        term *= (double)(trials - i) / (double)(i + 1) * p / (1 - p);
    }
    return sum;
}

census_verdict census_close(census *self, const code_rules *rules)
{
    free(self->seen);
    self->seen = NULL;
    if (self->short_count == 0 || rules->check_digit != CHECK_DIGIT_AUTO)
        return VERDICT_FINE;
    if (odds_of_at_least(self->distinct_valid_with_zero, self->distinct_short) < SUSPICIOUS_ODDS)
        return VERDICT_LOST_ZEROS;
    if (self->short_count * 5 < self->short_count + self->complete_count)
        return VERDICT_LOST_DIGITS;
    return self->distinct_valid_with_zero == self->distinct_short ? VERDICT_MAYBE_LOST_ZEROS
                                                                  : VERDICT_FINE;
}

static const char *other_reading(const code *parsed)
{
    switch (parsed->symbology->number) {
    case NUMBER_EAN13:
        return "a complete UPC-A code, or an EAN-13 that lost its leading zero";
    case NUMBER_ITF14:
        return "a complete EAN-13, or a code that lost its leading zero";
    default:
        return "a complete code that lost its leading zero in a spreadsheet";
    }
}

bool census_admits(const census *self, census_verdict verdict, const code *parsed, span text,
                   problem *problem)
{
    if (verdict == VERDICT_FINE || !parsed->check_digit_added)
        return true;
    const quotation shown = quote(text);
    if (verdict == VERDICT_MAYBE_LOST_ZEROS) {
        problem_set(problem, PROBLEM_NONE,
                    "%s became %s with a check digit, but it may be %s; if so, use "
                    "leading-zeros=restore; check-digit=add silences this",
                    shown.text, parsed->digits, other_reading(parsed));
        return true;
    }
    if (verdict == VERDICT_LOST_DIGITS)
        return problem_set(problem, PROBLEM_DATA,
                           "%s is one digit short while %zu other codes are complete, so it "
                           "probably lost a digit; correct it%s, or use check-digit=add if it "
                           "lacks only its check digit",
                           shown.text, self->complete_count,
                           parsed->valid_with_zero
                               ? ", or use leading-zeros=restore, as a zero in front makes it valid"
                               : "");
    if (!parsed->valid_with_zero)
        return problem_set(problem, PROBLEM_DATA,
                           "%s is one digit short in a list whose short codes seem to have lost a "
                           "leading zero, but a zero does not make it valid; correct it and use "
                           "leading-zeros=restore, or use check-digit=add if they all lack only "
                           "their check digit",
                           shown.text);
    return problem_set(
        problem, PROBLEM_DATA,
        "%s is probably %s: %zu of the %zu short codes are valid with a zero in "
        "front, and a new check digit would make them other products; use "
        "leading-zeros=restore, or check-digit=add if they do lack their check digit",
        shown.text, other_reading(parsed), self->distinct_valid_with_zero, self->distinct_short);
}
