#include "input/report.h"

#include "base/utf8.h"
#include "input/cell.h"
#include "input/escapes.h"
#include "input/heading.h"

enum {
    SAMPLE_LINES = 20000,
    SAMPLE_DATA_LINES = 400,
    TITLE_LINES = 32,
    LINES_PER_OUTLIER = 20, /* one line in so many may run into a gap */
    LINES_PER_OVERRUN = 3,  /* or in so many, where the header has the gap too */
};

/* Text between gaps; a frame's upright is a gap. */
typedef struct {
    size_t from, to; /* bytes */
    report_extent at;
} word;

typedef struct {
    size_t lines;
    size_t inked[REPORT_WIDTH];                /* lines with a character at each position */
    size_t sure_lines, sure_ink[REPORT_WIDTH]; /* the same for verified codes alone */
    size_t code_edge[REPORT_WIDTH]; /* lines with a code that ends just before or starts after it */
    bool header_gap[REPORT_WIDTH];  /* a header or its rule has a gap here, between two parts */
    size_t header_start, header_end;
    bool has_header, ruled;
    uint64_t titles[TITLE_LINES]; /* outlines of the lines above the header */
    size_t title_count;
} profile;

static bool is_gap(uint32_t c)
{
    return c == ' ' || c == 0x2502 || c == 0x2551;
}

/* East Asian characters take two positions, and combining accents none. */
static size_t positions_of(uint32_t c)
{
    if (c >= 0x300 && c < 0x370)
        return 0;
    return 1U + ((c >= 0x2E80 && c < 0xD7A4) || (c >= 0xF900 && c < 0xFB00) ||
                 (c >= 0xFF01 && c <= 0xFF60));
}

/* Steps `self`, which starts zeroed, to the next word. */
static bool next_word(span line, word *self)
{
    size_t position = self->at.end;
    bool found = false;
    for (size_t at = self->to; at < line.length;) {
        const size_t start = at;
        const uint32_t c =
            (uint8_t)line.bytes[at] < 0x80 ? (uint8_t)line.bytes[at++] : utf8_next(line, &at);
        if (is_gap(c) && found)
            break;
        if (!is_gap(c) && !found) {
            self->from = start;
            self->at.start = position;
            found = true;
        }
        position += positions_of(c);
        self->to = at;
        self->at.end = position;
    }
    return found;
}

/* The same for words that single spaces join. */
static bool next_phrase(span line, word *self)
{
    if (!next_word(line, self))
        return false;
    for (word more = *self; next_word(line, &more) && more.from == self->to + 1;) {
        self->to = more.to;
        self->at.end = more.at.end;
    }
    return true;
}

static size_t count_phrases(span line)
{
    size_t count = 0;
    for (word phrase = {0}; next_phrase(line, &phrase);)
        count++;
    return count;
}

static bool is_header(span line, const field_judge *judge)
{
    size_t known = 0;
    bool names_code = false;
    word each = {0};
    for (size_t count = 0; count < REPORT_COLUMNS && next_word(line, &each); count++) {
        const span text = span_part(line, each.from, each.to);
        const heading read = heading_read(text, judge);
        if (cell_count(text).digits > 3)
            return false;
        known += read.known;
        names_code |= read.code >= CODE_GENERIC;
    }
    return count_phrases(line) > 1 && (known > 1 || (names_code && !judge->free_text));
}

static void note_header(profile *self, span line, bool is_rule)
{
    word each = {0};
    if (!next_word(line, &each) ||
        (is_rule && !memchr(line.bytes + each.from, ' ', span_trim(line).length)))
        return;
    memset(self->header_gap, 0, sizeof self->header_gap);
    self->header_start = each.at.start;
    for (size_t end = each.at.end; next_word(line, &each); end = each.at.end)
        for (size_t i = end; i < each.at.start && i < REPORT_WIDTH; i++)
            self->header_gap[i] = true;
    self->header_end = each.at.end;
    self->ruled = is_rule;
    self->has_header = true;
}

static void note_data(profile *self, span line, const field *code)
{
    word each = {0};
    size_t inked_to = 0;
    while (next_word(line, &each) && each.at.end < REPORT_WIDTH) {
        const bool within_code = each.from > code->start && each.from < code->end;
        for (size_t i = within_code ? inked_to : each.at.start; i < each.at.end; i++)
            self->inked[i]++;
        const bool sure =
            code->fit == FIT_VALID && each.from >= code->start && each.to <= code->end;
        for (size_t i = each.at.start; sure && i < each.at.end; i++)
            self->sure_ink[i]++;
        inked_to = each.at.end;
        if (code->end > 0 && each.from == code->start && each.at.start > 0)
            self->code_edge[each.at.start - 1]++;
        if (each.to == code->end)
            self->code_edge[each.at.end]++;
    }
    self->lines++;
    self->sure_lines += code->fit == FIT_VALID;
}

static bool find_code(span line, const field_judge *judge, field *best)
{
    field next;
    for (size_t offset = 0; !judge->free_text && field_next(line, &offset, judge, &next);)
        if (next.fit > best->fit && !field_follows_word(line, next.start, field_other_numbers))
            *best = next;
    return best->fit != FIT_NONE;
}

/* What came before a header was a title, whatever numbers it held. */
static void forget_data(profile *self)
{
    self->lines = self->sure_lines = 0;
    memset(self->sure_ink, 0, sizeof self->sure_ink);
    memset(self->inked, 0, sizeof self->inked);
    memset(self->code_edge, 0, sizeof self->code_edge);
}

static bool repeats_title(const profile *self, uint64_t outline)
{
    for (size_t i = 0; self->has_header && i < self->title_count; i++)
        if (self->titles[i] == outline)
            return true;
    return false;
}

static void note_line(profile *self, span line, const field_judge *judge)
{
    field code = {0};
    const bool has_code = find_code(line, judge, &code);
    const uint64_t outline = cell_outline(line);
    const bool at_top = !self->has_header && self->title_count < TITLE_LINES;
    if (at_top && outline != 0)
        self->titles[self->title_count++] = outline;
    if (at_top && !has_code && is_header(line, judge)) {
        forget_data(self);
        note_header(self, line, false);
    } else if (cell_is_rule(line)) {
        if (self->lines == 0)
            note_header(self, line, true);
    } else if (!repeats_title(self, outline) &&
               (judge->free_text ? self->has_header && count_phrases(line) > 1 : has_code)) {
        note_data(self, line, &code);
    }
}

static bool is_blank(const profile *self, size_t position)
{
    /* Few rows may have a code, and it is still no outlier. */
    if (self->sure_ink[position] * LINES_PER_OVERRUN > self->sure_lines)
        return false;
    const size_t lines_per_outlier =
        self->header_gap[position] ? LINES_PER_OVERRUN : LINES_PER_OUTLIER;
    return self->inked[position] * lines_per_outlier <= self->lines;
}

static bool is_under_header(const profile *self, report_extent run)
{
    for (size_t i = run.start; i < run.end; i++)
        if (i >= self->header_start && i < self->header_end && !self->header_gap[i])
            return true;
    return false;
}

static bool is_steadily_filled(const profile *self, report_extent run)
{
    enum { STEADY_PERCENT = 75 };
    for (size_t i = run.start; i < run.end; i++)
        if (self->inked[i] * 100 >= self->lines * STEADY_PERCENT)
            return true;
    return false;
}

/* Whether a run of ink is a column of its own, or only the later words of the names before it. */
static bool begins_column(const profile *self, size_t gap_start, report_extent run)
{
    enum { CONVINCING_LINES = 8 };
    bool under_gap = false;
    for (size_t i = gap_start; i < run.start; i++)
        under_gap |= self->header_gap[i];
    const bool headed = under_gap && is_under_header(self, run);
    if (run.start - gap_start > 1)
        return headed || (!self->ruled && is_steadily_filled(self, run));
    return self->code_edge[gap_start] * 2 > self->lines ||
           (headed &&
            (self->ruled || self->lines >= CONVINCING_LINES || self->code_edge[gap_start] > 0));
}

static void find_columns(report *self, const profile *seen)
{
    for (report_extent run = {0, 0}; run.start < REPORT_WIDTH; run.start = run.end + 1) {
        for (run.end = run.start; run.end < REPORT_WIDTH && !is_blank(seen, run.end);)
            run.end++;
        if (run.end == run.start)
            continue;
        const size_t count = self->column_count;
        if (count == 0 ||
            (count < REPORT_COLUMNS && begins_column(seen, self->columns[count - 1].end, run)))
            self->columns[self->column_count++] = run;
        else
            self->columns[count - 1].end = run.end;
    }
}

/* Negative by the distance where the two do not meet. */
static long overlap(report_extent first, report_extent second)
{
    return (long)(first.end < second.end ? first.end : second.end) -
           (long)(first.start > second.start ? first.start : second.start);
}

static size_t nearest_column(const report *self, report_extent extent, size_t from)
{
    size_t best = from;
    for (size_t i = from + 1; i < self->column_count; i++)
        if (overlap(self->columns[i], extent) > overlap(self->columns[best], extent))
            best = i;
    return best;
}

static bool cut_by_position(const report *self, span line, row *out, problem *problem)
{
    word each = {0};
    for (size_t last_end = 0; next_word(line, &each); last_end = each.to) {
        const bool joined = last_end > 0 && each.from == last_end + 1;
        size_t column = nearest_column(self, each.at, out->count);
        if (joined && overlap(self->columns[column], each.at) <= 0)
            column = out->count;
        /* A long name or a large amount may leave one space of the gap, and still keep its place.
         */
        const bool in_place = joined && each.at.end == self->columns[column].end &&
                              (each.at.start == self->columns[column].start ||
                               cell_as_money(span_part(line, each.from, each.to)) != MONEY_NONE);
        const bool crosses_gap = joined && column > out->count && !in_place &&
                                 self->columns[column].start > self->columns[column - 1].end + 1;
        const bool straddles =
            (column > 0 && overlap(self->columns[column - 1], each.at) > 0) ||
            (column + 1 < self->column_count && overlap(self->columns[column + 1], each.at) > 0);
        if (crosses_gap || straddles)
            out->off_grid = true;
        while (out->count < column)
            if (!row_end_cell(out, problem))
                return false;
        if (out->text.length > out->open_cell)
            buffer_append_byte(&out->text, ' ');
        buffer_append(&out->text, line.bytes + each.from, each.to - each.from);
    }
    return row_end_cell(out, problem);
}

/* Programs disagree on the width of accents and ideographs, so a full line that has some is cut at
 * its gaps. */
static bool cut_at_gaps(span line, row *out, problem *problem)
{
    for (word phrase = {0}; next_phrase(line, &phrase);) {
        buffer_append(&out->text, line.bytes + phrase.from, phrase.to - phrase.from);
        if (!row_end_cell(out, problem))
            return false;
    }
    return true;
}

static bool is_ascii(span line)
{
    for (size_t i = 0; i < line.length; i++)
        if ((uint8_t)line.bytes[i] >= 0x80)
            return false;
    return true;
}

static read_result next_row(void *context, row *out, problem *problem)
{
    report *self = context;
    span line;
    size_t number = 0;
    const read_result result = lines_next(self->lines, &line, &number, problem);
    if (result != READ_OK)
        return result;
    line = escapes_strip(line, &self->stripped);
    row_begin(out, number);
    out->printed = line;
    if (cell_is_rule(line) || cell_is_comment(line))
        return READ_OK;
    bool ok = cut_by_position(self, line, out, problem) && row_finish(out, problem);
    if (ok && (out->off_grid || row_filled_cells(out) < self->column_count) && !is_ascii(line) &&
        count_phrases(line) == self->column_count) {
        row_begin(out, number);
        ok = cut_at_gaps(line, out, problem) && row_finish(out, problem);
    }
    return ok && (!self->stripped.failed || problem_no_memory(problem)) ? READ_OK : READ_FAILED;
}

static bool rewind_rows(void *context, problem *problem)
{
    (void)problem;
    lines_rewind(((report *)context)->lines);
    return true;
}

bool report_open(report *self, line_reader *lines, const field_judge *judge, table *out,
                 problem *problem)
{
    *self = (report){.lines = lines};
    *out = (table){next_row, rewind_rows, self};
    profile seen = {0};
    read_result result = READ_OK;
    span line;
    size_t number = 0;
    lines_rewind(lines);
    while (number < (seen.has_header ? SAMPLE_LINES : SAMPLE_DATA_LINES) &&
           seen.lines < SAMPLE_DATA_LINES &&
           (result = lines_next(lines, &line, &number, problem)) == READ_OK) {
        line = escapes_strip(line, &self->stripped);
        if (!cell_is_comment(line) && line.length < (size_t)REPORT_WIDTH * UTF8_MAX_BYTES)
            note_line(&seen, line, judge);
    }
    if (seen.lines > 0)
        find_columns(self, &seen);
    return result != READ_FAILED;
}

void report_close(report *self)
{
    buffer_free(&self->stripped);
}
