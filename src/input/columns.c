#include "input/columns.h"

enum {
    CLEAR_MAJORITY = 4, /* times as many codes as a rival that is otherwise its equal */
    MANY_NUMBERS = 20,
};

static bool says_barcode(const column_tally *column)
{
    return column->heading.code >= CODE_SECONDARY;
}

/* A column headed as barcodes stands above any other, unless it has none and the other is sure. */
static int standing(const column_tally *column, const field_judge *judge)
{
    enum { STEP = 2, HEADED = STEP * GRADE_PROVEN };
    if (judge->free_text)
        return column->filled > 0 && column->heading.code >= CODE_GENERIC;
    const column_grade grade = survey_grade(column);
    if (says_barcode(column) && grade != GRADE_NONE)
        return HEADED + (int)grade;
    /* "Jan" over small numbers is a month. */
    if (says_barcode(column) && (column->filled == 0 || column->counts < column->filled))
        return STEP * GRADE_PROVEN - 1;
    if (grade <= GRADE_CHANCE && column->numbers >= MANY_NUMBERS &&
        column->heading.code < CODE_GENERIC && column->fits[FIT_SHORT] == 0 &&
        column->fits[FIT_NEAR_MISS] == 0)
        return 0;
    return STEP * (int)grade;
}

/* Positive if the first is clearly the better, negative if the second is. */
static int compare(const column_tally *first, const column_tally *second, const field_judge *judge)
{
    const int by_standing = standing(first, judge) - standing(second, judge);
    if (by_standing != 0)
        return by_standing;
    const int by_header = (int)first->heading.code - (int)second->heading.code;
    if (by_header >= HEADING_CLEAR_LEAD || by_header <= -HEADING_CLEAR_LEAD)
        return by_header;
    const size_t hits[] = {survey_hits(first), survey_hits(second)};
    if (hits[0] + hits[1] == 0)
        return (first->filled > 0) - (second->filled > 0);
    return (hits[0] >= hits[1] * CLEAR_MAJORITY) - (hits[1] >= hits[0] * CLEAR_MAJORITY);
}

static bool hold_the_same(const column_tally *first, const column_tally *second)
{
    return first->filled == second->filled && first->numbers == first->filled &&
           first->hash == second->hash;
}

/* ISBN and ISBN13, as book catalogues have them, name the same books. */
static bool are_both_isbn(const column_tally *first, const column_tally *second)
{
    enum { ISBN10_DIGITS = 10, ISBN13_DIGITS = 13 };
    return first->heading.code == CODE_SYMBOLOGY && second->heading.code == CODE_SYMBOLOGY &&
           first->longest_valid >= ISBN13_DIGITS && second->longest_valid == ISBN10_DIGITS;
}

/* A shop system may keep UPC and EAN apart, and a catalogue has only the ISBN-10 of older books.
 * Short codes do not stand in, since they may be complete ones of the other kind. */
static bool may_stand_in(const survey *table, const column_tally *best, const column_tally *other,
                         const field_judge *judge)
{
    return !judge->free_text && best->heading.sole_code && other->heading.sole_code &&
           (are_both_isbn(best, other) ||
            (table->rows_of_two_sole_codes == 0 && other->fits[FIT_SHORT] == 0 &&
             best->fits[FIT_SHORT] == 0 &&
             (other->fits[FIT_VALID] > 0 || (other->filled == 0 && table->is_partial))));
}

static choice_result report_tie(const survey *table, const column_choice *choice, problem *problem)
{
    buffer names = {0};
    header_name_column(&table->header, choice->code, &names);
    buffer_append_text(&names, " and ");
    header_name_column(&table->header, choice->rival, &names);
    problem_set(problem, PROBLEM_DATA,
                "%s fit equally as the column of codes; choose with code-column=%zu or "
                "code-column=%zu",
                buffer_text(&names), choice->code + 1, choice->rival + 1);
    buffer_free(&names);
    return CHOICE_TIED;
}

static choice_result report_no_codes(const survey *table, const field_judge *judge, size_t headed,
                                     problem *problem)
{
    buffer text = {0};
    if (headed != NO_COLUMN) {
        header_name_column(&table->header, headed, &text);
        buffer_append_text(&text, " is empty in every row; fill it in, or name another column");
    } else {
        if (judge->free_text)
            buffer_append_text(&text, "it is not clear which column holds the codes");
        else
            buffer_printf(&text, "no column holds %s codes", judge->name ? judge->name : "any");
        buffer_append_text(&text, judge->free_text ? "; name it"
                                                   : "; check the symbology, or name the column");
    }
    buffer_append_text(&text, " with code-column=");
    for (size_t i = 0; i < table->column_count && text.length < PROBLEM_TEXT_BYTES / 2; i++) {
        buffer_append_text(&text, i == 0 ? " (the list has " : ", ");
        header_name_column(&table->header, i, &text);
    }
    problem_set(problem, PROBLEM_DATA, "%s%s", buffer_text(&text),
                table->column_count > 0 ? ")" : "");
    buffer_free(&text);
    return CHOICE_NO_CODES;
}

static size_t find_only_filled(const survey *table)
{
    size_t only = NO_COLUMN;
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].filled > 0 && only != NO_COLUMN)
            return NO_COLUMN;
        if (table->columns[i].filled > 0)
            only = i;
    }
    return only;
}

static choice_result choose_code(const survey *table, const field_judge *judge, column_choice *out,
                                 problem *problem)
{
    const column_tally *columns = table->columns;
    for (size_t i = 0; i < table->column_count; i++)
        if (standing(&columns[i], judge) > 0 &&
            (out->code == NO_COLUMN || compare(&columns[i], &columns[out->code], judge) > 0 ||
             are_both_isbn(&columns[i], &columns[out->code])))
            out->code = i;
    if (out->code == NO_COLUMN && judge->free_text)
        out->code = find_only_filled(table);
    if (out->code == NO_COLUMN || columns[out->code].filled == 0)
        return report_no_codes(table, judge, out->code, problem);
    const column_tally *best = &columns[out->code];
    for (size_t i = 0; i < table->column_count; i++) {
        const column_tally *other = &columns[i];
        if (other != best && may_stand_in(table, best, other, judge) &&
            (out->stand_in == NO_COLUMN || columns[out->stand_in].filled == 0)) {
            out->stand_in = i;
            continue;
        }
        if (other == best || standing(other, judge) == 0 || hold_the_same(best, other) ||
            are_both_isbn(best, other))
            continue;
        if (compare(best, other, judge) <= 0) {
            out->rival = i;
            return report_tie(table, out, problem);
        }
        if (out->rival == NO_COLUMN && survey_grade(other) == GRADE_PROVEN)
            out->rival = i;
    }
    return CHOICE_MADE;
}

static bool is_mostly(size_t part, const column_tally *column)
{
    return part * 2 > column->filled;
}

/* Without a usual header, contents alone give the lowest rank. */
static int rank_as_name(const column_tally *column)
{
    if (!is_mostly(column->texts, column))
        return column->heading.name > 3 && column->filled > 0 ? 1 + column->heading.name : 0;
    if (column->heading.name > 0)
        return 1 + column->heading.name;
    return !column->heading.known && column->heading.code == CODE_UNKNOWN;
}

static int rank_as_price(const column_tally *column)
{
    enum { TAX_STEPS = 3 };
    if (column->filled == column->zeros || column->heading.no_price ||
        (is_mostly(column->texts, column) &&
         (column->heading.price <= 1 || !column->heading.known)))
        return 0;
    if (column->heading.price > 0)
        return 2 + TAX_STEPS * column->heading.price + column->heading.tax;
    if (column->heading.known)
        return 0;
    return is_mostly(column->with_currency, column) ? 2 : is_mostly(column->amounts, column);
}

static int rank_as_quantity(const column_tally *column)
{
    return column->heading.labels && column->filled > 0 && !is_mostly(column->texts, column);
}

/* Of two columns that rank alike as names: positive for the first, negative for the second. */
static int compare_as_names(const column_tally *first, const column_tally *second)
{
    /* Of "Name 1" and "Name 2", or one for each language, the first is the main one. */
    if (first->heading.name > 1)
        return 1;
    /* Units, groups and suppliers repeat; names do not. */
    const int kinds[] = {__builtin_popcountll(first->text_values),
                         __builtin_popcountll(second->text_values)};
    return (kinds[0] > 2 * kinds[1]) - (kinds[1] > 2 * kinds[0]);
}

/* The one free column of the highest rank, which must be `least` or more. */
static size_t choose_by(const survey *table, const column_choice *taken,
                        int (*rank)(const column_tally *), int least, size_t tied[2])
{
    size_t best = NO_COLUMN, equal = NO_COLUMN;
    int best_rank = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        const bool free = i != taken->code && i != taken->name && i != taken->price;
        const int own = free ? rank(&table->columns[i]) : 0;
        if (own < least || own < best_rank)
            continue;
        int order = own > best_rank ? -1 : 0;
        if (order == 0 && rank == rank_as_name)
            order = compare_as_names(&table->columns[best], &table->columns[i]);
        if (order < 0) {
            best = i;
            equal = NO_COLUMN;
        } else if (order == 0 && equal == NO_COLUMN) {
            equal = i;
        }
        best_rank = own;
    }
    if (equal == NO_COLUMN)
        return best;
    tied[0] = best;
    tied[1] = equal;
    return NO_COLUMN;
}

/* A spreadsheet shows its columns as A to Z, AA and so on. */
static bool read_letters(const char *text, size_t column_count, size_t *index)
{
    enum { LETTERS = 26, MOST_LETTERS = 2 };
    size_t number = 0;
    for (size_t i = 0; text[i] != '\0'; i++) {
        if (i == MOST_LETTERS || text[i] < 'A' || text[i] > 'Z')
            return false;
        number = number * LETTERS + (size_t)(text[i] - 'A') + 1;
    }
    *index = number - 1;
    return *index < column_count;
}

static bool take_setting(const survey *table, const char *option, const char *value, size_t *index,
                         problem *problem)
{
    if (!value ||
        header_find_column(&table->header, table->column_count, span_of(value), index, problem) ||
        read_letters(value, table->column_count, index))
        return true;
    *index = NO_COLUMN;
    if (span_is(span_of(value), "none") && strcmp(option, "code-column") != 0)
        return true;
    return problem_set(problem, problem->kind, "%s: %s", option, problem->text);
}

choice_result columns_choose(const survey *table, const list_settings *settings, column_choice *out,
                             problem *problem)
{
    *out = (column_choice){.code = NO_COLUMN,
                           .name = NO_COLUMN,
                           .price = NO_COLUMN,
                           .quantity = NO_COLUMN,
                           .rival = NO_COLUMN,
                           .stand_in = NO_COLUMN};
    if (!take_setting(table, "code-column", settings->code_column, &out->code, problem))
        return CHOICE_BAD_SETTING;
    const choice_result result =
        settings->code_column ? CHOICE_MADE : choose_code(table, &settings->judge, out, problem);
    if (result != CHOICE_MADE)
        return result;
    if (!take_setting(table, "name-column", settings->name_column, &out->name, problem) ||
        !take_setting(table, "price-column", settings->price_column, &out->price, problem) ||
        !take_setting(table, "quantity-column", settings->quantity_column, &out->quantity, problem))
        return CHOICE_BAD_SETTING;
    /* Under a header that we can read, 0.50 in a column of another name is no price. */
    const int least_price = table->header.known > 1 ? 2 : 1;
    if (!settings->price_column)
        out->price = choose_by(table, out, rank_as_price, least_price, out->tied_prices);
    if (!settings->name_column)
        out->name = choose_by(table, out, rank_as_name, 1, out->tied_names);
    size_t tied_quantities[2];
    if (!settings->quantity_column)
        out->quantity = choose_by(table, out, rank_as_quantity, 1, tied_quantities);
    return CHOICE_MADE;
}

static void describe_tie(const survey *table, const char *role, const size_t tied[2], buffer *out)
{
    if (tied[0] == tied[1])
        return;
    buffer_printf(out, ", no %s (", role);
    header_name_column(&table->header, tied[0], out);
    buffer_append_text(out, " and ");
    header_name_column(&table->header, tied[1], out);
    buffer_printf(out, " fit equally: choose with %s-column=%zu or %zu)", role, tied[0] + 1,
                  tied[1] + 1);
}

void columns_describe(const survey *table, const column_choice *choice, buffer *out)
{
    static const char *const roles[] = {"code", "name", "price", "quantity"};
    const size_t indexes[] = {choice->code, choice->name, choice->price, choice->quantity};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (indexes[i] == NO_COLUMN)
            continue;
        buffer_printf(out, "%s%s in ", i > 0 ? ", " : "", roles[i]);
        header_name_column(&table->header, indexes[i], out);
        if (i == 0 && choice->stand_in != NO_COLUMN) {
            buffer_append_text(out, " or else ");
            header_name_column(&table->header, choice->stand_in, out);
        }
    }
    describe_tie(table, "name", choice->tied_names, out);
    describe_tie(table, "price", choice->tied_prices, out);
}
