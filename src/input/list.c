#include "input/list.h"

#include "input/harvest.h"
#include "input/plain.h"

#include <stdlib.h>

struct list {
    list_settings settings;
    form form;
    plain_reader plain;
    row row;
    size_t line; /* of the text that `plain` holds */
    size_t passed_over;
    harvester harvester;
    buffer columns;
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
    self->harvester = (harvester){.form = &self->form, .judge = &self->settings.judge};
    bool ok = form_open(&self->form, input, &self->settings, problem);
    const form_kind kind = self->form.kind;
    if (ok && (kind == FORM_PLAIN || kind == FORM_REPORT))
        ok = plain_learn(&self->plain, self->form.lines, problem);
    if (!ok || !list_rewind(self, problem)) {
        list_close(self);
        return NULL;
    }
    problem->kind = PROBLEM_NONE; /* forms that were tried and dropped have left their objections */
    problem->line = 0;
    if (kind != FORM_PLAIN)
        columns_describe(&self->form.survey, &self->form.columns, &self->columns);
    (void)buffer_text(&self->columns);
    (void)buffer_text(&self->form.warning);
    return self;
}

bool list_rewind(list *self, problem *problem)
{
    self->passed_over = 0;
    self->harvester.product_handle = 0;
    self->harvester.strays.count = 0;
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
    for (bool fresh = false; !take_off_grid(self, out); fresh = true) {
        self->passed_over += fresh && self->row.line != self->form.survey.header.names.line;
        const read_result result = rows.next(rows.context, &self->row, problem);
        if (result != READ_OK)
            return result;
        const harvest_result yield = harvest_row(&self->harvester, &self->row, out);
        if (yield == HARVEST_RECORD)
            break;
        if (yield == HARVEST_AS_TEXT && !plain_take_line(&self->plain, self->row.printed, problem))
            return READ_FAILED;
    }
    return READ_OK;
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
    const bool is_table = self->form.kind != FORM_PLAIN;
    return (list_facts){
        .columns = text_or_null(&self->columns),
        .guessed_charset = self->form.lines ? lines_guessed_charset(self->form.lines) : NULL,
        .warning = text_or_null(&self->form.warning),
        .stray_count = self->harvester.strays.count,
        .first_stray_line = self->harvester.strays.first_line,
        .first_stray_column = self->harvester.strays.first_column,
        .name_column = is_table ? self->form.columns.name : NO_COLUMN,
        .price_column = is_table ? self->form.columns.price : NO_COLUMN,
        .passed_over = self->passed_over,
    };
}

void list_close(list *self)
{
    if (!self)
        return;
    form_close(&self->form);
    plain_free(&self->plain);
    harvest_free(&self->harvester);
    row_free(&self->row);
    buffer_free(&self->columns);
    free(self);
}
