#include "input/styles.h"

#include "input/number_format.h"

/* Excel allows 250 formats of 255 characters, and 65,490 styles. */
enum { MOST_FORMATS = 4096, LONGEST_FORMAT_BYTES = 1024, MOST_STYLES = 1 << 17 };

typedef struct {
    uint32_t id, start, length; /* a length of 0 for a built-in format */
} format_entry;

static format_entry find_format(const cell_styles *self, uint32_t id)
{
    const format_entry *entries = BUFFER_ITEMS(&self->defined, const format_entry);
    for (size_t i = 0; i < self->defined.length / sizeof *entries; i++)
        if (entries[i].id == id)
            return entries[i];
    return (format_entry){.id = id};
}

static xml_verdict on_start(void *context, const char *name, const char **attributes,
                            problem *problem)
{
    cell_styles *self = context;
    size_t id = 0;
    (void)span_to_count(xml_attribute(attributes, "numFmtId"), UINT32_MAX, &id);
    self->in_formats |= strcmp(name, "numFmts") == 0;
    self->in_styles |= strcmp(name, "cellXfs") == 0;
    const span code = xml_attribute(attributes, "formatCode");
    if (self->in_formats && code.length > 0 && !span_is(code, "general")) {
        const format_entry entry = {(uint32_t)id, (uint32_t)self->codes.length,
                                    (uint32_t)code.length};
        buffer_append(&self->codes, code.bytes, code.length);
        buffer_append(&self->defined, &entry, sizeof entry);
    } else if (self->in_styles && strcmp(name, "xf") == 0) {
        const format_entry entry = find_format(self, (uint32_t)id);
        buffer_append(&self->styles, &entry, sizeof entry);
    }
    if (code.length <= LONGEST_FORMAT_BYTES &&
        self->defined.length <= MOST_FORMATS * sizeof(format_entry) &&
        self->styles.length <= MOST_STYLES * sizeof(format_entry))
        return XML_GO_ON;
    xml_damaged(problem, "it has more formats than a spreadsheet allows");
    return XML_FAIL;
}

static xml_verdict on_end(void *context, const char *name, problem *problem)
{
    (void)problem;
    cell_styles *self = context;
    self->in_formats &= strcmp(name, "numFmts") != 0;
    return strcmp(name, "cellXfs") == 0 ? XML_PAUSE : XML_GO_ON;
}

bool styles_load(cell_styles *self, zip_t *archive, const char *path, problem *problem)
{
    return xml_part_read(archive, path, (xml_handlers){on_start, on_end, NULL, self}, problem) &&
           (!(self->codes.failed || self->defined.failed || self->styles.failed) ||
            problem_no_memory(problem));
}

span styles_format(const cell_styles *self, span style)
{
    const size_t count = self->styles.length / sizeof(format_entry);
    size_t index = 0;
    if (count == 0 || (style.length > 0 && !span_to_count(style, count - 1, &index)))
        return span_of("");
    const format_entry entry = BUFFER_ITEMS(&self->styles, const format_entry)[index];
    return entry.length > 0
               ? span_part(buffer_span(&self->codes), entry.start, entry.start + entry.length)
               : span_of(number_format_built_in(entry.id));
}

void styles_free(cell_styles *self)
{
    buffer_free(&self->codes);
    buffer_free(&self->defined);
    buffer_free(&self->styles);
}
