#include "input/survey.h"

#include "input/cell.h"

#include <stdlib.h>

enum {
    ROWS_BETWEEN_LOOKS = 512,
    ENOUGH_CELLS = 50,  /* one number in ten is valid by chance; 50 leave no doubt */
    FEW_CELLS = 3,      /* fewer may all be valid by chance */
    NUMBER_DIGITS = 4,  /* fewer make a count */
    LONG_CODE = 10,     /* digits; ids and dates often have 8 */
    COUNTED_BYTES = 64, /* of a cell, to tell words from numbers */
    VALUE_BITS = 61,    /* the largest prime that fits a word */
};

size_t survey_hits(const column_tally *column)
{
    const size_t unverified = column->fits[FIT_SHORT];
    return column->fits[FIT_VALID] +
           (column->unpadded > unverified ? column->unpadded : unverified);
}

/* A year or a weight passes the check by chance one time in ten, and then does so in every row. */
static bool has_varied_proof(const column_tally *column)
{
    const int verified = __builtin_popcountll(column->verified_values);
    return verified >= FEW_CELLS && verified * FEW_CELLS >= __builtin_popcountll(column->values);
}

static bool is_proven(const column_tally *column)
{
    enum { CERTAIN = 90, LIKELY = 50, OVER_CHANCE = 35, OVER_CHANCE_IF_HEADED = 20 }; /* per cent */
    const size_t valid = column->fits[FIT_VALID];
    const size_t verified = valid + column->unpadded;
    if ((valid == 0 && !has_varied_proof(column)) ||
        (verified < FEW_CELLS && column->heading.code < CODE_UNKNOWN))
        return false;
    size_t least = column->longest_valid >= LONG_CODE ? LIKELY : CERTAIN;
    if (column->numbers >= ENOUGH_CELLS && has_varied_proof(column))
        least = column->heading.code >= CODE_GENERIC ? OVER_CHANCE_IF_HEADED : OVER_CHANCE;
    return verified * 100 >= column->numbers * least;
}

column_grade survey_grade(const column_tally *column)
{
    const code_rank rank = column->heading.code;
    const size_t *fits = column->fits;
    /* A supplier's location number has a check digit too, but is the same in every row. */
    const bool constant = !column->varies && column->filled > 1 && rank < CODE_GENERIC;
    if (is_proven(column))
        return rank == CODE_FOREIGN ? GRADE_NEAR : constant ? GRADE_SHORT : GRADE_PROVEN;
    if (rank == CODE_FOREIGN || (rank < CODE_GENERIC && column->time_stamps == column->numbers))
        return GRADE_NONE;
    const size_t right_length = fits[FIT_VALID] + fits[FIT_SHORT] + fits[FIT_WRONG_CHECK];
    if (right_length + fits[FIT_NEAR_MISS] == 0 && column->unpadded * 2 <= column->numbers)
        return GRADE_NONE;
    if (rank == CODE_INTERNAL)
        return GRADE_NEAR;
    if (!constant && fits[FIT_SHORT] > 0 &&
        (fits[FIT_SHORT] + fits[FIT_VALID]) * 2 >= column->numbers)
        return GRADE_SHORT;
    return right_length > 0 || rank >= CODE_GENERIC ? GRADE_CHANCE : GRADE_NEAR;
}

static void tally_kind(column_tally *column, span cell)
{
    const span start =
        span_part(cell, 0, cell.length < COUNTED_BYTES ? cell.length : COUNTED_BYTES);
    const cell_makeup makeup = cell_count(start);
    const cell_money money = makeup.digits > 0 ? cell_as_money(cell) : MONEY_NONE;
    column->amounts += money != MONEY_NONE;
    column->with_currency += money == MONEY_WITH_CURRENCY;
    if (money == MONEY_NONE && makeup.letters > 0 &&
        (makeup.digits == 0 || (makeup.spaces > 0 && makeup.letters > 2) ||
         makeup.letters > 2 * makeup.digits)) {
        column->texts++;
        column->text_values |= (uint64_t)1 << (cell_hash(0, start) % VALUE_BITS);
    }
}

static void tally_price(column_tally *column, span cell)
{
    size_t decimals = 0;
    const char mark = cell_decimal_mark(cell, &decimals);
    if (mark != '\0' && decimals <= CELL_PRICE_DECIMALS)
        column->decimal_mark = mark;
    column->zeros += cell_is_zero(cell);
}

static void tally_number(column_tally *column, span code, field_fit fit, const field_judge *judge)
{
    const bool unpadded = fit != FIT_VALID && !judge->free_text && cell_lost_zeros(code, judge);
    column->fits[fit]++;
    column->counts += code.length <= NUMBER_DIGITS + 1;
    column->time_stamps += cell_is_time_stamp(code);
    column->unpadded += unpadded;
    if (fit == FIT_VALID && code.length > column->longest_valid)
        column->longest_valid = code.length;
    while (code.length > 1 && code.bytes[0] == '0')
        code = span_from(code, 1);
    const uint64_t hash = cell_hash(0, code);
    const uint64_t bit = (uint64_t)1 << (hash % VALUE_BITS);
    column->values |= bit;
    column->verified_values |= unpadded || fit == FIT_VALID ? bit : 0;
    column->varies |= column->numbers++ > 0 && hash != column->last_hash;
    column->last_hash = hash;
    column->hash = cell_hash(column->hash, code);
}

static field_fit tally_cell(column_tally *column, span cell, const field_judge *judge)
{
    cell_scratch scratch;
    const span code = cell.length < sizeof scratch.bytes ? cell_code(cell, judge, &scratch) : cell;
    if (code.length == 0)
        return FIT_NONE;
    const field_fit fit = judge->free_text ? FIT_NONE : cell_fit(code, judge);
    column->filled++;
    if (column->heading.price > 0)
        tally_price(column, cell);
    if (fit == FIT_NONE && (!span_all_digits(code) || cell_as_money(cell) != MONEY_NONE))
        tally_kind(column, cell);
    else if (code.length < NUMBER_DIGITS)
        column->counts++;
    else
        tally_number(column, code, fit, judge);
    return fit;
}

static bool widen(survey *self, size_t count, problem *problem)
{
    if (count <= self->column_count)
        return true;
    column_tally *columns = reallocarray(self->columns, count, sizeof *columns);
    if (!columns)
        return problem_no_memory(problem);
    memset(columns + self->column_count, 0, (count - self->column_count) * sizeof *columns);
    self->columns = columns;
    self->column_count = count;
    return true;
}

static void tally_row(survey *self, const row *next, const field_judge *judge)
{
    if (next->off_grid) {
        self->off_grid_codes += cell_holds_code(next->printed, judge, FIT_SHORT);
        return;
    }
    bool has_code = false;
    size_t codes = 0, sole_codes = 0;
    for (size_t i = 0; i < next->count; i++) {
        if (next->cells[i].length == 0 || self->columns[i].closed)
            continue;
        const field_fit fit = tally_cell(&self->columns[i], next->cells[i], judge);
        has_code |= fit != FIT_NONE;
        codes += fit >= FIT_SHORT;
        sole_codes += fit != FIT_NONE && self->columns[i].heading.sole_code;
    }
    self->rows++;
    self->rows_of_two_codes += codes > 1;
    self->rows_of_two_sole_codes += sole_codes > 1;
    self->lone_codes += has_code && next->count == 1;
    if (!has_code && self->header.known < 2 && !self->columns[0].closed)
        self->stray_rows +=
            cell_holds_code(next->cells[0], judge, next->count == 1 ? FIT_SHORT : FIT_VALID);
}

/* While the survey waits for an empty column to fill, the others need no more counting. */
static void close_clear_columns(survey *self)
{
    enum { AMPLE_CELLS = 2000 };
    for (size_t i = 0; i < self->column_count; i++) {
        column_tally *column = &self->columns[i];
        column->closed = column->filled >= AMPLE_CELLS &&
                         (survey_grade(column) >= GRADE_SHORT ||
                          (column->heading.code < CODE_GENERIC &&
                           column->texts + column->amounts + column->counts == column->filled));
    }
}

/* True once more rows are unlikely to change which column holds the codes. */
static bool is_settled(const survey *self, const list_settings *settings)
{
    if (settings->code_column || settings->judge.free_text || self->stray_rows * 2 > self->rows)
        return true;
    bool proven = false, unverified = false, open = false, open_headed = false, headed = false;
    for (size_t i = 0; i < self->column_count; i++) {
        const column_tally *column = &self->columns[i];
        const column_grade grade = survey_grade(column);
        const bool says_barcode = column->heading.code >= CODE_SECONDARY;
        const bool ample = survey_hits(column) >= ENOUGH_CELLS && grade >= GRADE_SHORT;
        proven |= ample && grade == GRADE_PROVEN;
        unverified |= ample;
        headed |= ample && says_barcode;
        open |= column->filled < ENOUGH_CELLS || (!ample && column->heading.code >= CODE_GENERIC);
        open_headed |= says_barcode && !ample;
    }
    return (proven && headed) || (!open_headed && (proven || headed || (unverified && !open)));
}

static bool tally_rows(table rows, const list_settings *settings, survey *self, row *next,
                       problem *problem)
{
    size_t last_count = 0;
    read_result result;
    for (size_t seen = 0; (result = rows.next(rows.context, next, problem)) == READ_OK;) {
        if (next->line <= self->header.last_line || row_filled_cells(next) == 0 ||
            cell_is_comment(next->cells[0]))
            continue;
        if (!widen(self, next->count, problem))
            return false;
        self->ragged_rows += last_count > 0 && next->count != last_count;
        last_count = next->count;
        tally_row(self, next, &settings->judge);
        if (++seen % ROWS_BETWEEN_LOOKS != 0)
            continue;
        self->is_partial = is_settled(self, settings);
        if (self->is_partial)
            break;
        close_clear_columns(self);
    }
    return result != READ_FAILED;
}

/* Where any text can be a code, unknown words are a header only above a column that has none. */
static bool header_is_data(const survey *self, const field_judge *judge)
{
    if (!judge->free_text || self->header.known > 0)
        return false;
    for (size_t i = 0; i < self->column_count; i++)
        if (self->columns[i].filled > 0 && self->columns[i].texts == 0)
            return false;
    return true;
}

bool survey_take(table rows, const list_settings *settings, survey *out, problem *problem)
{
    survey_free(out);
    if (!header_find(rows, settings, &out->header, problem) ||
        !widen(out, out->header.names.count, problem) || !rows.rewind(rows.context, problem))
        return false;
    for (size_t i = 0; i < out->column_count; i++)
        out->columns[i].heading = heading_read(out->header.names.cells[i], &settings->judge);
    row next = {0};
    const bool ok = tally_rows(rows, settings, out, &next, problem);
    row_free(&next);
    if (header_is_data(out, &settings->judge))
        header_free(&out->header);
    return ok;
}

void survey_free(survey *self)
{
    header_free(&self->header);
    free(self->columns);
    *self = (survey){0};
}
