#include "input/form.h"

#include "input/cell.h"
#include "input/separator.h"

typedef enum { TRIAL_FITS, TRIAL_OTHER_FORM, TRIAL_FAILED } trial;

static bool names_columns(const list_settings *settings)
{
    return settings->code_column || settings->name_column || settings->price_column ||
           settings->quantity_column;
}

static bool has_header(const survey *table)
{
    return row_filled_cells(&table->header.names) > 1;
}

static bool holds_only_codes(const survey *table)
{
    size_t columns = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        const column_tally *column = &table->columns[i];
        if (column->fits[FIT_NONE] > 0 || column->numbers < column->filled)
            return false;
        columns += column->filled > 0;
    }
    return columns > 1;
}

static bool has_long_numbers(const survey *table)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (table->columns[i].numbers > table->columns[i].fits[FIT_NONE])
            return true;
    return false;
}

/* Plain text has commas and tabs too: in its captions, and between the codes of one line. */
static bool reads_as_plain(const form *self, choice_result result)
{
    enum { ROWS_PER_STRAY = 10, MOST_CAPTION_PARTS = 3 };
    const survey *table = &self->survey;
    const bool headed = has_header(table);
    if (table->stray_rows > 0 && table->stray_rows * ROWS_PER_STRAY >= table->rows)
        return true;
    if (table->lone_codes * 2 > table->rows && table->header.known < 2)
        return true;
    if (headed && table->header.known > 0)
        return false;
    if (result == CHOICE_NO_CODES)
        return table->ragged_rows * 2 > table->rows ||
               (table->column_count <= MOST_CAPTION_PARTS && !(headed && has_long_numbers(table)));
    if (headed)
        return false;
    const bool has_rival = self->columns.rival != NO_COLUMN;
    if (table->stray_rows > 0 || (table->lone_codes > 0 && (self->columns.code > 0 || has_rival)))
        return true;
    if (has_rival && table->ragged_rows > 0 && table->rows_of_two_codes == 0) /* tabs that align */
        return true;
    return holds_only_codes(table) &&
           (result == CHOICE_TIED || table->rows == 1 || table->ragged_rows > 0);
}

/* A URL or a sentence is one record, however many commas it has. */
static bool reads_as_free_text(const form *self)
{
    const survey *table = &self->survey;
    if (has_header(table) && table->header.known > 0)
        return table->rows == 0;
    if (table->ragged_rows * 2 > table->rows)
        return true;
    const span names = buffer_span(&table->header.names.text);
    return self->delimited.separator != '\t' &&
           (!has_header(table) || table->header.names.count != table->column_count ||
            memchr(names.bytes, ':', names.length));
}

static trial try_delimited(form *self, const list_settings *settings, bool certain,
                           problem *problem)
{
    if (!survey_take(self->rows, settings, &self->survey, problem))
        return TRIAL_FAILED;
    const choice_result result = columns_choose(&self->survey, settings, &self->columns, problem);
    if (!certain && !names_columns(settings) &&
        (settings->judge.free_text ? reads_as_free_text(self) : reads_as_plain(self, result)))
        return TRIAL_OTHER_FORM;
    self->kind = FORM_DELIMITED;
    return result == CHOICE_MADE ? TRIAL_FITS : TRIAL_FAILED;
}

/* Ids or time stamps of a code's length. Read as plain text, one in ten would become a label. */
static bool has_decoys(const form *self)
{
    const survey *table = &self->survey;
    for (size_t i = 0; i < table->column_count; i++) {
        const size_t *fits = table->columns[i].fits;
        if (i != self->columns.code && fits[FIT_WRONG_CHECK] > 1 &&
            fits[FIT_WRONG_CHECK] > fits[FIT_VALID])
            return survey_grade(&table->columns[self->columns.code]) == GRADE_PROVEN;
    }
    return false;
}

static trial try_report(form *self, const list_settings *settings, problem *problem)
{
    enum { ROWS_PER_OFF_GRID = 3 };
    if (!report_open(&self->report, self->lines, &settings->judge, &self->rows, problem))
        return TRIAL_FAILED;
    if (self->report.column_count < 2)
        return TRIAL_OTHER_FORM;
    if (!survey_take(self->rows, settings, &self->survey, problem))
        return TRIAL_FAILED;
    const survey *table = &self->survey;
    const choice_result result = columns_choose(table, settings, &self->columns, problem);
    const bool headed = has_header(table) && table->header.known > 0;
    if (!names_columns(settings)) {
        if (table->off_grid_codes * ROWS_PER_OFF_GRID > table->rows ||
            (result == CHOICE_NO_CODES && !settings->judge.free_text))
            return TRIAL_OTHER_FORM;
        if (result == CHOICE_MADE && !settings->judge.free_text &&
            survey_grade(&table->columns[self->columns.code]) == GRADE_NONE)
            return TRIAL_OTHER_FORM;
        /* Captions line up by chance; without a header, only prices or decoys are worth the cut. */
        const bool priced = self->columns.name != NO_COLUMN && self->columns.price != NO_COLUMN;
        if (!headed && (result != CHOICE_MADE || self->columns.rival != NO_COLUMN ||
                        !(priced || has_decoys(self))))
            return TRIAL_OTHER_FORM;
    }
    self->kind = FORM_REPORT;
    return result == CHOICE_MADE ? TRIAL_FITS : TRIAL_FAILED;
}

/* Some programs save a web page under the name of a spreadsheet. */
static bool refuse_markup(line_reader *lines, problem *problem)
{
    static const char *const kinds[][2] = {
        {"<?xml", "XML"},         {"<!doctype", "a web page"}, {"<html", "a web page"},
        {"<table", "a web page"}, {"{\\rtf", "RTF"},           {"[{", "JSON"},
        {"{\"", "JSON"},
    };
    span line = {"", 0};
    size_t number = 0;
    if (lines_next(lines, &line, &number, problem) == READ_FAILED)
        return false;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (span_starts_with(span_trim(line), kinds[i][0]))
            return problem_set(problem, PROBLEM_DATA,
                               "this is %s, not a list; save the list as XLSX, CSV or plain text",
                               kinds[i][1]);
    return true;
}

static bool open_text(form *self, const list_settings *settings, problem *problem)
{
    const table cells = delimited_open(&self->delimited, self->lines, '\n');
    separator_guess guess;
    if ((!settings->judge.free_text && !refuse_markup(self->lines, problem)) ||
        !separator_find(&self->delimited, cells, &settings->judge, &guess, problem))
        return false;
    const bool divided = guess.separator != '\0';
    self->delimited.separator = (char)(divided ? guess.separator : '\n');
    self->delimited.outer = guess.outer;
    trial result = TRIAL_OTHER_FORM;
    /* A scanner's "9520000000011 3" has columns only if an option says so. */
    if (guess.has_wide_gaps ? !guess.convincing
                            : !divided && !settings->judge.free_text && names_columns(settings))
        result = try_report(self, settings, problem);
    if (result == TRIAL_OTHER_FORM && (divided || names_columns(settings))) {
        self->rows = cells;
        result = try_delimited(self, settings, guess.named, problem);
    }
    if (result == TRIAL_OTHER_FORM && guess.has_wide_gaps && guess.convincing)
        result = try_report(self, settings, problem);
    return result != TRIAL_FAILED;
}

static choice_result try_sheet(form *self, size_t sheet, const list_settings *settings,
                               problem *problem)
{
    self->rows = workbook_sheet(self->workbook, sheet);
    if (!survey_take(self->rows, settings, &self->survey, problem))
        return CHOICE_UNREADABLE;
    return columns_choose(&self->survey, settings, &self->columns, problem);
}

typedef enum { SHEET_NO_LIST, SHEET_DOUBTFUL, SHEET_LIKELY, SHEET_SURE } sheet_rank;

/* A sheet of instructions may show one code, and a sheet of addresses has long numbers. */
static sheet_rank rank_sheet(const form *self, const list_settings *settings)
{
    enum { FEWEST_UNHEADED_CODES = 3 };
    const column_tally *codes = &self->survey.columns[self->columns.code];
    const column_grade grade = survey_grade(codes);
    if (settings->judge.free_text || codes->heading.code >= CODE_SECONDARY ||
        (grade >= GRADE_SHORT && codes->heading.code >= CODE_GENERIC) ||
        (grade == GRADE_PROVEN && survey_hits(codes) >= FEWEST_UNHEADED_CODES))
        return SHEET_SURE;
    return grade >= GRADE_SHORT ? SHEET_LIKELY : SHEET_DOUBTFUL;
}

/* Excel used to start every workbook with three sheets, so empty ones are common. */
static bool is_empty_sheet(form *self, size_t sheet)
{
    const table rows = workbook_sheet(self->workbook, sheet);
    problem unread;
    row next = {0};
    read_result result = rows.rewind(rows.context, &unread) ? READ_OK : READ_FAILED;
    while (result == READ_OK && row_filled_cells(&next) == 0)
        result = rows.next(rows.context, &next, &unread);
    row_free(&next);
    return result == READ_END;
}

static void warn_of_other_sheets(form *self, size_t chosen)
{
    const size_t count = workbook_sheet_count(self->workbook);
    size_t other = 0;
    while (other < count && (other == chosen || is_empty_sheet(self, other)))
        other++;
    if (other < count)
        buffer_printf(&self->warning,
                      "only sheet \"%s\" of the workbook's %zu was read; to print another, save "
                      "the workbook with that one in view",
                      quote(workbook_sheet_name(self->workbook, chosen)).text, count);
    self->rows = workbook_sheet(self->workbook, chosen);
}

/* Takes the first sheet of the highest rank. */
static bool open_sheet(form *self, const list_settings *settings, problem *problem)
{
    size_t chosen = 0, tried = 0;
    sheet_rank best = SHEET_NO_LIST;
    choice_result result = CHOICE_NO_CODES;
    for (; tried < workbook_sheet_count(self->workbook) && best != SHEET_SURE; tried++) {
        result = try_sheet(self, tried, settings, problem);
        if (result == CHOICE_UNREADABLE || (result == CHOICE_TIED && best < SHEET_LIKELY))
            return false;
        if (result == CHOICE_MADE && rank_sheet(self, settings) > best) {
            best = rank_sheet(self, settings);
            chosen = tried;
        }
    }
    if (chosen + 1 != tried)
        result = try_sheet(self, chosen, settings, problem);
    if (result == CHOICE_MADE)
        warn_of_other_sheets(self, chosen);
    return result == CHOICE_MADE;
}

static void warn_of_rival(form *self)
{
    if (self->kind == FORM_PLAIN || self->columns.rival == NO_COLUMN)
        return;
    if (self->warning.length > 0)
        buffer_append_text(&self->warning, "; ");
    header_name_column(&self->survey.header, self->columns.rival, &self->warning);
    buffer_printf(&self->warning, " holds codes too, which code-column=%zu would print instead",
                  self->columns.rival + 1);
}

bool form_open(form *out, const source *input, const list_settings *settings, problem *problem)
{
    if (!workbook_open(input, &out->workbook, problem))
        return false;
    if (out->workbook)
        out->kind = FORM_WORKBOOK;
    else if (!(out->lines = lines_open(input, settings->charset, problem)))
        return false;
    if (!(out->workbook ? open_sheet(out, settings, problem) : open_text(out, settings, problem)))
        return false;
    warn_of_rival(out);
    return true;
}

void form_close(form *self)
{
    survey_free(&self->survey);
    buffer_free(&self->warning);
    delimited_close(&self->delimited);
    report_close(&self->report);
    workbook_close(self->workbook);
    lines_close(self->lines);
}
