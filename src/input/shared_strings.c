#include "input/shared_strings.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>

enum { PAGE_BYTES = 2048, PAGES = 64, FLUSH_BYTES = 64 * 1024 };

/* Bytes written once, then read through a small cache. */
typedef struct {
    source file;
    buffer unwritten;
    uint64_t page_held[PAGES]; /* its number plus one */
    char pages[PAGES][PAGE_BYTES];
} spool;

struct shared_strings {
    spool texts;
    spool ends; /* a zero, then the offset in `texts` where each string ends */
    size_t count;
    buffer current;
    bool in_text, in_reading;
};

static bool spool_flush(spool *self, problem *problem)
{
    if (self->unwritten.failed)
        return problem_no_memory(problem);
    if (!write_all(self->file.fd, self->unwritten.bytes, self->unwritten.length))
        return problem_set(problem, PROBLEM_SYSTEM,
                           "cannot unpack the workbook: %m; make room in $TMPDIR or /tmp");
    self->unwritten.length = 0;
    return true;
}

static bool spool_write(spool *self, const void *bytes, size_t length, problem *problem)
{
    buffer_append(&self->unwritten, bytes, length);
    self->file.size_bytes += length;
    return self->unwritten.length < FLUSH_BYTES || spool_flush(self, problem);
}

static bool spool_read(spool *self, uint64_t offset, void *bytes, size_t length, problem *problem)
{
    for (size_t done = 0; done < length;) {
        const uint64_t page = (offset + done) / PAGE_BYTES;
        const size_t slot = (size_t)(page % PAGES);
        const size_t within = (size_t)((offset + done) % PAGE_BYTES);
        size_t count = 0;
        if (self->page_held[slot] != page + 1 &&
            !source_read(&self->file, page * PAGE_BYTES, self->pages[slot], PAGE_BYTES, &count,
                         problem))
            return false;
        self->page_held[slot] = page + 1;
        count = length - done < PAGE_BYTES - within ? length - done : PAGE_BYTES - within;
        memcpy((char *)bytes + done, self->pages[slot] + within, count);
        done += count;
    }
    return true;
}

static bool read_escape(const uint8_t *bytes, size_t left, uint32_t *character)
{
    char digits[] = "0000";
    if (left < sizeof "_x0000_" - 1 || bytes[0] != '_' || bytes[1] != 'x' || bytes[6] != '_')
        return false;
    for (size_t i = 0; i < sizeof digits - 1; i++)
        if (!isxdigit(digits[i] = (char)(bytes[2 + i] & 0x7F)) || bytes[2 + i] >= 0x80)
            return false;
    *character = (uint32_t)strtoul(digits, NULL, 16);
    return *character < 0xD800 || *character > 0xDFFF;
}

void shared_strings_unescape(buffer *text, size_t start)
{
    if (start == text->length || !memchr(text->bytes + start, '_', text->length - start))
        return;
    size_t kept = start;
    for (size_t at = start; at < text->length;) {
        uint32_t character = 0;
        if (read_escape(text->bytes + at, text->length - at, &character)) {
            kept += utf8_encode(character, (char *)text->bytes + kept);
            at += sizeof "_x0000_" - 1;
        } else {
            text->bytes[kept++] = text->bytes[at++];
        }
    }
    text->length = kept;
}

static xml_verdict on_start(void *context, const char *name, const char **attributes,
                            problem *problem)
{
    (void)attributes, (void)problem;
    shared_strings *self = context;
    self->in_reading |= strcmp(name, "rPh") == 0; /* how Japanese text is pronounced */
    self->in_text = strcmp(name, "t") == 0 && !self->in_reading;
    return XML_GO_ON;
}

static bool write_end(shared_strings *self, problem *problem)
{
    const uint32_t end = (uint32_t)self->texts.file.size_bytes;
    return spool_write(&self->ends, &end, sizeof end, problem);
}

static xml_verdict on_end(void *context, const char *name, problem *problem)
{
    shared_strings *self = context;
    self->in_text = false;
    self->in_reading &= strcmp(name, "rPh") != 0;
    if (strcmp(name, "si") != 0)
        return XML_GO_ON;
    shared_strings_unescape(&self->current, 0);
    const span text = buffer_span(&self->current);
    self->current.length = 0;
    self->count++;
    return (!self->current.failed || problem_no_memory(problem)) &&
                   spool_write(&self->texts, text.bytes, text.length, problem) &&
                   write_end(self, problem)
               ? XML_GO_ON
               : XML_FAIL;
}

/* A string over the limit is kept just long enough for the cell that uses it to be refused. */
static xml_verdict on_text(void *context, span text, problem *problem)
{
    (void)problem;
    shared_strings *self = context;
    if (self->in_text && self->current.length <= LIMIT_LINE_BYTES)
        buffer_append(&self->current, text.bytes, text.length);
    return XML_GO_ON;
}

shared_strings *shared_strings_load(zip_t *archive, const char *path, problem *problem)
{
    shared_strings *self = calloc(1, sizeof *self);
    if (!self) {
        problem_no_memory(problem);
        return NULL;
    }
    self->texts.file.fd = scratch_open(problem);
    self->ends.file.fd = scratch_open(problem);
    if (self->texts.file.fd >= 0 && self->ends.file.fd >= 0 && write_end(self, problem) &&
        xml_part_read(archive, path, (xml_handlers){on_start, on_end, on_text, self}, problem) &&
        spool_flush(&self->texts, problem) && spool_flush(&self->ends, problem))
        return self;
    shared_strings_free(self);
    return NULL;
}

bool shared_strings_append(shared_strings *self, span number, buffer *out, problem *problem)
{
    size_t index = 0;
    uint32_t bounds[2];
    if (!self || self->count == 0 || !span_to_count(number, self->count - 1, &index))
        return xml_damaged(problem, "a cell names a text that it does not hold");
    if (!spool_read(&self->ends, index * sizeof bounds[0], bounds, sizeof bounds, problem))
        return false;
    const size_t length = bounds[1] - bounds[0];
    void *room = buffer_extend(out, length);
    return room ? spool_read(&self->texts, bounds[0], room, length, problem)
                : problem_no_memory(problem);
}

void shared_strings_free(shared_strings *self)
{
    if (!self)
        return;
    source_close(&self->texts.file);
    source_close(&self->ends.file);
    buffer_free(&self->texts.unwritten);
    buffer_free(&self->ends.unwritten);
    buffer_free(&self->current);
    free(self);
}
