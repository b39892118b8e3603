/* A workbook. No mutation survives an archive's checksums, so the input is the parts themselves,
 * with a NUL between each two, and they are packed here. */
#include "../unit/input_probe.h"

#include <stdlib.h>
#include <zip.h>

static void pack(span parts, buffer *out)
{
    static const char *const paths[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml",   "xl/strings.xml",
                                        "xl/one.xml",      "xl/two.xml"};
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const span part = span_split(&parts, '\0');
        zip_file_add(archive, paths[i], zip_source_buffer(archive, part.bytes, part.length, 0), 0);
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
    }
    zip_stat_t status;
    if (zip_close(archive) != 0 || zip_source_stat(memory, &status) != 0 ||
        zip_source_open(memory) != 0)
        abort();
    zip_source_read(memory, buffer_extend(out, status.size), status.size);
    zip_source_close(memory);
    zip_source_free(memory);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const list_settings settings = {.judge = probe_judge(length % 4 == 0 ? "code128" : "ean13")};
    buffer archive = {0};
    buffer records = {0};
    pack((span){(const char *)bytes, length}, &archive);
    if (!probe_list(buffer_span(&archive), &settings, &records))
        abort();
    buffer_free(&archive);
    buffer_free(&records);
    return 0;
}
