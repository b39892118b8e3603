#include "input/list.h"

#include "base/limits.h"
#include "input/fold.h"
#include "input/form.h"
#include "input/plain.h"

#include <stdlib.h>

struct list {
    list_settings settings;
    form form;
    plain_reader plain;
    row row;
    size_t line; /* of the text that `plain` holds */
    size_t passed_over;
    cell_scratch code;
    buffer columns;
    problem fault;
};

list *list_open(const source *input, const list_settings *settings, problem *problem)
{
    list *self = calloc(1, sizeof *self);
    if (!self) {
        problem_no_memory(problem);
        return NULL;
    }
    self->settings = *settings;
    self->plain.judge = &self->settings.judge;
    /* Forms that are tried and dropped leave their objections here. */
    bool ok = form_open(&self->form, input, &self->settings, &self->fault);
    const form_kind kind = self->form.kind;
    if (ok && (kind == FORM_PLAIN || kind == FORM_REPORT))
        ok = plain_learn(&self->plain, self->form.lines, &self->fault);
    if (!ok || !list_rewind(self, &self->fault)) {
        *problem = self->fault;
        list_close(self);
        return NULL;
    }
    if (kind != FORM_PLAIN)
        columns_describe(&self->form.survey, &self->form.columns, &self->columns);
    (void)buffer_text(&self->columns);
    (void)buffer_text(&self->form.warning);
    return self;
}

bool list_rewind(list *self, problem *problem)
{
    self->passed_over = 0;
    plain_rewind(&self->plain);
    if (self->form.kind != FORM_PLAIN)
        return self->form.rows.rewind(self->form.rows.context, problem);
    lines_rewind(self->form.lines);
    return true;
}

static read_result next_of_plain(list *self, list_record *out, problem *problem)
{
    for (bool fresh = false; !plain_next(&self->plain, out); fresh = true) {
        span line;
        self->passed_over += fresh;
        const read_result result = lines_next(self->form.lines, &line, &self->line, problem);
        if (result != READ_OK)
            return result;
        if (!plain_take_line(&self->plain, line, problem))
            return READ_FAILED;
    }
    out->line = self->line;
    return READ_OK;
}

static span first_filled(const row *next)
{
    for (size_t i = 0; i < next->count; i++)
        if (next->cells[i].length > 0)
            return next->cells[i];
    return row_cell(next, 0);
}

/* Titles, rules, sums and remarks run across a table's columns; they are not its rows. */
static bool is_furniture(const list *self, span code)
{
    const row *next = &self->row;
    const survey *table = &self->form.survey;
    const field_judge *judge = &self->settings.judge;
    const cell_makeup makeup = cell_count(code);
    if (judge->free_text)
        return makeup.digits == 0 && table->column_count > 1 &&
               header_repeats(&table->header, next);
    if (cell_fit(code, judge) != FIT_NONE)
        return false;
    if (header_repeats(&table->header, next) || heading_is_total(first_filled(next)) ||
        cell_is_rule(buffer_span(&next->text)))
        return true;
    if (self->form.columns.code == 0 && code.bytes[0] == '#' && is_digit(fold_at(code, 1)))
        return true;
    /* A second header, as marketplaces' templates have. */
    if (next->line == table->header.last_line + 1 &&
        heading_read(code, judge).code >= CODE_GENERIC && makeup.digits <= 2)
        return true;
    /* Words alone on a row: a heading between groups, or a count of the rows at the end. */
    return table->column_count > 1 && row_filled_cells(next) == 1 &&
           makeup.letters > makeup.digits && (makeup.digits == 0 || makeup.spaces > 0) &&
           (next->count == 1 || self->form.columns.code == 0) && table->rows > 1;
}

/* In a report any text may stray under the code's column, such as a name that was wrapped. */
static bool is_report_record(const list *self, span code)
{
    enum { FEWEST_DIGITS = 3 };
    const row *next = &self->row;
    const size_t filled = row_filled_cells(next);
    if (header_repeats(&self->form.survey.header, next))
        return false;
    if (self->settings.judge.free_text)
        return filled > 1 && !heading_is_total(first_filled(next));
    if (cell_fit(code, &self->settings.judge) != FIT_NONE)
        return true;
    const cell_makeup makeup = cell_count(code);
    if (makeup.digits >= FEWEST_DIGITS && makeup.spaces == 0)
        return !cell_is_date_or_amount(code) && !heading_is_total(first_filled(next));
    return filled > 2 && filled == self->form.survey.column_count && makeup.spaces == 0 &&
           cell_as_money(row_cell(next, self->form.columns.price)) != MONEY_NONE;
}

static const char *find_fault(list *self, list_record *out)
{
    const column_choice *columns = &self->form.columns;
    const span quantity = row_cell(&self->row, columns->quantity);
    const span used[] = {out->code, out->name, out->price, quantity};
    for (size_t i = 0; self->row.uncalculated && i < COUNT_OF(used); i++)
        if (fold_at(used[i], 0) == '=')
            return "a formula in this row has no value yet; open the workbook in a spreadsheet "
                   "and save it again";
    if (columns->quantity == NO_COLUMN || cell_to_quantity(quantity, &out->quantity))
        return NULL;
    if (quantity.length == 0)
        return "the quantity is empty; write the number of labels, or 0 for none";
    problem_set(&self->fault, PROBLEM_DATA,
                "the quantity \"%s\" is not a whole number from 0 to the limit of %d labels; write "
                "it in plain digits",
                quote(quantity).text, LIMIT_LABELS);
    return self->fault.text;
}

static bool take_row(list *self, list_record *out)
{
    const row *next = &self->row;
    const column_choice *columns = &self->form.columns;
    const span code = cell_code(row_cell(next, columns->code), &self->settings.judge, &self->code);
    if (code.length == 0 || cell_is_comment(next->cells[0]) ||
        (self->form.kind == FORM_REPORT && !is_report_record(self, code)))
        return false;
    enum { SHORTEST_CODE = 7 }; /* a sum's row may have a count in the code's column */
    if ((code.length < SHORTEST_CODE || !span_all_digits(code)) && is_furniture(self, code))
        return false;
    *out = (list_record){.line = next->line,
                         .code = code,
                         .name = fold_trim(row_cell(next, columns->name)),
                         .price = fold_trim(row_cell(next, columns->price)),
                         .quantity = 1,
                         .cells = next->cells,
                         .cell_count = next->count};
    out->fault = find_fault(self, out);
    return true;
}

/* A report's line that leaves the columns is read as plain text, so that its code is not lost. */
static bool take_off_grid(list *self, list_record *out)
{
    if (!plain_next(&self->plain, out))
        return false;
    out->line = self->row.line;
    out->cells = self->row.cells;
    out->cell_count = self->row.count;
    if (self->form.columns.quantity != NO_COLUMN)
        out->fault = "the line does not keep to the report's columns, so its quantity is unclear; "
                     "line it up with the others";
    return true;
}

static read_result next_of_table(list *self, list_record *out, problem *problem)
{
    const table rows = self->form.rows;
    const table_header *header = &self->form.survey.header;
    if (take_off_grid(self, out))
        return READ_OK;
    for (;;) {
        const read_result result = rows.next(rows.context, &self->row, problem);
        if (result != READ_OK)
            return result;
        const bool below_header = self->row.line > header->last_line;
        if (below_header && self->row.off_grid.length == 0 && take_row(self, out))
            return READ_OK;
        if (below_header && self->row.off_grid.length > 0 && !header_repeats(header, &self->row)) {
            if (self->settings.judge.free_text && take_row(self, out))
                return READ_OK;
            if (!self->settings.judge.free_text &&
                !plain_take_line(&self->plain, self->row.off_grid, problem))
                return READ_FAILED;
            if (take_off_grid(self, out))
                return READ_OK;
        }
        self->passed_over += self->row.line != header->names.line;
    }
}

read_result list_next(list *self, list_record *out, problem *problem)
{
    return self->form.kind == FORM_PLAIN ? next_of_plain(self, out, problem)
                                         : next_of_table(self, out, problem);
}

bool list_find_column(const list *self, span header_or_number, size_t *index, problem *problem)
{
    const survey *table = &self->form.survey;
    if (self->form.kind != FORM_PLAIN)
        return header_find_column(&table->header, table->column_count, header_or_number, index,
                                  problem);
    static const span plain_names[] = {{"code", 4}, {"name", 4}};
    const table_header header = {.names = {.cells = plain_names, .count = COUNT_OF(plain_names)}};
    return header_find_column(&header, COUNT_OF(plain_names), header_or_number, index, problem);
}

static const char *text_or_null(const buffer *text)
{
    return text->length > 0 ? (const char *)text->bytes : NULL;
}

list_facts list_describe(const list *self)
{
    return (list_facts){
        .columns = text_or_null(&self->columns),
        .guessed_charset = self->form.lines ? lines_guessed_charset(self->form.lines) : NULL,
        .warning = text_or_null(&self->form.warning),
        .passed_over = self->passed_over,
    };
}

void list_close(list *self)
{
    if (!self)
        return;
    form_close(&self->form);
    plain_free(&self->plain);
    row_free(&self->row);
    buffer_free(&self->columns);
    free(self);
}
