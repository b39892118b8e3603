#include "input/pdf_table.h"

#include "input/cell.h"
#include "input/heading.h"
#include "input/pdf_bidi.h"
#include "input/pdf_columns.h"
#include "input/pdf_rows.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_LINES_ABOVE = 3, /* on a page, besides its header and the columns': titles */
    MOST_LINES_BELOW = 2, /* a sum, and a footer that stands high */
    ROWS_PER_PROSE_ROW = 4,
    MOST_HEADER_LINES = 3,
    MOST_TITLE_WORDS = 3,
};

/* A header of unknown words stands at most this many line heights above the first row. */
static const float FURTHEST_HEADER = 3;
/* Where cells are centred, one of two lines stands half a line off those of one. */
static const float INTERLEAVED = 0.8F;
static const size_t NO_LINE = SIZE_MAX;

struct pdf_table {
    field_judge judge;
    bool any_text;
    buffer rows; /* of the page in hand */
    size_t code_rows, bare_rows, prose_rows, double_rows, other_lines;
    bool has_header, has_long_text, has_written_rows;
    pdf_columns columns;
    buffer cell, words;
};

/* Where a page's rows lie. */
typedef struct {
    const pdf_line *lines;
    const pdf_row *rows;
    size_t header; /* or NO_LINE */
    size_t first, end;
} extent;

pdf_table *pdf_table_open(const field_judge *judge, bool is_known_list)
{
    pdf_table *self = calloc(1, sizeof *self);
    if (self) {
        self->judge = *judge;
        self->any_text = is_known_list && judge->free_text;
    }
    return self;
}

static span word_text(const pdf_line *line, const pdf_word *word)
{
    return span_part(line->text, word->start, word->end);
}

/* Such a document is wanted as it is, however much of it is a table. */
static bool is_title_of_document(const pdf_line *line)
{
    static const char TITLES[] = "invoice receipt quotation rechnung lieferschein quittung facture "
                                 "factura fattura factuur faktura";
    for (size_t i = 0; i < line->word_count && i < MOST_TITLE_WORDS; i++) {
        const span word = word_text(line, &line->words[i]);
        if (field_follows_word(word, word.length, TITLES) ||
            (i > 0 && field_follows_word(word, word.length, "note slip") &&
             field_follows_word(line->text, line->words[i].start,
                                "delivery packing credit dispatch")))
            return true;
    }
    return false;
}

static bool names_code_column(const pdf_table *self, const pdf_line *line)
{
    for (span rest = line->text; rest.length > 0;) {
        size_t length = 0;
        while (length < rest.length && !strchr("\t ,;|", rest.bytes[length]))
            length++;
        if (length > 0 &&
            heading_read(span_part(rest, 0, length), &self->judge).code > CODE_UNKNOWN)
            return true;
        rest = span_from(rest, length + (length < rest.length));
    }
    return false;
}

static bool has_cells(const pdf_line *line)
{
    for (size_t i = 0; i < line->text.length; i++)
        if (strchr("\t,;|", line->text.bytes[i]))
            return true;
    return false;
}

static bool has_number_for_cell(const pdf_line *line)
{
    for (const pdf_word *word = line->words; word < line->words + line->word_count; word++)
        if (word->starts_cell && cell_is_date_or_amount(word_text(line, word)))
            return true;
    return false;
}

static size_t find_header(const pdf_table *self, const extent *page)
{
    size_t unknown = NO_LINE;
    for (size_t above = 1; above <= MOST_HEADER_LINES && above <= page->first; above++) {
        const size_t at = page->first - above;
        const pdf_line *line = &page->lines[at];
        if (page->rows[at].role == ROW_FURNITURE && !has_cells(line))
            break;
        if (names_code_column(self, line) && (above == 1 || has_cells(line)))
            return at;
        if (above == 1 && page->rows[at].role == ROW_OTHER && has_cells(line) &&
            !has_number_for_cell(line) &&
            page->lines[page->first].middle - line->middle < FURTHEST_HEADER * line->height)
            unknown = at;
    }
    return unknown;
}

/* True if the line is part of the row that `owner` begins. */
static bool belongs_to(const extent *page, size_t line, size_t owner)
{
    const pdf_row *row = &page->rows[line];
    if (owner != page->header)
        return row->role == ROW_WRAPPED && row->owner == owner;
    return row->role == ROW_OTHER && fabsf(page->lines[line].middle - page->lines[owner].middle) <
                                         INTERLEAVED * page->lines[owner].height;
}

static bool read_page(pdf_table *self, const pdf_text *page, extent *out, problem *problem)
{
    pdf_rows_find(page, &self->judge, self->any_text, &self->rows);
    *out = (extent){page->lines, BUFFER_ITEMS(&self->rows, pdf_row), NO_LINE, 0, 0};
    if (self->rows.failed)
        return problem_no_memory(problem);
    for (size_t i = 0; i < page->line_count; i++) {
        if (out->rows[i].role == ROW_CODE || out->rows[i].role == ROW_WRAPPED) {
            out->first = out->end == 0 ? i : out->first;
            out->end = i + 1;
        }
    }
    out->header = find_header(self, out);
    /* The first rows may lack a code, and the list should say so. */
    while (out->header != NO_LINE && out->first > out->header + 1 &&
           has_cells(&page->lines[out->first - 1]) && !belongs_to(out, out->first - 1, out->header))
        out->first--;
    return true;
}

static bool is_amount(const pdf_line *line, size_t word)
{
    return cell_as_money(word_text(line, &line->words[word])) != MONEY_NONE;
}

static bool borders_amount(const pdf_line *line, size_t word)
{
    enum { LONGEST_CURRENCY_BYTES = 3 };
    const pdf_word *own = &line->words[word];
    return (is_amount(line, word - 1) && own->end - own->start > LONGEST_CURRENCY_BYTES) ||
           (is_amount(line, word) && own[-1].end - own[-1].start > LONGEST_CURRENCY_BYTES);
}

/* A code and a closing price are cells, however narrow the gap: an editor's tab may be no wider
 * than a space. Words under the code are the hidden end of the cell before. The result is good
 * until the next call. */
static pdf_line parted_line(pdf_table *self, const pdf_line *line, const pdf_row *row)
{
    if (row->role != ROW_CODE)
        return *line;
    const size_t last = line->word_count - 1;
    const bool ends_in_price =
        last > row->last_word && is_amount(line, last) &&
        cell_as_money(span_from(line->text, line->words[last - 1].start)) != MONEY_WITH_CURRENCY;
    self->words.length = 0;
    for (size_t i = 0; i <= last; i++) {
        pdf_word word = line->words[i];
        word.starts_cell |=
            i == row->first_word || i == row->last_word + 1 || (i == last && ends_in_price);
        const float middle = (word.from + word.to) / 2;
        if ((i >= row->first_word && i <= row->last_word) || middle < row->from || middle > row->to)
            buffer_append(&self->words, &word, sizeof word);
    }
    pdf_line parted = *line;
    parted.words = BUFFER_ITEMS(&self->words, pdf_word);
    parted.word_count = BUFFER_COUNT(&self->words, pdf_word);
    return parted;
}

/* Narrow gaps part columns too: a number is set flush right, and the next cell's text flush left.
 */
static void survey_line(pdf_table *self, const pdf_line *whole, const pdf_row *row)
{
    const pdf_line line = parted_line(self, whole, row);
    pdf_columns_cover(&self->columns, &line);
    for (size_t i = 0; i < line.word_count; i++)
        if (line.words[i].starts_cell || borders_amount(&line, i))
            pdf_columns_suggest(&self->columns, &line.words[i]);
    if (row->role == ROW_CODE)
        pdf_columns_count(&self->columns, &line, memchr(line.text.bytes, '\t', line.text.length));
}

static void count_row(pdf_table *self, const pdf_line *line, const pdf_row *row)
{
    self->code_rows++;
    self->bare_rows += row->last_word + 1 - row->first_word == line->word_count;
    self->prose_rows += row->is_prose;
    self->double_rows += row->has_two_codes;
}

bool pdf_table_survey(pdf_table *self, const pdf_text *page, problem *problem)
{
    extent found;
    if (!read_page(self, page, &found, problem))
        return false;
    if (found.header != NO_LINE && self->code_rows == 0) {
        self->has_header = true;
        pdf_columns_take_header(&self->columns, &page->lines[found.header]);
    }
    size_t above = 0;
    size_t below = 0;
    for (size_t i = 0; i < page->line_count; i++) {
        const pdf_row *row = &found.rows[i];
        if (row->role == ROW_CODE)
            count_row(self, &page->lines[i], row);
        if (row->role == ROW_CODE || row->role == ROW_WRAPPED)
            survey_line(self, &page->lines[i], row);
        if (row->role != ROW_OTHER || i == found.header || cell_is_rule(page->lines[i].text))
            continue;
        self->other_lines++;
        self->has_long_text |= i < found.first && is_title_of_document(&page->lines[i]);
        above += i < found.first;
        below += i >= found.end;
    }
    self->has_long_text |= above > MOST_LINES_ABOVE || below > MOST_LINES_BELOW;
    return true;
}

bool pdf_table_is_list(const pdf_table *self)
{
    if (self->code_rows == 1 && self->bare_rows == 0 && !self->has_header)
        return false;
    return !self->has_long_text && self->other_lines < self->code_rows &&
           self->prose_rows * ROWS_PER_PROSE_ROW <= self->code_rows &&
           (self->double_rows == 0 || (self->has_header && self->columns.most_cells > 2));
}

static void append_cell(span cell, buffer *out)
{
    const bool quoted = memchr(cell.bytes, '"', cell.length) != NULL;
    if (quoted)
        buffer_append_byte(out, '"');
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.bytes[i] == '"')
            buffer_append_byte(out, '"');
        buffer_append_byte(out, (uint8_t)cell.bytes[i]);
    }
    if (quoted)
        buffer_append_byte(out, '"');
}

static void write_cells(pdf_table *self, const extent *page, size_t line, buffer *out)
{
    size_t first = line;
    size_t end = line + 1;
    while (first > 0 && belongs_to(page, first - 1, line))
        first--;
    while (end < page->end && belongs_to(page, end, line))
        end++;
    const pdf_line parted = parted_line(self, &page->lines[line], &page->rows[line]);
    for (size_t column = 0; column < self->columns.count; column++) {
        self->cell.length = 0;
        for (size_t i = first; i < end; i++)
            pdf_columns_append(&self->columns, i == line ? &parted : &page->lines[i], column,
                               line == page->header, &self->cell);
        if (column > 0)
            buffer_append_byte(out, '\t');
        bidi_to_logical(&self->cell, 0);
        append_cell(buffer_span(&self->cell), out);
    }
}

static void write_plain(const pdf_line *line, buffer *out)
{
    const size_t start = out->length;
    buffer_append(out, line->text.bytes, line->text.length);
    bidi_to_logical(out, start);
}

bool pdf_table_write(pdf_table *self, const pdf_text *page, buffer *out, problem *problem)
{
    extent found;
    if (!read_page(self, page, &found, problem))
        return false;
    if (self->columns.count == 0)
        pdf_columns_settle(&self->columns);
    for (size_t i = 0; i < page->line_count; i++) {
        const pdf_line *line = &page->lines[i];
        const bool is_row = i >= found.first && i < found.end && found.rows[i].role != ROW_WRAPPED;
        if (is_row || (i == found.header && !self->has_written_rows)) {
            if (self->columns.count > 1)
                write_cells(self, &found, i, out);
            else
                write_plain(line, out);
        }
        buffer_append_byte(out, '\n');
    }
    self->has_written_rows |= found.end > 0;
    return (!out->failed && !self->cell.failed && !self->words.failed) ||
           problem_no_memory(problem);
}

void pdf_table_close(pdf_table *self)
{
    if (!self)
        return;
    buffer_free(&self->rows);
    buffer_free(&self->cell);
    buffer_free(&self->words);
    free(self);
}
