#include "input/harvest.h"

#include "base/limits.h"
#include "input/fold.h"
#include "input/stray.h"

enum {
    SHORTEST_CODE = 7,   /* digits; a sum's row may have a count in the code's column */
    FEWEST_IN_HOUSE = 3, /* digits in a number such as A-1009 */
};

static bool is_sum(const row *next, span code)
{
    const span first = row_first_filled(next);
    return (cell_count(code).letters == 0 || code.bytes == first.bytes) && heading_is_total(first);
}

/* Words alone on a row: a heading between groups, or a count of the rows at the end. */
static bool is_remark(const harvester *self, const row *next, span code)
{
    const survey *table = &self->form->survey;
    const cell_makeup makeup = cell_count(code);
    return self->form->columns.code == 0 && table->column_count > 1 &&
           row_filled_cells(next) == 1 && makeup.letters > makeup.digits &&
           (makeup.digits == 0 || makeup.spaces > 0);
}

/* Titles, rules, sums and comments run across a table's columns; they are not its rows. */
static bool is_furniture(const harvester *self, const row *next, span code)
{
    const survey *table = &self->form->survey;
    /* A sum under every column of numbers is a long number too, but seldom of a code's length. */
    if (code.length >= SHORTEST_CODE && span_all_digits(code)) {
        const span first = row_first_filled(next);
        return !self->judge->free_text && !memchr(first.bytes, ' ', first.length) &&
               self->judge->fit(self->judge->context, code) < FIT_SHORT && is_sum(next, code);
    }
    const cell_makeup makeup = cell_count(code);
    const bool repeats = makeup.letters > 0 && header_repeats(&table->header, next);
    if (self->judge->free_text)
        return cell_is_comment(next->cells[0]) ||
               (table->column_count > 1 && makeup.digits == 0 &&
                (repeats || cell_is_rule(buffer_span(&next->text))));
    if (cell_fit(code, self->judge) != FIT_NONE)
        return false;
    const bool commented_out =
        self->form->columns.code == 0 && code.bytes[0] == '#' && is_digit(fold_at(code, 1));
    /* Marketplaces' templates have a second header, and sorting can move the only one down. */
    const code_rank least_rank =
        next->line == table->header.last_line + 1 ? CODE_GENERIC : CODE_BARE;
    const bool second_header =
        makeup.digits == 0 && heading_read(code, self->judge).code >= least_rank;
    return repeats || commented_out || second_header || cell_is_comment(next->cells[0]) ||
           is_sum(next, code) || cell_is_rule(buffer_span(&next->text)) ||
           is_remark(self, next, code);
}

/* In a report any text may stray under the code's column, such as a name that was wrapped. */
static bool is_report_record(const harvester *self, const row *next, span code)
{
    const size_t filled = row_filled_cells(next);
    if (self->judge->free_text)
        return filled > 1 && !is_sum(next, code);
    if (cell_fit(code, self->judge) != FIT_NONE)
        return true;
    const cell_makeup makeup = cell_count(code);
    if (makeup.spaces > 0)
        return false;
    if (makeup.digits >= FEWEST_IN_HOUSE)
        return !cell_is_date_or_amount(code);
    return filled > 2 && filled == self->form->survey.column_count &&
           cell_as_money(row_cell(next, self->form->columns.price)) != MONEY_NONE;
}

/* Without quotes, 3,50 falls into two cells, and a comma in a name pushes words under the price. */
static bool has_torn_price(const harvester *self, const row *next, span price)
{
    const survey *table = &self->form->survey;
    const size_t column = self->form->columns.price;
    const size_t expected = table->header.names.count;
    if (self->form->kind != FORM_DELIMITED || expected == 0 || next->count <= expected ||
        price.length == 0 || next->cells[next->count - 1].length == 0)
        return false;
    const span after = row_cell(next, column + 1);
    if (span_all_digits(price))
        return self->form->delimited.separator == ',' && after.length >= CELL_PRICE_DECIMALS &&
               is_digit(after.bytes[0]) && cell_count(after).digits == CELL_PRICE_DECIMALS;
    return cell_as_money(price) == MONEY_NONE && cell_as_money(after) != MONEY_NONE;
}

static const char *find_fault(harvester *self, const row *next, list_record *out)
{
    const size_t column = self->form->columns.quantity;
    const span quantity = row_cell(next, column);
    const span used[] = {out->code, out->name, out->price, quantity};
    for (size_t i = 0; next->uncalculated && i < COUNT_OF(used); i++)
        if (fold_at(used[i], 0) == '=')
            return "a formula in this row has no value yet; open the workbook in a spreadsheet "
                   "and save it again";
    for (size_t i = 0; i < COUNT_OF(used); i++) {
        if (used[i].length == 0 || used[i].bytes[0] != '#' || !cell_is_error_value(used[i]))
            continue;
        problem_set(&self->fault, PROBLEM_DATA,
                    "%s is a spreadsheet's error value; mend the formula, or empty the cell",
                    quote(used[i]).text);
        return self->fault.text;
    }
    if (has_torn_price(self, next, out->price)) {
        problem_set(&self->fault, PROBLEM_DATA,
                    "the row has more cells than the header, so \"%s\" is hardly its price; put "
                    "quotes around a name or price that holds the separator",
                    quote(out->price).text);
        return self->fault.text;
    }
    if (column == NO_COLUMN || cell_to_quantity(quantity, &out->quantity))
        return NULL;
    if (quantity.length == 0)
        return "the quantity is empty; write the number of labels or 0, or leave such rows out "
               "with on-error=skip";
    problem_set(&self->fault, PROBLEM_DATA,
                "the quantity \"%s\" is not a whole number from 0 to the limit of %d labels; write "
                "it in plain digits",
                quote(quantity).text, LIMIT_LABELS);
    return self->fault.text;
}

static harvest_result refuse_row(harvester *self, const row *next, span cell, list_record *out)
{
    *out = (list_record){.line = next->line,
                         .code = cell_code(cell, self->judge, &self->code),
                         .name = {"", 0},
                         .price = {"", 0},
                         .quantity = 1,
                         .fault = self->fault.text,
                         .cells = next->cells,
                         .cell_count = next->count};
    return HARVEST_RECORD;
}

/* In a whole row, a code in a column of notes may belong there, so it is only counted. */
static harvest_result harvest_without_code(harvester *self, const row *next, list_record *out)
{
    span found;
    if (stray_in_broken_row(self->form, self->judge, next, &found, &self->fault))
        return refuse_row(self, next, found, out);
    const size_t column = stray_column(self->form, self->judge, next);
    if (column != NO_COLUMN && column != self->form->columns.rival && self->strays.count++ == 0) {
        self->strays.first_line = next->line;
        self->strays.first_column = column;
    }
    return HARVEST_NOTHING;
}

/* Shopify writes a product's title on the first row of its variants, which share a handle. */
static span find_name(harvester *self, const row *next)
{
    const span name = fold_trim(row_cell(next, self->form->columns.name));
    const row *headers = &self->form->survey.header.names;
    const bool handle_first = span_is(row_cell(headers, 0), "handle");
    if (!handle_first && !span_is(row_cell(headers, 1), "url handle"))
        return name;
    const uint64_t handle = cell_hash(0, row_cell(next, handle_first ? 0 : 1));
    if (name.length > 0 || handle != self->product_handle || handle == 0) {
        self->product_name.length = 0;
        buffer_append(&self->product_name, name.bytes, name.length);
        self->product_handle = handle;
    }
    return name.length > 0 ? name : buffer_span(&self->product_name);
}

/* A number cell forgets the zeros that were typed, but a shelf needs 2.50 and 3.00. */
static span find_price(harvester *self, const row *next)
{
    const size_t column = self->form->columns.price;
    const span price = fold_trim(row_cell(next, column));
    if (self->form->kind != FORM_WORKBOOK || price.length == 0)
        return price;
    size_t decimals = 0;
    char mark = cell_decimal_mark(price, &decimals);
    if (span_all_digits(price))
        mark = self->form->survey.columns[column].decimal_mark;
    if (mark == '\0' || decimals >= CELL_PRICE_DECIMALS)
        return price;
    self->price.length = 0;
    buffer_append(&self->price, price.bytes, price.length);
    if (decimals == 0)
        buffer_append_byte(&self->price, (uint8_t)mark);
    buffer_append(&self->price, "00", CELL_PRICE_DECIMALS - decimals);
    return self->price.failed ? price : buffer_span(&self->price);
}

static bool has_field_of_code_length(span line, const field_judge *judge)
{
    field found;
    for (size_t offset = 0; !judge->free_text && field_next(line, &offset, judge, &found);)
        if (found.fit > FIT_NEAR_MISS)
            return true;
    return false;
}

harvest_result harvest_row(harvester *self, const row *next, list_record *out)
{
    const column_choice *columns = &self->form->columns;
    const table_header *header = &self->form->survey.header;
    const bool in_report = self->form->kind == FORM_REPORT;
    if (next->line <= header->last_line || (in_report && header_repeats(header, next)))
        return HARVEST_NOTHING;
    if (next->off_grid && has_field_of_code_length(next->printed, self->judge))
        return HARVEST_AS_TEXT;
    span stray;
    if (stray_in_quotes(self->form, self->judge, next, &stray, &self->fault))
        return refuse_row(self, next, stray, out);
    const span name = find_name(self, next);
    span code = cell_code(row_cell(next, columns->code), self->judge, &self->code);
    if (code.length == 0 && columns->stand_in != NO_COLUMN)
        code = cell_code(row_cell(next, columns->stand_in), self->judge, &self->code);
    if (code.length == 0)
        return harvest_without_code(self, next, out);
    if (in_report && !is_report_record(self, next, code))
        return cell_holds_code(code, self->judge, FIT_SHORT) ? HARVEST_AS_TEXT : HARVEST_NOTHING;
    if (is_furniture(self, next, code))
        return HARVEST_NOTHING;
    if (next->count != header->names.count && !span_all_digits(code) &&
        cell_fit(code, self->judge) == FIT_NONE &&
        stray_in_broken_row(self->form, self->judge, next, &stray, &self->fault))
        return refuse_row(self, next, stray, out);
    *out = (list_record){.line = next->line,
                         .code = code,
                         .name = name,
                         .price = find_price(self, next),
                         .quantity = 1,
                         .cells = next->cells,
                         .cell_count = next->count};
    out->fault = find_fault(self, next, out);
    return HARVEST_RECORD;
}

void harvest_free(harvester *self)
{
    buffer_free(&self->product_name);
    buffer_free(&self->price);
}
