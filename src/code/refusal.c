#include "code/refusal.h"

#include <stdio.h>

static const char *const lengths_by_kind[NUMBER_FREE_TEXT] = {
    [NUMBER_EAN13] = "13, or 12 without the check digit",
    [NUMBER_UPCA] = "12, or 11 without the check digit",
    [NUMBER_EAN8] = "8, or 7 without the check digit",
    [NUMBER_UPCE] = "8, or the 12 of its UPC-A form",
    [NUMBER_ISBN] = "13 or 10",
    [NUMBER_ISSN] = "8 or 13",
    [NUMBER_ISMN] = "13, or M and 9",
    [NUMBER_GTIN] = "8, 12, 13 or 14, with the check digit",
    [NUMBER_ITF14] = "14, or 13 without the check digit",
};

static char digit_that_looks_like(char letter)
{
    static const char letters[] = "OoIlSsBZ";
    const char *found = strchr(letters, letter);
    return (char)(found ? "00115582"[found - letters] : '\0');
}

static size_t count_long_numbers(span text)
{
    size_t count = 0;
    for (size_t i = 0, run = 0; i < text.length; i++) {
        run = is_digit(text.bytes[i]) ? run + 1 : 0;
        count += run == EAN8_DIGITS;
    }
    return count;
}

bool refuse_spelling(span text, const number *given, number_kind kind, problem *problem)
{
    const quotation shown = quote(text);
    const char *title = symbology_for(kind)->title;
    if (given->spelling == SPELLING_EXPONENT)
        return problem_set(problem, PROBLEM_DATA,
                           "%s is a number in exponent form, so a spreadsheet has dropped its last "
                           "digits; format the column as text, enter or import the codes again, "
                           "and export anew",
                           shown.text);
    if (given->spelling == SPELLING_BAD_ADDON)
        return problem_set(problem, PROBLEM_DATA,
                           "the add-on of %s must have 2 or 5 digits; correct what follows the +",
                           shown.text);
    if (given->spelling == SPELLING_LOOKALIKE && digit_that_looks_like(given->stray))
        return problem_set(problem, PROBLEM_DATA,
                           "%s holds the letter %c where a digit belongs; it is probably a "
                           "mistyped %c, so correct it",
                           shown.text, given->stray, digit_that_looks_like(given->stray));
    if (count_long_numbers(text) > 1)
        return problem_set(problem, PROBLEM_DATA,
                           "\"%s\" holds several numbers; keep one, or give each a row of its own",
                           shown.text);
    return problem_set(problem, PROBLEM_DATA,
                       "\"%s\" is no %s number, as it holds more than digits; correct it, or print "
                       "it as it is with fallback=code128",
                       shown.text, title);
}

bool refuse_length(const number *given, number_kind kind, problem *problem)
{
    const char *remedy = "check for a lost or doubled digit";
    if (valid_with_zeros(kind, given) && given->length != EAN8_DIGITS)
        remedy = "it is valid with zeros in front, which spreadsheets drop: if it lost them, use "
                 "leading-zeros=restore";
    else if (form_of_length(NUMBER_GTIN, given->length) &&
             gtin_is_valid(given->digits, given->length))
        remedy = "it is a valid code of another length: use the symbology gtin, which takes "
                 "them all";
    else if (kind == NUMBER_GTIN && form_of_length(kind, given->length + 1))
        remedy = "if it lacks its check digit, name its symbology, such as upca or ean8";
    else if (form_of_length(kind, given->length - 2) || form_of_length(kind, given->length - 5))
        remedy = "check for doubled digits, or put a + before an add-on";
    return problem_set(problem, PROBLEM_DATA, "%s has %zu digit%s, but %s takes %s; %s",
                       given->digits, given->length, given->length == 1 ? "" : "s",
                       symbology_for(kind)->title, lengths_by_kind[kind], remedy);
}

bool refuse_check_digit(const number *given, number_kind kind, const number_form *form,
                        bool zeros_restored, problem *problem)
{
    const size_t data = form->digits - 1;
    if (number_looks_rounded(given))
        return problem_set(problem, PROBLEM_DATA,
                           "%s has check digit 0, but its first %zu digits need %c; if a "
                           "spreadsheet has rounded it, import the codes again from their source, "
                           "as text",
                           given->digits, data, form->check_digit(given->digits, data));
    char hint[96] = "";
    if (zeros_restored)
        (void)snprintf(hint, sizeof hint,
                       ", or leave out leading-zeros=restore if it lacks its check digit");
    else if (kind == NUMBER_GTIN && form->digits == UPCA_DIGITS)
        (void)snprintf(hint, sizeof hint,
                       ", or use ean13 if it is the EAN-13 %s%c without its check digit",
                       given->digits, gtin_check_digit(given->digits, UPCA_DIGITS));
    return problem_set(problem, PROBLEM_DATA,
                       "%s%s has check digit %c, but its first %zu digits need %c; check the "
                       "number for a typing error%s",
                       given->digits, zeros_restored ? ", with its zeros restored," : "",
                       given->digits[data], data, form->check_digit(given->digits, data), hint);
}

bool refuse_short(const number *given, number_kind kind, const number_form *form, problem *problem)
{
    return problem_set(problem, PROBLEM_DATA,
                       "%s has %zu digits, but check-digit=verify wants all %zu; complete it, or "
                       "use check-digit=add if it lacks only its check digit%s",
                       given->digits, given->length, form->digits,
                       valid_with_zeros(kind, given)
                           ? ", or leading-zeros=restore if it lost a zero in front"
                           : "");
}
