#include "input/pdf_columns.h"

#include "base/utf8.h"
#include "input/width.h"

#include <math.h>

/* What a strip of the page holds, in any row. The greater counts. */
enum { STRIP_EMPTY, STRIP_SUGGESTED, STRIP_COVERED };

static size_t strip_at(float points)
{
    return (size_t)fminf(fmaxf(points * PDF_STRIPS_PER_POINT + 0.5F, 0), PDF_STRIP_COUNT);
}

static void mark(pdf_columns *self, float from, float to, uint8_t what)
{
    for (size_t i = strip_at(from), end = strip_at(to); i < end; i++)
        self->strips[i] = self->strips[i] > what ? self->strips[i] : what;
}

/* The last letter of a clipped text reaches into the next column. */
static float sure_end(const pdf_line *line, const pdf_word *word)
{
    const pdf_box last = line->areas[word->end - 1];
    if (line->quarter_turns != 0 || word + 1 == line->words + line->word_count ||
        (word->starts_cell && last.left <= word->from))
        return word->to;
    return fminf(last.left, word[1].from - 2.0F / PDF_STRIPS_PER_POINT);
}

void pdf_columns_cover(pdf_columns *self, const pdf_line *line)
{
    for (const pdf_word *word = line->words; word < line->words + line->word_count; word++)
        mark(self, word->from, sure_end(line, word), STRIP_COVERED);
}

void pdf_columns_suggest(pdf_columns *self, const pdf_word *first)
{
    mark(self, first->from - 1.0F / PDF_STRIPS_PER_POINT, first->from, STRIP_SUGGESTED);
}

static size_t cells_in(const pdf_line *line)
{
    size_t cells = 0;
    for (size_t i = 0; i < line->word_count; i++)
        cells += line->words[i].starts_cell;
    return cells;
}

void pdf_columns_count(pdf_columns *self, const pdf_line *line, bool has_wide_gap)
{
    const size_t cells = cells_in(line);
    self->has_wide_gaps |= has_wide_gap;
    self->row_count++;
    self->rows_by_cells[cells < PDF_MOST_COLUMNS ? cells : PDF_MOST_COLUMNS]++;
    for (const pdf_word *word = line->words; word < line->words + line->word_count; word++)
        self->cell_starts[strip_at(word->from) / PDF_STRIPS_PER_POINT] += word->starts_cell;
    if (self->fewest_cells == 0 || cells < self->fewest_cells)
        self->fewest_cells = cells;
    if (cells > self->most_cells)
        self->most_cells = cells;
}

/* A header may be wider than its column, or stand over an empty one, so it covers no strips. */
void pdf_columns_take_header(pdf_columns *self, const pdf_line *line)
{
    const size_t cells = cells_in(line);
    self->has_wide_gaps |= cells > 1;
    if (cells > self->most_cells)
        self->most_cells = cells;
}

/* True if nine rows in ten have one number of cells, so that few can have an empty one. */
static bool rows_agree(const pdf_columns *self)
{
    for (size_t i = 0; i < COUNT_OF(self->rows_by_cells); i++)
        if (10 * self->rows_by_cells[i] >= 9 * self->row_count)
            return true;
    return false;
}

/* True if most rows have two cells in one of the columns. */
static bool is_crowded(const pdf_columns *self)
{
    size_t column = 0;
    size_t cells = 0;
    for (size_t point = 0; point < COUNT_OF(self->cell_starts); point++) {
        if (column + 1 < self->count && (float)point + 1 > self->gutters[column + 1]) {
            column++;
            cells = 0;
        }
        cells += self->cell_starts[point];
        if (2 * cells > 3 * self->row_count)
            return true;
    }
    return false;
}

void pdf_columns_settle(pdf_columns *self)
{
    size_t last_covered = 0;
    bool suggested = false;
    self->count = 0;
    for (size_t i = 0; i < PDF_STRIP_COUNT && self->count < PDF_MOST_COLUMNS; i++) {
        suggested = suggested || self->strips[i] == STRIP_SUGGESTED;
        if (self->strips[i] != STRIP_COVERED)
            continue;
        if (self->count == 0 || suggested) {
            self->gutter_starts[self->count] = (float)(last_covered + 1) / PDF_STRIPS_PER_POINT;
            self->gutters[self->count++] = (float)i / PDF_STRIPS_PER_POINT;
        }
        last_covered = i;
        suggested = false;
    }
    /* An editor's tabs need not line up. */
    self->follows_gaps = self->fewest_cells > self->count || (rows_agree(self) && is_crowded(self));
    if (self->follows_gaps)
        self->count = self->most_cells < PDF_MOST_COLUMNS ? self->most_cells : PDF_MOST_COLUMNS;
    if (!self->has_wide_gaps || self->count == 0)
        self->count = 1;
}

static size_t column_at(const pdf_columns *self, float from, float to)
{
    size_t column = 0;
    while (column + 1 < self->count &&
           from + to > self->gutter_starts[column + 1] + self->gutters[column + 1])
        column++;
    return column;
}

/* A word that goes on a text belongs where it begins, however far it reaches. */
static size_t column_of(const pdf_columns *self, const pdf_word *word, bool is_header)
{
    const size_t column = column_at(self, word->from, word->to);
    const bool overhangs = !is_header && !word->starts_cell && column > 0 &&
                           word->from < self->gutters[column] - 0.5F / PDF_STRIPS_PER_POINT;
    return column - overhangs;
}

/* Chinese and Japanese wrap between any two characters. */
static bool is_wide_break(span before, span after)
{
    enum { WIDE_BYTES = 3 };
    size_t last = before.length > WIDE_BYTES ? before.length - WIDE_BYTES : 0;
    size_t first = 0;
    return width_of_character(utf8_next(before, &last)) == 2 &&
           width_of_character(utf8_next(after, &first)) == 2;
}

void pdf_columns_append(const pdf_columns *self, const pdf_line *line, size_t column,
                        bool is_header, buffer *out)
{
    /* A header that is centred, or flush with the other side, may miss its column's words. */
    const bool by_gaps = self->follows_gaps || (is_header && cells_in(line) == self->count);
    const size_t earlier = out->length;
    size_t cell = 0;
    for (const pdf_word *word = line->words; word < line->words + line->word_count; word++) {
        cell += word > line->words && word->starts_cell && cell + 1 < self->count;
        if ((by_gaps ? cell : column_of(self, word, is_header)) != column)
            continue;
        const span text = span_part(line->text, word->start, word->end);
        if (out->length > 0 && !(out->length == earlier && is_wide_break(buffer_span(out), text)))
            buffer_append_byte(out, ' ');
        buffer_append(out, text.bytes, text.length);
    }
}
